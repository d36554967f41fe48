#pragma once

#include "frequency/fits/estimate.hpp"
#include "frequency/laws/law.hpp"

namespace gradex::frequency {

/// Outside knowledge of one quantile.
struct QuantilePrior {
    double return_period = missing;
    inference::Prior flow_m3s;
};

/// What other stations say of the growth curve: a normal law of the logarithm of the L-CV, and of the shape.
struct GrowthPrior {
    double log_l_cv = missing;
    double log_l_cv_sd = missing;
    double shape = missing;
    double shape_sd = missing;
    double correlation = 0;
};

/// A GEV's shape is seldom far from zero (published: Lang and Le Coz 2024). Pearson's is a skewness, of which only the
/// range in which a likelihood has a summit is supposed.
[[nodiscard]] inline inference::Prior usual_shape_prior(const Law& law) {
    return law.is_pearson() ? inference::Prior::uniform(-2, 2) : inference::Prior::normal(0, 0.2);
}

struct BayesOptions {
    inference::Prior location;
    inference::Prior scale;
    inference::Prior shape = inference::Prior::normal(0, 0.2);
    std::vector<QuantilePrior> quantiles;
    /// Outside knowledge of `tail_slope_m3s`.
    std::optional<inference::Prior> tail_slope;
    bool use_history = true;
    inference::SamplerOptions sampler;
    std::optional<GrowthPrior> growth;
};

/// The growth of the flow for one unit of the Gumbel variate, between 100 and 1000 years.
[[nodiscard]] double tail_slope_m3s(const Distribution& distribution);

/// The location, the scale and the shape, with a start for their search.
[[nodiscard]] std::vector<inference::Unknown> law_unknowns(const Law& law, const Record& record,
                                                           const BayesOptions& options, const Location& where);
/// The threshold and the length of each historical period, if the options take them.
void add_history_unknowns(const Record& record, const BayesOptions& options, std::vector<inference::Unknown>& unknowns);

/// Fits a law of annual maxima to all that a record holds.
[[nodiscard]] Estimate fit_bayes(const Law& law, const Record& record, const BayesOptions& options,
                                 const Location& where, Log& log);

} // namespace gradex::frequency
