#include "study/design/variant.hpp"

#include "core/messages/within.hpp"
#include "model/methods.hpp"
#include "study/design/messages.hpp"

namespace gradex::study {
namespace {

/// Sealing land raises its flood. Where a variant finds the opposite, the methods are at fault, not the land.
void judge_urbanising(const DesignStudy& reference, const DesignResult& result, const Variant& variant,
                      const VariantResult& made, Log& log) {
    const model::Network& before = reference.catchment.network;
    const model::Network& after = variant.study.catchment.network;
    const bool new_structures =
        after.reservoirs.size() + after.diversions.size() > before.reservoirs.size() + before.diversions.size();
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
        const double notable = sealed && !land.pervious ? 0.999 : 0.99;
        bool lower = false;
        for (std::size_t period = 0; period < reference.return_periods.size(); ++period) {
            const Flood& old_flood = result.floods.envelope(period, before.find(land.node));
            const Flood& new_flood = made.own.floods.envelope(period, after.find(land.node));
            // Behind a new basin the peak is meant to fall, and only the runoff can tell.
            const auto runoff_m3 = [&](const Floods& floods, std::size_t node) {
                return max_of(
                    numbers_of(floods.of(period), [node](const StormRun& run) { return run.floods[node].runoff_m3; }));
            };
            lower = lower || (new_structures ? runoff_m3(made.own.floods, after.find(land.node)) <
                                                   notable * runoff_m3(result.floods, before.find(land.node))
                                             : new_flood.peak_m3s < notable * old_flood.peak_m3s);
        }
        if (lower) (sealed && !land.pervious ? without_pervious : slower).push_back(land.id);
    }
    if (!without_pervious.empty())
        log.warn(variant.where, message::pervious_ground_yields_nothing(list_of(without_pervious, 8)));
    if (!slower.empty()) log.warn(variant.where, message::urban_methods_are_slower(list_of(slower, 8)));
}

bool same_floods(const Floods& a, const Floods& b) {
    const auto same_flood = [](const Flood& x, const Flood& y) {
        return x.peak_m3s == y.peak_m3s || !known(x.peak_m3s);
    };
    return std::ranges::equal(a.runs, b.runs, [&](const StormRun& x, const StormRun& y) {
        return std::ranges::equal(x.floods, y.floods, same_flood);
    });
}

} // namespace

void for_variant(std::string_view id, Log& log, const std::function<void(Log&)>& work) {
    within(
        log, [id](const Phrase& text) { return message::in_variant(id, text); }, work);
}

void warn_of_removals(const model::Elements& before, const model::Elements& after, const Location& where, Log& log) {
    for (const model::Reservoir& reservoir : before.reservoirs) {
        if (index_of(after.reservoirs, reservoir.id, &model::Reservoir::id) == none)
            log.warn(where, message::removes_reservoir(reservoir.id));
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

VariantResult run_variant(const DesignStudy& reference, const DesignResult& result, const Variant& variant, Log& log) {
    VariantResult made;
    for (const model::Node& node : reference.catchment.network.nodes())
        made.nodes.push_back(variant.study.catchment.network.find(node.id));
    for_variant(variant.id, log, [&](Log& own) {
        const bool keeps_match = reference.saturation.match && !variant.own_saturation;
        made.own = run_design(variant.study, own, keeps_match ? result.saturations : Numbers());
        judge_urbanising(reference, result, variant, made, own);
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
