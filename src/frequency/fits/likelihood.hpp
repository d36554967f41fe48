#pragma once

#include "frequency/fits/bayes.hpp"

namespace gradex::frequency {

/// The likelihood of a record, as a function of: location, scale, shape, the factor of each rating period, then the
/// threshold and the length of each historical period.
class Likelihood {
public:
    /// `realisation` replaces the record's flows where it has a value.
    Likelihood(const Law& law, const Record& record, const BayesOptions& options,
               std::span<const double> realisation = {});

    [[nodiscard]] double operator()(std::span<const double> unknowns) const;

private:
    /// Years that hold the same information.
    struct Alike {
        double lower_m3s;
        double upper_m3s;
        std::size_t rating;
        double count;
        /// The historical period whose uncertain threshold they passed, or `none`.
        std::size_t period = none;
    };

    [[nodiscard]] static double of_years(const Distribution& distribution, const Alike& years,
                                         std::span<const double> factors, double threshold_m3s);
    [[nodiscard]] double of_history(const Distribution& distribution, std::span<const double> unknowns) const;

    const Law& law_;
    const BayesOptions& options_;
    std::span<const History> history_;
    std::size_t rating_periods_;
    std::vector<Alike> years_;
};

/// The logarithm of the density of the priors that bear on the law as a whole.
[[nodiscard]] double outside_knowledge(const BayesOptions& options, const Distribution& distribution);

} // namespace gradex::frequency
