#pragma once

#include "study/design/checks/review.hpp"
#include "study/design/ensemble.hpp"
#include "study/design/retained/retained.hpp"
#include "study/design/sizing/sizing.hpp"
#include "study/hydraulics/stage_flow.hpp"

namespace gradex::study {

/// A flood that the results list: a return period, or the exceptional one as a multiple of the 100-year flood.
struct DesignFlood {
    /// Its place among the floods, and that of its return period.
    std::size_t index = 0;
    std::size_t period = 0;
    bool exceptional = false;

    /// `Q100`, or `Qexc`.
    [[nodiscard]] std::string name(const DesignStudy& study) const;
    [[nodiscard]] bool is_exported(const DesignStudy& study) const;
};
/// The return periods in order, then the exceptional flood if there is one.
[[nodiscard]] std::vector<DesignFlood> design_floods(const DesignStudy& study);

struct DesignResult {
    Numbers saturations;
    /// One case for each design flood.
    Floods floods;
    /// By return period and storm: what falls, with `rain.factor`, at the abatement of the largest basin.
    std::vector<StormRain> rain;
    /// The model comes first among each station's estimates.
    std::vector<StationEstimates> stations;
    /// Hydrographs by exported node, of the water that no exported node upstream has had.
    Floods laterals;
    std::optional<Ensemble> ensemble;
    /// From upstream down.
    std::vector<SizedBasin> sized;
    /// By node.
    std::vector<Basin> basins;
    std::vector<std::vector<CrossCheck>> crosschecks;
    std::vector<Finding> findings;
    /// By design flood, then by cross-section.
    std::vector<SectionLevel> levels;
    /// By rated section.
    std::vector<StageFlowTable> ratings;
    RetainedFlows retained;
    /// Empty unless the exports are scaled.
    InflowFactors inflow_factors;
};

/// The basins that are to be sized join the study's network. `kept`, if not empty, holds the saturations to use in
/// place of the study's. The findings of the review are left for the caller to tell.
[[nodiscard]] DesignResult run_design(DesignStudy& study, Log& log, const Numbers& kept = {});

/// By node: the hydrograph of one design flood under the node's critical storm. That takes one more run, so in a large
/// study only the recorded nodes have one.
[[nodiscard]] std::vector<Numbers> critical_hydrographs(const DesignStudy& study, const DesignResult& result,
                                                        std::size_t period);

void warn_of(std::span<const Finding> findings, Log& log);

} // namespace gradex::study
