#pragma once
// Generated years through the model, a piece at a time, so that memory does not grow with their number.

#include "core/task.hpp"
#include "model/lateral.hpp"
#include "rain/generator/generator.hpp"
#include "study/stochastic/stochastic_study.hpp"

namespace gradex::study {

/// One account of the climate and the river: the best one, or a member of those that are plausible too.
struct Account {
    model::ParameterSet parameters;
    rain::Tails tails;
    double runoff_factor = 1;
};

/// Years that follow each other in one lane.
struct Chain {
    const Account* account;
    std::vector<std::size_t> years;
    /// A further factor on the runoff of each year, or empty.
    Numbers factors;
};

/// What all the chains of a scenario share.
struct LongRun {
    const StochasticStudy& study;
    const rain::Generator& generator;
    /// With tables that no flood passes.
    model::Network network;
    rain::Reshaping reshaping;
    /// Its zones are those of `reshaping`.
    model::Forcing forcing;

    /// `count` years from `first`, after those of the warm-up.
    [[nodiscard]] std::vector<std::size_t> years_from(std::size_t first, std::size_t count) const;
};

/// `place` counts the years of the chains.
struct YearWatcher {
    /// `first` is the step of the year at which the piece starts. `diverted` is by diversion.
    std::function<void(std::size_t place, std::size_t first, const model::NodeFlow&,
                       std::span<const model::Diverted> diverted)>
        flows;
    /// With one report of that year for each chain. May be empty.
    std::function<void(std::size_t place, std::span<const model::RunReport>)> year_ends;
    /// If not null, this network runs too.
    const model::LateralNetwork* cut = nullptr;
    std::function<void(std::size_t place, std::size_t first, const model::NodeFlow&)> lateral_flows;
};

/// Up to `lane_count` chains of one length. `task` is told of each year of each.
void run_chains(const LongRun& run, std::span<const Chain> chains, const YearWatcher& watcher, Task& task);

/// Calls `work` with the first index and the chains of each group that runs together, on the threads at hand.
void in_batches(std::span<const Chain> chains, const std::function<void(std::size_t, std::span<const Chain>)>& work);

} // namespace gradex::study
