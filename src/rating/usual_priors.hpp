#pragma once
// What is believed of a rating curve where the user says nothing. All are our own.

#include "rating/fit.hpp"

namespace gradex::rating {

/// The exponent of a physical control is that of its formula, within ± 0.05 at 95 %.
[[nodiscard]] inline inference::Prior exponent_prior(double formula_exponent) {
    return inference::Prior::normal(formula_exponent, 0.025);
}

/// The factor on all the flows of a table is 1, with sd = percent / 200 for a 95 % half-width in percent.
[[nodiscard]] inline inference::Prior table_factor_prior(double percent) {
    const double sd = percent / 200;
    return sd > 0 ? inference::Prior::normal(1, sd) : inference::Prior::fixed(1);
}

/// The curve's own error has the standard deviation g1 + g2 Q (published: BaRatin, Le Coz and others).
struct StructuralError {
    inference::Prior g1_m3s;
    inference::Prior g2;
};

/// g1 is uniform up to the largest gauged flow, or to 1 m³/s without gaugings, and g2 uniform up to 1. A table of flows
/// with no gauging to test it has no such error: its factor is its whole uncertainty.
[[nodiscard]] inline StructuralError usual_structural_error(const Form& form, std::span<const Gauging> gaugings) {
    using inference::Prior;
    if (std::holds_alternative<FlowTable>(form) && gaugings.empty()) return {Prior::fixed(0), Prior::fixed(0)};
    const double largest_m3s = known_or(max_of(numbers_of(gaugings, &Gauging::flow_m3s)), 1);
    return {Prior::uniform(0, std::max(largest_m3s, 1e-3)), Prior::uniform(0, 1)};
}

} // namespace gradex::rating
