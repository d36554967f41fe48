#include "study/events/event_run.hpp"

#include "core/messages/within.hpp"
#include "study/events/messages.hpp"

namespace gradex::study {
namespace {

/// Long enough for the cost of starting a piece not to show, and short enough for its series to stay in the cache.
constexpr std::size_t steps_in_a_piece = 4096;

std::vector<model::RunReport> run_in_pieces(const model::Network& network, const model::Forcing& forcing,
                                            std::span<const model::Run> runs, const model::Observer& observe,
                                            Task* task) {
    std::vector<model::RunReport> reports;
    for (std::size_t first = 0; first < forcing.steps(); first += steps_in_a_piece) {
        reports = model::simulate(network, forcing, runs, observe, {first, steps_in_a_piece});
        if (task != nullptr) task->advance(real(std::min(steps_in_a_piece, forcing.steps() - first)));
    }
    return reports;
}

} // namespace

std::vector<EventRun> run_event(const model::Network& network, const Event& event,
                                std::span<const model::ParameterSet> sets, std::span<const std::size_t> nodes,
                                Task* task, double runoff_factor) {
    const bool in_one_piece = !event.warm_up && event.steps.count <= steps_in_a_piece;
    std::vector<model::State> states(sets.size());
    const auto runs_under = [&](const model::Rainfall& rain) {
        std::vector<model::Run> runs;
        for (std::size_t i = 0; i < sets.size(); ++i)
            runs.push_back({&sets[i], &rain, in_one_piece ? nullptr : &states[i], 1, runoff_factor});
        return runs;
    };
    if (event.warm_up) {
        for (model::State& state : states) state.clock_steps = -real(event.warm_up->forcing.steps());
        Log quiet;
        within(
            quiet, [&](const Phrase& text) { return message::in_warm_up(event.id, text); },
            [&](Log& /*own*/) {
                run_in_pieces(
                    network, event.warm_up->forcing, runs_under(event.warm_up->rain), [](const auto&) {}, task);
            });
        for (model::State& state : states) state.start_anew();
    }

    std::vector<EventRun> results(sets.size(), {std::vector<Numbers>(nodes.size()), {}});
    const auto keep = [&](const model::NodeFlow& at) {
        for (std::size_t n = 0; n < nodes.size(); ++n) {
            for (std::size_t lane = 0; nodes[n] == at.node && lane < results.size(); ++lane) {
                Numbers& flows = results[lane].flows_m3s[n];
                const std::size_t done = flows.size();
                flows.resize(done + at.flow_m3s.size());
                for (std::size_t t = 0; t < at.flow_m3s.size(); ++t) flows[done + t] = at.flow_m3s[t][lane];
            }
        }
    };
    std::vector<model::RunReport> reports = run_in_pieces(network, event.forcing, runs_under(event.rain), keep, task);
    for (std::size_t i = 0; i < results.size(); ++i) results[i].report = std::move(reports[i]);
    return results;
}

} // namespace gradex::study
