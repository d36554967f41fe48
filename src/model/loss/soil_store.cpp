// The rural model: a top store over an SCS-type soil store, with drainage, a leak, slow runoff and groundwater.
#include "core/time.hpp"
#include "model/linear_store.hpp"
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void soil_store_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    const LaneValues& values = job.values;
    const double step_days = job.step_s / seconds_per_day;
    const Lanes top_capacity = values[Parameter::rfu_mm];
    const Lanes capacity = max(job.subcatchment.j_mm * values[Parameter::j_factor], 1e-30);
    const Lanes fast_per_mm = values[Parameter::beta] / capacity;
    const Lanes capacity2 = capacity * capacity;
    const Lanes drained_share = emptied(step_days / values[Parameter::drainage_days]);
    const Lanes most_leak = values[Parameter::leak_mm_per_day] * step_days;
    const Lanes returned_share = values[Parameter::groundwater_share];
    const LinearStore slow(values[Parameter::slow_hours] * seconds_per_hour, job.step_s);
    const LinearStore groundwater(values[Parameter::groundwater_days] * seconds_per_day, job.step_s);

    LossState now = state;
    LossTotals sums;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        const Lanes wetted = now.top_mm + job.rain_mm[t];
        const Lanes evaporated = min(wetted, job.pet_mm[t]);
        now.top_mm = min(wetted - evaporated, top_capacity);
        const Lanes overflow = wetted - evaporated - now.top_mm;

        // J d² x / (J + d x), with the room J d left in the soil.
        const Lanes room = capacity - now.soil_mm;
        const Lanes absorbed = room * (room * overflow) / (capacity2 + room * overflow);
        const Lanes runoff = max(overflow - absorbed, 0);
        const Lanes fast = runoff * min(fast_per_mm * (now.soil_mm + 0.5 * absorbed), 1);

        const Lanes soaked = now.soil_mm + absorbed;
        const Lanes drained = soaked * drained_share;
        const Lanes leaked = min(soaked - drained, most_leak);
        now.soil_mm = soaked - drained - leaked;

        const Lanes recharge = leaked * returned_share;
        sums.sustained_mm = drained + groundwater.step(now.groundwater_mm, recharge);
        job.fast_mm[t] = fast;
        job.direct_mm[t] = sums.sustained_mm + slow.step(now.slow_mm, runoff - fast);
        sums.rain_mm += job.rain_mm[t];
        sums.lost_mm += evaporated + leaked - recharge;
    }
    state = now;
    totals = sums;
}

} // namespace gradex::model
