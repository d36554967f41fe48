#pragma once
// Floods as inflows for hydraulic models.

#include "formats/hydraulic/hydraulic_formats.hpp"
#include "input/catchment/shown_nodes.hpp"
#include "render/document.hpp"

namespace gradex::report {

class InflowNodes {
public:
    /// Adds the table `inflow_nodes`.
    InflowNodes(render::Document& document, const model::Network& network, std::span<const std::size_t> exported);

    /// The two sets of one flood, from its hydrographs by exported node. One that could not be routed is left out.
    void add_sets(std::vector<formats::InflowSet>& sets, std::string_view period, std::string_view flood, double step_s,
                  std::span<const Numbers> total_m3s, std::span<const Numbers> split_m3s) const;

private:
    Names names_;
    std::vector<bool> lateral_;
};

void write_inflows(render::Document& document, std::vector<formats::InflowSet> sets, const input::ExportPlan& plan,
                   Log& log);

} // namespace gradex::report
