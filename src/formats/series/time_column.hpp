#pragma once

#include "formats/table/table.hpp"

namespace gradex::formats {

struct TimeColumn {
    /// In UTC. `Time::min()` for an empty cell.
    std::vector<Time> times;
    /// False when every row has a date alone.
    bool has_clock = false;
    /// The columns that it was read from.
    std::vector<std::size_t> columns;
    /// Whether they were written in a zone that may have summer time.
    bool clocks_change = false;
};

/// Whether the table has dates: in one column, with a clock beside it, or spread over several.
[[nodiscard]] bool has_times(const Table& table);

/// Reads them, from `column` if it is given, in the source's zone or else the header's. `vague` takes a day or month of
/// 00 as the first.
[[nodiscard]] TimeColumn read_times(const Table& table, Log& log, std::size_t column = none, bool vague = false);

} // namespace gradex::formats
