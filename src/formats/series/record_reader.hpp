#pragma once

#include "formats/table/table.hpp"
#include "frequency/sample/record.hpp"

namespace gradex::formats {

struct RecordOptions {
    /// What the user says the table holds. Annual maxima may also be any of the others, which are then recognised.
    enum class Kind { maxima, series, peaks };
    Kind kind = Kind::maxima;
    /// From 1, or 0 for the usual one.
    unsigned first_month = 0;
    double least_coverage = 0.9;
    bool keep_incomplete = false;
    std::vector<frequency::RatingError> rating_errors;
};

/// Annual maxima from a table of them, an HBay file, a list of peaks or a continuous series.
[[nodiscard]] frequency::Record read_record(const Table& table, const RecordOptions& options, Log& log);

/// Rows with a flow or its bounds, by year. `rating_errors` are the periods that they may name.
[[nodiscard]] std::vector<frequency::Year> read_years(const Table& table,
                                                      std::span<const frequency::RatingError> rating_errors, Log& log);

[[nodiscard]] bool is_hbay(const Table& table);
/// Whether the rows are years, and not dated values.
[[nodiscard]] bool lists_years(const Table& table);

/// A column `year`, then one column for each realisation.
void read_realisations(const Table& table, frequency::Record& record, Log& log);

} // namespace gradex::formats
