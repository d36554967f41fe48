#pragma once

#include "formats/series/series_formats.hpp"
#include "formats/series/time_column.hpp"

namespace gradex::formats {

/// Settles what the stamps of a series mean, and the time that each row covers. Its times must increase.
void settle_steps(const Source& source, const SeriesLayout& layout, const TimeColumn& column, Series& series, Log& log);

} // namespace gradex::formats
