// GR4J (Perrin, Michel and Andréassian 2003) and GR4H (Mathevet 2005). Pn and En are the rain and the
// evapotranspiration, net of each other; S is the production store, s = S/X1; R is the routing store. In each step:
//   1. With w = tanh(Pn/X1), S gains Ps = X1 (1 - s²) w / (1 + s w).
//      With w = tanh(En/X1), it loses S (2 - s) w / (1 + (1 - s) w).
//   2. It percolates S [1 - (1 + k (s/c)⁴)^-¼], c being 9/4 by the day and 21/4 by the hour.
//   3. Of Pn - Ps and the percolation, 0.9 passes a unit hydrograph of length X4, giving Q9, and 0.1 one twice as
//      long, giving Q1.
//   4. The exchange is F = k X2 (R/X3)^3.5. R becomes max(0, R + Q9 + F), and releases R [1 - (1 + k (R/X3)⁴)^-¼].
//   5. The flow is that release, plus max(0, Q1 + F).
// As published, k = 1. Our own: at another step, k is that step over the published one, which keeps the rates at which
// the stores empty.
//
// State: S as the soil store, R as the slow store, and what each unit hydrograph will still give in each later step.
#include "core/time.hpp"
#include "model/methods.hpp"
#include "model/stores/recent.hpp"

namespace gradex::model {
namespace {

struct Gr4Form {
    double own_step_s;
    double percolation_c;
    /// The power of time in the S-curves.
    double curve_d;
    Parameter x2;
    Parameter x4;
};

/// The share of an input that has left after x times X4: x^d up to 1, or ½ x^d and then 1 - ½ (2 - x)^d up to 2.
double s_curve(double x, double d, bool two_sided) {
    if (!two_sided) return x < 1 ? std::pow(x, d) : 1;
    if (x >= 2) return 1;
    return x < 1 ? std::pow(x, d) / 2 : 1 - std::pow(2 - x, d) / 2;
}

class UnitHydrograph {
public:
    /// `to_come_mm` is its state: what it will give in the next step, in the one after, and so on.
    UnitHydrograph(const Lanes& x4_steps, double d, bool two_sided, double step_ratio, std::vector<Lanes>& to_come_mm)
        : to_come_mm_(to_come_mm) {
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            double gone = 0;
            for (std::size_t age = 0; gone < 1; ++age) {
                const double now_gone = s_curve(real(age + 1) / x4_steps[lane], d, two_sided);
                ordinates_.resize(std::max(ordinates_.size(), age + 1));
                ordinates_[age].set(lane, now_gone - gone);
                gone = now_gone;
            }
        }
        change_step(to_come_mm, step_ratio);
        for (Lanes& depth : to_come_mm) depth = depth / step_ratio; // a depth goes with the length of its step
        ordinates_.resize(std::max(ordinates_.size(), to_come_mm.size()));
        to_come_mm.resize(ordinates_.size());
    }

    GRADEX_INLINE Lanes step(const Lanes& input_mm) {
        const std::span<const Lanes> ordinates = ordinates_;
        const LaneSeries to_come_mm = to_come_mm_;
        const Lanes output_mm = to_come_mm[0] + ordinates[0] * input_mm;
#pragma GCC unroll 4
        for (std::size_t age = 1; age < ordinates.size(); ++age)
            to_come_mm[age - 1] = to_come_mm[age] + ordinates[age] * input_mm;
        to_come_mm.back() = 0;
        return output_mm;
    }

    [[nodiscard]] Lanes held_mm() const {
        Lanes sum;
        for (const Lanes& depth : to_come_mm_) sum += depth;
        return sum;
    }

private:
    std::vector<Lanes> ordinates_;
    std::vector<Lanes>& to_come_mm_;
};

/// tanh x within 1e-11, for x from 0. A small x takes its Taylor series. Any other takes Lambert's continued fraction
/// at x/16, then four times tanh 2y = 2t / (1 + t²).
GRADEX_INLINE Lanes hyperbolic_tangent(const Lanes& x) {
    constexpr double series_limit = 0.05;
    struct Fraction {
        Lanes over;
        Lanes under;
    };
    const Lanes x2 = x * x;
    const Lanes by_series = x * (1 - x2 * (1.0 / 3 - x2 * (2.0 / 15 - x2 * (17.0 / 315))));
    if (!any_above(x, series_limit)) return by_series;
    const Lanes y = min(x, 16) * (1.0 / 16);
    const Lanes y2 = y * y;
    Fraction t{y * (1 + y2 * (1.0 / 9 + y2 * (1.0 / 945))), 1 + y2 * (4.0 / 9 + y2 * (1.0 / 63))};
    for (int doubling = 0; doubling < 4; ++doubling) {
        const Lanes over = 2 * t.over * t.under;
        t.under = t.over * t.over + t.under * t.under;
        t.over = over;
    }
    return where_above(x, series_limit, t.over / t.under, by_series);
}

/// What a store V keeps of itself over a step: V (1 + y)^-¼, with y = rate × V⁴. For a small y, as in most hours, its
/// binomial series is right to 1e-13 and takes a third of the time of two roots.
GRADEX_INLINE Lanes kept_mm(const Lanes& store_mm, const Lanes& rate) {
    constexpr double series_limit = 0.02;
    const Lanes store2 = store_mm * store_mm;
    const Lanes y = rate * store2 * store2;
    const Lanes y2 = y * y;
    const Lanes by_series = store_mm * (((1 - 0.25 * y) + y2 * (5.0 / 32 - 15.0 / 128 * y)) +
                                        y2 * y2 * ((195.0 / 2048 - 663.0 / 8192 * y) + 4641.0 / 65536 * y2));
    if (!any_above(y, series_limit)) return by_series;
    return where_above(y, series_limit, store_mm / square_root(square_root(1 + y)), by_series);
}

GRADEX_VECTOR_LOOP void run_gr4(const Gr4Form& form, const LossJob& job, UnitHydrograph& to_store,
                                UnitHydrograph& to_river, LossState& state, LossTotals& totals) {
    const double k = job.step_s / form.own_step_s;

    const Lanes x1 = job.values[Parameter::x1_mm];
    const Lanes per_x1 = 1 / x1;
    const Lanes per_x3 = 1 / job.values[Parameter::x3_mm];
    const Lanes exchange_rate = job.values[form.x2] * k * (per_x3 * per_x3 * per_x3) * square_root(per_x3);
    const Lanes percolation_rate = k / std::pow(form.percolation_c, 4) * (per_x1 * per_x1) * (per_x1 * per_x1);
    const Lanes release_rate = k * (per_x3 * per_x3) * (per_x3 * per_x3);

    // The state may come from a run with a larger X1. Beyond rounding, what this one cannot hold goes to R.
    const Lanes surplus = where_above(state.soil_mm, x1 * (1 + 1e-12), state.soil_mm - x1, 0);
    Lanes production = state.soil_mm - surplus;
    Lanes routing = state.slow_mm + surplus;
    // The tangents depend on no store, so they go first, where nothing waits for them.
    const LaneSeries tangents = job.direct_mm;
    for (std::size_t t = 0; t < tangents.size(); ++t)
        tangents[t] =
            hyperbolic_tangent((max(job.rain_mm[t], job.pet_mm[t]) - min(job.rain_mm[t], job.pet_mm[t])) * per_x1);
    LossTotals sums;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        const Lanes intercepted = min(job.rain_mm[t], job.pet_mm[t]);
        const Lanes net_rain = job.rain_mm[t] - intercepted;
        const Lanes w = tangents[t];
        const Lanes s = production * per_x1;
        const Lanes moved = where_above(net_rain, 0, x1 * (1 - s * s), production * (2 - s)) * w /
                            (1 + where_above(net_rain, 0, s, 1 - s) * w);
        const Lanes absorbed = min(moved, net_rain);
        const Lanes evaporated = where_above(net_rain, 0, 0, min(moved, production));
        const Lanes wetted = production + absorbed - evaporated;
        production = kept_mm(wetted, percolation_rate);

        const Lanes effective = (net_rain - absorbed) + (wetted - production);
        const Lanes q9 = to_store.step(0.9 * effective);
        const Lanes q1 = to_river.step(0.1 * effective);
        const Lanes exchange = (exchange_rate * routing) * (routing * routing) * square_root(routing);
        const Lanes filled = max(routing + q9 + exchange, 0);
        const Lanes direct = max(q1 + exchange, 0);
        sums.exchanged_mm += (filled - (routing + q9)) + (direct - q1);
        routing = kept_mm(filled, release_rate);

        job.fast_mm[t] = 0;
        job.direct_mm[t] = (filled - routing) + direct;
        sums.rain_mm += job.rain_mm[t];
        sums.lost_mm += intercepted + evaporated;
    }
    state.soil_mm = production;
    state.slow_mm = routing;
    totals = sums;
}

void gr4_loss(const Gr4Form& form, const LossJob& job, LossState& state, LossTotals& totals) {
    const Lanes x4_steps = job.values[form.x4] * (form.own_step_s / job.step_s);
    UnitHydrograph to_store(x4_steps, form.curve_d, false, job.step_ratio, job.hydrographs->stores);
    UnitHydrograph to_river(x4_steps, form.curve_d, true, job.step_ratio, job.hydrographs->recent);
    run_gr4(form, job, to_store, to_river, state, totals);
    state.transit_mm = to_store.held_mm() + to_river.held_mm();
}

} // namespace

LossState gr4_at_start(const LaneValues& values) {
    return {.soil_mm = values[Parameter::x1_mm] * values[Parameter::production_fill],
            .slow_mm = values[Parameter::x3_mm] * values[Parameter::routing_fill]};
}

void gr4j_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    gr4_loss({seconds_per_day, 9.0 / 4, 2.5, Parameter::x2_mm_per_day, Parameter::x4_days}, job, state, totals);
}

void gr4h_loss(const LossJob& job, LossState& state, LossTotals& totals) {
    gr4_loss({seconds_per_hour, 21.0 / 4, 1.25, Parameter::x2_mm_per_hour, Parameter::x4_hours}, job, state, totals);
}

} // namespace gradex::model
