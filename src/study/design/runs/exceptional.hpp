#pragma once
// The exceptional flood where it need not be routed, or cannot be.

#include "study/design/runs/floods.hpp"

namespace gradex::study {

/// By node: whether a reservoir, a diversion or a non-linear reach lies at it or upstream. Anywhere else, multiplying
/// what enters the network multiplies the flood.
[[nodiscard]] std::vector<bool> below_non_linear(const model::Network& network);

/// A run times a factor, with NaN for the nodes that are `unknown` and for the reservoirs.
[[nodiscard]] StormRun multiplied(StormRun run, double factor, const std::vector<bool>& unknown,
                                  std::span<const std::size_t> recorded);

} // namespace gradex::study
