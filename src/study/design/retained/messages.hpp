#pragma once

#include "core/messages/phrase.hpp"

namespace gradex::study::message {

inline Phrase no_method_to_retain(std::string_view place, std::string_view method, const Phrase& advice) {
    return tr("there is no method '{}' at '{}': {}", method, place, advice);
}
inline Phrase method_gives_no_flow(std::string_view place, std::string_view method, std::string_view floods) {
    return tr("'{}' gives no {} to retain at '{}': name another method under `methods`, or type the flow under `q_m3s`",
              method, floods, place);
}
inline Phrase nothing_predictive_to_retain(std::string_view place) {
    return tr("no method that is retained at '{}' has a predictive flood: only Bayesian fits and `stochastic` do",
              place);
}
inline Phrase retained_flow_falls(std::string_view place, std::string_view rarer, double rarer_m3s,
                                  std::string_view other, double other_m3s) {
    return tr("at '{}', the retained {} ({:.4g} m³/s) is under the retained {} ({:.4g} m³/s)", place, rarer, rarer_m3s,
              other, other_m3s);
}
inline Phrase retained_flow_shrinks(std::string_view flood, std::string_view lower, double lower_m3s,
                                    std::string_view upper, double upper_m3s) {
    return tr(
        "the retained {} falls down the river, from {:.4g} m³/s at '{}' to {:.4g} at '{}', and the model's does not",
        flood, upper_m3s, upper, lower_m3s, lower);
}
inline Phrase retained_far_from_model(std::string_view place, std::string_view flood, double flow_m3s,
                                      double model_m3s) {
    return tr("at '{}', the retained {} is {:.4g} m³/s and the model's {:.4g}: check its unit and its place, or "
              "calibrate the model",
              place, flood, flow_m3s, model_m3s);
}
inline Phrase retained_ignores_basin(std::string_view place, std::string_view method) {
    return tr("'{}' does not know of the structures that are planned at or above '{}', and the model does", method,
              place);
}
inline Phrase myer_from_another_flow(std::string_view place, std::string_view gauge) {
    return tr("at '{}', Myer's formula starts from other flows than those retained at '{}': name that method under "
              "crosschecks.myer, or type the flows",
              place, gauge);
}
inline Phrase scaled_inflow_falls(std::string_view node, std::string_view rarer, std::string_view other) {
    return tr("once scaled, the split inflow at '{}' is smaller in {} than in {}: the flows retained there and "
              "upstream do not grow alike",
              node, rarer, other);
}
inline Phrase imposed_flow_scaled(std::string_view nodes) {
    return tr("the inflows at {} hold an imposed flow, which is scaled with the rest", nodes);
}
inline Phrase levels_are_not_retained() {
    return tr("the water levels, reservoirs and sized basins are those of the model's floods, and not of the retained "
              "flows: to "
              "bring them together, use initial.saturation.match");
}
inline Phrase inflows_not_scaled(std::string_view floods, std::string_view nodes) {
    return tr("these inflows are the model's, since no flow is retained at their node, or below it with no structure "
              "between: {} at {}",
              floods, nodes);
}
inline Phrase scaled_below_structure(std::string_view nodes) {
    return tr(
        "the inflows at {} are scaled after a reservoir or a diversion, which would not pass that flow in proportion",
        nodes);
}
inline Phrase split_through_structure(std::string_view node) {
    return tr("the split inflows will not bring the retained flows to '{}', since the inflows upstream have other "
              "factors and pass a "
              "structure on the way: check the flow there in the hydraulic model",
              node);
}
inline Phrase matched_and_scaled() {
    return tr("it is matched to an estimate of its own, and its inflows are then multiplied by the factors of the "
              "reference: they are corrected twice");
}
inline Phrase split_misses_retained(std::string_view node, std::string_view flood, double reached_m3s,
                                    double wanted_m3s) {
    return tr("the split inflows of {} will bring about {:.3g} m³/s to '{}', and not {:.3g}: the flows retained "
              "upstream leave "
              "too much or too little to the water that joins between",
              flood, reached_m3s, node, wanted_m3s);
}

} // namespace gradex::study::message
