#include "study/design/variant.hpp"

#include "core/messages/within.hpp"
#include "model/methods.hpp"
#include "study/design/messages.hpp"
#include "study/design/retained/messages.hpp"
#include "study/design/sizing/messages.hpp"

namespace gradex::study {
namespace {

/// Behind a new basin the peak is meant to fall, and only the flow that arrives, or the runoff, can tell.
bool is_lower(const DesignStudy& reference, const DesignResult& result, const Variant& variant,
              const VariantResult& made, std::size_t old_node, std::size_t new_node, double notable) {
    const bool new_structures = adds_structures(reference.catchment.network, variant.study.catchment.network);
    for (std::size_t period = 0; period < reference.return_periods.size(); ++period) {
        const double before_m3s = natural_peak_m3s(reference, result.basins[old_node], result.floods, period, old_node);
        const double after_m3s =
            natural_peak_m3s(variant.study, made.own.basins[new_node], made.own.floods, period, new_node);
        if (after_m3s < notable * before_m3s) return true;
        const auto measure = [&](const Floods& floods, std::size_t node) {
            if (!new_structures) return floods.peak_m3s(period, node);
            return max_of(
                numbers_of(floods.of(period), [node](const StormRun& run) { return run.floods[node].runoff_m3; }));
        };
        if (measure(made.own.floods, new_node) < notable * measure(result.floods, old_node)) return true;
    }
    return false;
}

bool same_floods(const Floods& a, const Floods& b) {
    const auto same_flood = [](const Flood& x, const Flood& y) {
        return x.peak_m3s == y.peak_m3s || !known(x.peak_m3s);
    };
    return std::ranges::equal(a.runs, b.runs, [&](const StormRun& x, const StormRun& y) {
        return std::ranges::equal(x.floods, y.floods, same_flood);
    });
}

void permit_floods_before(const DesignStudy& reference, const DesignResult& result, std::span<BasinPlan> plans) {
    for (BasinPlan& plan : plans) {
        if (!known(plan.outflow_before_years)) continue;
        plan.outflow_m3s = result.floods.peak_m3s(index_of(reference.return_periods, plan.outflow_before_years),
                                                  reference.catchment.network.find(plan.node));
    }
}

/// The review does not hold a variant to the records, which are of the river as it is.
void judge_variant_results(const DesignResult& reference, DesignResult& variant, Log& log) {
    std::erase_if(variant.findings, [](const Finding& finding) { return finding.check == "station"; });
    warn_of(variant.findings, log);
    for (const SizedBasin& basin : variant.sized) {
        for (const SizedBasin& before : reference.sized) {
            const double change = basin.by_routing.volume_m3 / before.by_routing.volume_m3 - 1;
            if (basin.plan.id == before.plan.id && basin.plan.return_period == before.plan.return_period &&
                basin.outflow_m3s == before.outflow_m3s && std::abs(change) > 0.01)
                log.warn(basin.plan.where,
                         message::sized_again(basin.plan.id, basin.by_routing.volume_m3, before.by_routing.volume_m3));
        }
    }
}

} // namespace

void for_variant(std::string_view id, Log& log, const std::function<void(Log&)>& work) {
    within(
        log, [id](const Phrase& text) { return message::in_variant(id, text); }, work);
}

void judge_urbanising(const model::Network& before, const model::Network& after, const Location& where, Log& log,
                      const IsLower& lower) {
    std::unordered_map<std::string_view, const model::Subcatchment*> earlier;
    for (const model::Subcatchment& land : before.subcatchments) earlier[land.id] = &land;
    Names without_pervious;
    Names slower;
    for (const model::Subcatchment& land : after.subcatchments) {
        const auto found = earlier.find(land.id);
        if (found == earlier.end() || found->second->node != land.node) continue;
        const model::Subcatchment& was = *found->second;
        const bool sealed = land.loss->needs_imperviousness && !was.loss->needs_imperviousness;
        if (!sealed && !(land.urban && !was.urban)) continue;
        // Where nothing is left out, a slight fall is only the runoff passing before the peak of the river.
        if (lower(before.find(land.node), after.find(land.node), sealed && !land.pervious ? 0.999 : 0.99))
            (sealed && !land.pervious ? without_pervious : slower).push_back(land.id);
    }
    if (!without_pervious.empty())
        log.warn(where, message::pervious_ground_yields_nothing(list_of(without_pervious, 8)));
    if (!slower.empty()) log.warn(where, message::urban_methods_are_slower(list_of(slower, 8)));
}

void warn_of_removals(const Catchment& catchment_before, const Catchment& catchment_after, const Location& where,
                      Log& log) {
    const model::Elements& before = catchment_before.network;
    const model::Elements& after = catchment_after.network;
    const auto reservoirs_of = [](const Catchment& catchment) {
        Names ids = ids_of(catchment.network.reservoirs);
        std::ranges::copy(ids_of(catchment.to_size), std::back_inserter(ids));
        return ids;
    };
    for (const std::string& id : reservoirs_of(catchment_before)) {
        if (index_of(reservoirs_of(catchment_after), id) == none) log.warn(where, message::removes_reservoir(id));
    }
    for (const model::Diversion& diversion : before.diversions) {
        if (index_of(after.diversions, diversion.id, &model::Diversion::id) == none)
            log.warn(where, message::removes_diversion(diversion.id));
    }
    for (const model::Inflow& inflow : before.inflows) {
        if (index_of(after.inflows, inflow.node, &model::Inflow::node) == none)
            log.warn(where, message::removes_inflow(inflow.node));
    }
}

VariantResult run_variant(const DesignStudy& reference, const DesignResult& result, Variant& variant, Log& log) {
    VariantResult made;
    for (const model::Node& node : reference.catchment.network.nodes())
        made.nodes.push_back(variant.study.catchment.network.find(node.id));
    for_variant(variant.id, log, [&](Log& own) {
        const bool keeps_match = reference.saturation.match && !variant.own_saturation;
        if (reference.scales_exports && variant.own_saturation && variant.study.saturation.match)
            own.warn(variant.where, message::matched_and_scaled());
        permit_floods_before(reference, result, variant.study.catchment.to_size);
        made.own = run_design(variant.study, own, keeps_match ? result.saturations : Numbers());
        judge_variant_results(result, made.own, own);
        judge_urbanising(reference.catchment.network, variant.study.catchment.network, variant.where, own,
                         [&](std::size_t old_node, std::size_t new_node, double notable) {
                             return is_lower(reference, result, variant, made, old_node, new_node, notable);
                         });
        if (!variant.study.step_given && variant.study.step_s != reference.step_s)
            own.warn(variant.where, message::other_step(variant.study.step_s / 60, reference.step_s / 60));
        if (!variant.warned && same_floods(result.floods, made.own.floods))
            own.warn(variant.where, message::changes_no_peak());
    });
    return made;
}

double VariantResult::change_percent(const DesignResult& reference, std::size_t flood, std::size_t node) const {
    if (nodes[node] == none) return missing;
    return 100 * (own.floods.peak_m3s(flood, nodes[node]) / reference.floods.peak_m3s(flood, node) - 1);
}

} // namespace gradex::study
