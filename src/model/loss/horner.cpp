// Horner's urban losses (published in the Cance study): the lost share of rain is alpha exp(-beta Pa), Pa being the
// losses so far. After P mm of rain, Pa = ln(1 + alpha beta P) / beta exactly, and the runoff is
// imperviousness × (rain - losses): pervious ground yields nothing. Our own: in each dry step, P decays with the time
// constant `recovery_days`.
//
// State: P.
#include "core/time.hpp"
#include "model/methods.hpp"

namespace gradex::model {
namespace {

/// ln(1 + x) / x for x >= 0, from the series of atanh wherever that is exact to rounding.
GRADEX_INLINE Lanes log1p_over_x(const Lanes& x) {
    constexpr double series_limit = 0.2;
    const Lanes inverse = 1 / (2 + x);
    const Lanes s2 = x * inverse * (x * inverse);
    Lanes series = 1.0 / 15;
    for (const double term : {1.0 / 13, 1.0 / 11, 1.0 / 9, 1.0 / 7, 1.0 / 5, 1.0 / 3, 1.0}) series = series * s2 + term;
    Lanes result = 2 * inverse * series;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        if (x[lane] > series_limit) result.set(lane, std::log1p(x[lane]) / x[lane]);
    }
    return result;
}

} // namespace

GRADEX_VECTOR_LOOP void horner_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    const Lanes alpha = job.values[Parameter::horner_alpha];
    const Lanes beta = job.values[Parameter::horner_beta];
    const Lanes remembered = 1 - emptied(job.step_s / seconds_per_day / job.values[Parameter::recovery_days]);
    Lanes rain_so_far = state.memory_mm;
    LossTotals sums;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        const Lanes rain = job.rain_mm[t];
        Lanes lost;
        if (any_above(rain, 0)) {
            // The step's part of ln(1 + alpha beta P) / beta, in a form that also holds for a beta of zero.
            const Lanes at_first_rate = rain * alpha / (1 + alpha * beta * rain_so_far);
            lost = at_first_rate * log1p_over_x(beta * at_first_rate);
        }
        rain_so_far = where_above(rain, 0, rain_so_far + rain, rain_so_far * remembered);

        job.fast_mm[t] = job.land.imperviousness * max(rain - lost, 0);
        job.direct_mm[t] = 0;
        sums.rain_mm += rain;
        sums.lost_mm += rain - job.land.imperviousness * (rain - lost);
    }
    state.memory_mm = rain_so_far;
    totals = sums;
}

} // namespace gradex::model
