#pragma once
// The nodes that a study dwells on, and those that feed a hydraulic model.

#include "formats/yaml/setting.hpp"
#include "model/network.hpp"

namespace gradex::input {

struct ShownNodes {
    /// Stations, outlets, exported nodes, reservoirs, and the others asked for.
    std::vector<std::size_t> key;
    std::vector<std::size_t> exported;
};

/// From `exports.nodes`, and from `others` unless that is `all`. A variant may lack a node that they name.
[[nodiscard]] ShownNodes shown_nodes(const formats::Setting& exports, const formats::Setting& others,
                                     const model::Network& network, bool variant, Log& log);

void add_once(std::vector<std::size_t>& nodes, std::size_t node);

struct ExportPlan {
    Names formats;
    /// Zero for none.
    double least_flow_m3s = 0;
    Location where;
};

/// `exports.nodes`, and the keys of the plan.
void add_export_keys(formats::Keys& keys);
[[nodiscard]] ExportPlan export_plan_of(const formats::Setting& exports);
/// Empty if none is given. One that is not among `return_periods` is a fault.
[[nodiscard]] Numbers export_periods_of(const formats::Setting& exports, const Numbers& return_periods, Faults& faults);

} // namespace gradex::input
