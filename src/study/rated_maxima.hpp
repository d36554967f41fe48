#pragma once
// Where rating curves meet flood statistics.

#include "frequency/sample/record.hpp"
#include "rating/rating_study.hpp"

namespace gradex::study {

/// The annual maxima of the flows that a rating gives from a series of stages, with their realisations. Empty if the
/// study has no such series.
[[nodiscard]] frequency::Record rated_maxima(const rating::RatingStudy& study, const rating::RatingResult& result,
                                             Log& log);

} // namespace gradex::study
