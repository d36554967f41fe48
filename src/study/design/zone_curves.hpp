#pragma once
// The rain of a zone as a reviewer needs it: depths at a point, and Montana coefficients.

#include "study/design/design_study.hpp"
#include "study/rain/design_rain.hpp"

namespace gradex::study {

struct ZoneCurves {
    Numbers hours;
    /// By return period of the study, then by duration; before any abatement or factor. NaN beyond the durations
    /// that were given for it.
    std::vector<Numbers> depths_mm;
    std::vector<MontanaRange> montana;
};

[[nodiscard]] ZoneCurves curves_of(const rain::Depths& zone, const Numbers& return_periods);

} // namespace gradex::study
