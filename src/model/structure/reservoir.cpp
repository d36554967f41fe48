#include "model/structure/reservoir.hpp"

#include "core/task.hpp"
#include "model/messages.hpp"

#if !defined(__clang__) // Odeint copies its steppers before their scratch arrays are filled.
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <boost/numeric/odeint/stepper/controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_controlled_runge_kutta.hpp>
#include <boost/numeric/odeint/stepper/generation/generation_runge_kutta_cash_karp54.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_cash_karp54.hpp>

namespace gradex::model {
namespace {

struct OutletFlow {
    double level_m;

    double operator()(const Orifice& orifice) const {
        const double depth_m = std::max(level_m - orifice.invert_m, 0.0);
        const double head_m = std::max(depth_m, orifice.height_m) - orifice.height_m / 2;
        const double covered = std::min(depth_m / orifice.height_m, 1.0);
        return orifice.coefficient * orifice.area_m2 * std::sqrt(2 * gravity_m_s2 * head_m * covered) * covered;
    }
    double operator()(const Weir& weir) const {
        const double head_m = std::max(level_m - weir.crest_m, 0.0);
        return weir.coefficient * weir.width_m * head_m * std::sqrt(2 * gravity_m_s2 * head_m);
    }
    double operator()(const OutletTable& table) const {
        return level_m <= table.flow_m3s.x.front() ? 0 : table.flow_m3s.at(level_m);
    }
};

bool spills(const ReservoirOutlet& outlet) {
    const auto* table = std::get_if<OutletTable>(&outlet);
    return table != nullptr ? table->spillway : std::holds_alternative<Weir>(outlet);
}

/// The volume after one implicit step, V = V0 + (I − O(V)) t. That is right only for a pool which settles long before
/// the end of the step, so it is NaN unless dV/dO is under a hundredth of t there.
double settled_volume_m3(const Reservoir& reservoir, double volume_m3, double inflow_m3s, double time_s) {
    const auto outflow_at = [&](double held_m3) { return outflow_m3s(reservoir, level_m(reservoir, held_m3)); };
    const auto excess_m3 = [&](double held_m3) {
        return held_m3 - volume_m3 - (inflow_m3s - outflow_at(held_m3)) * time_s;
    };
    const double net_m3 = -excess_m3(volume_m3);
    const double other_m3 = std::max(volume_m3 + net_m3, reservoir.volume_m3.y.front());
    if (excess_m3(other_m3) * net_m3 < 0) return missing;
    const double settled_m3 =
        net_m3 == 0 ? volume_m3
                    : find_root(excess_m3, std::min(volume_m3, other_m3), std::max(volume_m3, other_m3), 36);
    const double little_m3 = 1e-6 * std::abs(settled_m3) + 1e-9;
    return (outflow_at(settled_m3 + little_m3) - outflow_at(settled_m3)) * time_s > 100 * little_m3 ? settled_m3
                                                                                                    : missing;
}

} // namespace

const Curve& lowest_table(const Reservoir& reservoir) {
    const Curve* lowest = &reservoir.volume_m3;
    for (const ReservoirOutlet& outlet : reservoir.outlets) {
        const auto* table = std::get_if<OutletTable>(&outlet);
        if (table != nullptr && table->flow_m3s.x.back() < lowest->x.back()) lowest = &table->flow_m3s;
    }
    return *lowest;
}

void refuse_level(const Reservoir& reservoir) {
    const Curve& ceiling = lowest_table(reservoir);
    fail(ceiling.where, message::level_above_table(reservoir.id, ceiling.x.back()));
}

double level_m(const Reservoir& reservoir, double volume_m3) {
    return interpolate(reservoir.volume_m3.y, reservoir.volume_m3.x, volume_m3);
}

double spill_m3s(const Reservoir& reservoir, double at_m) {
    double flow_m3s = 0;
    for (const ReservoirOutlet& outlet : reservoir.outlets)
        flow_m3s += spills(outlet) ? std::visit(OutletFlow{at_m}, outlet) : 0;
    return flow_m3s;
}

void ReservoirReport::extend(const ReservoirReport& next) {
    highest_level_m = std::max(highest_level_m, next.highest_level_m);
    highest_volume_m3 = std::max(highest_volume_m3, next.highest_volume_m3);
    spilled_m3 += next.spilled_m3;
    peak_inflow_m3s = std::max(peak_inflow_m3s, next.peak_inflow_m3s);
    peak_outflow_m3s = std::max(peak_outflow_m3s, next.peak_outflow_m3s);
}

ReservoirState pool_at_start(const Reservoir& reservoir) { return {reservoir.volume_m3.at(reservoir.initial_level_m)}; }

double outflow_m3s(const Reservoir& reservoir, double at_m) {
    double flow_m3s = 0;
    for (const ReservoirOutlet& outlet : reservoir.outlets) flow_m3s += std::visit(OutletFlow{at_m}, outlet);
    return flow_m3s;
}

ReservoirReport route_level_pool(const Reservoir& reservoir, double step_s, std::span<double> flow_m3s,
                                 ReservoirState& pool, const PoolOptions& options) {
    namespace odeint = boost::numeric::odeint;
    using Volumes = std::array<double, 3>; // m³ held, released in this step, and spilled in this step

    const auto level_at = [&](double volume_m3) { return level_m(reservoir, volume_m3); };
    const Curve& ceiling = lowest_table(reservoir);

    double inflow_m3s = 0;
    const auto rates = [&](const Volumes& state, Volumes& rate, double /*time*/) {
        const OutletFlow flow{level_at(state[0])};
        rate = {};
        for (const ReservoirOutlet& outlet : reservoir.outlets) {
            const double through = std::visit(flow, outlet);
            rate[1] += through;
            rate[2] += spills(outlet) ? through : 0;
        }
        rate[0] = inflow_m3s - rate[1];
    };
    auto stepper = odeint::make_controlled(options.hasty ? 1e-2 : 1e-7, options.hasty ? 1e-5 : 1e-10,
                                           odeint::runge_kutta_cash_karp54<Volumes>());

    ReservoirReport report{.highest_volume_m3 = pool.volume_m3, .first_level_m = level_at(pool.volume_m3)};
    Volumes state{pool.volume_m3, 0, 0};
    double trial_s = std::isinf(pool.trial_s) ? step_s : pool.trial_s;
    for (std::size_t t = 0; t < flow_m3s.size(); ++t) {
        stop_if_cancelled(t + 1);
        double& flow = flow_m3s[t];
        inflow_m3s = flow;
        state = {state[0], 0, 0};
        std::size_t tries = 0;
        for (double time_s = 0; time_s < step_s * (1 - 1e-14);) {
            const double left_s = step_s - time_s;
            if (options.hasty && tries % 50 == 3 && 30 * trial_s < left_s) {
                if (const double settled_m3 = settled_volume_m3(reservoir, state[0], inflow_m3s, left_s);
                    known(settled_m3)) {
                    state = {settled_m3, state[1] + state[0] + inflow_m3s * left_s - settled_m3,
                             state[2] + spill_m3s(reservoir, level_at(settled_m3)) * left_s};
                    break;
                }
            }
            double length_s = std::min(trial_s, left_s);
            const bool cut_short = length_s < trial_s;
            if (stepper.try_step(rates, state, time_s, length_s) == odeint::fail || !cut_short) trial_s = length_s;
            if (++tries > 200'000) fail(reservoir.where, message::pool_too_small(reservoir.id));
        }
        const double at_m = level_at(state[0]);
        if (at_m > ceiling.x.back() + 1e-9) refuse_level(reservoir);
        if (!options.levels_m.empty()) options.levels_m[t] = at_m;
        flow = std::max(state[1], 0.0) / step_s;
        state[0] += std::min(state[1], 0.0);
        report.spilled_m3 += std::max(state[2] - options.steady_spill_m3s * step_s, 0.0);
        report.highest_volume_m3 = std::max(report.highest_volume_m3, state[0]);
        report.peak_inflow_m3s = std::max(report.peak_inflow_m3s, inflow_m3s);
        report.peak_outflow_m3s = std::max(report.peak_outflow_m3s, flow);
    }
    report.highest_level_m = level_at(report.highest_volume_m3);
    pool = {state[0], trial_s};
    return report;
}

} // namespace gradex::model
