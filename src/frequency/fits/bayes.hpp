#pragma once

#include "frequency/fits/estimate.hpp"
#include "frequency/laws/law.hpp"

namespace gradex::frequency {

/// Outside knowledge of one quantile.
struct QuantilePrior {
    double return_period = missing;
    inference::Prior flow_m3s;
};

struct BayesOptions {
    inference::Prior location;
    inference::Prior scale;
    inference::Prior shape = inference::Prior::normal(0, 0.2);
    std::vector<QuantilePrior> quantiles;
    /// Outside knowledge of `tail_slope_m3s`.
    std::optional<inference::Prior> tail_slope;
    bool use_history = true;
    inference::SamplerOptions sampler;
};

/// The growth of the flow for one unit of the Gumbel variate, between 100 and 1000 years.
[[nodiscard]] double tail_slope_m3s(const Distribution& distribution);

/// Fits a law of annual maxima to all that a record holds.
[[nodiscard]] Estimate fit_bayes(const Law& law, const Record& record, const BayesOptions& options,
                                 const Location& where, Log& log);

} // namespace gradex::frequency
