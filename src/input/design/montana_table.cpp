// Montana coefficients as Météo-France prints them: a title with the range of durations, then a return period, a and b
// in each row. Several ranges may lie side by side, or one under another. The table may also be turned, with a row for
// a and one for b.
#include "core/numerics/statistics.hpp"
#include "formats/table/cell_values.hpp"
#include "input/design/rain_table.hpp"

namespace gradex::input {

using namespace formats;

namespace {

constexpr Field montana_a{"a", "", Quantity::plain, above(0), ""};
constexpr Field montana_b{"b", "", Quantity::plain, {-1, 1}, ""};
constexpr Field range_start{"from_minutes", "from debut duree_min duree_mini duree_minimale", Quantity::minutes,
                            above(0), ""};
constexpr Field range_end{"to_minutes", "to fin duree_max duree_maxi duree_maximale", Quantity::minutes, above(0), ""};

bool names_coefficient(std::string_view text, const Field& coefficient) {
    const Names words = split(parse_header(text).name, '_');
    return words.back() == coefficient.name || words.front() == coefficient.name;
}

std::vector<std::size_t> coefficient_columns(const Table& table, const Field& coefficient) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < table.cells().headers.size(); ++column) {
        if (names_coefficient(table.cells().headers[column], coefficient)) columns.push_back(column);
    }
    return columns;
}

/// From the header of a column or the line above it, a cell of the row, or else the nearest title.
std::optional<DurationRange> range_in_words(const Table& table, std::size_t row, std::size_t column,
                                            std::vector<std::size_t>& used) {
    const Cells& cells = table.cells();
    if (const auto range = duration_range(cells.headers[column])) return range;
    for (std::size_t other = 0; other < cells.headers.size(); ++other) {
        const auto range = duration_range(cells.at(row, other));
        if (!range) continue;
        used.push_back(other);
        return range;
    }
    const bool one_block = cells.notes.empty() || cells.notes.back().line < cells.header_where().line;
    if (const auto range = duration_range(cells.above[column]); range && one_block) return range;
    std::optional<DurationRange> nearest;
    for (const Cells::Note& note : cells.notes) {
        const auto range = duration_range(note.text);
        if (range && (!nearest || note.line < table.where(row).line)) nearest = range;
    }
    return nearest ? nearest : duration_range(cells.above[column]);
}

/// The two forms are 60 times apart, so the size of a tells which is meant: an hour of design rain lies between
/// 200 mm and a sixtieth of that (our own).
void settle_form(const Table& table, std::vector<rain::Montana>& laws, Log& log) {
    const auto hourly_mm = [](const rain::Montana& law) { return law.a * std::pow(60.0, 1 - std::abs(law.b)); };
    const bool intensity = median_of(numbers_of(laws, hourly_mm)) > 200;
    for (rain::Montana& law : laws)
        law = rain::in_depth_form(law, intensity ? rain::MontanaForm::intensity : rain::MontanaForm::depth, log);
    bool says_minutes = false;
    for (const Cells::Note& note : table.cells().notes) {
        if (mentions(note.text, {"t en h", "t in h", "durees en h"}))
            fail({table.cells().file, note.line},
                 tr("Montana coefficients take t in minutes: multiply the a of depths in hours by 60^(b−1)"));
        says_minutes = says_minutes || mentions(note.text, {"en min", "in min", "montana"});
    }
    const Phrase reading = tr(
        "these Montana coefficients are read as {}, with t in minutes, and give {:.3g} mm in one hour for {:g} years",
        verbatim(intensity ? "mm/h = a t^−b" : "mm = a t^(1−b)"), laws.front().hourly_mm(), laws.front().return_period);
    if (says_minutes) log.note(table.cells().header_where(), reading);
    else log.warn(table.cells().header_where(), reading);
}

rain::Montana law_over(const std::optional<DurationRange>& stated, rain::Montana law, const Table& table, Log& log) {
    if (!stated)
        log.warn(table.cells().header_where(),
                 tr("these Montana coefficients state no range of durations, and are used for all: add "
                    "a title such as `de 30 minutes à 6 heures`"));
    const DurationRange range = stated.value_or(DurationRange{0.1, 24});
    law.from_hours = range.from_hours;
    law.to_hours = range.to_hours;
    return law;
}

/// In a turned table, the column whose cells are a, b, a, b...; or `none`.
std::size_t column_of_letters(const Table& table) {
    for (std::size_t column = 0; column < table.cells().headers.size() && table.rows() % 2 == 0; ++column) {
        bool alternate = table.rows() > 0;
        for (std::size_t row = 0; row < table.rows() && alternate; ++row)
            alternate = names_coefficient(table.cells().at(row, column), row % 2 == 0 ? montana_a : montana_b);
        if (alternate) return column;
    }
    return none;
}

std::vector<rain::Montana> read_turned(const Table& table, std::vector<std::size_t>& used, Log& log) {
    used.push_back(column_of_letters(table));
    Faults faults;
    std::vector<rain::Montana> laws;
    for (std::size_t column = used.front() + 1; column < table.cells().headers.size(); ++column) {
        const double years = return_period_in_header(table.cells().headers[column]);
        if (!known(years)) continue;
        used.push_back(column);
        const Numbers values = table.filled({column}, field::value, faults);
        for (std::size_t row = 0; row < table.rows(); row += 2) {
            if (!montana_a.range.holds(values[row]) || !montana_b.range.holds(values[row + 1]))
                faults.add(table.where(row),
                           tr("under '{}', a must be above 0 and b between −1 and 1", table.cells().headers[column]));
            laws.push_back(law_over(range_in_words(table, row, column, used),
                                    {years, values[row], values[row + 1], 0, 0, table.where(row)}, table, log));
        }
    }
    faults.raise();
    if (laws.empty())
        fail(table.cells().header_where(), tr("head each column of a and b with its return period, such as `10 ans`"));
    return laws;
}

std::vector<rain::Montana> read_upright(const Table& table, std::vector<std::size_t>& used, Log& log) {
    const Location header = table.cells().header_where();
    const std::vector<std::size_t> a_columns = coefficient_columns(table, montana_a);
    const std::vector<std::size_t> b_columns = coefficient_columns(table, montana_b);
    if (a_columns.size() != b_columns.size()) fail(header, tr("each column a needs its column b"));
    Faults faults;
    const Column periods = table.require(field::return_period);
    const Column starts = table.find(range_start);
    const Column ends = starts ? table.require(range_end) : Column();
    const Numbers years = table.filled(periods, field::return_period, faults);
    const Numbers from_minutes = table.numbers(starts, range_start, faults);
    const Numbers to_minutes = table.numbers(ends, range_end, faults);
    used = {periods.index, starts.index, ends.index};
    std::vector<rain::Montana> laws;
    for (std::size_t pair = 0; pair < a_columns.size(); ++pair) {
        const Numbers a = table.filled({a_columns[pair]}, montana_a, faults);
        const Numbers b = table.filled({b_columns[pair]}, montana_b, faults);
        used.insert(used.end(), {a_columns[pair], b_columns[pair]});
        for (std::size_t row = 0; row < table.rows(); ++row) {
            const std::optional<DurationRange> stated =
                known(from_minutes[row] + to_minutes[row]) ? DurationRange{from_minutes[row] / 60, to_minutes[row] / 60}
                                                           : range_in_words(table, row, a_columns[pair], used);
            laws.push_back(law_over(stated, {years[row], a[row], b[row], 0, 0, table.where(row)}, table, log));
        }
    }
    faults.raise();
    return laws;
}

} // namespace

bool holds_montana(const Table& table) {
    return (!coefficient_columns(table, montana_a).empty() && !coefficient_columns(table, montana_b).empty()) ||
           column_of_letters(table) != none;
}

std::vector<rain::Montana> read_montana_table(const Table& table, Log& log) {
    std::vector<std::size_t> used;
    std::vector<rain::Montana> laws =
        column_of_letters(table) != none ? read_turned(table, used, log) : read_upright(table, used, log);
    settle_form(table, laws, log);
    table.warn_of_unused(used);
    return laws;
}

} // namespace gradex::input
