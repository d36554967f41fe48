#include "formats/series/series_steps.hpp"

#include "core/numerics/statistics.hpp"
#include "formats/series/pace.hpp"

namespace gradex::formats {
namespace {

/// The shares of spacings that keep to a step, from which a record is no longer one of tips, or of readings on change.
constexpr double steady_intervals = 0.8;
constexpr double steady_readings = 0.9;

/// A count that takes the same form as a real number: English has the singular for 1 alone, and French under 2.
std::size_t as_count(double number) { return number == 1 || number >= 2 ? whole(number) : 0; }

Stamps stamps_meant(const Source& source, const SeriesLayout& layout, bool has_clock, const Location& where, Log& log) {
    const bool rain = layout.quantity == Quantity::depth;
    const bool summed = rain || layout.quantity == Quantity::evaporation;
    const Stamps usual = has_clock ? (summed ? Stamps::end : Stamps::instant) : Stamps::start;
    const Stamps stamps = source.stamps.value_or(layout.stamps.value_or(usual));
    if (rain && stamps == Stamps::instant)
        fail(source.named_at, tr("rain is a depth over an interval: give `stamps: start` or `stamps: end`"));
    if (summed && !source.stamps) {
        log.note(where, stamps == Stamps::end
                            ? tr("each time stamp is taken as the end of its interval; `stamps` changes that")
                            : tr("each time stamp is taken as the start of its interval; `stamps` changes that"));
    }
    return stamps;
}

bool is_month_by_month(std::span<const Time> times) {
    return times.size() > 1 && spacing_of(times).usual_s <= 31 * seconds_per_day;
}

/// Gives each row its calendar month, if all are stamped at the start of one.
bool cover_months(Series& series) {
    Numbers lengths_s;
    for (const Time time : series.times) {
        if (time != midnight(year_of(time), month_of(time))) return false;
        lengths_s.push_back(seconds_between(time, next_month(time)));
    }
    series.row_steps_s = std::move(lengths_s);
    series.step_s = 31 * seconds_per_day;
    return true;
}

/// Moves stamps that are all within seconds of a whole minute onto it, if most are then evenly spaced.
bool round_to_minutes(Series& series, bool clocks_change, Log& log) {
    const auto rounded = [](Time time) { return Time(std::chrono::round<std::chrono::minutes>(time)); };
    const auto is_near = [&](Time time) { return std::chrono::abs(time - rounded(time)) <= Seconds(20); };
    if (!std::ranges::all_of(series.times, is_near)) return false;
    std::vector<Time> times(series.times.size());
    std::ranges::transform(series.times, times.begin(), rounded);
    if (std::ranges::adjacent_find(times) != times.end()) return false;
    const Spacing spacing = spacing_of(times);
    if (spacing.share <= 0.5 && !Pace(times, spacing.usual_s, missing, clocks_change).is_steady(steady_intervals))
        return false;
    series.times = std::move(times);
    log.note(series.where, tr("time stamps that are a few seconds off the step are rounded to the minute"));
    return true;
}

[[noreturn]] void refuse_broken_step(const Series& series, double step_s, Time time) {
    fail(series.where, tr_n("the step of {:g} minute is broken at {}: make it even, or read flows and stages with "
                            "`stamps: instant`",
                            "the step of {:g} minutes is broken at {}: make it even, or read flows and stages with "
                            "`stamps: instant`",
                            as_count(step_s / 60), step_s / 60, iso(time)));
}

/// Each value covers the spacing beside it if that keeps to the step around it. Beside a hole, it covers one step.
void fit_intervals(const Pace& pace, Series& series, Log& log) {
    const bool ends = series.stamps == Stamps::end;
    Numbers lengths_s(series.times.size(), (ends ? pace.stretches().front() : pace.stretches().back()).step_s);
    for (std::size_t row = 0; row + 1 < series.times.size(); ++row) {
        const double spacing_s = seconds_between(series.times[row], series.times[row + 1]);
        const auto [before_s, after_s] = pace.around(row);
        const bool joined = pace.keeps_to(spacing_s, before_s) || pace.keeps_to(spacing_s, after_s) ||
                            (before_s != after_s && spacing_s < std::max(before_s, after_s));
        if (!joined && spacing_s < after_s) refuse_broken_step(series, after_s, series.times[row + 1]);
        lengths_s[ends ? row + 1 : row] = joined ? spacing_s : (ends ? after_s : before_s);
    }
    series.row_steps_s = std::move(lengths_s);
    series.step_s = max_of(numbers_of(pace.stretches(), &Pace::Stretch::step_s));
    series.regular = !pace.changes();
    if (pace.changes()) {
        const Pace::Stretch& second = pace.stretches()[1];
        log.warn(series.where,
                 tr("the step changes, first from {:g} to {:g} min at {}: each value is spread over the "
                    "step around it; if rows are missing instead, give `interval_minutes`",
                    pace.stretches().front().step_s / 60, second.step_s / 60, iso(series.times[second.first])));
    }
}

/// Gives each reading the step around it, against which a hole after it is judged.
void fit_readings(const Pace& pace, Series& series) {
    if (!pace.changes()) {
        series.regular = true;
        series.step_s = pace.stretches().front().step_s;
        return;
    }
    series.row_steps_s.resize(series.times.size());
    for (std::size_t row = 0; row < series.times.size(); ++row) {
        const auto [before_s, after_s] = pace.around(row);
        series.row_steps_s[row] = std::max(before_s, after_s);
    }
}

/// A logger may keep to a step in floods, and record on change between them. Many long spacings in a row, none of more
/// than three days, are then no holes.
void bridge_slow_stretches(Series& series) {
    constexpr std::size_t fewest = 5;
    const auto spacing_s = [&](std::size_t row) { return seconds_between(series.times[row], series.times[row + 1]); };
    for (std::size_t first = 0, last = 0; first + 1 < series.times.size(); first = last + 1) {
        last = first;
        while (last + 1 < series.times.size() && spacing_s(last) > 1.5 * series.step_at(last) &&
               spacing_s(last) <= 3 * seconds_per_day)
            ++last;
        if (last - first < fewest) continue;
        Numbers spacings_s;
        for (std::size_t row = first; row < last; ++row) spacings_s.push_back(spacing_s(row));
        const double step_s = 2 * median_of(std::move(spacings_s));
        series.row_steps_s.resize(series.times.size(), series.step_s);
        for (std::size_t row = first; row < last; ++row) series.row_steps_s[row] = step_s;
    }
}

/// Our own: a hundred rows or more, none of them 0, which cover under two thirds of their time and are no running
/// total.
bool lists_wet_rows_only(const Series& rain) {
    const Numbers& depths = rain.values;
    if (depths.size() < 100 || index_of(depths, 0.0) != none) return false;
    std::size_t falls = 0;
    for (std::size_t row = 1; row < depths.size(); ++row) falls += depths[row] < depths[row - 1] ? 1U : 0U;
    const bool is_a_total = 20 * falls < depths.size() && max_of(depths) > 50 * min_of(depths);
    return !is_a_total &&
           3 * real(depths.size()) * rain.step_s < 2 * seconds_between(rain.times.front(), rain.times.back());
}

void take_as_tips(Series& series, double length_s, Log& log) {
    series.dry_between = true;
    series.step_s = length_s;
    log.warn(series.where, tr_n("the times are uneven, so each row is taken as the rain of {:g} minute, and the "
                                "time between rows as dry; `interval_minutes` sets that length",
                                "the times are uneven, so each row is taken as the rain of {:g} minutes, and the "
                                "time between rows as dry; `interval_minutes` sets that length",
                                as_count(length_s / 60), length_s / 60));
}

} // namespace

void settle_steps(const Source& source, const SeriesLayout& layout, const TimeColumn& column, Series& series,
                  Log& log) {
    const bool rain = layout.quantity == Quantity::depth;
    const double given_s = known_or(60 * source.interval_minutes, layout.interval_s);
    series.stamps = stamps_meant(source, layout, column.has_clock, series.where, log);
    const bool of_weather = layout.quantity == Quantity::evaporation || layout.quantity == Quantity::temperature;
    const bool may_be_monthly = layout.monthly || (of_weather && !known(given_s) && is_month_by_month(series.times));
    if (may_be_monthly && series.stamps == Stamps::start && cover_months(series)) return;

    // Flows and stages that nobody says are means are readings, unless they are evenly spaced.
    const bool surely_intervals =
        series.stamps != Stamps::instant && (rain || source.stamps || layout.quantity == Quantity::evaporation);
    Spacing spacing = spacing_of(series.times);
    if (surely_intervals && std::fmod(spacing.common_s, 60) != 0 && round_to_minutes(series, column.clocks_change, log))
        spacing = spacing_of(series.times);
    series.regular = spacing.share >= 0.9 || (spacing.common_s == spacing.usual_s && (spacing.share > 0.5 || rain));
    series.step_s = known_or(given_s, spacing.usual_s > 0 || column.has_clock ? spacing.usual_s : seconds_per_day);
    const bool may_vary = spacing.share < 1 && !layout.peaks && (column.has_clock || column.clocks_change);
    const Pace pace = may_vary ? Pace(series.times, spacing.usual_s, given_s, column.clocks_change) : Pace();
    if (!surely_intervals && (!series.regular || spacing.common_s < series.step_s || pace.changes()))
        series.stamps = Stamps::instant;

    if (series.stamps == Stamps::instant) {
        if (!may_vary || known(given_s)) return;
        if (series.regular ? pace.changes() : pace.is_steady(steady_readings)) fit_readings(pace, series);
        if (series.step_s < seconds_per_day && (series.regular || !series.row_steps_s.empty()))
            bridge_slow_stretches(series);
        return;
    }
    if (series.times.size() < 2) return;
    if (rain &&
        source.dry_between.value_or(series.regular && !known(layout.interval_s) && lists_wet_rows_only(series))) {
        series.dry_between = true;
        series.step_s = known_or(given_s, spacing.common_s);
        if (!source.dry_between)
            log.warn(series.where, tr("no row is 0 and most time has no row, so that time is taken as dry; "
                                      "`dry_between: false` makes it missing"));
        return;
    }
    const bool on_grid = std::fmod(spacing.common_s, series.step_s) == 0;
    if (pace.is_steady(steady_intervals) && (pace.changes() || !on_grid)) {
        fit_intervals(pace, series, log);
    } else if (rain && !source.dry_between && !known(layout.interval_s) && !series.regular &&
               (spacing.share <= 0.5 || spacing.common_s < 300) && column.has_clock) {
        take_as_tips(series, known_or(given_s, std::min(spacing.common_s, 60.0)), log);
    } else if (!on_grid) {
        const auto odd = std::ranges::adjacent_find(
            series.times, [&](Time a, Time b) { return std::fmod(seconds_between(a, b), series.step_s) != 0; });
        refuse_broken_step(series, series.step_s, *(odd + 1));
    }
}

} // namespace gradex::formats
