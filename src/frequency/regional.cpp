// All are published in the Cance study. S is the area (km²), and P(T) the daily rain of return period T (mm).
#include "frequency/regional.hpp"

namespace gradex::frequency {

/// Crupedix: Q10 = R S^0.8 (P(10)/80)², R being a regional coefficient.
double crupedix_m3s(const Region& region) {
    return region.crupedix_r * std::pow(region.area_km2, 0.8) * square(region.daily_p10_mm / 80);
}

/// Socose. With P = P(10), Pa the annual rain, ta the mean temperature, L the length (km) and b Montana's exponent:
///     ln D = −0.69 + 0.32 ln S + 2.2 √(Pa/(P ta))       the duration of the floods (h)
///     J = 260 + 21 ln(S/L) − 54 √(Pa/P), at least 0     the retention of the soil (mm)
///     k = 24^b P/(21 (1 + √S/(30 D^⅓)))                 an index of the rain
///     ρ = 1 − 0.2 J/(k (1.25 D)^(1 − b))
///     Q10 = ξ k S (1.25 D)^−b ρ²/(15 − 12 ρ)
/// The chart for ξ was not available, so ξ is 1 unless it is given.
Socose socose(const Region& region) {
    const double area = region.area_km2;
    const double b = region.montana_b;
    const double wetness = region.annual_rain_mm / region.daily_p10_mm;
    const double duration = std::exp(-0.69 + 0.32 * std::log(area) + 2.2 * std::sqrt(wetness / region.temperature_c));
    const double retention = std::max(0.0, 260 + 21 * std::log(area / region.length_km) - 54 * std::sqrt(wetness));
    const double k =
        std::pow(24.0, b) * region.daily_p10_mm / (21 * (1 + std::sqrt(area) / (30 * std::cbrt(duration))));
    const double rho = 1 - 0.2 * retention / (k * std::pow(1.25 * duration, 1 - b));
    return {duration, rho,
            rho > 0 ? region.socose_xi * k * area * std::pow(1.25 * duration, -b) * rho * rho / (15 - 12 * rho)
                    : missing};
}

/// SPEED: Q(T) = S^0.75 (P(T) − P0)/12, P0 being the runoff threshold. P(T) is straight in u(T) through the 10-year and
/// 100-year rains.
double speed_m3s(const Region& region, double return_period) {
    const double share =
        (gumbel_variate(return_period) - gumbel_variate(10)) / (gumbel_variate(100) - gumbel_variate(10));
    const double excess_mm = std::lerp(region.daily_p10_mm, region.daily_p100_mm, share) - region.speed_p0_mm;
    return excess_mm > 0 ? std::pow(region.area_km2, 0.75) * excess_mm / 12 : missing;
}

} // namespace gradex::frequency
