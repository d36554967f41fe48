#include "input/design/rain_table.hpp"

#include "formats/table/cell_values.hpp"
#include "formats/table/stated_units.hpp"
#include "rain/plausible_durations.hpp"

namespace gradex::input {

using namespace formats;

namespace {

/// What turns the intensities that a text speaks of into mm/h. NaN if it speaks of none.
double intensity_factor(std::string_view text) {
    if (mentions(text, {"mm/min", "mm/mn", "mm.min-1", "mm min-1"})) return 60;
    if (mentions(text, {"l/s/ha"})) return 0.36;
    return mentions(text, {"mm/h", "mm.h-1", "mm h-1"}) ? 1 : missing;
}

/// The same for a title such as `Intensités (mm/h)`.
double intensity_in_titles(const Cells& cells) {
    for (const Cells::Note& note : cells.notes) {
        if (note.line < cells.header_where().line && fold(note.text).starts_with("intensit") &&
            known(intensity_factor(note.text)))
            return intensity_factor(note.text);
    }
    return missing;
}

double bare_label(std::string_view header) {
    const std::string_view number = trim(header.substr(0, header.find('(')));
    return parse_number(number, '.').value_or(parse_number(number, ',').value_or(missing));
}

class RainTableReader {
public:
    RainTableReader(const Table& table, Log& log)
        : table_(table), headers_(table.cells().headers), log_(log), durations_(table.find(field::duration)),
          periods_(table.find(field::return_period)),
          given_hours_(stated_factor(table.source().unit, Quantity::hours)) {}

    std::vector<rain::DepthPoint> read() {
        const Column key = first_column();
        const std::string_view first = table_.first_text(key.index);
        const auto is_period = [](const std::string& header) { return parse_return_period(header).value_or(0) > 1; };
        const auto is_duration = [](const std::string& header) { return duration_in_header(header).has_value(); };
        const bool periods_across = parse_duration(first) || std::ranges::any_of(headers_, is_period);
        const bool periods_down = parse_return_period(first) || std::ranges::any_of(headers_, is_duration);
        if (durations_ && periods_) read_rows();
        else if (periods_across || (durations_ && !periods_down)) read_periods_across(key);
        else if (periods_down || periods_) read_durations_across(key);
        if (points_.empty() && faults_.all().empty()) {
            fail(table_.cells().header_where(),
                 tr("no depths of rain were found under {}: give a column `duration_hours` and one for each return "
                    "period, headed `T10` or `10 ans`; or the columns `duration_hours`, `return_period` and `depth_mm`",
                    list_of(headers_)));
        }
        faults_.raise();
        check_durations();
        table_.warn_of_unused(used_);
        return std::move(points_);
    }

private:
    /// The column that says what each row is for.
    [[nodiscard]] Column first_column() const {
        if (durations_ || periods_) return durations_ ? durations_ : periods_;
        std::size_t column = 0;
        while (column + 1 < headers_.size() && table_.first_text(column).empty()) ++column;
        return {column};
    }

    Numbers hours_in(Column column) {
        if (column.unit.empty() && given_hours_) column = {column.index, *given_hours_, table_.source().unit};
        unit_stated_ = table_.states_unit(column);
        used_.push_back(column.index);
        return table_.filled(column, field::duration, faults_);
    }

    Numbers years_in(const Column& column) {
        used_.push_back(column.index);
        return table_.filled({column.index}, field::return_period, faults_);
    }

    /// An intensity i [mm/h] over t hours is the depth i t.
    void add_column(std::size_t index, const Numbers& hours, const Numbers& years, bool whole_column = false) {
        const std::string unit = parse_header(headers_[index]).unit;
        const bool in_depths = stated_factor(unit, Quantity::depth).has_value();
        double to_mm_h = intensity_factor(headers_[index]);
        if (!in_depths)
            to_mm_h = known_or(to_mm_h, known_or(intensity_factor(table_.cells().above[index]),
                                                 intensity_factor(table_.source().unit)));
        if (!in_depths && !known(to_mm_h) && !parse_header(headers_[index]).name.ends_with("_mm"))
            to_mm_h = intensity_in_titles(table_.cells());
        const bool brackets_label = !in_depths && (lists("an ans years", unit) || parse_return_period(unit) ||
                                                   parse_duration(unit) || stated_factor(unit, Quantity::hours));
        std::string given = given_hours_ ? "" : table_.source().unit;
        if (given.empty() && !in_depths && !known(to_mm_h) && !parse_header(headers_[index]).name.ends_with("_mm"))
            given = unit_from_notes(table_.cells(), index, field::depth_of_rain, log_);
        Column column{index};
        if (!known(to_mm_h) && brackets_label) column.factor = stated_factor(given, Quantity::depth).value_or(1);
        else if (!known(to_mm_h)) column = table_.as(field::depth_of_rain, headers_[index], given);
        const Numbers values = whole_column ? table_.filled(column, field::depth_of_rain, faults_)
                                            : table_.numbers(column, field::depth_of_rain, faults_);
        for (std::size_t row = 0; row < values.size(); ++row) {
            const double depth_mm = known(to_mm_h) ? values[row] * to_mm_h * hours[row] : values[row];
            if (known(depth_mm)) points_.push_back({hours[row], years[row], depth_mm, table_.where(row)});
        }
        used_.push_back(index);
    }

    void read_rows() {
        const Numbers hours = hours_in(durations_);
        const Numbers years = years_in(periods_);
        const auto is_intensity = [](const std::string& header) { return known(intensity_factor(header)); };
        const std::size_t intensities =
            table_.find(field::depth_of_rain) ? none : index_of(headers_, true, is_intensity);
        used_.insert(used_.end(), {table_.named("lower_mm"), table_.named("upper_mm")}); // of `gradex rain`
        add_column(intensities != none ? intensities : table_.require(field::depth_of_rain).index, hours, years, true);
    }

    void read_periods_across(const Column& key) {
        if (!durations_ && !parse_duration(table_.first_text(key.index)))
            static_cast<void>(table_.require(field::duration));
        const Numbers hours = hours_in(durations_ ? durations_ : Column{key.index});
        for (std::size_t column = 0; column < headers_.size(); ++column) {
            const double years = return_period_in_header(headers_[column]);
            if (column != key.index && known(years)) add_column(column, hours, Numbers(hours.size(), years));
        }
    }

    /// A bare number takes the unit of the word `Durée`, wherever that stands.
    double hours_in_header(std::size_t column, std::size_t corner) {
        if (const auto hours = duration_in_header(headers_[column])) return *hours;
        const std::string& header = headers_[column];
        const std::size_t last_word = header.rfind(' ') + 1;
        const bool merged = names_field(header.substr(0, last_word), field::duration);
        const double number = bare_label(merged ? header.substr(last_word) : header);
        if (!known(number)) return missing;
        Names texts{header.substr(0, last_word), table_.cells().above[column], headers_[corner]};
        for (const Cells::Note& note : table_.cells().notes) texts.push_back(note.text);
        for (const std::string& text : texts) {
            const std::string unit = unit_if_named(parse_header(text), field::duration).value_or("");
            if (const auto factor = stated_factor(unit, Quantity::hours)) return number * *factor;
        }
        unit_stated_ = given_hours_.has_value();
        return number * given_hours_.value_or(1);
    }

    void read_durations_across(const Column& key) {
        if (!periods_ && !parse_return_period(table_.first_text(key.index)))
            static_cast<void>(table_.require(field::return_period));
        const Numbers years = years_in(key);
        for (std::size_t column = 0; column < headers_.size(); ++column) {
            const double hours = column == key.index ? missing : hours_in_header(column, key.index);
            if (field::duration.range.holds(hours)) add_column(column, Numbers(years.size(), hours), years);
        }
    }

    void check_durations() const {
        const Numbers hours = numbers_of(points_, &rain::DepthPoint::hours);
        const Location where = table_.cells().header_where();
        if (!unit_stated_ && rain::look_like_days(hours))
            fail(where, tr("the durations {:g} to {:g} have no unit, and look like a spreadsheet's fractions of a day: "
                           "give `unit: day` or `unit: h`",
                           min_of(hours), max_of(hours)));
        if (!rain::look_like_minutes(hours)) return;
        if (!unit_stated_)
            fail(where, tr("the durations {:g} to {:g} have no unit, and look like minutes: give `unit: min` or "
                           "`unit: h`, or write that unit in the header",
                           min_of(hours), max_of(hours)));
        log_.warn(where, tr("the durations {:g} to {:g} are read in hours, as stated, but look like minutes",
                            min_of(hours), max_of(hours)));
    }

    const Table& table_;
    const Names& headers_;
    Log& log_;
    Column durations_;
    Column periods_;
    /// From the key `unit`, if that is one of time.
    std::optional<double> given_hours_;
    bool unit_stated_ = true;
    Faults faults_;
    std::vector<std::size_t> used_;
    std::vector<rain::DepthPoint> points_;
};

} // namespace

double return_period_in_header(std::string_view header) {
    const double years = parse_return_period(header).value_or(bare_label(header));
    return field::return_period.range.holds(years) ? years : missing;
}

rain::Depths read_rain_table(const Table& table, const std::string& zone, const Location& where, Log& log) {
    table.require_rows();
    if (holds_montana(table)) return {zone, where, read_montana_table(table, log)};
    return {zone, where, RainTableReader(table, log).read()};
}

} // namespace gradex::input
