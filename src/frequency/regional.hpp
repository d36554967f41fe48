#pragma once
// Formulas that give a flood from the size and climate of a basin.

#include "core/numerics/numeric.hpp"

namespace gradex::frequency {

struct Region {
    double area_km2 = missing;
    double length_km = missing;
    double daily_p10_mm = missing;
    double daily_p100_mm = missing;
    double annual_rain_mm = missing;
    double temperature_c = missing;
    double montana_b = missing;
    double crupedix_r = 1;
    double socose_xi = 1;
    double speed_p0_mm = 60;
};

/// The 10-year peak.
[[nodiscard]] double crupedix_m3s(const Region& region);

struct Socose {
    double duration_hours;
    double rho;
    /// NaN unless rho is positive.
    double q10_m3s;
};
[[nodiscard]] Socose socose(const Region& region);

/// NaN where the daily rain does not reach the runoff threshold.
[[nodiscard]] double speed_m3s(const Region& region, double return_period);

/// Q/S^0.8, which changes little along a river (published, the Cance study).
[[nodiscard]] inline double pseudo_specific_flow(double flow_m3s, double area_km2) {
    return flow_m3s / std::pow(area_km2, 0.8);
}

} // namespace gradex::frequency
