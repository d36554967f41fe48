#include "formats/series/year_column.hpp"

#include "core/task.hpp"
#include "formats/series/time_column.hpp"
#include "formats/table/cell_values.hpp"

namespace gradex::formats {
namespace {

/// Whether most cells are years, in order one way or the other unless they are recent or `in_any_order`.
bool holds_years(const Table& table, std::size_t column, bool in_any_order) {
    std::vector<int> years;
    const std::size_t rows = std::min<std::size_t>(table.rows(), 1000);
    for (std::size_t row = 0; row < rows; ++row) {
        const int year = parse_year(table.cells().at(row, column)).value_or(0);
        if (year >= 1000 && year <= 2200) years.push_back(year);
    }
    const bool in_order = years.size() > 1 && years.front() != years.back() &&
                          (std::ranges::is_sorted(years) || std::ranges::is_sorted(years, std::greater()));
    const bool recent =
        years.size() > 2 && std::ranges::all_of(years, [](int year) { return year >= 1800 && year <= 2100; });
    return 2 * years.size() > rows && (in_order || recent || in_any_order);
}

std::size_t years_under_date(const Table& table) {
    const Names& headers = table.cells().headers;
    for (std::size_t column = 0; column < headers.size(); ++column) {
        if (names_field(headers[column], field::date) && holds_years(table, column, true)) return column;
    }
    return none;
}

} // namespace

bool has_whole_dates(const Table& table) { return has_times(table) && years_under_date(table) == none; }

Column find_year_column(const Table& table) {
    if (Column named = table.find(field::year)) return table.first_text(named.index).empty() ? Column() : named;
    if (has_times(table)) return {years_under_date(table)};
    const Names& headers = table.cells().headers;
    for (const bool by_name : {true, false}) {
        for (std::size_t column = 0; column < headers.size(); ++column) {
            const Header header = parse_header(headers[column]);
            const bool suits =
                by_name
                    ? lists("annee annees year years saison season campagne cycle", split(header.name, '_').front()) &&
                          starts_with_digit(table.first_text(column))
                    : header.unit.empty() && !is_known_header(headers[column]) && holds_years(table, column, false);
            if (suits && (table.source().column.empty() || table.named(table.source().column) != column))
                return {column};
        }
    }
    return {};
}

YearCells::YearCells(const Table& table, Column column) : table_(table), column_(std::move(column)) {
    double last = 0;
    for (std::size_t row = 0; row < table.rows() && counts_from_one_; ++row) {
        stop_if_cancelled(row + 1);
        const std::string_view cell = table.text(row, column_);
        const double number = parse_plain(cell).value_or(0);
        counts_from_one_ = !cell.starts_with('0') && number > last && number < real(2 * row + 6);
        last = number;
    }
}

int YearCells::at(std::size_t row) const {
    const std::string_view cell = table_.text(row, column_);
    if (const auto year = parse_year(cell); year && field::year.range.holds(*year)) return *year;
    const double year = parse_number(cell, '.').value_or(parse_number(cell, ',').value_or(missing));
    if (!field::year.range.holds(year) || year != std::floor(year))
        fail(table_.where(row), tr("'{}' is not a year", shorten(cell)));
    if (cell.size() <= 2 && !counts_from_one_)
        fail(table_.where(row), tr("the year '{}' has no century: write it with all four digits", cell));
    return static_cast<int>(year);
}

} // namespace gradex::formats
