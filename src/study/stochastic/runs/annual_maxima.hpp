#pragma once
// All that is kept of long runs: the largest value of each year, of each measure.

#include "study/stochastic/runs/long_run.hpp"

namespace gradex::study {

/// Numbers the measures of a network.
struct Measures {
    std::size_t nodes = 0;
    std::size_t durations = 0;
    std::size_t reservoirs = 0;
    std::size_t diversions = 0;

    Measures(const model::Network& network, const StochasticStudy& study)
        : nodes(network.nodes().size()), durations(study.duration_steps.size()), reservoirs(network.reservoirs.size()),
          diversions(network.diversions.size()) {}

    /// In m³/s: the highest step at a node, and the highest mean over a duration.
    [[nodiscard]] std::size_t peak(std::size_t node) const { return node * (1 + durations); }
    [[nodiscard]] std::size_t mean_flow(std::size_t node, std::size_t duration) const {
        return peak(node) + 1 + duration;
    }
    /// Of a reservoir: its highest volume, all that spills in the year, and its highest inflow.
    [[nodiscard]] std::size_t stored(std::size_t reservoir) const { return peak(nodes) + 3 * reservoir; }
    [[nodiscard]] std::size_t spilled(std::size_t reservoir) const { return stored(reservoir) + 1; }
    [[nodiscard]] std::size_t inflow(std::size_t reservoir) const { return stored(reservoir) + 2; }
    /// The highest flow that reaches a diversion.
    [[nodiscard]] std::size_t arriving(std::size_t diversion) const { return stored(reservoirs) + diversion; }
    [[nodiscard]] std::size_t count() const { return arriving(diversions); }
};

struct AnnualMaxima {
    /// The years of each chain that count.
    std::size_t years_each = 0;
    /// By measure, then by chain and year.
    std::vector<std::vector<float>> values;
    /// Over all those years.
    model::Balance balance;

    [[nodiscard]] Numbers of(std::size_t measure, std::size_t first, std::size_t count) const {
        const auto some = std::span(values[measure]).subspan(first, count);
        return {some.begin(), some.end()};
    }
    /// The first `count` years, from the lowest value of a measure to the highest. A second measure parts equal ones.
    [[nodiscard]] std::vector<std::size_t> years_by(std::size_t measure, std::size_t count,
                                                    std::size_t second = 0) const;
};

/// The chains have one length, and start with the years of the warm-up.
[[nodiscard]] AnnualMaxima annual_maxima(const LongRun& run, std::span<const Chain> chains, Task& task);

} // namespace gradex::study
