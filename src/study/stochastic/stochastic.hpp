#pragma once
// Flood frequency by simulation: thousands of generated years through the model.

#include "study/stochastic/gauged/model_error.hpp"
#include "study/stochastic/runs/typical_floods.hpp"
#include "study/stochastic/structures.hpp"
#include "study/stochastic/weather/rain_check.hpp"

namespace gradex::study {

struct NodeFrequency {
    /// By return period, with the peak coefficient if there is one.
    std::vector<Quantile> peaks_m3s;
    double peak_coefficient = missing;
    /// By duration, then by return period.
    std::vector<std::vector<Quantile>> volumes_m3;
    /// For a key node: the peaks again, at `StochasticResult::curve_periods`.
    std::vector<Quantile> curve_m3s;
};

struct ScenarioResult {
    /// With the fitted values.
    model::ParameterSet parameters;
    std::vector<RainCheck> rain;
    std::vector<NodeFrequency> nodes;
    std::vector<PoolFrequency> pools;
    std::vector<TypicalFlood> typical;
    model::Balance balance;
};

struct StochasticResult {
    std::optional<CalibrationResult> calibration;
    ModelError error;
    /// The last core is the whole spell.
    Numbers core_hours;
    rain::Tails tails;
    Numbers curve_periods;
    std::vector<ScenarioResult> scenarios;
};

/// With a `calibration`, the model is first fitted to `events`, whose catchment is the reference's.
[[nodiscard]] StochasticResult run_stochastic(const StochasticStudy& study, const EventStudy& events,
                                              const std::optional<Calibration>& calibration, Log& log);

} // namespace gradex::study
