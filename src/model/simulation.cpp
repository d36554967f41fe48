// Takes the nodes from upstream to downstream, and each through the whole period.
#include "model/simulation.hpp"

#include "core/time.hpp"
#include "model/methods.hpp"

#include <deque>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace gradex::model {
namespace {

constexpr double largest_balance_error = 1e-9;

/// Recessions decay into subnormal numbers, which many processors handle a hundred times slower.
class FlushSubnormals {
public:
#if defined(__x86_64__)
    FlushSubnormals() { _mm_setcsr(saved_ | 0x8040U); }
    ~FlushSubnormals() { _mm_setcsr(saved_); }
    FlushSubnormals(const FlushSubnormals&) = delete;
    FlushSubnormals& operator=(const FlushSubnormals&) = delete;

private:
    unsigned saved_ = _mm_getcsr();
#endif
};

GRADEX_VECTOR_LOOP void add_runoff(LaneSeries flow, std::span<const Lanes> fast, std::span<const Lanes> direct,
                                   double scale) {
    for (std::size_t t = 0; t < flow.size(); ++t) flow[t] += (fast[t] + direct[t]) * scale;
}

GRADEX_VECTOR_LOOP void gather_rain(LaneSeries rain, const std::array<std::span<const double>, lane_count>& depths,
                                    const Lanes& factor) {
    const auto at = [&](std::size_t lane, std::size_t t) { return t < depths[lane].size() ? depths[lane][t] : 0; };
    for (std::size_t t = 0; t < rain.size(); ++t)
        rain[t] = factor * Lanes(Lanes::Register{at(0, t), at(1, t), at(2, t), at(3, t)});
}

GRADEX_VECTOR_LOOP void add_series(LaneSeries to, std::span<const Lanes> from) {
    for (std::size_t t = 0; t < to.size(); ++t) to[t] += from[t];
}

/// The mean over each step of a curve in hours, whose end values hold beyond it.
void add_hydrograph(LaneSeries flow, const Curve& curve, double step_hours) {
    const auto at = [&](double hours) { return curve.at(std::clamp(hours, curve.x.front(), curve.x.back())); };
    auto vertex = curve.x.begin();
    for (std::size_t t = 0; t < flow.size(); ++t) {
        const double end = real(t + 1) * step_hours;
        for (double from = real(t) * step_hours; from < end;) {
            while (vertex != curve.x.end() && *vertex <= from) ++vertex;
            const double to = vertex == curve.x.end() ? end : std::min(*vertex, end);
            flow[t] += at((from + to) / 2) * (to - from) / step_hours;
            from = to;
        }
    }
}

/// A series whose memory goes back to its thread for the next run. A calibration makes thousands of runs, and asking
/// the system for aligned memory in each would cost more than the run.
class Buffer {
public:
    explicit Buffer(std::size_t steps) {
        if (!spares().empty()) {
            values_ = std::move(spares().back());
            spares().pop_back();
        }
        values_.resize(steps);
    }
    ~Buffer() {
        constexpr std::size_t largest_kept = 100'000;
        if (values_.capacity() > 0 && values_.capacity() <= largest_kept && spares().size() < spares().capacity())
            spares().push_back(std::move(values_));
    }
    Buffer(Buffer&&) = default;
    Buffer& operator=(Buffer&&) = default;

    [[nodiscard]] LaneSeries series() { return values_; }

private:
    static std::vector<std::vector<Lanes>>& spares() {
        thread_local std::vector<std::vector<Lanes>> kept;
        kept.reserve(32);
        return kept;
    }
    std::vector<Lanes> values_;
};

/// What has reached a node so far.
struct Arrivals {
    explicit Arrivals(std::size_t steps) : memory(steps), flow_m3s(memory.series()) {}
    Buffer memory;
    LaneSeries flow_m3s;
    Lanes steady_m3s;
    Lanes sustained_m3s;
};

/// Room for the rain and runoff of one sub-catchment over a period.
struct Scratch {
    explicit Scratch(std::size_t steps) : memory{Buffer(steps), Buffer(steps), Buffer(steps)} {}
    std::array<Buffer, 3> memory;
    LaneSeries rain = memory[0].series();
    LaneSeries fast = memory[1].series();
    LaneSeries direct = memory[2].series();
    std::size_t zone = none;
};

class Simulation {
public:
    Simulation(const Network& network, const Setting& setting, std::span<const Run> runs)
        : network_(network), setting_(setting), step_s_(setting.period.step_s), reports_(runs.size()),
          scratch_(setting.period.steps()), warm_scratch_(setting.warm_up ? setting.warm_up->period.steps() : 0),
          slots_(network.nodes().size(), none) {
        for (std::size_t lane = 0; lane < lane_count; ++lane) runs_[lane] = runs[std::min(lane, runs.size() - 1)];
        for (RunReport& report : reports_) report.reservoirs.resize(network.reservoirs.size());
        resolve({}, basin_values_);
    }

    void visit(std::size_t index, const std::function<void(const NodeFlow&)>& observe) {
        const Node& node = network_.nodes()[index];

        Arrivals& here = open(index);
        for (const std::size_t i : node.subcatchments) add_subcatchment(i, here);
        for (const std::size_t i : node.inflows) add_inflow(network_.inflows[i], here);
        if (node.reservoir != none) store(node.reservoir, here);
        if (node.diversion != none) divert(node, here);
        for (const Injection& injection : setting_.injections) {
            if (injection.node == index) inject(injection, here);
        }
        observe({index, here.flow_m3s, here.sustained_m3s});
        send_on(index, here);
    }

    std::vector<RunReport> finish() {
        for (std::size_t lane = 0; lane < reports_.size(); ++lane) {
            RunReport& report = reports_[lane];
            report.balance = {rain_[lane], inflow_[lane], lost_[lane], outflow_[lane], gained_[lane], held_[lane]};
            report.saturation = saturated_km2_[lane] / soil_km2_;
            report.rfu_fill = filled_km2_[lane] / soil_km2_;
            if (!(report.balance.error_fraction() <= largest_balance_error)) {
                throw std::runtime_error(
                    fmt::format("the water balance does not close: {:g} of the rain is unaccounted for",
                                report.balance.error_fraction()));
            }
        }
        return std::move(reports_);
    }

private:
    Arrivals& open(std::size_t node) {
        if (slots_[node] != none) return pool_[slots_[node]];
        if (free_.empty()) {
            free_.push_back(pool_.size());
            pool_.emplace_back(setting_.period.steps());
        }
        slots_[node] = free_.back();
        free_.pop_back();
        Arrivals& arrivals = pool_[slots_[node]];
        std::ranges::fill(arrivals.flow_m3s, Lanes());
        arrivals.steady_m3s = arrivals.sustained_m3s = 0;
        return arrivals;
    }

    void resolve(const Overrides& overrides, LaneValues& lanes) const {
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const Values values = runs_[lane].parameters->resolve(overrides);
            for (std::size_t i = 0; i < parameter_count; ++i) lanes.values[i].set(lane, values.values[i]);
        }
    }

    const LaneValues& values_of(const Overrides& overrides) {
        if (overrides.group == none && overrides.own.empty()) return basin_values_;
        resolve(overrides, own_values_);
        return own_values_;
    }

    /// `shared` is the rain of every lane, or null for each run's own.
    LossTotals lose(std::size_t index, const LaneValues& values, const Period& period, const Rainfall* shared,
                    Scratch& scratch, LossState& state) {
        if (scratch.zone != period.zones[index]) {
            scratch.zone = period.zones[index];
            std::array<std::span<const double>, lane_count> depths;
            for (std::size_t lane = 0; lane < lane_count; ++lane)
                depths[lane] = (shared != nullptr ? *shared : *runs_[lane].rain)[scratch.zone];
            gather_rain(scratch.rain, depths, basin_values_[Parameter::rain_factor]);
        }
        const Subcatchment& subcatchment = network_.subcatchments[index];
        LossTotals totals;
        subcatchment.loss->run(
            {subcatchment, values, period.step_s, scratch.rain, period.pet_mm, scratch.fast, scratch.direct}, state,
            totals);
        return totals;
    }

    LossState starting_state(std::size_t index, const LaneValues& values) {
        const Subcatchment& subcatchment = network_.subcatchments[index];
        const Lanes capacity_mm = subcatchment.j_mm * values[Parameter::j_factor];
        LossState state;
        if (subcatchment.loss->has_soil) {
            state.top_mm = values[Parameter::rfu_mm] * values[Parameter::rfu_fill];
            state.soil_mm = capacity_mm * min(values[Parameter::saturation] * values[Parameter::saturation_factor], 1);
            state.groundwater_mm = values[Parameter::groundwater_mm];
        }
        if (setting_.warm_up)
            lose(index, values, setting_.warm_up->period, &setting_.warm_up->rain, warm_scratch_, state);
        if (subcatchment.loss->has_soil) {
            soil_km2_ += subcatchment.area_km2;
            saturated_km2_ += subcatchment.area_km2 * where_above(capacity_mm, 0, state.soil_mm / capacity_mm, 1);
            filled_km2_ += subcatchment.area_km2 *
                           where_above(values[Parameter::rfu_mm], 0, state.top_mm / values[Parameter::rfu_mm], 1);
        }
        return state;
    }

    void add_subcatchment(std::size_t index, Arrivals& here) {
        const Subcatchment& subcatchment = network_.subcatchments[index];
        const LaneValues& values = values_of(subcatchment.overrides);
        const LossState start = starting_state(index, values);
        LossState state = start;
        const LossTotals totals = lose(index, values, setting_.period, nullptr, scratch_, state);
        Lanes in_transit_mm;
        subcatchment.transfer->run(
            {values, 60 * subcatchment.response_min * values[subcatchment.response_factor()], step_s_, scratch_.fast},
            in_transit_mm);

        const double m3_per_mm = 1000 * subcatchment.area_km2;
        const auto water_mm = [](const LossState& s) { return s.top_mm + s.soil_mm + s.slow_mm + s.groundwater_mm; };
        add_runoff(here.flow_m3s, scratch_.fast, scratch_.direct, m3_per_mm / step_s_);
        here.sustained_m3s += totals.sustained_mm * m3_per_mm / step_s_;
        rain_ += totals.rain_mm * m3_per_mm;
        lost_ += totals.lost_mm * m3_per_mm;
        held_ += water_mm(start) * m3_per_mm;
        gained_ += (water_mm(state) - water_mm(start) + in_transit_mm) * m3_per_mm;
    }

    [[nodiscard]] Lanes volume_m3(std::span<const Lanes> flow_m3s) const {
        FlowSummary summary;
        summarise(flow_m3s, summary);
        return summary.sum * step_s_;
    }

    void add_inflow(const Inflow& inflow, Arrivals& here) {
        const LaneSeries imposed = scratch_.fast;
        std::ranges::fill(imposed, inflow.base_flow_m3s);
        here.steady_m3s += inflow.base_flow_m3s;
        if (!inflow.flow_m3s.x.empty()) {
            add_hydrograph(imposed, inflow.flow_m3s, step_s_ / seconds_per_hour);
            here.steady_m3s += inflow.flow_m3s.y.front();
        }
        here.sustained_m3s += imposed.back();
        inflow_ += volume_m3(imposed);
        add_series(here.flow_m3s, imposed);
    }

    void store(std::size_t index, Arrivals& here) {
        const Reservoir& reservoir = network_.reservoirs[index];
        Numbers flow_m3s;
        ReservoirReport report;
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            if (lane < reports_.size()) { // spare lanes repeat the last run
                flow_m3s = one_lane(here.flow_m3s, lane);
                report = reports_[lane].reservoirs[index] = route_level_pool(reservoir, step_s_, flow_m3s);
            }
            for (std::size_t t = 0; t < flow_m3s.size(); ++t) here.flow_m3s[t].set(lane, flow_m3s[t]);
            gained_.set(lane, gained_[lane] + report.gained_m3);
        }
        held_ += reservoir.volume_m3.at(reservoir.initial_level_m);
        here.steady_m3s = outflow_m3s(reservoir, reservoir.initial_level_m);
    }

    void divert(const Node& node, Arrivals& here) {
        const Diversion& diversion = network_.diversions[node.diversion];
        const Curve& table = diversion.diverted_m3s;
        const auto take = [&](Lanes& flow_m3s) {
            const Lanes taken =
                each(flow_m3s, [&](double q) { return std::clamp(table.at(q), 0.0, std::max(q, 0.0)); });
            flow_m3s -= taken;
            return taken;
        };
        FlowSummary arriving;
        summarise(here.flow_m3s, arriving);
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            if (arriving.peak_m3s[lane] <= table.x.back()) continue;
            fail(table.where, tr("{:.4g} m³/s reach diversion '{}', whose table ends at {:g}: extend the table",
                                 arriving.peak_m3s[lane], diversion.id, table.x.back()));
        }
        const LaneSeries taken = scratch_.fast;
        for (std::size_t t = 0; t < taken.size(); ++t) taken[t] = take(here.flow_m3s[t]);
        const Lanes steady_m3s = take(here.steady_m3s);
        const Lanes sustained_m3s = take(here.sustained_m3s);
        if (node.diverted_to == none) outflow_ += volume_m3(taken);
        else merge(open(node.diverted_to), taken, steady_m3s, sustained_m3s);
    }

    void inject(const Injection& injection, Arrivals& here) {
        outflow_ += volume_m3(here.flow_m3s);
        std::ranges::copy(injection.flow_m3s, here.flow_m3s.begin());
        inflow_ += volume_m3(here.flow_m3s);
        here.steady_m3s = injection.flow_m3s.front();
        here.sustained_m3s = injection.flow_m3s.back();
    }

    static void merge(Arrivals& into, std::span<const Lanes> flow_m3s, const Lanes& steady_m3s,
                      const Lanes& sustained_m3s) {
        add_series(into.flow_m3s, flow_m3s);
        into.steady_m3s += steady_m3s;
        into.sustained_m3s += sustained_m3s;
    }

    void send_on(std::size_t index, Arrivals& here) {
        const Node& node = network_.nodes()[index];
        if (node.downstream == none) {
            outflow_ += volume_m3(here.flow_m3s);
            free_.push_back(slots_[index]);
            return;
        }
        const Reach& reach = network_.reaches[node.reach];
        if (reach.length_m > 0) {
            Lanes stored;
            reach.method->run({reach, values_of(reach.overrides), step_s_, here.steady_m3s, here.flow_m3s}, stored);
            gained_ += stored * step_s_;
        }
        if (slots_[node.downstream] == none) {
            slots_[node.downstream] = slots_[index];
            return;
        }
        merge(open(node.downstream), here.flow_m3s, here.steady_m3s, here.sustained_m3s);
        free_.push_back(slots_[index]);
    }

    LaneValues basin_values_;
    LaneValues own_values_;
    Lanes rain_, inflow_, lost_, outflow_, gained_, held_, saturated_km2_, filled_km2_;
    const Network& network_;
    const Setting& setting_;
    double step_s_;
    double soil_km2_ = 0;
    std::array<Run, lane_count> runs_;
    std::vector<RunReport> reports_;
    Scratch scratch_;
    Scratch warm_scratch_;
    std::deque<Arrivals> pool_;
    std::vector<std::size_t> free_;
    std::vector<std::size_t> slots_;
};

} // namespace

double Balance::error_fraction() const {
    const double error = std::abs(rain + inflow - lost - outflow - gained);
    const double scale = std::max(rain, (inflow + held) / 100);
    return scale > 0 ? error / scale : error;
}

GRADEX_VECTOR_LOOP void summarise(std::span<const Lanes> flow_m3s, FlowSummary& summary) {
    FlowSummary found;
    Lanes step;
    for (const Lanes& flow : flow_m3s) {
        found.peak_step = where_above(flow, found.peak_m3s, step, found.peak_step);
        found.peak_m3s = max(flow, found.peak_m3s);
        found.sum += flow;
        step += 1;
    }
    summary = found;
}

std::vector<RunReport> simulate(const Network& network, const Setting& setting, std::span<const Run> runs,
                                const std::function<void(const NodeFlow&)>& observe) {
    [[maybe_unused]] const FlushSubnormals flush;
    Simulation simulation(network, setting, runs);
    for (const std::size_t node : network.order()) simulation.visit(node, observe);
    return simulation.finish();
}

} // namespace gradex::model
