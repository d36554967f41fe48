#pragma once
// Fits to a sample whose lowest values are known only to lie under a bound.

#include "frequency/laws/estimators.hpp"

namespace gradex::frequency {

/// As `estimator.fit`, with `low.count` more values that lie under `low.bound`, which is reduced like the others.
[[nodiscard]] std::optional<Distribution> fit_censored(const Law& law, const Estimator& estimator,
                                                       std::span<const double> values, Censored low);

} // namespace gradex::frequency
