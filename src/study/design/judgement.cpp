#include "study/design/judgement.hpp"

#include "core/unicode.hpp"
#include "study/design/messages.hpp"

#include <map>
#include <numeric>

namespace gradex::study {
namespace {

/// Whether the storm with the most has clearly more than the next. On a plateau, as behind a weir that caps a flow, a
/// duration beyond the last would give no more.
template <class Measure>
bool stands_out(std::span<const StormRun> runs, std::size_t best, const Measure& measure) {
    const double most = measure(runs[best]);
    for (std::size_t storm = 0; storm < runs.size(); ++storm) {
        if (storm != best && measure(runs[storm]) >= most * (1 - 2e-4)) return false;
    }
    return most > 0;
}

} // namespace

/// A storm is an end among all the storms, or among those of its shape.
Judge::Judge(const DesignStudy& study) : study_(study), ends_(study.storms.size()) {
    std::vector<std::size_t> all(study.storms.size());
    std::iota(all.begin(), all.end(), std::size_t{0});
    std::map<std::string_view, std::vector<std::size_t>> by_shape;
    for (const std::size_t storm : all) by_shape[study.storms[storm].shape->name].push_back(storm);
    for (const auto& [shape, storms] : by_shape) {
        if (storms.size() > 1) mark_ends(storms);
    }
    mark_ends(all);
}

/// A double triangle has two durations, so the storms are ranked by the intense one first, and then by the total first.
void Judge::mark_ends(std::vector<std::size_t> storms) {
    for (const bool by_total : {false, true}) {
        const auto durations = [&](std::size_t storm) {
            const std::pair own(rain::nominal_hours(study_.storms[storm]), study_.storms[storm].total_hours);
            return by_total ? std::pair(own.second, own.first) : own;
        };
        std::ranges::sort(storms, {}, durations);
        for (const std::size_t storm : storms) {
            ends_[storm].shortest = ends_[storm].shortest || durations(storm) == durations(storms.front());
            ends_[storm].longest = ends_[storm].longest || durations(storm) == durations(storms.back());
        }
    }
}

void Judge::examine(const Floods& floods, std::size_t first) {
    const model::Network& network = study_.catchment.network;
    const std::size_t periods = study_.return_periods.size();
    const auto is_sized = [&](std::size_t r) { // and so has met every duration
        return index_of(study_.catchment.to_size, network.reservoirs[r].id, &BasinPlan::id) != none;
    };
    const auto is_an_end = [&](std::size_t storm) { return ends_[storm].shortest || ends_[storm].longest; };
    for (std::size_t which = first; which < first + periods + (known(study_.exceptional_factor) ? 1 : 0); ++which) {
        const std::span<const StormRun> runs = floods.of(which);
        for (std::size_t node = 0; node < network.nodes().size(); ++node) {
            const auto peak_m3s = [node](const StormRun& run) { return run.floods[node].peak_m3s; };
            const std::size_t storm = floods.critical_storm(which, node);
            // One storm alone is the user's choice of a design storm, and no search for the worst.
            if (runs.size() > 1 && is_an_end(storm) && stands_out(runs, storm, peak_m3s)) ends_[storm].nodes.add(node);
            if (which > first && which < first + periods &&
                peak_m3s(runs[storm]) < 0.999 * floods.peak_m3s(which - 1, node))
                falling_.add(node);
        }
        for (std::size_t r = 0; r < network.reservoirs.size(); ++r) {
            const auto rise_m = [r](const StormRun& run) {
                return run.reservoirs[r].highest_level_m - run.reservoirs[r].first_level_m;
            };
            const std::size_t storm = floods.filling_storm(which, r);
            if (runs[storm].reservoirs[r].filled_by_steady_flow) filled_by_steady_flow_.add(r);
            else if (!is_sized(r) && is_an_end(storm) && stands_out(runs, storm, rise_m))
                ends_[storm].reservoirs.add(r);
        }
    }
}

Phrase Judge::rank_of(std::size_t storm) const {
    if (ends_[storm].shortest && ends_[storm].longest) return message::shortest_and_longest();
    return ends_[storm].longest ? message::longest() : message::shortest();
}

void Judge::warn(Log& log) {
    const auto listed = [](Names nodes) {
        std::ranges::sort(nodes, naturally_before);
        return list_of(nodes, 8);
    };
    const model::Network& network = study_.catchment.network;
    for (std::size_t storm = 0; storm < ends_.size(); ++storm) {
        const rain::Storm& own = study_.storms[storm];
        const auto sweep = std::ranges::find_if(
            study_.sweeps, [&](const Sweep& one) { return storm == one.first || storm + 1 == one.first + one.count; });
        if (const Names nodes = ends_[storm].nodes.tell(network.nodes()); !nodes.empty()) {
            if (sweep != study_.sweeps.end())
                log.warn(sweep->where,
                         message::critical_at_an_end(own.id, rank_of(storm), nodes.size(), listed(nodes)));
            else
                log.warn(own.where,
                         message::critical_at_the_end_of_a_list(own.id, rank_of(storm), nodes.size(), listed(nodes)));
        }
        for (const std::string& reservoir : ends_[storm].reservoirs.tell(network.reservoirs))
            log.warn(own.where, message::filling_storm_at_an_end(reservoir, own.id, rank_of(storm)));
    }
    if (const Names nodes = falling_.tell(network.nodes()); !nodes.empty())
        log.warn(study_.saturation.where, message::peak_falls(listed(nodes)));
    for (const std::string& id : filled_by_steady_flow_.tell(network.reservoirs)) {
        const model::Reservoir& reservoir = network.reservoirs[index_of(network.reservoirs, id, &model::Reservoir::id)];
        log.warn(reservoir.where, message::filled_by_steady_flow(id));
    }
}

} // namespace gradex::study
