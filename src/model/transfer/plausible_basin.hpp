#pragma once
// The measures of a basin against each other, to catch a wrong unit. The thresholds are our own.

#include <cmath>

namespace gradex::model {

enum class Plausibility { sound, doubtful, impossible };

/// L / √A. A disc that drains to its centre has the least, 1 / √π = 0.56, and most basins have from 1 to 3. Hectares
/// taken for km² divide it by 10, and km taken for m by 1000.
[[nodiscard]] inline Plausibility plausibility_of_path(double length_m, double area_km2) {
    const double ratio = length_m / (1000 * std::sqrt(area_km2));
    if (!(ratio > 0) || (ratio >= 0.3 && ratio <= 50)) return Plausibility::sound;
    return ratio < 0.02 || ratio > 300 ? Plausibility::impossible : Plausibility::doubtful;
}

/// √A / Tc is about the speed of the water, near 1 m/s. Hours taken for minutes multiply it by 60.
[[nodiscard]] inline bool concentrates_too_fast(double tc_min, double area_km2) {
    return 1000 * std::sqrt(area_km2) / (60 * tc_min) > 15;
}

} // namespace gradex::model
