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
    };

    [[nodiscard]] double of_history(const Distribution& distribution, std::span<const double> unknowns) const;
    [[nodiscard]] double of_outside_knowledge(const Distribution& distribution) const;

    const Law& law_;
    const BayesOptions& options_;
    std::span<const History> history_;
    std::size_t rating_periods_;
    std::vector<Alike> years_;
};

} // namespace gradex::frequency
