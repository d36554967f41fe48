#pragma once

#include "formats/table/table.hpp"

namespace gradex::formats {

/// The column that is headed as years are; or else, in a table without dates, one that holds years under any header.
[[nodiscard]] Column find_year_column(const Table& table);
/// Whether the table has dates, and not just years under `Date`.
[[nodiscard]] bool has_whole_dates(const Table& table);

/// The years of a column: `2003`, or `2003-2004` for a hydrological year.
class YearCells {
public:
    YearCells(const Table& table, Column column);
    /// A cell that holds no year, or only its last two digits, is an InputError.
    [[nodiscard]] int at(std::size_t row) const;

private:
    const Table& table_;
    Column column_;
    /// As in the results for a table that had no years.
    bool counts_from_one_ = true;
};

} // namespace gradex::formats
