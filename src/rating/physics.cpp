#include "rating/physics.hpp"

#include <numbers>

namespace gradex::rating {

/// The channel, by Manning and Strickler's law on a wide section, and the rectangular weir are published (Le Coz and
/// others 2014). The triangular weir and the orifice are usual.
std::span<const PhysicalControl> physical_controls() {
    const auto itself = [](double x) { return x; };
    const auto root = [](double x) { return std::sqrt(x); };
    const auto opening = [](double degrees) { return std::tan(degrees * std::numbers::pi / 360); };
    const double root_2g = std::sqrt(2 * gravity_m_s2);
    static const std::vector<PhysicalControl> table{
        {"channel",
         "a = strickler width √slope, c = 5/3",
         1,
         5.0 / 3,
         {{"strickler", "m^(1/3)/s", itself, ""}, {"width_m", "m", itself, ""}, {"slope", "m/m", root, ""}}},
        {"rectangular_weir",
         "a = coefficient width √(2g), c = 3/2",
         root_2g,
         1.5,
         {{"coefficient", "", itself, "0.4, 0.1"}, {"width_m", "m", itself, ""}}},
        {"triangular_weir",
         "a = coefficient tan(angle/2) √(2g), c = 5/2",
         root_2g,
         2.5,
         {{"coefficient", "", itself, "0.31, 0.05"}, {"angle_degrees", "°", opening, ""}}},
        {"orifice",
         "a = coefficient area √(2g), c = 1/2",
         root_2g,
         0.5,
         {{"coefficient", "", itself, "0.6, 0.1"}, {"area_m2", "m²", itself, ""}}},
    };
    return table;
}

/// For a = constant × Π t(x), with independent quantities x, to first order:
///     (sd of a/a)² = Σ (t′(x) sd of x/t(x))²
inference::Prior PhysicalControl::coefficient(std::span<const Uncertain> quantities) const {
    double a = constant;
    double relative_variance = 0;
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const auto [value, sd] = quantities[i];
        const double term = factors[i].term(value);
        const double slope =
            (factors[i].term(value * (1 + 1e-6)) - factors[i].term(value * (1 - 1e-6))) / (2e-6 * value);
        a *= term;
        relative_variance += square(slope * sd / term);
    }
    return relative_variance > 0 ? inference::Prior::normal(a, a * std::sqrt(relative_variance))
                                 : inference::Prior::fixed(a);
}

} // namespace gradex::rating
