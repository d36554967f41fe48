// Rain as a running total. The thresholds are our own. A header alone settles nothing, since "cumul" is also the French
// for the depth of one interval.
#include "formats/series/running_total.hpp"

namespace gradex::formats {
namespace {

/// From one value of a supposed total to the next. A slip is the noise or evaporation of a gauge that weighs its water;
/// a reset is a counter that starts again.
enum class Move { rise, level, slip, reset, fall };

Move move_between(double from_mm, double to_mm) {
    if (to_mm >= from_mm) return to_mm > from_mm ? Move::rise : Move::level;
    if (from_mm - to_mm <= std::min(0.5, 0.02 * from_mm)) return Move::slip;
    return to_mm < from_mm / 2 ? Move::reset : Move::fall;
}

struct Moves {
    std::size_t values = 0;
    std::size_t rises = 0;
    std::size_t levels_above_zero = 0;
    std::size_t resets = 0;
    std::size_t falls = 0;
    double risen_mm = 0;
    double slipped_mm = 0;

    explicit Moves(std::span<const double> values_mm) {
        double last_mm = missing;
        for (const double value_mm : values_mm) {
            if (!known(value_mm)) continue;
            if (values++ > 0) count(last_mm, value_mm);
            last_mm = value_mm;
        }
    }

    [[nodiscard]] bool never_falls() const { return resets + falls == 0 && 3 * slipped_mm <= risen_mm; }
    /// Depths fall about as often as they rise, and seldom stay level above zero.
    [[nodiscard]] bool falls_only_to_restart() const {
        return resets > 0 && 5 * falls <= resets && rises >= std::max<std::size_t>(5, 2 * resets) &&
               levels_above_zero >= resets && rises + levels_above_zero >= 8 * resets && 10 * slipped_mm <= risen_mm;
    }

private:
    void count(double from_mm, double to_mm) {
        switch (move_between(from_mm, to_mm)) {
        case Move::rise:
            ++rises;
            risen_mm += to_mm - from_mm;
            break;
        case Move::level: levels_above_zero += to_mm > 0 ? 1U : 0U; break;
        case Move::slip: slipped_mm += from_mm - to_mm; break;
        case Move::reset: ++resets; break;
        case Move::fall: ++falls; break;
        }
    }
};

/// "Cumul" and "total" also name the depth of one interval, and a short storm may only grow.
std::size_t rows_that_prove_a_total(const std::string& header) {
    return mentions(header, {"cumule", "cumulat", "compteur"}) ? 6 : 24;
}

/// The depth of a row is the rise since the row before. It is unknown where that row is missing, unless nothing fell.
void take_differences(Series& series) {
    double highest_mm = missing;
    std::size_t last = none;
    for (std::size_t row = 0; row < series.values.size(); ++row) {
        const double total_mm = series.values[row];
        if (!known(total_mm)) continue;
        const Move move = last == none ? Move::reset : move_between(highest_mm, total_mm);
        double depth_mm = move == Move::reset ? total_mm : std::max(0.0, total_mm - highest_mm);
        const bool follows = last != none && last + 1 == row && series.joins_next(last);
        if (move == Move::fall || (!follows && depth_mm > 0)) depth_mm = missing;
        if (move != Move::slip) highest_mm = total_mm;
        series.values[row] = std::round(1e9 * depth_mm) / 1e9;
        last = row;
    }
}

} // namespace

void undo_running_total(const Table& table, const SeriesLayout& layout, Series& series, Log& log) {
    const std::optional<bool> given = table.source().cumulative;
    const bool plain_rain = layout.quantity == Quantity::depth && layout.format == "table";
    if (given.value_or(false) && !plain_rain)
        fail(table.source().named_at, tr("`cumulative` is for a plain table of rain: drop that key"));
    if (!plain_rain || !given.value_or(true)) return;

    const std::string& header = table.cells().headers[layout.values.index];
    const Location where = table.cells().header_where();
    if (!given) {
        const Moves moves(series.values);
        const bool named = mentions(header, {"cum", "total", "compteur"});
        const bool climbs = moves.never_falls() && moves.rises >= (named ? 2U : 3U);
        const bool restarts = moves.falls_only_to_restart();
        if (!climbs && !restarts) return;
        if (!named || !climbs || moves.values < rows_that_prove_a_total(header)) {
            const Phrase doubt =
                tr("the values of '{}' {}, like a running total: give `cumulative: true` if they are one, or "
                   "`cumulative: false` if each is the depth of its interval",
                   header, climbs ? tr("never fall") : tr("fall only to start again"));
            const bool many_rises = moves.values >= 12 && moves.rises >= 5;
            if (named || (many_rises && (climbs || moves.levels_above_zero >= 3 * moves.rises))) fail(where, doubt);
            if (moves.values >= 6) log.warn(where, doubt + verbatim(". ") + tr("They are read as depths"));
            return;
        }
        log.warn(where, tr("'{}' never falls, so it is read as a running total, whose rises are the rain; "
                           "`cumulative` confirms or changes that",
                           header));
    }
    if (!series.values.empty() && series.values.front() > 0) {
        log.warn(where, tr("the running total starts at {:g} mm, so the rain of its first row is unknown: if it counts "
                           "from zero, add a row of 0 before it",
                           series.values.front()));
    }
    take_differences(series);
}

} // namespace gradex::formats
