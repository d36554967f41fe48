#include "formats/series/year_table.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/series/series_formats.hpp"
#include "formats/series/time_column.hpp"
#include "formats/series/year_column.hpp"
#include "frequency/sample/plausible_maxima.hpp"

#include <map>

namespace gradex::formats {
namespace {

using frequency::Record;
using frequency::Year;

/// The columns of a table of years, whichever its format.
struct YearColumns {
    Numbers exact;
    Numbers lower;
    Numbers upper;
    Names ratings;
    std::vector<std::size_t> used;
};

YearColumns hbay_columns(const Table& table, Faults& faults) {
    const auto column = [&](std::size_t index) {
        return table.numbers({index, unit_factor(table.source().unit, Quantity::flow).value_or(missing)}, field::flow,
                             faults, true);
    };
    const Numbers types = table.raw_numbers(1, faults);
    YearColumns columns{column(2), column(5), column(6), {}};
    const Numbers below = column(3);
    const Numbers over = column(4);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const double type = types[row];
        if (type != 0) columns.exact[row] = missing;
        if (type != 3) columns.lower[row] = type == 2 ? over[row] : missing;
        if (type != 3) columns.upper[row] = type == 1 ? below[row] : missing;
        const bool has_values =
            type == 3 ? known(columns.lower[row] + columns.upper[row])
                      : known(columns.exact[row]) || known(columns.lower[row]) || known(columns.upper[row]);
        if (!has_values)
            faults.add(table.where(row), tr("DataType is 0 (exact), 1 (below), 2 (above) or 3 (between), and needs the "
                                            "values of its own columns"));
        const std::string_view period = table.cells().at(row, table.cells().headers.size() - 1);
        columns.ratings.emplace_back(period == "0" ? "" : period);
    }
    return columns;
}

YearColumns plain_columns(const Table& table, Faults& faults, Log& log) {
    const Column flow = table.main_column(field::flow);
    const Column lower = table.find(field::lower);
    const Column upper = table.find(field::upper);
    if (!flow && !lower && !upper) static_cast<void>(table.require(field::flow));
    if (flow && flow.unit.empty())
        log.note(table.cells().header_where(), tr("the column '{}' gives no unit, and is read in {}",
                                                  table.cells().headers[flow.index], std::string_view("m3/s")));
    YearColumns columns{table.numbers(flow, field::flow, faults, true),
                        table.numbers(lower, field::lower, faults, true),
                        table.numbers(upper, field::upper, faults, true),
                        {}};
    const Column rating = table.find(field::rating);
    columns.used = {flow.index, lower.index, upper.index, rating.index};
    for (std::size_t row = 0; row < table.rows(); ++row) columns.ratings.emplace_back(table.text(row, rating));
    return columns;
}

/// For a message, whose place gives the line.
Phrase year_in_words(const Year& year) { return year.dated ? verbatim(std::to_string(year.year)) : tr("this row"); }

std::size_t rating_period(const std::string& name, std::span<const frequency::RatingError> errors,
                          const Location& where, Log& log) {
    if (name.empty()) return none;
    if (errors.empty()) {
        log.warn(
            {where.file},
            tr("this table names rating periods, but no `rating_errors` are given: its flows are taken as they are"));
        return none;
    }
    const std::size_t index = std::min(index_of(errors, name, &frequency::RatingError::period),
                                       index_of(errors, "rc" + name, &frequency::RatingError::period));
    if (index == none)
        fail(where,
             tr("the rating period '{}' is not under `rating_errors`: give it a prior there, or 1 if it has no error",
                name));
    return index;
}

} // namespace

void check_maxima(const std::vector<Year>& years, const std::function<Location(int year)>& place, Log& log) {
    std::vector<Year> exact;
    std::ranges::copy_if(years, std::back_inserter(exact), &Year::exact);
    const Numbers flows = numbers_of(exact, &Year::lower_m3s);
    if (const double lead = frequency::implausible_lead(flows); known(lead)) {
        const Year& top = exact[index_of(flows, max_of(flows))];
        log.warn(place(top.year), tr("the {:g} m³/s of {} are {:.0f} times the next largest maximum: check that value",
                                     top.lower_m3s, year_in_words(top), lead));
    }
    if (!frequency::zeros_stand_apart(flows)) return;
    std::erase_if(exact, [](const Year& year) { return year.lower_m3s != 0; });
    if (exact.empty()) return;
    log.warn(place(exact.front().year), tr("the maximum of {} is 0{}: leave the cell of a missing year empty; for a "
                                           "dry river, give the fits `censor_below_m3s`",
                                           year_in_words(exact.front()),
                                           exact.size() > 1 ? fmt::format(" (+{})", exact.size() - 1) : std::string()));
}

bool is_hbay(const Table& table) {
    return table.named("DataType") == 1 && table.named("IsEqualTo") == 2 && table.cells().headers.size() >= 8;
}

bool lists_years(const Table& table) {
    if (is_hbay(table)) return true;
    if (export_layout(table)) return false;
    if (!has_whole_dates(table)) return true;
    const Column year = table.find(field::year);
    std::set<std::string_view> distinct;
    for (std::size_t row = 0; year && row < table.rows(); ++row) {
        stop_if_cancelled(row);
        distinct.insert(table.text(row, year));
    }
    return year && !table.find(field::day) && 2 * distinct.size() > table.rows();
}

std::vector<Year> read_years(const Table& table, std::span<const frequency::RatingError> rating_errors, Log& log,
                             bool several_a_year) {
    table.require_rows();
    Faults faults;
    const YearColumns columns = is_hbay(table) ? hbay_columns(table, faults) : plain_columns(table, faults, log);
    const Column year_column = find_year_column(table);
    const YearCells year_cells(table, year_column);
    const Column complete = table.find(field::complete);
    const Column station = table.find(field::station);
    std::vector<Time> times(table.rows(), Time::min());
    std::vector<std::size_t> used = columns.used;
    used.insert(used.end(), {year_column.index, complete.index, table.named("coverage")});
    if (!table.source().station.empty()) used.push_back(station.index);
    const bool dated = has_whole_dates(table) && faults.attempt([&] {
        TimeColumn column = read_times(table, log, none, true);
        times = std::move(column.times);
        used.insert(used.end(), column.columns.begin(), column.columns.end());
    });
    const auto year_in = [&](std::size_t row) {
        if (year_column) return year_cells.at(row);
        if (dated && times[row] == Time::min()) fail(table.where(row), tr("this row has a value and no date"));
        return dated ? year_of(times[row]) : static_cast<int>(row + 1);
    };

    std::map<int, std::pair<Year, std::size_t>> years;
    std::vector<Year> others;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        stop_if_cancelled(row);
        if (!table.source().station.empty() && table.text(row, station) != table.source().station) continue;
        faults.attempt([&] {
            const Location where = table.where(row);
            const double exact = columns.exact[row];
            Year year{year_in(row), known_or(exact, known_or(columns.lower[row], -infinity)),
                      known_or(exact, known_or(columns.upper[row], infinity))};
            year.dated = year_column || dated;
            if (std::isinf(year.lower_m3s) && std::isinf(year.upper_m3s))
                return log.warn(where, year.dated ? tr("the year {} has no flow, and is left out", year.year)
                                                  : tr("line {} has no flow, and is left out", where.line));
            if (year.lower_m3s > year.upper_m3s) fail(where, tr("the lower bound is above the upper one"));
            if (known(exact) && known(std::fmax(columns.lower[row], columns.upper[row]))) {
                log.warn(where, tr("where a row has both a flow and bounds, the flow is taken as exact"));
            }
            if (times[row] != Time::min()) year.time = times[row];
            year.rating = rating_period(columns.ratings[row], rating_errors, where, log);
            year.complete = index_of(Names{"no", "non", "false", "faux", "0"}, fold(table.text(row, complete))) == none;
            const auto [first, fresh] = years.emplace(year.year, std::pair(year, where.line));
            if (!fresh && several_a_year) others.push_back(year);
            else if (!fresh)
                fail(where, station ? tr("the year {} is also on line {}: keep one row a year, or choose a `station`",
                                         year.year, first->second.second)
                                    : tr("the year {} is also on line {}: keep one row a year", year.year,
                                         first->second.second));
        });
    }
    faults.raise();
    std::vector<Year> ordered;
    ordered.reserve(years.size());
    for (const auto& entry : years) ordered.push_back(entry.second.first);
    ordered.insert(ordered.end(), others.begin(), others.end());
    std::ranges::stable_sort(ordered, {}, [](const Year& year) { return std::pair(year.year, -year.typical_m3s()); });
    if (ordered.empty()) fail({table.cells().file}, tr("this table has no flow for any year"));
    if (!is_hbay(table)) table.warn_of_unused(used);
    check_maxima(
        ordered,
        [&](int year) {
            return Location{table.cells().file, years.at(year).second};
        },
        log);
    return ordered;
}

void read_realisations(const Table& table, Record& record, Log& log) {
    const Column year_column = table.require(field::year);
    table.require_rows();
    Faults faults;
    std::vector<std::size_t> years;
    const YearCells year_cells(table, year_column);
    for (std::size_t row = 0; row < table.rows(); ++row) {
        years.push_back(index_of(record.years, year_cells.at(row), &Year::year));
        if (years.back() == none || index_of(years, years.back()) < row)
            faults.add(table.where(row), tr("the year '{}' is not among the maxima, or is repeated",
                                            shorten(table.text(row, year_column))));
    }
    faults.raise();
    for (std::size_t column = 0; column < table.cells().headers.size(); ++column) {
        if (column == year_column.index || table.cells().headers[column].empty()) continue;
        const Numbers flows = table.numbers(table.as(field::flow, table.cells().headers[column], table.source().unit),
                                            field::flow, faults, true);
        Numbers& realisation = record.realisations.emplace_back(record.years.size(), missing);
        for (std::size_t row = 0; row < flows.size(); ++row) {
            if (!known(flows[row]))
                faults.add(table.where(row),
                           tr("the realisation '{}' has no flow in this row", table.cells().headers[column]));
            realisation[years[row]] = flows[row];
        }
    }
    faults.raise();
    if (record.realisations.size() < 2)
        fail(table.cells().header_where(), tr("this table needs a column for each of several realisations"));
    if (const std::size_t others = record.years.size() - years.size(); others > 0)
        log.note({table.cells().file}, tr_n("{} year has no realisations, and keeps its one value",
                                            "{} years have no realisations, and keep their one value", others, others));
}

} // namespace gradex::formats
