#include "model/transfer/response_time.hpp"

#include <array>

namespace gradex::model {
namespace {

double giandotti_numerator(const Morphology& m) { return 60 * (4 * std::sqrt(m.area_km2) + 1.5 * m.length_km); }

constexpr std::array<TimeFormula, 6> all_time_formulas{{
    {"giandotti_slope", "length_m and slope",
     [](const Morphology& m) { return giandotti_numerator(m) / std::sqrt(1000 * m.length_km * m.slope); }},
    {"giandotti", "length_m and height_m",
     [](const Morphology& m) { return giandotti_numerator(m) / (0.8 * std::sqrt(m.height_m)); }},
    {"passini", "length_m and slope",
     [](const Morphology& m) { return 60 * 0.108 * std::cbrt(m.area_km2 * m.length_km) / std::sqrt(m.slope); }},
    {"ventura", "slope", [](const Morphology& m) { return 60 * 0.1272 * std::sqrt(m.area_km2 / m.slope); }},
    {"kirpich", "length_m and slope",
     [](const Morphology& m) {
         return 60 * 0.000325 * std::pow(1000 * m.length_km, 0.77) * std::pow(m.slope, -0.385);
     }},
    {"desbordes", "imperviousness and slope",
     [](const Morphology& m) {
         return 5.3 * std::pow(100 * m.area_km2, 0.3) * std::pow(m.imperviousness, -0.45) *
                std::pow(100 * m.slope, -0.38);
     }},
}};

} // namespace

std::span<const TimeFormula> time_formulas() { return all_time_formulas; }

} // namespace gradex::model
