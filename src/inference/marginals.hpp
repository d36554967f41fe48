#pragma once
// What a posterior says of each unknown on its own.

#include "inference/posterior.hpp"

namespace gradex::inference {

/// The densities of one unknown, over the range in which its draws lie.
struct Densities {
    /// The upper end of each bin of a histogram, and the posterior density in it.
    Numbers bin_ends;
    Numbers posterior;
    /// The prior density at some points: NaN for a flat prior.
    Numbers points;
    Numbers prior;
};

struct Marginal {
    std::string name;
    Prior prior;
    double mode = missing;
    double mean = missing;
    double sd = missing;
    Convergence convergence;
    /// Empty for an unknown that does not vary.
    std::optional<Densities> densities;
};

/// In the order of the unknowns.
[[nodiscard]] std::vector<Marginal> marginals_of(const Posterior& posterior);

} // namespace gradex::inference
