#pragma once
// The accounts that the data allow beside the best one (our own).
//
// Each member draws the tails of the rain from the record's years, one of the acceptable sets of parameters with its
// own factor k, an error of that factor, and an error of the rare floods. Normal scores come from a Latin hypercube.

#include "study/stochastic/gauged/model_error.hpp"
#include "study/stochastic/runs/long_run.hpp"

#include <numbers>

namespace gradex::study {

/// A calibration, whose values every scenario takes.
struct Fitted {
    const Calibration* plan = nullptr;
    const CalibrationResult* result = nullptr;

    /// Those of a scenario, with the values of an acceptable set. The first set is the best.
    [[nodiscard]] model::ParameterSet parameters(const StochasticStudy& study, const Scenario& scenario,
                                                 std::size_t set = 0) const;
    /// The same for generated years. Rain that is brought to a table needs no correction of the record's, so only a
    /// variant's change of `rain.factor` is left.
    [[nodiscard]] model::ParameterSet for_long_run(const StochasticStudy& study, const Scenario& scenario,
                                                   std::size_t set = 0) const;
};

struct Member {
    std::size_t set = 0;
    rain::Tails tails;
    double runoff_factor = 1;
    /// For the chance of the long run's own draws.
    double score = 0;
    /// The logarithm of its error on the 100-year flood.
    double rare_error = 0;

    /// That error is nil up to the mean annual flood, and grows as the square root of Gumbel's variate u beyond it.
    [[nodiscard]] double rare_factor(double u) const {
        return std::exp(rare_error * std::sqrt(std::max(u - std::numbers::egamma, 0.0) /
                                               (gumbel_variate(100) - std::numbers::egamma)));
    }
};

[[nodiscard]] std::vector<Member> draw_members(const StochasticStudy& study, const rain::Generator& generator,
                                               const Fitted& fitted, const ModelError& error);

} // namespace gradex::study
