#pragma once

#include "frequency/laws/law.hpp"

namespace gradex::frequency {

/// Gumbel's law through a 2-year and a 10-year flood. It is the straight line Q(T) = location + scale u(T), so
///     scale = (Q10 − Q2) / (u(10) − u(2)), and location = Q2 − scale u(2).
[[nodiscard]] inline Distribution gumbel_through(double q2_m3s, double q10_m3s) {
    const double scale = (q10_m3s - q2_m3s) / (gumbel_variate(10) - gumbel_variate(2));
    return {&law_named("gumbel"), q2_m3s - scale * gumbel_variate(2), scale, 0};
}

} // namespace gradex::frequency
