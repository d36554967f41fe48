#pragma once

#include "formats/series/series_formats.hpp"

namespace gradex::formats {

struct Flag {
    Time time;
    std::string meaning;
};

/// A series, with what is known of how it was read.
struct Measured {
    Series series;
    SeriesLayout layout;
    std::string station;
    /// The row of the table that each value comes from.
    std::vector<std::uint32_t> rows;
    std::vector<Flag> flags;
    /// Those of the table that it was read from.
    std::vector<std::size_t> columns;
};

/// In time order, without repeats, in the unit of its quantity. It may have no rows. Two values at one time are
/// refused, unless `logger` is set and the record is an uneven one, stamped to the minute, in which that is rare.
[[nodiscard]] Measured read_measured(const Table& table, std::optional<Quantity> wanted, Log& log, bool logger = false);

/// Names the other columns of a plain table. Those of a known export are its source's own, and hold no rival values.
void warn_of_unused(const Table& table, const Measured& measured, std::vector<std::size_t> also_used = {});

/// A series that must hold at least one value.
[[nodiscard]] Series read_series(const Source& source, Quantity quantity, Reading& reading);
void require_values(const Series& series);

/// Warns where flows step by a factor of hundreds and stay there, as they do when the unit changes within a file.
void warn_of_unit_change(std::span<const double> flows,
                         const std::function<std::pair<Location, std::string>(std::size_t)>& place, Log& log);

} // namespace gradex::formats
