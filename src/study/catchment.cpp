#include "study/catchment.hpp"

#include "model/methods.hpp"

namespace gradex::study {
namespace {

using model::Parameter;
using model::ParameterKey;

/// Calls `visit(parameter, group)` for each parameter that an element needs and does not set itself.
template <class Visit>
void each_inherited(const model::Network& network, const Visit& visit) {
    const auto of = [&](const model::Overrides& element, std::span<const Parameter> needed) {
        for (const Parameter id : needed) {
            if (index_of(element.own, id, &std::pair<Parameter, double>::first) == none) visit(id, element.group);
        }
    };
    for (const model::Subcatchment& land : network.subcatchments) of(land.overrides, parameters_of(land));
    for (const model::Reach& reach : network.reaches) {
        if (reach.length_m > 0) of(reach.overrides, reach.method->parameters);
    }
}

} // namespace

std::vector<Parameter> parameters_of(const model::Subcatchment& land) {
    std::vector<Parameter> used{Parameter::rain_factor};
    const auto add = [&](const model::LossMethod& loss, const model::TransferMethod& transfer, Parameter factor) {
        used.insert(used.end(), loss.parameters.begin(), loss.parameters.end());
        used.insert(used.end(), transfer.parameters.begin(), transfer.parameters.end());
        used.push_back(factor);
    };
    add(*land.loss, *land.transfer, land.response_factor());
    if (land.pervious) add(*land.pervious->loss, *land.pervious->transfer, Parameter::tc_factor);
    return used;
}

std::vector<ParameterKey> Catchment::parameters_in_use() const {
    model::ByParameter<bool> used;
    each_inherited(network, [&](Parameter id, std::size_t) { used[id] = true; });
    std::vector<ParameterKey> keys;
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (used[parameter.id]) keys.push_back({parameter.id});
    }
    for (const auto& entry : parameters.by_group) keys.push_back(entry.first);
    return keys;
}

std::string Catchment::name_of(ParameterKey key) const {
    return (key.group == none ? "" : "groups." + groups[key.group] + ".") + std::string(model::info(key.id).name);
}

bool Catchment::responds_to(ParameterKey key) const {
    bool reached = false;
    each_inherited(network, [&](Parameter id, std::size_t group) {
        if (id != key.id) return;
        const bool group_sets_it =
            index_of(parameters.by_group, ParameterKey{id, group}, &std::pair<ParameterKey, double>::first) != none;
        reached = reached || (key.group == none ? !group_sets_it : group == key.group);
    });
    return reached;
}

} // namespace gradex::study
