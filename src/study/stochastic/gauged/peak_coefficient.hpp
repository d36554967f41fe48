#pragma once
// From the mean flow of a step to the peak (usual): Kp = Σ annual peaks / Σ annual maxima of the steps.

#include "study/stochastic/gauged/gauged_run.hpp"

namespace gradex::study {

struct PeakCoefficient {
    /// NaN where the station has no peaks.
    double value = missing;
    std::size_t years = 0;
};

/// On the station's list of peaks, or else on the years in which it has a shorter step than the model.
[[nodiscard]] PeakCoefficient measure_peak_coefficient(const StochasticStudy& study, const Event& run,
                                                       const GaugedFlows& gauged, Log& log);

} // namespace gradex::study
