#pragma once

#include "study/rain/doubts.hpp"

namespace gradex::study {

struct DesignDepth {
    double hours = missing;
    double return_period = missing;
    double depth_mm = missing;
    Interval limits;
};

/// depth = a t^(1−b), in mm and minutes.
struct MontanaRange {
    double return_period = missing;
    double from_minutes = missing;
    double to_minutes = missing;
    double a = missing;
    double b = missing;
    /// Its largest gap from the curves, as a share of them.
    double error = missing;
};

/// One duration on its own, by Gumbel's law and moments.
struct DurationFit {
    double hours = missing;
    /// Of the maxima as measured.
    double measured_mean_mm = missing;
    double measured_p10_mm = missing;
    /// With the allowance for fixed steps and gaps. The gradex is the scale of that law.
    double p10_mm = missing;
    double p100_mm = missing;
    double gradex_mm = missing;
    Interval gradex_limits;
};

struct DesignRain {
    RainMaxima maxima;
    /// What the curves are fitted to: the maxima with the allowance for fixed steps and gaps.
    MaximaTable fitted_mm;
    RainCurves curves;
    /// By duration, then by return period.
    std::vector<DesignDepth> depths;
    std::vector<MontanaRange> montana;
    std::vector<DurationFit> by_duration;
    std::vector<Doubt> doubts;
};

[[nodiscard]] DesignRain design_rain(const RainStudy& study, Log& log);

} // namespace gradex::study
