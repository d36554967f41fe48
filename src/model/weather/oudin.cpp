#include "model/weather/oudin.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace gradex::model {

/// FAO paper 56 (Allen and others 1998), equations 21 to 25, for the day J of the year and the latitude φ:
///   Re = (24 × 60 / π) 0.082 d (ω sin φ sin δ + cos φ cos δ sin ω),
///   d = 1 + 0.033 cos(2πJ/365),  δ = 0.409 sin(2πJ/365 - 1.39),  cos ω = -tan φ tan δ.
double extraterrestrial_radiation(double latitude_degrees, Time time) {
    using std::numbers::pi;
    const double day = 1 + std::floor(seconds_between(midnight(year_of(time), 1), time) / seconds_per_day);
    const double season = 2 * pi * day / 365;
    const double latitude = latitude_degrees * pi / 180;
    const double declination = 0.409 * std::sin(season - 1.39);
    const double sunset = std::acos(std::clamp(-std::tan(latitude) * std::tan(declination), -1.0, 1.0));
    return 24 * 60 / pi * 0.082 * (1 + 0.033 * std::cos(season)) *
           (sunset * std::sin(latitude) * std::sin(declination) +
            std::cos(latitude) * std::cos(declination) * std::sin(sunset));
}

/// Oudin and others (2005): PE = (Re / λ) (T + 5) / 100 above -5 °C, with the latent heat λ = 2.45 MJ/kg.
double oudin_mm_per_day(double temperature_c, double latitude_degrees, Time time) {
    return extraterrestrial_radiation(latitude_degrees, time) / 2.45 * std::max(temperature_c + 5, 0.0) / 100;
}

} // namespace gradex::model
