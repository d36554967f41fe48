#pragma once
// The capacity J of the soil of a sub-catchment.

#include "core/numerics/numeric.hpp"

namespace gradex::model {

/// The SCS relation, as the Cance study uses it: J [mm] = 25400 / CN − 254.
[[nodiscard]] constexpr double j_from_curve_number(double curve_number) { return 25400 / curve_number - 254; }

[[nodiscard]] constexpr double curve_number_from_j(double j_mm) { return 25400 / (j_mm + 254); }

/// That of the unsealed ground of a town, from CN = 98 × imperviousness + CN' × (1 − imperviousness) (usual).
[[nodiscard]] inline double unsealed_curve_number(double curve_number, double imperviousness) {
    if (imperviousness >= 1) return curve_number;
    return std::min(std::max((curve_number - 98 * imperviousness) / (1 - imperviousness), 30.0), curve_number);
}

/// Whether another J is further from the one in use than rounding explains: by over 1 % and 0.1 mm together (our own).
/// False if either is not known.
[[nodiscard]] inline bool j_differs(double used_mm, double other_mm) {
    return std::abs(used_mm - other_mm) > 0.01 * used_mm + 0.1;
}

struct SoilCapacity {
    /// NaN if neither J nor a curve number is known.
    double j_mm = missing;
    /// Both are known, and they do not agree.
    bool contradicted = false;
};

/// J where it is given, and otherwise that of the curve number.
[[nodiscard]] inline SoilCapacity soil_capacity(double given_j_mm, double curve_number) {
    const double from_cover_mm = std::max(j_from_curve_number(curve_number), 0.0);
    return {known_or(given_j_mm, from_cover_mm), j_differs(given_j_mm, from_cover_mm)};
}

} // namespace gradex::model
