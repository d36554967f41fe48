#include "study/stochastic/structures.hpp"

#include "study/stochastic/messages.hpp"

namespace gradex::study {
namespace {

void carry_on(model::Curve& table) {
    const double far = table.x.back() + 1e5 * (table.x.back() - table.x.front());
    const double value = table.at(far);
    table.x.push_back(far);
    table.y.push_back(value);
}

/// The levels at which its spillways start.
Numbers crests_of(const model::Reservoir& reservoir) {
    Numbers crests_m;
    for (const model::ReservoirOutlet& outlet : reservoir.outlets) {
        if (const auto* weir = std::get_if<model::Weir>(&outlet)) crests_m.push_back(weir->crest_m);
        const auto* table = std::get_if<model::OutletTable>(&outlet);
        if (table == nullptr || !table->spillway) continue;
        const std::size_t flowing = index_of(table->flow_m3s.y, true, [](double flow) { return flow > 0; });
        if (flowing != none) crests_m.push_back(table->flow_m3s.x[flowing - std::min<std::size_t>(flowing, 1)]);
    }
    return crests_m;
}

} // namespace

model::Network with_open_tables(model::Network network) {
    for (model::Reservoir& reservoir : network.reservoirs) {
        carry_on(reservoir.volume_m3);
        for (model::ReservoirOutlet& outlet : reservoir.outlets) {
            if (auto* table = std::get_if<model::OutletTable>(&outlet)) carry_on(table->flow_m3s);
        }
    }
    for (model::Diversion& diversion : network.diversions) carry_on(diversion.diverted_m3s);
    return network;
}

std::vector<Quantile> Validity::within(std::vector<Quantile> quantiles, std::span<const double> periods) const {
    for (std::size_t i = 0; i < periods.size(); ++i) {
        if (periods[i] >= upper_years) quantiles[i].limits.upper = quantiles[i].predictive = missing;
        if (periods[i] >= best_years) quantiles[i] = {};
    }
    return quantiles;
}

std::vector<Validity> validity_of(const StochasticStudy& study, const model::Network& network, const CurveOf& curve_of,
                                  Log& log) {
    const Measures measures(network, study);
    std::vector<Validity> validity(network.nodes().size());
    const auto lessen = [&](std::size_t node, const Validity& other) {
        if (node == none) return;
        validity[node] = {std::min(validity[node].best_years, other.best_years),
                          std::min(validity[node].upper_years, other.upper_years)};
    };
    const auto judge = [&](std::size_t node, std::size_t measure, double top, const std::string& id,
                           const model::Curve& table) {
        const Quantile passed = curve_of(measure, nullptr).return_period_above(top, study.confidence);
        const Validity own{passed.best, known_or(passed.limits.lower, passed.best)};
        lessen(node, own);
        if (own.best_years <= study.return_periods.back())
            log.warn(table.where, message::table_passed(id, table.x.back(), own.best_years));
        else if (own.upper_years <= study.return_periods.back())
            log.warn(table.where, message::table_may_be_passed(id, table.x.back(), own.upper_years));
    };
    for (const std::size_t i : network.order()) {
        const model::Node& node = network.nodes()[i];
        if (node.reservoir != none) {
            const model::Reservoir& reservoir = network.reservoirs[node.reservoir];
            const model::Curve& table = model::lowest_table(reservoir);
            judge(i, measures.stored(node.reservoir), reservoir.volume_m3.at(table.x.back()), reservoir.id, table);
        }
        if (node.diversion != none) {
            const model::Diversion& diversion = network.diversions[node.diversion];
            judge(i, measures.arriving(node.diversion), diversion.diverted_m3s.x.back(), diversion.id,
                  diversion.diverted_m3s);
        }
        lessen(node.downstream, validity[i]);
        lessen(node.diverted_to, validity[i]);
    }
    return validity;
}

PoolFrequency pool_frequency(const StochasticStudy& study, const model::Network& network, std::size_t reservoir,
                             const CurveOf& curve_of, std::span<const Validity> validity) {
    const Measures measures(network, study);
    const model::Reservoir& pool = network.reservoirs[reservoir];
    const Validity& valid = validity[network.find(pool.node)];
    const Numbers& periods = study.return_periods;
    const auto quantiles = [&](const FrequencyCurve& curve) {
        return valid.within(curve.quantiles(periods, study.confidence), periods);
    };
    const FrequencyCurve stored = curve_of(measures.stored(reservoir), nullptr);
    PoolFrequency found{.volume_m3 = quantiles(stored),
                        .spilled_m3 = quantiles(curve_of(measures.spilled(reservoir), &stored)),
                        .inflow_m3s = quantiles(curve_of(measures.inflow(reservoir), nullptr))};
    const auto level_m = [&](double volume_m3) { return known(volume_m3) ? model::level_m(pool, volume_m3) : missing; };
    for (const Quantile& volume : found.volume_m3)
        found.level_m.push_back({level_m(volume.best),
                                 {level_m(volume.limits.lower), level_m(volume.limits.upper)},
                                 level_m(volume.predictive)});

    const Numbers crests_m = crests_of(pool);
    const double top_m = model::lowest_table(pool).x.back();
    Numbers levels_m = evenly_spaced(pool.volume_m3.x.front(), top_m, 11);
    levels_m.erase(levels_m.begin());
    std::ranges::copy_if(crests_m, std::back_inserter(levels_m), [&](double crest_m) { return crest_m <= top_m; });
    for (const double level : sorted(levels_m)) {
        if (!found.levels.empty() && level - found.levels.back().level_m < 1e-9) continue;
        const bool crest =
            std::ranges::any_of(crests_m, [&](double crest_m) { return std::abs(crest_m - level) < 1e-9; });
        found.levels.push_back({level, crest, stored.return_period_above(pool.volume_m3.at(level), study.confidence)});
    }
    return found;
}

} // namespace gradex::study
