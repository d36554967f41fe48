// The cost of one step of one sub-catchment, routing included, on one core: the plain model against the tuned one.
#include "model/simulation.hpp"
#include "support/networks.hpp"
#include "support/plain_model.hpp"

#include <benchmark/benchmark.h>
#include <sys/resource.h>

namespace {

using namespace gradex;

/// 124 sub-catchments, like the Cance, under 48 hours of rain and 48 of recession at a step of 5 minutes.
struct Workload {
    static constexpr std::size_t subcatchments = 124;
    static constexpr std::size_t steps = 1152;
    Random random{1};
    Log log;
    model::Network network{test::random_elements(subcatchments, random), log};
    model::Rainfall rain{Numbers(steps / 2, 0.4)};
    model::Forcing forcing{300, Numbers(steps), std::vector<std::size_t>(subcatchments)};

    static void report(benchmark::State& state, double steps_in_all) {
        state.counters["per_subcatchment_step"] = {
            steps_in_all * subcatchments, benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
    }
};

void plain_model(benchmark::State& state) {
    const Workload work;
    while (state.KeepRunning())
        benchmark::DoNotOptimize(
            test::plain_flows(work.network, model::default_values(), work.rain[0], work.forcing.pet_mm, 300));
    Workload::report(state, Workload::steps);
}

void tuned_model(benchmark::State& state) {
    const Workload work;
    std::vector<model::ParameterSet> sets(static_cast<std::size_t>(state.range(0)));
    std::vector<model::Run> runs;
    for (model::ParameterSet& set : sets) { // all different, so that the runs share no work
        set.basin[model::Parameter::tc_factor] = 1 + real(runs.size());
        runs.push_back({&set, &work.rain});
    }
    model::FlowSummary summary;
    while (state.KeepRunning())
        model::simulate(work.network, work.forcing, runs,
                        [&](const model::NodeFlow& at) { model::summarise(at.flow_m3s, summary); });
    Workload::report(state, real(runs.size() * Workload::steps));
}

/// Years of hourly steps, a month at a time. The memory of the process does not depend on their number.
void in_pieces(benchmark::State& state) {
    Workload work;
    work.forcing.step_s = 3600;
    work.forcing.pet_mm.assign(730, 0.08);
    work.rain = {Numbers(48, 2)};
    const model::ParameterSet set;
    const auto months = static_cast<std::size_t>(12 * state.range(0));
    while (state.KeepRunning()) {
        model::State kept;
        for (std::size_t month = 0; month < months; ++month)
            model::simulate(work.network, work.forcing, std::array{model::Run{&set, &work.rain, &kept}},
                            [](const auto&) {});
    }
    Workload::report(state, real(months * work.forcing.steps()));
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    state.counters["process_MB"] = static_cast<double>(usage.ru_maxrss) / 1024;
}

/// Plynlimon's parameters over a year of hours, in the pieces of a long run. Alone, a run leaves three lanes idle.
void gr4h(benchmark::State& state) {
    constexpr std::size_t steps = 8760;
    Random random(1);
    const model::Network network = test::lumped_network("gr4h", 8.7);
    model::Rainfall rain{Numbers(steps)};
    for (double& depth_mm : rain[0]) depth_mm = random.uniform() < 0.15 ? -std::log(random.uniform()) : 0;
    const model::Forcing forcing{3600, Numbers(steps, 0.06), {0}};
    std::vector<model::ParameterSet> sets(static_cast<std::size_t>(state.range(0)));
    std::vector<model::State> states(sets.size());
    std::vector<model::Run> runs;
    for (model::ParameterSet& set : sets) {
        set.basin[model::Parameter::x1_mm] = 215 + real(runs.size());
        set.basin[model::Parameter::x2_mm_per_hour] = -0.4;
        set.basin[model::Parameter::x3_mm] = 99;
        set.basin[model::Parameter::x4_hours] = 3.6;
        runs.push_back({&set, &rain, &states[runs.size()]});
    }
    while (state.KeepRunning()) {
        for (std::size_t first = 0; first < steps; first += steps / 8)
            model::simulate(network, forcing, runs, [](const auto&) {}, {first, steps / 8});
    }
    state.counters["per_step"] = {real(runs.size() * steps),
                                  benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

BENCHMARK(gr4h)->ArgName("runs_at_once")->Arg(1)->Arg(model::lane_count)->Unit(benchmark::kMillisecond);
BENCHMARK(in_pieces)->ArgName("years")->Arg(1)->Arg(100)->Unit(benchmark::kMillisecond);
BENCHMARK(plain_model)->Unit(benchmark::kMillisecond);
BENCHMARK(tuned_model)->ArgName("runs_at_once")->Arg(1)->Arg(model::lane_count)->Unit(benchmark::kMillisecond);

} // namespace
