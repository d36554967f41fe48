#pragma once

#include "core/parallel.hpp"
#include "inference/optimiser.hpp"

namespace gradex::inference {

/// Scores several points at once, for a model that is as fast with a few as with one.
using BatchObjective = std::function<Numbers(std::span<const Numbers>)>;

struct SearchPlan {
    std::size_t searches = 16;
    std::size_t evaluations_each = 1500;
    std::size_t batch = 1;
    std::uint64_t seed = 1;
};

/// Runs independent searches of the unit cube on all threads, and gives every point that they tried, in an order
/// that depends on the seed alone. The first search includes `start`.
[[nodiscard]] std::vector<Optimum> global_search(const BatchObjective& objective, const Numbers& start,
                                                 const SearchPlan& plan);

} // namespace gradex::inference
