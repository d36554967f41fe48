#pragma once
// From the draws of a posterior to flows by return period.

#include "frequency/fits/estimate.hpp"
#include "frequency/laws/law.hpp"

namespace gradex::frequency {

using SharedLaws = std::shared_ptr<const std::vector<Distribution>>;

/// The law of the annual maximum in each draw, from its first three unknowns.
[[nodiscard]] SharedLaws laws_drawn(const inference::Posterior& posterior,
                                    const std::function<Distribution(double, double, double)>& annual);
[[nodiscard]] Numbers flows_of(std::span<const Distribution> laws, double return_period);

/// Refuses a posterior that has no summit, or whose chains disagree.
void check_posterior(const Law& law, const inference::Posterior& posterior, const Distribution& mode,
                     std::span<const Distribution> laws, const Location& where);
void warn_unless_converged(const inference::Posterior& posterior, const Location& where, Log& log);

/// With the flows of the mode, credible intervals and predictive flows. None lies under `threshold_m3s`, if that is
/// known.
[[nodiscard]] Estimate estimate_from_draws(const Law& law, const Distribution& mode, const SharedLaws& laws,
                                           double threshold_m3s = missing);

} // namespace gradex::frequency
