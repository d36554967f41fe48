// The SCS curve number (usual): P mm of rain since the storm began yield (P - Ia)² / (P - Ia + J), with the initial
// loss Ia = initial_loss_ratio × J. A step's runoff is the gain of that sum. Our own: in each dry step, P decays with
// the time constant `recovery_days`.
//
// State: P.
#include "core/time.hpp"
#include "model/methods.hpp"

namespace gradex::model {
namespace {

GRADEX_INLINE Lanes scs_runoff(const Lanes& excess_mm, const Lanes& capacity_mm) {
    const Lanes excess = max(excess_mm, 0);
    return excess * excess / (excess + capacity_mm);
}

} // namespace

GRADEX_VECTOR_LOOP void curve_number_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    const Lanes capacity = max(job.land.j_mm * job.values[Parameter::j_factor], 1e-30);
    const Lanes initial_loss = capacity * job.values[Parameter::initial_loss_ratio];
    const Lanes remembered = 1 - emptied(job.step_s / seconds_per_day / job.values[Parameter::recovery_days]);
    Lanes rain_so_far = state.memory_mm;
    LossTotals sums;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        const Lanes rain = job.rain_mm[t];
        const Lanes excess = rain_so_far - initial_loss;
        job.fast_mm[t] = max(scs_runoff(excess + rain, capacity) - scs_runoff(excess, capacity), 0);
        job.direct_mm[t] = 0;
        rain_so_far = where_above(rain, 0, rain_so_far + rain, rain_so_far * remembered);
        sums.rain_mm += rain;
        sums.lost_mm += rain - job.fast_mm[t];
    }
    state.memory_mm = rain_so_far;
    totals = sums;
}

} // namespace gradex::model
