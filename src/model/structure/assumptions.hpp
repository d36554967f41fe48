#pragma once
// What is assumed of a structure where its description stops.

#include "model/elements.hpp"

#include <numbers>

namespace gradex::model {

/// An orifice of unknown height is a circle, whose diameter is 2 √(A / π).
[[nodiscard]] inline double round_orifice_height_m(double area_m2) { return 2 * std::sqrt(area_m2 / std::numbers::pi); }

/// Under the first flow of its table, a diversion takes the same share as there, down to nothing from a dry river.
[[nodiscard]] inline Curve down_to_no_flow(Curve diverted_m3s) {
    if (diverted_m3s.x.front() > 0) {
        diverted_m3s.x.insert(diverted_m3s.x.begin(), 0);
        diverted_m3s.y.insert(diverted_m3s.y.begin(), 0);
    }
    return diverted_m3s;
}

} // namespace gradex::model
