#pragma once

#include "study/design/judgement.hpp"
#include "study/design/runs/storm_runner.hpp"

namespace gradex::study {

struct Ensemble {
    Names inputs;
    /// By input, then by member.
    std::vector<Numbers> values;
    /// By design flood, then by node.
    std::vector<std::vector<Interval>> bands;
    /// Spearman's correlation of the peak with each input: by design flood, node and input.
    std::vector<std::vector<Numbers>> correlations;

    /// The share of a band that each input explains, from its squared rank correlation.
    [[nodiscard]] Numbers driver_shares(std::size_t flood, std::size_t node) const;
};

/// One draw from each of `members` equally likely strata, in a seeded random order.
[[nodiscard]] Numbers latin_column(std::size_t members, std::uint64_t seed, std::uint64_t column);

/// Runs the members around `cases`, which are those of the study's design floods. The judge has seen those.
[[nodiscard]] Ensemble run_ensemble(const DesignStudy& study, const Uncertainty& plan, std::span<const Case> cases,
                                    Judge& judge, Log& log);

} // namespace gradex::study
