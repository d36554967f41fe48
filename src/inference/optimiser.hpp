#pragma once

#include "core/numerics/numeric.hpp"

#include <cstdint>

namespace gradex::inference {

using Objective = std::function<double(std::span<const double>)>;

struct Optimum {
    Numbers point;
    double value = -infinity;
};

/// Climbs from `start` by restarted simplex searches. `directions` are steps of a natural size, one for each
/// dimension. The objective may be -infinity or NaN where a point is not allowed.
[[nodiscard]] Optimum maximise(const Objective& objective, const Numbers& start, const std::vector<Numbers>& directions,
                               double tolerance = 1e-9);
/// Directions along the axes.
[[nodiscard]] std::vector<Numbers> along_axes(std::span<const double> scales);

/// Searches the unit cube: a seeded controlled random search, then a local finish. It makes at most `evaluations`
/// calls, and none once `abandoned` is true.
[[nodiscard]] Optimum search_unit_cube(const Objective& objective, const Numbers& start, std::uint64_t seed,
                                       std::size_t evaluations, const bool& abandoned);

} // namespace gradex::inference
