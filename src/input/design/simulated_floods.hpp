#pragma once
// The `quantiles.csv` of `gradex stochastic`, as estimates that a design study can use.

#include "formats/yaml/setting.hpp"
#include "study/design/design_study.hpp"

namespace gradex::input {

/// Adds the study's simulated floods to the estimates of its stations.
void add_simulated_floods(const formats::Setting& root, study::DesignStudy& study, formats::Reading& reading);

/// The estimate that a `match` with the method `stochastic` aims at.
[[nodiscard]] frequency::Estimate simulated_target(const formats::Setting& root, std::size_t node,
                                                   const study::DesignStudy& study, formats::Reading& reading);

} // namespace gradex::input
