#pragma once

#include "formats/series/year_table.hpp"
#include "frequency/peaks/peak_list.hpp"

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
    frequency::ListedPeriod period;
    /// Whether the table was given alone, so that nobody has said what it holds.
    bool bare = false;
};

/// Annual maxima from a table of them, an HBay file, a list of peaks or a continuous series.
[[nodiscard]] frequency::Record read_record(const Table& table, const RecordOptions& options, Log& log);

} // namespace gradex::formats
