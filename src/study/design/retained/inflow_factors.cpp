// The hydrographs of a node are multiplied by (usual)
//     f = retained flow / the model's design flood,
// at the node itself or else at the first retained place down its river, with no structure on the way. Every storm
// takes the same f.
//
// The water that joins between exported nodes, L(t), takes the factor k for which (our own)
//     the largest of  g (Q(t) − L(t)) + k L(t),  over time and storms,  is f times the model's design flood,
// Q(t) being the whole flow at the node, and g the mean factor of the exported nodes just upstream, by their peaks.
// Where these all have the node's own factor, k = f; and so too, with a warning, where a structure acts on Q and not on
// L.
#include "study/design/design.hpp"
#include "study/design/retained/messages.hpp"

namespace gradex::study {
namespace {

bool has_structure(const model::Node& node) { return node.reservoir != none || node.diversion != none; }

/// `network` may be that of a variant.
InflowFactor factor_at(const model::Network& network, std::size_t start, std::size_t flood,
                       const DesignStudy& reference, const RetainedFlows& retained) {
    for (std::size_t node = start; node != none; node = network.nodes()[node].downstream) {
        if (node != start && has_structure(network.nodes()[node])) break;
        const std::size_t place = index_of(
            reference.retained, reference.catchment.network.find(network.nodes()[node].id), &RetainedPlace::node);
        if (place != none && std::isfinite(retained[place][flood].ratio()))
            return {retained[place][flood].ratio(), retained[place][flood].ratio(), place};
    }
    return {};
}

InflowFactors total_factors(const DesignStudy& study, const DesignStudy& reference, const RetainedFlows& retained) {
    InflowFactors all(design_floods(study).size());
    for (std::size_t flood = 0; flood < all.size(); ++flood) {
        for (const std::size_t node : study.exported)
            all[flood].push_back(factor_at(study.catchment.network, node, flood, reference, retained));
    }
    return all;
}

void judge_factors(const DesignStudy& study, const DesignStudy& reference, const InflowFactors& all, Log& log) {
    const std::vector<std::size_t> structures = structures_above(study.catchment.network);
    std::map<Names, Names> floods_by_unscaled_nodes;
    Names under_structures;
    for (const DesignFlood& flood : design_floods(study)) {
        Names unscaled;
        for (std::size_t e = 0; flood.is_exported(reference) && e < study.exported.size(); ++e) {
            const InflowFactor& factor = all[flood.index][e];
            const std::string& id = study.catchment.network.nodes()[study.exported[e]].id;
            if (factor.place == none) unscaled.push_back(id);
            if (structures[study.exported[e]] > 0 && std::abs(factor.total - 1) > 0.02 &&
                index_of(under_structures, id) == none)
                under_structures.push_back(id);
        }
        if (!unscaled.empty()) floods_by_unscaled_nodes[unscaled].push_back(flood.name(study));
    }
    const Location& where = reference.retained.front().where;
    for (const auto& [nodes, floods] : floods_by_unscaled_nodes)
        log.warn(where, message::inflows_not_scaled(list_of(floods), list_of(nodes)));
    if (!under_structures.empty()) log.warn(where, message::scaled_below_structure(list_of(under_structures)));
}

void judge_scaled_inflows(const DesignStudy& study, const DesignResult& result, const InflowFactors& all, Log& log) {
    const model::Network& network = study.catchment.network;
    const std::vector<DesignFlood> floods = design_floods(study);
    Names with_imposed;
    for (std::size_t e = 0; e < study.exported.size(); ++e) {
        const std::string& id = network.nodes()[study.exported[e]].id;
        const auto peak_m3s = [&](std::size_t flood) {
            return max_of(
                numbers_of(result.laterals.of(flood), [e](const StormRun& run) { return max_of(run.hydrographs[e]); }));
        };
        for (std::size_t f = 1; f < study.return_periods.size(); ++f) {
            if (peak_m3s(f) >= peak_m3s(f - 1) && all[f][e].split * peak_m3s(f) < all[f - 1][e].split * peak_m3s(f - 1))
                log.warn(study.retained.front().where,
                         message::scaled_inflow_falls(id, floods[f].name(study), floods[f - 1].name(study)));
        }
        const std::vector<bool> above = network.upstream_of(study.exported[e]);
        if (std::ranges::any_of(network.inflows,
                                [&](const model::Inflow& inflow) { return above[network.find(inflow.node)]; }) &&
            std::ranges::any_of(all, [e](const auto& factors) { return std::abs(factors[e].total - 1) > 0.02; }))
            with_imposed.push_back(id);
    }
    if (!with_imposed.empty())
        log.warn(study.retained.front().where, message::imposed_flow_scaled(list_of(with_imposed)));
}

/// The peaks of the split set at the exported nodes just upstream of a place.
struct Upstream {
    double model_m3s = 0;
    double scaled_m3s = 0;
    bool through_a_structure = false;
};

/// Sets k at one exported node, and gives what that node hands down the river.
Upstream balance_at(const DesignStudy& study, const DesignResult& result, const DesignFlood& flood, std::size_t e,
                    const Upstream& above, InflowFactor& factor, Log& log) {
    const std::size_t node = study.exported[e];
    const std::string& id = study.catchment.network.nodes()[node].id;
    const auto peak_with = [&](double g, double k) {
        double peak_m3s = 0;
        for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
            const Numbers& whole_m3s = result.floods.of(flood.index)[storm].hydrographs[index_of(study.recorded, node)];
            const Numbers& joins_m3s = result.laterals.of(flood.index)[storm].hydrographs[e];
            for (std::size_t t = 0; t < std::min(whole_m3s.size(), joins_m3s.size()); ++t)
                peak_m3s = std::max(peak_m3s, g * (whole_m3s[t] - joins_m3s[t]) + k * joins_m3s[t]);
        }
        return peak_m3s;
    };
    const double f = factor.total;
    const double model_m3s = result.floods.peak_m3s(flood.index, node);
    if (above.model_m3s == 0) { // with `by_node`, its split flood has the rain of a larger basin
        const double split_m3s = peak_with(0, 1);
        if (study.abatement.by_node && factor.place != none && study.retained[factor.place].node == node &&
            split_m3s > 0)
            factor.split = f * model_m3s / split_m3s;
        return {split_m3s, factor.split * split_m3s};
    }
    const double g = above.scaled_m3s / above.model_m3s;
    if (!(std::abs(g / f - 1) > 1e-9) || !known(model_m3s)) return {model_m3s, f * model_m3s};
    if (factor.place == none) return {model_m3s, above.through_a_structure ? model_m3s : peak_with(g, 1)};
    const Location& where = study.retained[factor.place].where;
    if (above.through_a_structure) {
        if (flood.is_exported(study)) log.warn(where, message::split_through_structure(id));
        return {model_m3s, f * model_m3s};
    }
    Interval k{std::min(f, g) / 2,
               std::max(f, g) * 2}; // beyond these, a small basin would get a flood that it cannot have
    for (int round = 0; round < 40; ++round) {
        factor.split = (k.lower + k.upper) / 2;
        (peak_with(g, factor.split) < f * model_m3s ? k.lower : k.upper) = factor.split;
    }
    const double reached_m3s = peak_with(g, factor.split);
    if (std::abs(reached_m3s / (f * model_m3s) - 1) > 0.02 && flood.is_exported(study))
        log.warn(where, message::split_misses_retained(id, flood.name(study), reached_m3s, f * model_m3s));
    return {model_m3s, reached_m3s};
}

} // namespace

InflowFactors inflow_factors(const DesignStudy& study, const DesignResult& result, Log& log) {
    InflowFactors all = total_factors(study, study, result.retained);
    judge_factors(study, study, all, log);
    const model::Network& network = study.catchment.network;
    for (const DesignFlood& flood : design_floods(study)) {
        std::vector<Upstream> above(network.nodes().size());
        for (const std::size_t node : network.order()) {
            Upstream here = above[node];
            here.through_a_structure =
                here.through_a_structure || (here.model_m3s > 0 && has_structure(network.nodes()[node]));
            if (const std::size_t e = index_of(study.exported, node); e != none)
                here = balance_at(study, result, flood, e, here, all[flood.index][e], log);
            if (const std::size_t next = network.nodes()[node].downstream; next != none)
                above[next] = {above[next].model_m3s + here.model_m3s, above[next].scaled_m3s + here.scaled_m3s,
                               above[next].through_a_structure || here.through_a_structure};
        }
    }
    judge_scaled_inflows(study, result, all, log);
    return all;
}

InflowFactors inflow_factors_of_variant(const DesignStudy& variant, const DesignStudy& reference,
                                        const DesignResult& result, Log& log) {
    InflowFactors all = total_factors(variant, reference, result.retained);
    for (std::size_t e = 0; e < variant.exported.size(); ++e) {
        const std::string& id = variant.catchment.network.nodes()[variant.exported[e]].id;
        const std::size_t same = index_of(reference.exported, reference.catchment.network.find(id));
        for (std::size_t flood = 0; same != none && flood < all.size(); ++flood)
            all[flood][e] = result.inflow_factors[flood][same];
    }
    judge_factors(variant, reference, all, log);
    return all;
}

} // namespace gradex::study
