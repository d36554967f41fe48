#pragma once

#include "frequency/fits/estimate.hpp"
#include "frequency/laws/estimators.hpp"

namespace gradex::frequency {

/// Laws that could have produced a sample, given the one fitted to it.
struct Bootstrap {
    std::vector<Distribution> plausible;
    /// The Anderson-Darling statistic of each simulated sample against its own fit.
    Numbers misfits;
};

/// A parametric bootstrap that is turned round: each draw is the law under which the same random numbers would have
/// given the estimates at hand. It is exact for a law without a shape. With `plain`, each draw is the law
/// fitted to a simulated sample, as most programs have it.
[[nodiscard]] Bootstrap bootstrap(const Distribution& fitted, const Estimator& estimator, const Sample& sample,
                                  std::size_t draws, std::uint64_t seed, bool plain = false);

/// The standard error of a Gumbel quantile by moments, and the limits of Bernier and Véron around it.
[[nodiscard]] double gumbel_standard_error(double sd, std::size_t size, double return_period);
[[nodiscard]] Interval bernier_veron(double quantile, double sd, std::size_t size, double return_period,
                                     double confidence);

struct ClassicalOptions {
    /// Asks for the bootstrap even where there is a formula.
    bool force_bootstrap = false;
    /// With 0, only a formula gives an interval and the fit is not tested.
    std::size_t draws = 1000;
    std::uint64_t seed = 1;
    bool plain_bootstrap = false;
};

/// `fit_law`, with all that a sample says of its threshold and its low years.
[[nodiscard]] Distribution fit_sample(const Law& law, const Estimator& estimator, const Sample& sample,
                                      const Location& where);
/// For each of `count` draws, a number of peaks a year that could have given the sample.
[[nodiscard]] Numbers plausible_rates(const Sample& sample, std::size_t count, std::uint64_t seed);

[[nodiscard]] Estimate fit_classical(const Law& law, const Estimator& estimator, Sample sample,
                                     const ClassicalOptions& options, const Location& where, Log& log);

/// `location` and `scale`, and the shape under both conventions of sign.
[[nodiscard]] std::vector<std::pair<std::string, double>> named_parameters(const Distribution& distribution);
/// `anchored` says that the location is a given threshold, and was not fitted.
[[nodiscard]] Goodness goodness_of(const Distribution& distribution, const Numbers& flows_m3s, bool anchored = false);

} // namespace gradex::frequency
