#include "study/stochastic/runs/long_run.hpp"

#include <numeric>

namespace gradex::study {
namespace {

/// Long enough for the cost of starting a piece not to show, and short enough for its series to stay in the cache.
constexpr std::size_t longest_piece = 1100;

/// Imposed hydrographs are long past, and their last flow holds.
std::vector<model::State> fresh_states(std::size_t count) {
    model::State state;
    state.clock_steps = 1e10;
    return {count, state};
}

} // namespace

std::vector<std::size_t> LongRun::years_from(std::size_t first, std::size_t count) const {
    std::vector<std::size_t> years(study.warm_up_years + count);
    std::iota(years.begin(), years.end(), first_year_number + first - study.warm_up_years);
    return years;
}

void run_chains(const LongRun& run, std::span<const Chain> chains, const YearWatcher& watcher, Task& task) {
    const std::size_t steps = run.generator.steps_a_year();
    const std::size_t pieces = (steps + longest_piece - 1) / longest_piece;
    const std::size_t piece = (steps + pieces - 1) / pieces;
    std::vector<rain::Weather> weather(chains.size());
    std::vector<model::State> states = fresh_states(chains.size());
    std::vector<model::State> lateral_states = fresh_states(chains.size());
    std::vector<model::Diverted> diverted(run.network.diversions.size());
    std::vector<model::Run> runs(chains.size());
    const auto simulate = [&](const model::Network& network, std::vector<model::State>& kept, std::size_t first,
                              const model::Scope& scope, const model::Observer& observe) {
        for (std::size_t lane = 0; lane < runs.size(); ++lane) {
            runs[lane].state = &kept[lane];
            if (first == 0) kept[lane].report.reset();
        }
        return model::simulate(network, run.forcing, runs, observe, {first, piece}, scope);
    };

    for (std::size_t place = 0; place < chains.front().years.size(); ++place) {
        for (std::size_t lane = 0; lane < chains.size(); ++lane) {
            const Account& account = *chains[lane].account;
            const std::size_t year = chains[lane].years[place];
            run.generator.build(run.generator.draw(year, account.tails), run.reshaping, weather[lane]);
            runs[lane] = {.parameters = &account.parameters,
                          .rain = &weather[lane].rain_mm,
                          .runoff_factor =
                              account.runoff_factor * (chains[lane].factors.empty() ? 1 : chains[lane].factors[place]),
                          .pet_mm = weather[lane].pet_mm,
                          .temperature_c = weather[lane].temperature_c};
        }
        std::vector<model::RunReport> reports;
        for (std::size_t first = 0; first < steps; first += piece) {
            reports = simulate(run.network, states, first, {.diverted = diverted, .hasty_pools = true},
                               [&](const model::NodeFlow& at) { watcher.flows(place, first, at, diverted); });
            if (watcher.cut == nullptr) continue;
            simulate(watcher.cut->network, lateral_states, first,
                     {.imposed = watcher.cut->imposed, .diverted = diverted, .hasty_pools = true},
                     [&](const model::NodeFlow& at) { watcher.lateral_flows(place, first, at); });
        }
        if (watcher.year_ends) watcher.year_ends(place, reports);
        task.advance(real(chains.size()));
    }
}

void in_batches(std::span<const Chain> chains, const std::function<void(std::size_t, std::span<const Chain>)>& work) {
    parallel_for((chains.size() + model::lane_count - 1) / model::lane_count, [&](std::size_t batch) {
        const std::size_t first = batch * model::lane_count;
        work(first, chains.subspan(first, std::min(model::lane_count, chains.size() - first)));
    });
}

} // namespace gradex::study
