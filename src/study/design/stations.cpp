// The estimates at a station, after the Cance study: Gumbel's law on the annual maxima, the two Gradex extrapolations
// above it, and the regional formulas. Their equations are in `frequency`; this file chooses and checks them.
#include "study/design/stations.hpp"

#include "study/design/messages.hpp"

namespace gradex::study {
namespace {

using namespace frequency;

void add_gumbel_and_gradex(const StationData& station, std::uint64_t seed, std::vector<Estimate>& estimates, Log& log) {
    std::optional<Distribution> gumbel = station.gumbel;
    std::vector<Distribution> plausible;
    if (gumbel) {
        estimates.push_back({.law = "gumbel",
                             .flow_m3s = [law = *gumbel](double period) { return law.flow(period); },
                             .parameters = named_parameters(*gumbel)});
    } else if (station.record) {
        const Location& where = station.record->where;
        const Sample sample = select_sample(*station.record, {}, where, log);
        gumbel = fit_sample(law_named("gumbel"), *station.estimator, sample, where);
        estimates.push_back(fit_classical(
            *gumbel->law, *station.estimator, sample,
            {.draws = station.estimator->name.starts_with("moments") && sample.low.count == 0 ? 0U : 1000U,
             .seed = seed},
            where, log));
        if (station.gradex) plausible = bootstrap(*gumbel, *station.estimator, sample, 1000, seed).plausible;
        if (sample.flows_m3s.size() < 10) log.warn(where, message::few_years(station.id, sample.flows_m3s.size()));
    } else {
        return;
    }
    estimates.back().id = "gumbel";
    if (!station.gradex) return;
    if (station.gradex->slope_m3s() < gumbel->scale) {
        log.warn(station.where, message::gradex_under_gumbel(station.id));
    }
    for (const bool progressive : {false, true}) {
        estimates.push_back(extrapolate(*gumbel, plausible, *station.gradex, progressive, seed));
        if (!station.gumbel) estimates.back().method = station.estimator->name;
    }
}

void add_regional(const StationData& station, const Region& region, std::vector<Estimate>& estimates, Log& log) {
    const auto check_domain = [&](std::string_view formula, double smallest_km2, double largest_km2) {
        if (region.area_km2 >= smallest_km2 && region.area_km2 <= largest_km2) return;
        log.warn(station.where,
                 message::outside_domain(station.id, formula, smallest_km2, largest_km2, region.area_km2));
    };
    check_domain("Crupedix", 10, 2000);
    estimates.push_back(estimate_through("crupedix", {10}, {crupedix_m3s(region)}));
    if (known(region.annual_rain_mm)) {
        const Socose result = socose(region);
        check_domain("Socose", 2, 200);
        if (known(result.q10_m3s)) {
            estimates.push_back(estimate_through("socose", {10}, {result.q10_m3s}));
            estimates.back().parameters = {{"duration_hours", result.duration_hours},
                                           {"rho", result.rho},
                                           {"length_km", region.length_km},
                                           {"xi", region.socose_xi}};
        } else {
            log.warn(station.where, message::socose_refused(station.id, result.rho));
        }
    }
    Estimate speed{.id = "speed",
                   .flow_m3s = [region](double period) { return speed_m3s(region, period); },
                   .parameters = {{"p0_mm", region.speed_p0_mm}, {"daily_p100_mm", region.daily_p100_mm}}};
    if (!known(region.daily_p100_mm)) {
        Region flat = region;
        flat.daily_p100_mm = region.daily_p10_mm;
        speed = estimate_through("speed", {10}, {speed_m3s(flat, 10)});
    }
    if (!known(speed.flow_m3s(10))) {
        log.warn(station.where, message::speed_gives_nothing(station.id, region.speed_p0_mm));
    }
    estimates.push_back(std::move(speed));
}

} // namespace

StationEstimates estimate_at(const StationData& station, std::uint64_t seed, Log& log) {
    StationEstimates result;
    const auto attempt = [&](const auto& work) {
        Faults faults;
        faults.attempt(work);
        for (const Remark& fault : faults.all())
            log.failed.add(fault.where, message::at_station(station.id, fault.text));
    };
    attempt([&] { add_gumbel_and_gradex(station, seed, result.estimates, log); });
    if (station.region) add_regional(station, *station.region, result.estimates, log);
    if (station.analysis) {
        attempt([&] {
            Faults failed;
            for (Estimate& estimate : carry_out_all(*station.analysis, failed, log)) {
                estimate.id.insert(0, "fit:");
                result.estimates.push_back(std::move(estimate));
            }
            failed.raise();
        });
        result.positions = plotting_positions(station.analysis->record, station.analysis->plotting_offset, seed);
    } else if (station.record) {
        result.positions = plotting_positions(*station.record, 0.44, seed);
    }
    result.estimates.insert(result.estimates.end(), station.earlier.begin(), station.earlier.end());
    return result;
}

} // namespace gradex::study
