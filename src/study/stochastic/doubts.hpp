#pragma once
// Warnings of what a long run may have got wrong.

#include "study/stochastic/stochastic.hpp"

namespace gradex::study {

/// Where the step hides the peaks, and where a peak coefficient may not hold.
void judge_step(const StochasticStudy& study, const Scenario& scenario, const ScenarioResult& result, Log& log);

/// A variant that changes nothing, or whose towns lower the floods.
void judge_variant(const Scenario& reference, const ScenarioResult& before, const Scenario& variant,
                   const ScenarioResult& after, Log& log);

/// A reservoir that has not forgotten its initial level when the years begin to count.
void judge_memory(const StochasticStudy& study, const model::Network& network, const AnnualMaxima& maxima, Log& log);

} // namespace gradex::study
