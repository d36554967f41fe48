#pragma once

#include "model/network.hpp"
#include "study/design/sizing/plan.hpp"

namespace gradex::study {

/// Those that the methods of a sub-catchment use.
[[nodiscard]] std::vector<model::Parameter> parameters_of(const model::Subcatchment& land);

/// By node: how many reservoirs and diversions act on its flow.
[[nodiscard]] std::vector<std::size_t> structures_above(const model::Network& network);

struct Catchment {
    std::string name;
    Location where;
    model::Network network;
    model::ParameterSet parameters;
    Names groups;
    /// January to December, or empty.
    Numbers pet_mm_per_month;
    /// The keys that choose a method, such as `rural.loss`, and that some row follows.
    Names choices_in_use;
    /// Whether the study that names it gives it a temperature, and so snow.
    bool has_snow = false;
    /// Reservoirs that are not in the network until a design study has sized them.
    std::vector<BasinPlan> to_size;

    /// The parameters that some element's method takes from the basin or from its group.
    [[nodiscard]] std::vector<model::ParameterKey> parameters_in_use() const;
    /// The losses of all its sub-catchments and of their pervious ground, each once.
    [[nodiscard]] std::vector<const model::LossMethod*> losses_in_use() const;
    /// The first of them that is a whole model, or null.
    [[nodiscard]] const model::LossMethod* whole_model() const;
    /// J and the response time as the model takes them, with their factors.
    [[nodiscard]] double applied_j_mm(const model::Subcatchment& land) const;
    [[nodiscard]] double applied_response_min(const model::Subcatchment& land) const;
    /// `rural.beta`, or `groups.upper.rural.beta`.
    [[nodiscard]] std::string name_of(model::ParameterKey key) const;
    /// Whether a value set for this key reaches any element.
    [[nodiscard]] bool responds_to(model::ParameterKey key) const;
};

} // namespace gradex::study
