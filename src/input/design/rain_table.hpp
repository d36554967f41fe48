#pragma once

#include "formats/table/table.hpp"
#include "rain/depths.hpp"

namespace gradex::input {

/// The design rain of a zone, from a table of depths or intensities: one row for each duration and return period, or
/// either of them across the table. Or from a sheet of Montana coefficients.
[[nodiscard]] rain::Depths read_rain_table(const formats::Table& table, const std::string& zone, const Location& where,
                                           Log& log);

/// In years, from `10 ans`, `T10` or a bare `10`; or NaN.
[[nodiscard]] double return_period_in_header(std::string_view header);
/// Whether a table has the columns, or the rows, `a` and `b`.
[[nodiscard]] bool holds_montana(const formats::Table& table);
[[nodiscard]] std::vector<rain::Montana> read_montana_table(const formats::Table& table, Log& log);

} // namespace gradex::input
