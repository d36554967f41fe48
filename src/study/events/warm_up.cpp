#include "study/events/warm_up.hpp"

#include "core/series.hpp"
#include "study/events/messages.hpp"

namespace gradex::study {

void inject_in_warm_up(Event& event, Numbers measured_m3s, const Location& where, Log& log) {
    if (!event.warm_up) return;
    const model::Injection& own = event.forcing.injections.back();
    if (const std::string gaps = describe_gaps(measured_m3s, event.warm_up->steps); !gaps.empty())
        log.warn(where, message::injection_missing(event.id, gaps, own.flow_m3s.front()));
    for (auto flow = measured_m3s.rbegin(); flow != measured_m3s.rend() && !known(*flow); ++flow)
        *flow = own.flow_m3s.front();
    event.warm_up->forcing.injections.push_back({own.node, std::move(measured_m3s)});
}

void judge_warm_up(const model::Network& network, const Event& event, const model::RunReport& report, Log& log) {
    if (!event.warm_up) return;
    for (std::size_t r = 0; r < network.reservoirs.size(); ++r) {
        const model::Reservoir& reservoir = network.reservoirs[r];
        const Phrase level = message::level_after_warm_up(reservoir.id, event.id, reservoir.initial_level_m,
                                                          report.reservoirs[r].first_level_m);
        if (reservoir.initial_level_m > reservoir.volume_m3.x.front()) log.warn(reservoir.where, level);
        else log.note(reservoir.where, level);
    }
    for (const model::Inflow& inflow : network.inflows) {
        if (!network.reservoirs.empty() && !inflow.flow_m3s.y.empty() && inflow.flow_m3s.y.front() > 0)
            log.warn(inflow.where, message::hydrograph_held(inflow.flow_m3s.y.front()));
    }
}

} // namespace gradex::study
