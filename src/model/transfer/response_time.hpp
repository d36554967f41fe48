#pragma once
// How long a sub-catchment takes to respond: its time of concentration, or the lag of an urban one.

#include "core/numerics/numeric.hpp"

#include <array>
#include <string_view>

namespace gradex::model {

/// What is known of a sub-catchment's form. NaN for what is not.
struct Morphology {
    double area_km2 = missing;
    /// Of the longest flow path.
    double length_km = missing;
    /// In m/m.
    double slope = missing;
    /// Mean height above the outlet.
    double height_m = missing;
    double imperviousness = missing;
};

struct TimeFormula {
    std::string_view name;
    /// The columns that it needs beside the area. The second is empty if one is enough.
    std::array<std::string_view, 2> needs;
    /// NaN if one of them is not known.
    double (*minutes)(const Morphology&);
};

/// Formulas for a time of concentration or a lag.
[[nodiscard]] std::span<const TimeFormula> time_formulas();

/// The time that is given, and otherwise that of the formula. It is not finite if what the formula divides by is zero.
[[nodiscard]] double response_minutes(double given_min, const TimeFormula& formula, const Morphology& basin);

} // namespace gradex::model
