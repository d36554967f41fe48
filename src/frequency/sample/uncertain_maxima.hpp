#pragma once

#include "frequency/sample/record.hpp"
#include "inference/segmentation.hpp"

namespace gradex::frequency {

/// The annual maxima of a record, each with its standard deviation, for a search for shifts (our own).
///
/// The deviation is that of the year's realisations. Without them, its bounds are read as a 95 % interval:
///     sd = (upper − lower) / 4,
/// which is zero for an exact flow. A year that is bounded on one side only, or that the fits leave out, is left out.
[[nodiscard]] std::vector<inference::UncertainValue> uncertain_maxima(const Record& record);

} // namespace gradex::frequency
