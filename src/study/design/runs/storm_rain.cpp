#include "study/design/runs/storm_rain.hpp"

#include "study/design/messages.hpp"
#include "study/design/runs/abatement.hpp"

namespace gradex::study {

/// A storm's shape asks for depths over some durations. Each is abated for the area, if it lasts long enough.
StormRain storm_rain(const DesignStudy& study, double return_period, std::size_t storm, double area_km2, double step_s,
                     Log& log) {
    StormRain made;
    for (const rain::Depths& zone : study.zones) {
        const auto depth_mm = [&](double hours) {
            const bool abated = hours > study.abatement.above_hours * (1 + 1e-12);
            return zone.depth_mm(hours, return_period, log) *
                   (abated ? rain::abatement_factor(area_km2, hours, return_period) : 1);
        };
        const rain::Profile profile = study.storms[storm].shape->profile(study.storms[storm], depth_mm);
        made.depths_mm.push_back(rain::hyetograph(profile, step_s / seconds_per_hour));
        made.peak_hours = rain::peak_hours(profile);
        const double intense_hours = study.storms[storm].intense_hours;
        made.intense_mm.push_back(known(intense_hours) ? depth_mm(intense_hours) : missing);
    }
    return made;
}

Numbers basin_intensity(const DesignStudy& study, const StormRain& rain, std::size_t node) {
    const model::Network& network = study.catchment.network;
    const std::vector<bool> inside = network.upstream_of(node);
    Numbers zone_km2(rain.depths_mm.size());
    for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
        if (inside[network.find(network.subcatchments[i].node)])
            zone_km2[study.zone_of[i]] += network.subcatchments[i].area_km2;
    }
    const double scale = seconds_per_hour / study.step_s / sum_of(zone_km2);
    Numbers intensity(rain.depths_mm.front().size());
    for (std::size_t zone = 0; zone < zone_km2.size(); ++zone) {
        for (std::size_t t = 0; t < intensity.size(); ++t)
            intensity[t] += scale * zone_km2[zone] * rain.depths_mm[zone][t];
    }
    return intensity;
}

void check_forcing(const DesignStudy& study, Log& log) {
    const Abatement& abatement = study.abatement;
    if ((abatement.by_node || abatement.area_km2 > 0) &&
        max_of(numbers_of(study.storms, &rain::Storm::total_hours)) <= abatement.above_hours)
        log.warn(study.where, message::abatement_is_idle(abatement.above_hours));
    for (const model::Inflow& inflow : study.catchment.network.inflows) {
        const Numbers& flows = inflow.flow_m3s.y;
        if (!flows.empty() && flows.back() > flows.front())
            log.warn(inflow.flow_m3s.where, message::hydrograph_ends_high(flows.back(), flows.front()));
    }
}

void check_storms(const DesignStudy& study, Log& log) {
    const double largest_km2 = largest_abatement_km2(study, study.catchment.network.order());
    Faults faults;
    for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
        faults.attempt([&] {
            for (const double period : study.return_periods)
                static_cast<void>(storm_rain(study, period, storm, largest_km2, study.step_s, log));
        });
    }
    faults.raise();
}

} // namespace gradex::study
