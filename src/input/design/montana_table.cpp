// Montana coefficients as Météo-France prints them: a title with the range of durations, then a return period, a and b
// in each row. Several ranges may lie side by side, or one under another. The table may also be turned, with a row for
// a and one for b.
#include "formats/table/cell_values.hpp"
#include "input/design/montana_form.hpp"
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

class MontanaReader {
public:
    MontanaReader(const Table& table, Log& log) : table_(table), headers_(table.cells().headers), log_(log) {
        const Column starts = table.find(range_start);
        const Column ends = starts ? table.require(range_end) : Column();
        from_minutes_ = table.numbers(starts, range_start, faults_);
        to_minutes_ = table.numbers(ends, range_end, faults_);
        used_ = {starts.index, ends.index, table.named("error_percent")}; // the last is from `gradex rain`
    }

    std::vector<rain::Montana> read() {
        if (const std::size_t letters = column_of_letters(table_); letters != none) read_turned(letters);
        else read_upright();
        faults_.raise();
        settle_montana_form(table_, labels_, laws_, log_);
        table_.warn_of_unused(used_);
        return std::move(laws_);
    }

private:
    void add(std::size_t row, std::size_t column, double years, double a, double b) {
        const std::optional<DurationRange> stated = known(from_minutes_[row] + to_minutes_[row])
                                                        ? DurationRange{from_minutes_[row] / 60, to_minutes_[row] / 60}
                                                        : range_in_words(table_, row, column, used_);
        if (!stated)
            log_.warn(table_.cells().header_where(),
                      tr("these Montana coefficients state no range of durations, and are used for all: add "
                         "a title such as `de 30 minutes à 6 heures`"));
        const DurationRange range = stated.value_or(DurationRange{0.1, 24});
        laws_.push_back({years, a, b, range.from_hours, range.to_hours, table_.where(row)});
    }

    void read_upright() {
        const std::vector<std::size_t> a_columns = coefficient_columns(table_, montana_a);
        const std::vector<std::size_t> b_columns = coefficient_columns(table_, montana_b);
        if (a_columns.size() != b_columns.size())
            fail(table_.cells().header_where(), tr("each column a needs its column b"));
        const Column periods = table_.require(field::return_period);
        const Numbers years = table_.filled(periods, field::return_period, faults_);
        used_.push_back(periods.index);
        for (std::size_t pair = 0; pair < a_columns.size(); ++pair) {
            const Numbers a = table_.filled({a_columns[pair]}, montana_a, faults_);
            const Numbers b = table_.filled({b_columns[pair]}, montana_b, faults_);
            used_.insert(used_.end(), {a_columns[pair], b_columns[pair]});
            labels_.insert(labels_.end(), {headers_[a_columns[pair]], headers_[b_columns[pair]]});
            for (std::size_t row = 0; row < table_.rows(); ++row) add(row, a_columns[pair], years[row], a[row], b[row]);
        }
    }

    void read_turned(std::size_t letters) {
        used_.push_back(letters);
        for (std::size_t row = 0; row < table_.rows(); ++row) labels_.emplace_back(table_.cells().at(row, letters));
        for (std::size_t column = letters + 1; column < headers_.size(); ++column) {
            const double years = return_period_in_header(headers_[column]);
            if (!known(years)) continue;
            used_.push_back(column);
            const Numbers values = table_.filled({column}, field::value, faults_);
            for (std::size_t row = 0; row < table_.rows(); row += 2) {
                if (!montana_a.range.holds(values[row]) || !montana_b.range.holds(values[row + 1]))
                    faults_.add(table_.where(row),
                                tr("under '{}', a must be above 0 and b between −1 and 1", headers_[column]));
                add(row, column, years, values[row], values[row + 1]);
            }
        }
        if (laws_.empty())
            fail(table_.cells().header_where(),
                 tr("head each column of a and b with its return period, such as `10 ans`"));
    }

    const Table& table_;
    const Names& headers_;
    Log& log_;
    Faults faults_;
    Numbers from_minutes_;
    Numbers to_minutes_;
    std::vector<std::size_t> used_;
    Names labels_;
    std::vector<rain::Montana> laws_;
};

} // namespace

bool holds_montana(const Table& table) {
    return (!coefficient_columns(table, montana_a).empty() && !coefficient_columns(table, montana_b).empty()) ||
           column_of_letters(table) != none;
}

std::vector<rain::Montana> read_montana_table(const Table& table, Log& log) { return MontanaReader(table, log).read(); }

} // namespace gradex::input
