#pragma once
// From the depths of a study's zones to the rain of each step.

#include "model/simulation.hpp"
#include "study/design/design_study.hpp"

namespace gradex::study {

/// The rain of one storm at one return period and abatement.
struct StormRain {
    model::Rainfall depths_mm;
    double peak_hours = 0;
    /// By zone: the depth over the storm's `intense_hours`. NaN if it has none.
    Numbers intense_mm;
};

/// Before `rain.factor`, which the model applies.
[[nodiscard]] StormRain storm_rain(const DesignStudy& study, double return_period, std::size_t storm, double area_km2,
                                   double step_s, Log& log);

/// The mean over the basin of a node, in mm/h.
[[nodiscard]] Numbers basin_intensity(const DesignStudy& study, const StormRain& rain, std::size_t node);

/// Warns of an abatement that reaches no storm, and of an imposed hydrograph that ends higher than it starts.
void check_forcing(const DesignStudy& study, Log& log);

/// Builds every storm, so that an impossible one is found without a run.
void check_storms(const DesignStudy& study, Log& log);

} // namespace gradex::study
