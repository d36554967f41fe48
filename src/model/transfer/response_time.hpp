#pragma once

#include "core/numerics/numeric.hpp"

#include <string_view>

namespace gradex::model {

/// What is known of a sub-catchment's form. NaN for what is not.
struct Morphology {
    double area_km2 = missing;
    double length_km = missing;
    double slope = missing;
    /// Mean height above the outlet.
    double height_m = missing;
    double imperviousness = missing;
};

struct TimeFormula {
    std::string_view name;
    /// The columns that it needs.
    std::string_view needs;
    /// NaN if one of them is not known.
    double (*minutes)(const Morphology&);
};

/// Formulas for a time of concentration or a lag.
[[nodiscard]] std::span<const TimeFormula> time_formulas();

[[nodiscard]] constexpr double j_from_curve_number(double curve_number) { return 25400 / curve_number - 254; }

} // namespace gradex::model
