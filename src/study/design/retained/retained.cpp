#include "study/design/retained/retained.hpp"

#include "core/messages/suggestion.hpp"
#include "study/design/design.hpp"
#include "study/design/retained/messages.hpp"

namespace gradex::study {
namespace {

/// What a method gives at a place. A station's own estimate comes before a cross-check of the same name.
RetainedFlow flow_by(const std::string& method, const RetainedPlace& place, const DesignFlood& flood,
                     const DesignStudy& study, const DesignResult& result, const Location& where) {
    const double period = study.return_periods[flood.period];
    if (method == "model") {
        const Interval band = result.ensemble ? result.ensemble->bands[flood.index][place.node] : Interval();
        return {result.floods.peak_m3s(flood.index, place.node), method, false, band,
                study.uncertainty ? study.uncertainty->confidence : missing};
    }
    Names offered{"model"};
    if (place.station != none) {
        const std::vector<frequency::Estimate>& estimates = result.stations[place.station].estimates;
        offered = ids_of(estimates);
        for (const char* prefix : {"", "fit:", "study:"}) {
            const std::size_t found = index_of(offered, prefix + method);
            if (found == none) continue;
            const frequency::Estimate& estimate = estimates[found];
            if (!estimate.own_periods.empty() && index_of(estimate.own_periods, period) == none)
                return {}; // it never gave that flood
            const bool predictive = place.predictive && estimate.predictive_m3s;
            return {predictive ? estimate.predictive_m3s(period) : estimate.flow_m3s(period), estimate.id, predictive,
                    estimate.interval_or_none(period, study.confidence), study.confidence};
        }
    }
    for (const CrossCheck& check : result.crosschecks[place.node]) {
        if (check.name() == method && check.return_period == period) return {check.flow_m3s, method};
        if (index_of(offered, check.name()) == none) offered.emplace_back(check.name());
    }
    if (index_of(offered, method) == none)
        fail(where, message::no_method_to_retain(place.id, method, suggest(method, offered)));
    return {};
}

std::vector<RetainedFlow> flows_at(const RetainedPlace& place, const DesignStudy& study, const DesignResult& result,
                                   Log& log) {
    std::vector<RetainedFlow> flows;
    Names lacking;
    const RetainedPlace::Choice* usual = nullptr;
    for (const DesignFlood& flood : design_floods(study)) {
        const RetainedPlace::Choice& choice = place.choices[flood.index];
        const double model_m3s = result.floods.peak_m3s(flood.index, place.node);
        RetainedFlow flow;
        if (known(choice.flow_m3s)) {
            flow = {choice.flow_m3s, "typed"};
        } else if (flood.exceptional && flows[flood.period].method == "model") {
            flow = flow_by("model", place, flood, study, result, place.where);
        } else if (flood.exceptional) { // our own: it is to the model's as the retained Q100 is to the model's
            flow = {model_m3s * flows[flood.period].ratio(), "ratio"};
        } else if (!choice.method.empty()) {
            flow = flow_by(choice.method, place, flood, study, result, choice.where);
            if (!(flow.flow_m3s > 0)) {
                if (!choice.by_default)
                    fail(choice.where, message::method_gives_no_flow(place.id, choice.method, flood.name(study)));
                lacking.push_back(flood.name(study));
                usual = &choice;
            }
        }
        flows.push_back(std::isfinite(flow.flow_m3s) && flow.flow_m3s > 0 ? flow : RetainedFlow());
        flows.back().model_m3s = model_m3s;
    }
    if (usual != nullptr)
        log.warn(usual->where, message::method_gives_no_flow(place.id, usual->method, list_of(lacking)));
    if (place.predictive && std::ranges::none_of(flows, &RetainedFlow::predictive))
        fail(place.where, message::nothing_predictive_to_retain(place.id));
    return flows;
}

void judge_place(const RetainedPlace& place, std::span<const RetainedFlow> flows, const DesignStudy& study, Log& log) {
    constexpr double far_ratio = 2;
    const model::Network& network = study.catchment.network;
    const std::vector<bool> above = network.upstream_of(place.node);
    const bool under_a_plan = std::ranges::any_of(
        network.reservoirs, [&](const model::Reservoir& one) { return one.planned && above[network.find(one.node)]; });
    const std::vector<DesignFlood> floods = design_floods(study);
    std::size_t before = none;
    std::size_t furthest = none;
    const auto distance = [&](std::size_t f) {
        return f == none ? std::log(far_ratio) : std::abs(std::log(flows[f].ratio()));
    };
    for (std::size_t f = 0; f < flows.size(); ++f) {
        if (!known(flows[f].flow_m3s)) continue;
        if (floods[f].exceptional) before = known(flows[floods[f].period].flow_m3s) ? floods[f].period : none;
        if (before != none && flows[f].flow_m3s < flows[before].flow_m3s)
            log.warn(place.where, message::retained_flow_falls(place.id, floods[f].name(study), flows[f].flow_m3s,
                                                               floods[before].name(study), flows[before].flow_m3s));
        before = f;
        if (distance(f) > distance(furthest)) furthest = f;
        if (under_a_plan && index_of(Names{"model", "typed", "ratio", "stochastic"}, flows[f].method) == none)
            log.warn(place.where, message::retained_ignores_basin(place.id, flows[f].method));
    }
    if (furthest != none)
        log.warn(place.where, message::retained_far_from_model(place.id, floods[furthest].name(study),
                                                               flows[furthest].flow_m3s, flows[furthest].model_m3s));
}

/// Myer's formula starts from the gauge's own estimate, which need not be the one retained there.
void judge_transpositions(const DesignStudy& study, const DesignResult& result, const RetainedFlows& all, Log& log) {
    for (std::size_t p = 0; p < all.size(); ++p) {
        for (const CrossCheck& check : result.crosschecks[study.retained[p].node]) {
            const std::size_t period = index_of(study.return_periods, check.return_period);
            const std::size_t station = index_of(study.stations, check.gauge, &StationData::id);
            if (check.formula != Formula::myer || period == none || station == none || all[p][period].method != "myer")
                continue;
            const std::size_t gauge = index_of(study.retained, study.stations[station].node, &RetainedPlace::node);
            if (gauge != none && std::abs(all[gauge][period].flow_m3s / check.gauge_m3s - 1) > 0.02)
                log.warn(study.retained[p].where, message::myer_from_another_flow(study.retained[p].id, check.gauge));
        }
    }
}

/// Each place against the next one down its river, for the rarest flood that shrinks.
void judge_river(const DesignStudy& study, const RetainedFlows& all, Log& log) {
    const std::vector<model::Node>& nodes = study.catchment.network.nodes();
    const std::vector<DesignFlood> floods = design_floods(study);
    for (std::size_t upper = 0; upper < all.size(); ++upper) {
        std::size_t lower = none;
        for (std::size_t node = nodes[study.retained[upper].node].downstream; node != none && lower == none;
             node = nodes[node].downstream)
            lower = index_of(study.retained, node, &RetainedPlace::node);
        for (std::size_t f = lower == none ? 0 : floods.size(); f-- > 0;) {
            const RetainedFlow& from = all[upper][f];
            const RetainedFlow& to = all[lower][f];
            if (!(to.flow_m3s < from.flow_m3s && to.model_m3s >= from.model_m3s)) continue;
            log.warn(study.retained[lower].where,
                     message::retained_flow_shrinks(floods[f].name(study), study.retained[lower].id, to.flow_m3s,
                                                    study.retained[upper].id, from.flow_m3s));
            break;
        }
    }
}

} // namespace

RetainedFlows retained_flows(const DesignStudy& study, const DesignResult& result, Log& log) {
    RetainedFlows all;
    Faults faults;
    for (const RetainedPlace& place : study.retained)
        faults.attempt([&] { all.push_back(flows_at(place, study, result, log)); });
    if (!faults.all().empty()) log.failed.raise(); // a fit that failed is the likelier cause
    faults.raise();
    bool differs = false;
    for (std::size_t p = 0; p < all.size(); ++p) {
        judge_place(study.retained[p], all[p], study, log);
        differs = differs || std::ranges::any_of(
                                 all[p], [](const RetainedFlow& flow) { return std::abs(flow.ratio() - 1) > 0.02; });
    }
    judge_river(study, all, log);
    judge_transpositions(study, result, all, log);
    const model::Network& network = study.catchment.network;
    if (differs && !(network.sections().empty() && network.reservoirs.empty()))
        log.warn(study.retained.front().where, message::levels_are_not_retained());
    return all;
}

} // namespace gradex::study
