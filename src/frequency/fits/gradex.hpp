#pragma once

#include "frequency/fits/classical.hpp"

namespace gradex::frequency {

/// The inputs of the Gradex method.
struct Gradex {
    double area_km2 = missing;
    double duration_hours = missing;
    double peak_coefficient = missing;
    /// Depths at a point over that duration.
    double p10_mm = missing;
    double p100_mm = missing;
    double pivot_years = 10;
    /// The standard deviation of the logarithm of the slope.
    double relative_sd = 0;
    /// Whether the depths are already means over the basin, which no abatement lowers.
    bool basin_mean = false;

    /// After abatement over the area.
    [[nodiscard]] double rain_gradex_mm() const;
    /// G = Kp Gp S/(3.6 D): the growth of the peak flow for one unit of the Gumbel variate. It supposes that in rare
    /// floods all further rain runs off (published, the Cance study).
    [[nodiscard]] double slope_m3s() const {
        return peak_coefficient * rain_gradex_mm() * area_km2 / (3.6 * duration_hours);
    }
    /// The 95 % half-width of the slope.
    [[nodiscard]] double uncertainty_percent() const { return 200 * relative_sd; }
};

/// Sets the depths, and their uncertainty, from the annual maxima of a rain record over the Gradex's duration.
void take_rain_from(const Series& rain, unsigned first_month, Gradex& gradex, Log& log);

/// Gumbel's law up to the pivot, and the slope of the rain above it: at once, or progressively.
/// Intervals come from `plausible` laws for the pivot and from the slope's uncertainty; there are none without them.
[[nodiscard]] Estimate extrapolate(const Distribution& gumbel, std::vector<Distribution> plausible,
                                   const Gradex& gradex, bool progressive, std::uint64_t seed);

/// The same from a sample: Gumbel's law of annual maxima, or the one that an exponential law over a threshold gives.
[[nodiscard]] Estimate fit_gradex(const Estimator& estimator, Sample sample, const Gradex& gradex, bool progressive,
                                  const ClassicalOptions& options, const Location& where, Log& log);

} // namespace gradex::frequency
