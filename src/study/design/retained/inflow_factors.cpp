// The hydrographs of a node are multiplied by (usual)
//     f = retained flow / the model's design flood,
// at the node itself or else at the first retained place down its river. Every storm takes the same f.
//
// The water that joins between exported nodes, L(t), takes the factor k for which (our own)
//     the largest of  g (Q(t) − L(t)) + k L(t),  over time and storms,  is f times the model's design flood,
// Q(t) being the whole flow at the node, and g the mean factor of the exported nodes just upstream, by their peaks.
// Where these all have the node's own factor, k = f.
#include "study/design/design.hpp"
#include "study/design/retained/messages.hpp"

namespace gradex::study {
namespace {

/// `network` may be that of a variant.
InflowFactor factor_at(const model::Network& network, std::size_t node, std::size_t flood, const DesignStudy& reference,
                       const RetainedFlows& retained) {
    for (; node != none; node = network.nodes()[node].downstream) {
        const std::size_t place = index_of(
            reference.retained, reference.catchment.network.find(network.nodes()[node].id), &RetainedPlace::node);
        if (place != none && std::isfinite(retained[place][flood].ratio()))
            return {retained[place][flood].ratio(), retained[place][flood].ratio(), place};
    }
    return {};
}

InflowFactors total_factors(const DesignStudy& study, const DesignStudy& reference, const RetainedFlows& retained,
                            Log& log) {
    const model::Network& network = study.catchment.network;
    const std::vector<std::size_t> structures = structures_above(network);
    InflowFactors all;
    std::map<Names, Names> floods_by_unscaled_nodes;
    Names under_structures;
    for (const DesignFlood& flood : design_floods(study)) {
        all.emplace_back();
        Names unscaled;
        for (const std::size_t node : study.exported) {
            const InflowFactor& factor =
                all.back().emplace_back(factor_at(network, node, flood.index, reference, retained));
            const std::string& id = network.nodes()[node].id;
            if (factor.place == none) unscaled.push_back(id);
            if (structures[node] > 0 && std::abs(factor.total - 1) > 0.02 && flood.is_exported(reference) &&
                index_of(under_structures, id) == none)
                under_structures.push_back(id);
        }
        if (!unscaled.empty() && flood.is_exported(reference))
            floods_by_unscaled_nodes[unscaled].push_back(flood.name(study));
    }
    const Location& where = reference.retained.front().where;
    for (const auto& [nodes, floods] : floods_by_unscaled_nodes)
        log.warn(where, message::inflows_not_scaled(list_of(floods), list_of(nodes)));
    if (!under_structures.empty()) log.warn(where, message::scaled_below_structure(list_of(under_structures)));
    return all;
}

/// Sets k at each exported node that has others upstream, from upstream down.
void balance_laterals(const DesignStudy& study, const DesignResult& result, const DesignFlood& flood,
                      std::span<InflowFactor> factors, Log& log) {
    const model::Network& network = study.catchment.network;
    Numbers model_above_m3s(network.nodes().size());
    Numbers scaled_above_m3s(network.nodes().size());
    for (const std::size_t node : network.order()) {
        double model_m3s = model_above_m3s[node];
        double scaled_m3s = scaled_above_m3s[node];
        if (const std::size_t e = index_of(study.exported, node); e != none) {
            const double g = scaled_m3s / model_m3s;
            const double f = factors[e].total;
            model_m3s = result.floods.peak_m3s(flood.index, node);
            scaled_m3s = f * model_m3s;
            const auto peak_with = [&](double k) {
                double peak_m3s = 0;
                for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
                    const Numbers& whole_m3s =
                        result.floods.of(flood.index)[storm].hydrographs[index_of(study.recorded, node)];
                    const Numbers& joins_m3s = result.laterals.of(flood.index)[storm].hydrographs[e];
                    for (std::size_t t = 0; t < std::min(whole_m3s.size(), joins_m3s.size()); ++t)
                        peak_m3s = std::max(peak_m3s, g * (whole_m3s[t] - joins_m3s[t]) + k * joins_m3s[t]);
                }
                return peak_m3s;
            };
            if (std::abs(g / f - 1) > 1e-9 && known(model_m3s)) {
                // Beyond these, a small basin would be given a flood that it cannot have.
                Interval k{std::min(f, g) / 2, std::max(f, g) * 2};
                for (int round = 0; round < 40 && factors[e].place != none; ++round) {
                    factors[e].split = (k.lower + k.upper) / 2;
                    (peak_with(factors[e].split) < scaled_m3s ? k.lower : k.upper) = factors[e].split;
                }
                const double reached_m3s = peak_with(factors[e].split);
                if (std::abs(reached_m3s / scaled_m3s - 1) > 0.02 && flood.is_exported(study) &&
                    factors[e].place != none)
                    log.warn(study.retained[factors[e].place].where,
                             message::split_misses_retained(network.nodes()[node].id, flood.name(study), reached_m3s,
                                                            scaled_m3s));
                scaled_m3s = reached_m3s;
            }
        }
        if (const std::size_t next = network.nodes()[node].downstream; next != none) {
            model_above_m3s[next] += model_m3s;
            scaled_above_m3s[next] += scaled_m3s;
        }
    }
}

} // namespace

InflowFactors inflow_factors(const DesignStudy& study, const DesignResult& result, Log& log) {
    InflowFactors all = total_factors(study, study, result.retained, log);
    for (const DesignFlood& flood : design_floods(study)) balance_laterals(study, result, flood, all[flood.index], log);
    return all;
}

InflowFactors inflow_factors_of_variant(const DesignStudy& variant, const DesignStudy& reference,
                                        const DesignResult& result, Log& log) {
    InflowFactors all = total_factors(variant, reference, result.retained, log);
    for (std::size_t e = 0; e < variant.exported.size(); ++e) {
        const std::string& id = variant.catchment.network.nodes()[variant.exported[e]].id;
        const std::size_t same = index_of(reference.exported, reference.catchment.network.find(id));
        for (std::size_t flood = 0; same != none && flood < all.size(); ++flood)
            all[flood][e] = result.inflow_factors[flood][same];
    }
    return all;
}

} // namespace gradex::study
