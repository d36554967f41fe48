#include "rating/curve.hpp"

namespace gradex::rating {

/// Our own: Q(h) = factor × the flow of the table, straight between its rows.
bool FlowTable::flows(std::span<const double> parameters, std::span<const Stage> stages,
                      std::span<double> flows) const {
    if (parameters[0] <= 0) return false;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        // Stages are checked against the table as measured; only their simulated errors can reach beyond it.
        flows[i] = known(stages[i].upstream_m)
                       ? parameters[0] * std::max(0.0, interpolate(stages_m, flows_m3s, stages[i].upstream_m))
                       : missing;
    }
    return true;
}

} // namespace gradex::rating
