#pragma once

#include "core/parallel.hpp"
#include "study/design/storm_runner.hpp"

namespace gradex::study {

struct Ensemble {
    Names inputs;
    /// By input, then by member.
    std::vector<Numbers> values;
    /// By return period, then by node.
    std::vector<std::vector<Interval>> bands;
    /// Spearman's correlation of the peak with each input: by return period, node and input.
    std::vector<std::vector<Numbers>> correlations;
};

/// One draw from each of `members` equally likely strata, in a seeded random order.
[[nodiscard]] Numbers latin_column(std::size_t members, std::uint64_t seed, std::uint64_t column);

/// Runs the members around `cases`, which are those of the study's return periods.
[[nodiscard]] Ensemble run_ensemble(const DesignStudy& study, const Uncertainty& plan, std::span<const Case> cases,
                                    Log& log);

} // namespace gradex::study
