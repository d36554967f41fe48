#include "model/walk/runoff.hpp"

namespace gradex::model {
namespace {

using SeriesByLane = std::array<std::span<const double>, lane_count>;

/// Steps past the end of a series are zero.
GRADEX_VECTOR_LOOP void gather(LaneSeries into, const SeriesByLane& from, const Lanes& factor) {
    const auto [a, b, c, d] = from;
    std::size_t t = 0;
    for (const std::size_t all = std::min({into.size(), a.size(), b.size(), c.size(), d.size()}); t < all; ++t)
        into[t] = factor * Lanes(Lanes::Register{a[t], b[t], c[t], d[t]});
    const auto at = [&](std::span<const double> series) { return t < series.size() ? series[t] : 0; };
    for (; t < into.size(); ++t) into[t] = factor * Lanes(Lanes::Register{at(a), at(b), at(c), at(d)});
}

/// The piece of each run's own series, or else of the one that they share.
void gather_weather(LaneSeries into, const Pass& pass, std::span<const double> Run::*own,
                    std::span<const double> shared) {
    if (into.empty()) return;
    SeriesByLane from;
    for (std::size_t lane = 0; lane < lane_count; ++lane)
        from[lane] = ((pass.run(lane).*own).empty() ? shared : pass.run(lane).*own).subspan(pass.first);
    gather(into, from, 1);
}

GRADEX_VECTOR_LOOP void add_all_lanes(LaneSeries flow, std::span<const Lanes> fast, std::span<const Lanes> direct,
                                      const Lanes& scale) {
    for (std::size_t t = 0; t < flow.size(); ++t) flow[t] += (fast[t] + direct[t]) * scale;
}

GRADEX_VECTOR_LOOP void add_one_lane(LaneSeries flow, std::span<const Lanes> fast, std::span<const Lanes> direct,
                                     double scale, std::size_t lane) {
    for (std::size_t t = 0; t < flow.size(); ++t) flow[t] += (fast[t][lane] + direct[t][lane]) * scale;
}

} // namespace

Yield Yield::spread(std::size_t lane) const {
    return {rain_mm[lane],  lost_mm[lane],   sustained_mm[lane], held_mm[lane], gained_mm[lane],   saturation[lane],
            rfu_fill[lane], runoff_mm[lane], to_come_mm[lane],   most_mm[lane], exchanged_mm[lane]};
}

Runoff::Runoff(const Pass& pass)
    : pass_(pass), rain_mm_(pass.steps), rain_and_melt_mm_(pass.forcing.bands.empty() ? 0 : pass.steps),
      pet_mm_(pass.steps), temperature_c_(pass.forcing.bands.empty() ? 0 : pass.steps) {
    gather_weather(pet_mm_.series(), pass, &Run::pet_mm, pass.forcing.pet_mm);
    gather_weather(temperature_c_.series(), pass, &Run::temperature_c, pass.forcing.temperature_c);
    if (pass.runs.size() > 1) {
        queues_.push_back({Outflow(pass.steps)});
        return;
    }
    for (const std::size_t node : pass.network.order()) {
        if (pass.skips(node)) continue;
        for (const std::size_t i : pass.network.nodes()[node].subcatchments)
            each_part(pass.network, i, [&](const Part& part) { queue_of(part).members.push_back(part); });
    }
}

Runoff::Queue& Runoff::queue_of(const Part& part) {
    for (Queue& queue : queues_) {
        if (queue.loss == part.loss && queue.transfer == part.transfer) return queue;
    }
    return queues_.emplace_back(Queue{Outflow(pass_.steps), part.loss, part.transfer});
}

Yield Runoff::add(const Part& part, LaneSeries flow_m3s) {
    const Lanes m3s_per_mm = 1000 * part.area_km2 / pass_.step_s * pass_.land_factor;
    if (pass_.runs.size() > 1) {
        Outflow& outflow = queues_.front().outflow;
        compute({&part, &part, &part, &part}, outflow);
        add_all_lanes(flow_m3s, outflow.fast_mm.series(), outflow.direct_mm.series(), m3s_per_mm);
        return outflow.yield;
    }
    Queue& queue = queue_of(part);
    const std::size_t lane = queue.next % lane_count;
    if (lane == 0) {
        Bundle bundle;
        for (std::size_t i = 0; i < lane_count; ++i)
            bundle[i] = &queue.members[std::min(queue.next + i, queue.members.size() - 1)];
        compute(bundle, queue.outflow);
    }
    ++queue.next;
    add_one_lane(flow_m3s, queue.outflow.fast_mm.series(), queue.outflow.direct_mm.series(), m3s_per_mm[0], lane);
    return queue.outflow.yield.spread(lane);
}

std::span<const Lanes> Runoff::rain_on(const Bundle& bundle) {
    std::array<std::size_t, lane_count> zones{};
    std::ranges::transform(bundle, zones.begin(),
                           [&](const Part* part) { return pass_.forcing.zones[part->subcatchment]; });
    if (zones == zones_) return rain_mm_.series();
    zones_ = zones;
    SeriesByLane depths;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        if (const Rainfall* rain = pass_.run(lane).rain) depths[lane] = (*rain)[zones[lane]];
        depths[lane] = depths[lane].subspan(std::min(pass_.first, depths[lane].size()));
    }
    gather(rain_mm_.series(), depths, pass_.basin_values[Parameter::rain_factor]);
    return rain_mm_.series();
}

std::span<const Lanes> Runoff::through_snow(const Bundle& bundle, const LaneValues& values, SnowTotals& totals) {
    SnowBands<Lanes> bands;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const SnowBands<double>& own = pass_.forcing.bands[bundle[lane]->subcatchment];
        bands.yearly_snowfall_mm.set(lane, own.yearly_snowfall_mm);
        for (std::size_t band = 0; band < band_count; ++band) {
            bands.offset_c[band].set(lane, own.offset_c[band]);
            bands.weight[band].set(lane, own.weight[band]);
        }
    }

    melt_snow({bands, values, pass_.step_s, rain_on(bundle), temperature_c_.series(), rain_and_melt_mm_.series()},
              snow_, totals);
    return rain_and_melt_mm_.series();
}

void Runoff::load(const Bundle& bundle, LossState& loss) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const PartState& kept = pass_.run(lane).state->parts[bundle[lane]->index];
        for (std::size_t i = 0; i < loss_stores<Lanes>.size(); ++i)
            (loss.*loss_stores<Lanes>[i]).set(lane, kept.loss.*loss_stores<double>[i]);
        load_lane(transfer_, lane, kept.transfer);
        if (bundle[lane]->loss->is_whole_model()) load_lane(hydrographs_, lane, kept.hydrographs);
        if (!pass_.forcing.bands.empty()) load_lane(snow_, lane, kept.snow);
    }
}

void Runoff::save(const Bundle& bundle, const LossState& loss) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        PartState& kept = pass_.run(lane).state->parts[bundle[lane]->index];
        for (std::size_t i = 0; i < loss_stores<Lanes>.size(); ++i)
            kept.loss.*loss_stores<double>[i] = (loss.*loss_stores<Lanes>[i])[lane];
        save_lane(transfer_, lane, kept.transfer);
        if (bundle[lane]->loss->is_whole_model()) save_lane(hydrographs_, lane, kept.hydrographs);
        if (!pass_.forcing.bands.empty()) save_lane(snow_, lane, kept.snow);
    }
}

void Runoff::compute(const Bundle& bundle, Outflow& outflow) {
    const auto one = [&](std::size_t lane) -> const Subcatchment& {
        return pass_.network.subcatchments[bundle[lane]->subcatchment];
    };
    const LaneValues& values =
        pass_.values_of({&one(0).overrides, &one(1).overrides, &one(2).overrides, &one(3).overrides}, own_values_);
    Ground land;
    Lanes response_s;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        land.j_mm.set(lane, one(lane).j_mm);
        land.imperviousness.set(lane, bundle[lane]->imperviousness);
        response_s.set(lane, 60 * bundle[lane]->response_min * values[bundle[lane]->response_factor][lane]);
    }

    const LossMethod& loss = *bundle[0]->loss;
    LossState start;
    for (Memory<Lanes>* memory : {&transfer_, &hydrographs_, &snow_}) {
        memory->stores.clear();
        memory->recent.clear();
    }
    if (pass_.continues) load(bundle, start);
    else if (loss.has_soil) start = soil_at_start(land, values);
    else if (loss.is_whole_model()) start = gr4_at_start(values);

    SnowTotals snow;
    const bool snowy = !pass_.forcing.bands.empty();
    const std::span<const Lanes> water_mm = snowy ? through_snow(bundle, values, snow) : rain_on(bundle);

    LossState state = start;
    LossTotals totals;

    loss.run({land, values, pass_.step_s, water_mm, pet_mm_.series(), outflow.fast_mm.series(),
              outflow.direct_mm.series(), pass_.scope.looks_ahead, &hydrographs_, pass_.step_ratio},
             state, totals);
    Storage transit;
    bundle[0]->transfer->run({values, response_s, pass_.step_s, outflow.fast_mm.series(), pass_.step_ratio}, transfer_,
                             transit);
    if (pass_.remembers) save(bundle, state);

    const Lanes capacity_mm =
        loss.is_whole_model() ? values[Parameter::x1_mm] : land.j_mm * values[Parameter::j_factor];
    const Lanes& top_capacity_mm = values[Parameter::rfu_mm];
    outflow.yield = {snowy ? snow.precipitation_mm : totals.rain_mm,
                     totals.lost_mm,
                     totals.sustained_mm,
                     start.water_mm() + transit.before + snow.pack_before_mm,
                     state.water_mm() - start.water_mm() + (transit.after - transit.before) +
                         (snow.pack_after_mm - snow.pack_before_mm),
                     where_above(capacity_mm, 0, start.soil_mm / capacity_mm, 1),
                     where_above(top_capacity_mm, 0, start.top_mm / top_capacity_mm, 1),
                     totals.runoff_mm.value_or(totals.rain_mm - totals.lost_mm),
                     totals.to_come_mm + max(transit.after, 0),
                     totals.most_mm + transit.most,
                     totals.exchanged_mm};
}

} // namespace gradex::model
