#pragma once

#include "core/numerics/numeric.hpp"

#include <string_view>

namespace gradex::study {

/// How a simulated series compares with the steps that were observed. A score that they do not define is NaN.
struct Scores {
    std::size_t steps = 0;
    double nse = missing;
    double kge = missing;
    /// NSE with each step weighted by (observed + mean) / (2 mean).
    double peak_weighted = missing;
    /// KGE, and the same kind of score on the annual floods, together.
    double kge_floods = missing;
    double peak_observed = missing;
    double peak_simulated = missing;
    /// The step of the largest observed flow, and the model's highest flow during that flood.
    std::size_t peak_step = none;
    double peak_simulated_then = missing;
    /// Positive when the model is late.
    double peak_delay_steps = missing;
    double sum_observed = missing;
    double sum_simulated = missing;

    /// As shares of what was observed.
    [[nodiscard]] double peak_error() const { return peak_simulated / peak_observed - 1; }
    [[nodiscard]] double volume_error() const { return sum_simulated / sum_observed - 1; }
};

struct ScoredYears {
    /// The steps, in order, at which a hydrological year starts.
    std::vector<std::size_t> starts;
    double steps_each = 0;
};

[[nodiscard]] Scores score(std::span<const double> observed, std::span<const double> simulated,
                           const ScoredYears& years = {});

struct ScoreKind {
    std::string_view name;
    double Scores::*value;
};

/// The scores that a calibration can maximise.
[[nodiscard]] std::span<const ScoreKind> objectives();

} // namespace gradex::study
