#pragma once

#include "formats/series/series_formats.hpp"

namespace gradex::formats {

/// Turns rain that is a running total into the depth of each interval. That takes the key `cumulative`, or a header and
/// values that both say so. Values that look like a total without that are refused, or warned of if they are few.
void undo_running_total(const Table& table, const SeriesLayout& layout, Series& series, Log& log);

} // namespace gradex::formats
