#include "study/catchment.hpp"

#include "model/methods.hpp"
#include "model/weather/snow.hpp"

namespace gradex::study {
namespace {

using model::Parameter;
using model::ParameterKey;

/// Calls `visit(parameter, group)` for each parameter that an element needs and does not set itself.
template <class Visit>
void each_inherited(const Catchment& catchment, const Visit& visit) {
    const model::Network& network = catchment.network;
    const auto of = [&](const model::Overrides& element, std::span<const Parameter> needed) {
        for (const Parameter id : needed) {
            if (index_of(element.own, id, &std::pair<Parameter, double>::first) == none) visit(id, element.group);
        }
    };
    for (const model::Subcatchment& land : network.subcatchments) {
        of(land.overrides, parameters_of(land));
        if (catchment.has_snow) of(land.overrides, model::snow_parameters);
    }
    for (const model::Reach& reach : network.reaches) {
        if (reach.length_m > 0) of(reach.overrides, reach.method->parameters);
    }
}

} // namespace

std::vector<Parameter> parameters_of(const model::Subcatchment& land) {
    std::vector<Parameter> used{Parameter::rain_factor};
    const auto add = [&](const model::LossMethod& loss, const model::TransferMethod& transfer, Parameter factor) {
        used.insert(used.end(), loss.parameters.begin(), loss.parameters.end());
        if (loss.is_whole_model()) return;
        used.insert(used.end(), transfer.parameters.begin(), transfer.parameters.end());
        used.push_back(factor);
    };
    add(*land.loss, *land.transfer, land.response_factor());
    if (land.pervious) add(*land.pervious->loss, *land.pervious->transfer, Parameter::tc_factor);
    return used;
}

std::vector<ParameterKey> Catchment::parameters_in_use() const {
    model::ByParameter<bool> used;
    each_inherited(*this, [&](Parameter id, std::size_t) { used[id] = true; });
    std::vector<ParameterKey> keys;
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (used[parameter.id]) keys.push_back({parameter.id});
    }
    for (const auto& entry : parameters.by_group) keys.push_back(entry.first);
    return keys;
}

std::vector<const model::LossMethod*> Catchment::losses_in_use() const {
    std::vector<const model::LossMethod*> used;
    for (const model::LossMethod& loss : model::loss_methods()) {
        const auto has_it = [&](const model::Subcatchment& land) {
            return land.loss == &loss || (land.pervious && land.pervious->loss == &loss);
        };
        if (std::ranges::any_of(network.subcatchments, has_it)) used.push_back(&loss);
    }
    return used;
}

const model::LossMethod* Catchment::whole_model() const {
    for (const model::LossMethod* loss : losses_in_use()) {
        if (loss->is_whole_model()) return loss;
    }
    return nullptr;
}

double Catchment::applied_j_mm(const model::Subcatchment& land) const {
    return land.j_mm * parameters.resolve(land.overrides)[model::Parameter::j_factor];
}

double Catchment::applied_response_min(const model::Subcatchment& land) const {
    return land.response_min * parameters.resolve(land.overrides)[land.response_factor()];
}

std::string Catchment::name_of(ParameterKey key) const {
    return (key.group == none ? "" : "groups." + groups[key.group] + ".") + std::string(model::info(key.id).name);
}

bool Catchment::responds_to(ParameterKey key) const {
    bool reached = false;
    each_inherited(*this, [&](Parameter id, std::size_t group) {
        if (id != key.id) return;
        const bool group_sets_it =
            index_of(parameters.by_group, ParameterKey{id, group}, &std::pair<ParameterKey, double>::first) != none;
        reached = reached || (key.group == none ? !group_sets_it : group == key.group);
    });
    return reached;
}

std::vector<std::size_t> structures_above(const model::Network& network) {
    std::vector<std::size_t> counts(network.nodes().size());
    for (const std::size_t i : network.order()) {
        const model::Node& node = network.nodes()[i];
        counts[i] += (node.reservoir != none ? 1U : 0U) + (node.diversion != none ? 1U : 0U);
        if (node.downstream != none) counts[node.downstream] += counts[i];
        if (node.diverted_to != none) ++counts[node.diverted_to];
    }
    return counts;
}

} // namespace gradex::study
