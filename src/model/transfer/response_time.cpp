// S is the area (km²), L the longest flow path (km) and I its slope (m/m).
#include "model/transfer/response_time.hpp"

namespace gradex::model {
namespace {

double giandotti_numerator(const Morphology& basin) {
    return 60 * (4 * std::sqrt(basin.area_km2) + 1.5 * basin.length_km);
}

/// Giandotti (usual): Tc [h] = (4 √S + 1.5 L) / (0.8 √H), H being the mean height above the outlet (m).
double giandotti(const Morphology& basin) { return giandotti_numerator(basin) / (0.8 * std::sqrt(basin.height_m)); }

/// Tc [h] = (4 √S + 1.5 L) / √(1000 L I): 0.8 times Giandotti's, with the fall of the path for H.
/// Reconstructed from the table of the Cance study, 143 of whose 147 rural sub-catchments it meets within 5 %.
double giandotti_slope(const Morphology& basin) {
    return giandotti_numerator(basin) / std::sqrt(1000 * basin.length_km * basin.slope);
}

/// Passini (usual): Tc [h] = 0.108 (S L)^⅓ / √I.
double passini(const Morphology& basin) {
    return 60 * 0.108 * std::cbrt(basin.area_km2 * basin.length_km) / std::sqrt(basin.slope);
}

/// Ventura (usual): Tc [h] = 0.1272 √(S / I).
double ventura(const Morphology& basin) { return 60 * 0.1272 * std::sqrt(basin.area_km2 / basin.slope); }

/// Kirpich (usual): Tc [h] = 0.000325 (1000 L)^0.77 I^−0.385.
double kirpich(const Morphology& basin) {
    return 60 * 0.000325 * std::pow(1000 * basin.length_km, 0.77) * std::pow(basin.slope, -0.385);
}

/// Desbordes' lag of an urban basin (usual): K [min] = 5.3 A^0.30 C^−0.45 p^−0.38, with the area A in ha, the
/// imperviousness C as a share and the slope p in %.
double desbordes(const Morphology& basin) {
    return 5.3 * std::pow(100 * basin.area_km2, 0.3) * std::pow(basin.imperviousness, -0.45) *
           std::pow(100 * basin.slope, -0.38);
}

constexpr std::array<TimeFormula, 6> all_time_formulas{{
    {"giandotti_slope", {"length_m", "slope"}, giandotti_slope},
    {"giandotti", {"length_m", "height_m"}, giandotti},
    {"passini", {"length_m", "slope"}, passini},
    {"ventura", {"slope"}, ventura},
    {"kirpich", {"length_m", "slope"}, kirpich},
    {"desbordes", {"imperviousness", "slope"}, desbordes},
}};

} // namespace

std::span<const TimeFormula> time_formulas() { return all_time_formulas; }

double response_minutes(double given_min, const TimeFormula& formula, const Morphology& basin) {
    return known(given_min) ? given_min : formula.minutes(basin);
}

} // namespace gradex::model
