// The rural model of the Cance study (published structure, reconstructed equations). In each step:
//   1. The top store, of capacity RFU, gains the rain less the evapotranspiration, and overflows by x.
//   2. The soil store W, of capacity J, absorbs at the rate (1 - W/J)². With d = 1 - W/J that is J d² x / (J + d x)
//      over the step, and the rest runs off. From a dry soil this is the SCS law, x² / (x + J).
//   3. The share min(1, beta W/J) of the runoff is fast; the rest passes a linear store of `slow_hours`.
//   4. W drains to the river as W / drainage_days, then leaks `leak_mm_per_day` while it holds water.
//   5. Our own: `groundwater_share` of the leak returns through a linear store of `groundwater_days`.
//
// State: the top, soil, slow and groundwater stores.
#include "core/time.hpp"
#include "model/methods.hpp"
#include "model/outlook.hpp"
#include "model/stores/linear_store.hpp"

namespace gradex::model {
namespace {

struct Emptying {
    double drained_mm;
    double leaked_mm;
};

/// Where a soil's water goes in dry weather. Each step takes W to W (1 - d) - L, so after n steps it holds
/// W (1 - d)^n - L (1 - (1 - d)^n) / d, until that is less than a step takes.
Emptying empty_soil(double soil_mm, double d, double leak_mm, double most_steps) {
    const double rate = -std::log1p(-std::min(d, 1 - 1e-16));
    const double full_steps = leak_mm > 0 ? std::floor(std::log1p(soil_mm * d / leak_mm) / rate) : infinity;
    const double n = std::min(full_steps, most_steps);
    const double gone = -std::expm1(-rate * n);
    const double left_mm = std::max(soil_mm * (1 - gone) - leak_mm * gone / d, 0.0);
    const double drained_mm = std::max(soil_mm - n * leak_mm - left_mm, 0.0);
    if (full_steps > most_steps) return {drained_mm, n * leak_mm};
    return {drained_mm + d * left_mm, n * leak_mm + (1 - d) * left_mm};
}

} // namespace

LossState soil_at_start(const Ground& land, const LaneValues& values) {
    const Lanes saturation = min(values[Parameter::saturation] * values[Parameter::saturation_factor], 1);
    return {.top_mm = values[Parameter::rfu_mm] * values[Parameter::rfu_fill],
            .soil_mm = land.j_mm * values[Parameter::j_factor] * saturation,
            .groundwater_mm = values[Parameter::groundwater_mm]};
}

GRADEX_VECTOR_LOOP void soil_store_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    const LaneValues& values = job.values;
    const double step_days = job.step_s / seconds_per_day;
    const Lanes top_capacity = values[Parameter::rfu_mm];
    const Lanes capacity = max(job.land.j_mm * values[Parameter::j_factor], 1e-30);
    const Lanes fast_per_mm = values[Parameter::beta] / capacity;
    const Lanes capacity2 = capacity * capacity;
    const Lanes drained_share = emptied(step_days / values[Parameter::drainage_days]);
    const Lanes most_leak = values[Parameter::leak_mm_per_day] * step_days;
    const Lanes returned_share = values[Parameter::groundwater_share];
    const LinearStore slow(values[Parameter::slow_hours] * seconds_per_hour, job.step_s);
    const LinearStore groundwater(values[Parameter::groundwater_days] * seconds_per_day, job.step_s);

    LossState now = state;
    // The state may come from a run with a deeper soil. Beyond rounding, what this one cannot hold runs off slowly.
    const Lanes surplus = where_above(now.soil_mm, capacity * (1 + 1e-12), now.soil_mm - capacity, 0);
    now.soil_mm -= surplus;
    now.slow_mm += surplus;
    const bool goes_deeper = any_above(max(most_leak, now.groundwater_mm), 0);
    LossTotals sums;
    Lanes runoff_mm;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        const Lanes wetted = now.top_mm + job.rain_mm[t];
        const Lanes evaporated = min(wetted, job.pet_mm[t]);
        now.top_mm = min(wetted - evaporated, top_capacity);
        const Lanes overflow = wetted - evaporated - now.top_mm;

        Lanes runoff;
        Lanes fast;
        Lanes soaked = now.soil_mm;
        if (any_above(overflow, 0)) {
            // J d² x / (J + d x), with the room J d left in the soil.
            const Lanes room = capacity - now.soil_mm;
            const Lanes absorbed = room * (room * overflow) / (capacity2 + room * overflow);
            runoff = max(overflow - absorbed, 0);
            fast = runoff * min(fast_per_mm * (now.soil_mm + 0.5 * absorbed), 1);
            soaked += absorbed;
            runoff_mm += runoff;
        }
        const Lanes drained = soaked * drained_share;
        now.soil_mm = soaked - drained;
        sums.sustained_mm = drained;
        Lanes lost = evaporated;
        if (goes_deeper) {
            const Lanes leaked = min(now.soil_mm, most_leak);
            const Lanes recharge = leaked * returned_share;
            now.soil_mm -= leaked;
            sums.sustained_mm += groundwater.step(now.groundwater_mm, recharge);
            lost = evaporated + leaked - recharge;
        }
        job.fast_mm[t] = fast;
        job.direct_mm[t] = sums.sustained_mm + slow.step(now.slow_mm, runoff - fast);
        sums.rain_mm += job.rain_mm[t];
        sums.lost_mm += lost;
    }
    state = now;
    totals = sums;
    totals.runoff_mm = runoff_mm;
    if (!job.looks_ahead) return;

    // Drainage and slow runoff only fall. Groundwater flow may still rise, but not above its recharge.
    LossState next = now;
    const Lanes recharge = min(now.soil_mm, most_leak) * returned_share;
    totals.most_mm = now.soil_mm * drained_share + slow.step(next.slow_mm, 0) +
                     max(groundwater.step(next.groundwater_mm, recharge), recharge);
    totals.to_come_mm = now.slow_mm + now.groundwater_mm;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const auto [drained_mm, leaked_mm] =
            empty_soil(now.soil_mm[lane], drained_share[lane], most_leak[lane], horizon_s / job.step_s);
        totals.to_come_mm.set(lane, totals.to_come_mm[lane] + drained_mm + returned_share[lane] * leaked_mm);
    }
}

} // namespace gradex::model
