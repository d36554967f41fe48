#pragma once
// The rain of a zone as a reviewer needs it: depths at a point, and Montana coefficients.

#include "study/design/design_study.hpp"

namespace gradex::study {

/// depth [mm] = a t^(1 − b), with t in minutes.
struct MontanaFit {
    double return_period = 0;
    double from_minutes = 0;
    double to_minutes = 0;
    double a = 0;
    double b = 0;
    /// The largest share by which it departs from the depths in use, over its range.
    double error = 0;
};

struct ZoneCurves {
    Numbers hours;
    /// By return period of the study, then by duration; before any abatement or factor. NaN beyond the durations
    /// that were given for it.
    std::vector<Numbers> depths_mm;
    std::vector<MontanaFit> montana;
};

[[nodiscard]] ZoneCurves curves_of(const rain::Depths& zone, const Numbers& return_periods);

} // namespace gradex::study
