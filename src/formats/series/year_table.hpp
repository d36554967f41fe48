#pragma once
// Tables with a row for each year: annual maxima, old floods, and realisations.

#include "formats/table/table.hpp"
#include "frequency/sample/record.hpp"

namespace gradex::formats {

/// Rows with a flow or its bounds, by year. `rating_errors` are the periods that they may name. A year may come twice
/// only with `several_a_year`, and its largest flood is then first.
[[nodiscard]] std::vector<frequency::Year> read_years(const Table& table,
                                                      std::span<const frequency::RatingError> rating_errors, Log& log,
                                                      bool several_a_year = false);

[[nodiscard]] bool is_hbay(const Table& table);
/// Whether the rows are years, and not dated values.
[[nodiscard]] bool lists_years(const Table& table);

/// A column `year`, then one column for each realisation.
void read_realisations(const Table& table, frequency::Record& record, Log& log);

/// Warns of maxima that look like slips of typing.
void check_maxima(const std::vector<frequency::Year>& years, const std::function<Location(int year)>& place, Log& log);

} // namespace gradex::formats
