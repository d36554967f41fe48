#include "model/walk/pass.hpp"

#include "model/parts.hpp"

namespace gradex::model {
namespace {

bool at_the_same_time(const Run& a, const Run& b) {
    if (a.state == nullptr || b.state == nullptr) return a.state == b.state;
    return a.state->step_s == b.state->step_s && a.state->clock_steps == b.state->clock_steps;
}

void fit_to(const Network& network, State& state) {
    if (!state.started()) {
        state.parts.resize(count_of_parts(network));
        state.reaches.resize(network.reaches.size());
        state.reservoirs.resize(network.reservoirs.size());
    }
    if (state.parts.size() != count_of_parts(network) || state.reaches.size() != network.reaches.size() ||
        state.reservoirs.size() != network.reservoirs.size())
        throw std::logic_error("this state is that of another network");
}

} // namespace

Pass::Pass(const Network& elements, const Forcing& drive, std::span<const Run> given, Piece piece, const Scope& within)
    : network(elements), forcing(drive), scope(within), runs(given), first(std::min(piece.first, drive.steps())),
      steps(std::min(piece.steps, drive.steps() - first)), step_s(drive.step_s),
      remembers(!given.empty() && given.front().state != nullptr),
      continues(remembers && given.front().state->started()) {
    if (runs.empty() || runs.size() > lane_count || steps == 0)
        throw std::logic_error("a pass takes one to four runs, over at least one step");
    for (const Run& one : runs) {
        if (!at_the_same_time(one, runs.front())) throw std::logic_error("runs share a pass only from the same time");
        if (remembers) fit_to(network, *one.state);
    }
    if (continues) {
        // Water on its way is known by the step in which it came, so a longer step would blur it.
        step_ratio = std::round(runs.front().state->step_s / step_s);
        if (std::abs(step_ratio * step_s / runs.front().state->step_s - 1) > 1e-9)
            throw std::logic_error("a run goes on with the same step, or with a whole fraction of it");
    }
    if (remembers) clock_steps = runs.front().state->clock_steps * step_ratio;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        factor.set(lane, run(lane).factor);
        land_factor.set(lane, run(lane).factor * run(lane).runoff_factor);
    }
    const Overrides nothing;
    resolve({&nothing, &nothing, &nothing, &nothing}, basin_values);
}

void Pass::resolve(const std::array<const Overrides*, lane_count>& elements, LaneValues& lanes) const {
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const Values values = run(lane).parameters->resolve(*elements[lane]);
        for (std::size_t i = 0; i < parameter_count; ++i) lanes.values[i].set(lane, values.values[i]);
    }
}

const LaneValues& Pass::values_of(const std::array<const Overrides*, lane_count>& elements, LaneValues& room) const {
    if (std::ranges::all_of(elements, [](const Overrides* one) { return one->group == none && one->own.empty(); }))
        return basin_values;
    resolve(elements, room);
    return room;
}

void load_lane(Memory<Lanes>& lanes, std::size_t lane, const Memory<double>& one) {
    const auto load = [lane](std::vector<Lanes>& into, const Numbers& from) {
        into.resize(std::max(into.size(), from.size()));
        for (std::size_t i = 0; i < from.size(); ++i) into[i].set(lane, from[i]);
    };
    load(lanes.stores, one.stores);
    load(lanes.recent, one.recent);
}

void save_lane(const Memory<Lanes>& lanes, std::size_t lane, Memory<double>& one) {
    const auto save = [lane](const std::vector<Lanes>& from, Numbers& into) {
        into.resize(from.size());
        for (std::size_t i = 0; i < from.size(); ++i) into[i] = from[i][lane];
    };
    save(lanes.stores, one.stores);
    save(lanes.recent, one.recent);
}

} // namespace gradex::model
