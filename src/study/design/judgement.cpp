#include "study/design/judgement.hpp"

#include "study/design/messages.hpp"

namespace gradex::study {

void Judge::examine(std::span<const Case> cases, const Floods& floods, std::size_t first) {
    const model::Network& network = study_.catchment.network;
    std::vector<bool> ends_a_sweep(study_.storms.size());
    for (const Sweep& sweep : study_.sweeps)
        ends_a_sweep[sweep.first] = ends_a_sweep[sweep.first + sweep.count - 1] = true;
    for (std::size_t which = first; which < first + study_.return_periods.size(); ++which) {
        for (std::size_t node = 0; node < network.nodes().size(); ++node) {
            const std::size_t storm = floods.critical_storm(which, node);
            const double peak_m3s = floods.of(which)[storm].floods[node].peak_m3s;
            if (peak_m3s > 0 && ends_a_sweep[storm]) at_an_end_[storm].add(node);
            if (which > first && peak_m3s < 0.999 * floods.peak_m3s(which - 1, node)) falling_.add(node);
        }
    }
    for (std::size_t i = 0; i < study_.storms.size(); ++i) {
        const rain::Storm& storm = study_.storms[i];
        if (std::fmin(storm.total_hours, storm.intense_hours) * seconds_per_hour < 0.999 * study_.step_s)
            brief_storms_.add(i);
    }
    for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
        const model::Subcatchment& land = network.subcatchments[i];
        if (60 * land.response_min * cases[first].parameters.resolve(land.overrides)[land.response_factor()] <
            study_.step_s / 2)
            quick_subcatchments_.add(i);
    }
}

void Judge::warn(Log& log) {
    const model::Network& network = study_.catchment.network;
    for (const Sweep& sweep : study_.sweeps) {
        for (const std::size_t end : {sweep.first, sweep.first + sweep.count - 1}) {
            if (const Names nodes = at_an_end_[end].tell(network.nodes()); !nodes.empty())
                log.warn(sweep.where,
                         message::critical_at_an_end(study_.storms[end].id, nodes.size(), list_of(nodes, 8)));
        }
    }
    if (const Names nodes = falling_.tell(network.nodes()); !nodes.empty())
        log.warn(study_.saturation.where, message::peak_falls(list_of(nodes, 8)));
    if (const Names storms = brief_storms_.tell(study_.storms); !storms.empty())
        log.warn(study_.where, message::step_longer_than_rain(list_of(storms, 8)));
    if (const Names quick = quick_subcatchments_.tell(network.subcatchments); !quick.empty())
        log.warn(study_.where, message::quick_subcatchments(quick.size()));
}

} // namespace gradex::study
