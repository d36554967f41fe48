#include "report/catchment/inflows.hpp"

#include "core/parallel.hpp"

namespace gradex::report {
namespace {

/// Water that joins along the river is left as it is, since the river there is wet already.
void keep_wet(std::span<formats::InflowSet> sets, const input::ExportPlan& plan, Log& log) {
    double most_added = 0;
    Names drowned;
    for (formats::InflowSet& set : sets) {
        for (formats::Boundary& boundary : set.boundaries) {
            if (boundary.lateral) continue;
            const double before = sum_of(boundary.flow_m3s);
            if (max_of(boundary.flow_m3s) < plan.least_flow_m3s && index_of(drowned, boundary.name) == none)
                drowned.push_back(boundary.name);
            for (double& flow_m3s : boundary.flow_m3s) flow_m3s = std::max(flow_m3s, plan.least_flow_m3s);
            if (before > 0) most_added = std::max(most_added, sum_of(boundary.flow_m3s) / before - 1);
        }
    }
    if (most_added >= 5e-4)
        log.note(plan.where,
                 tr("the total and upstream inflows are kept at {:g} m³/s or more, which adds up to {:.1f} % "
                    "to the volume of one",
                    plan.least_flow_m3s, 100 * most_added));
    if (!drowned.empty())
        log.warn(
            plan.where,
            tr("the least flow of {:g} m³/s is above the peak of some floods at {}, whose inflows then hold no flood",
               plan.least_flow_m3s, list_of(drowned)));
}

} // namespace

InflowNodes::InflowNodes(render::Document& document, const model::Network& network,
                         std::span<const std::size_t> exported) {
    const std::vector<bool> below = network.below(exported);
    ResultTable& index = document.table("inflow_nodes", {"boundary", "node", "name_in_files", "kind_when_split"});
    formats::SafeNames safe;
    for (const std::size_t node : exported) {
        names_.push_back(safe.of(network.nodes()[node].id));
        lateral_.push_back(below[node]);
        index.add({real(names_.size()), network.nodes()[node].id, names_.back(), below[node] ? "lateral" : "upstream"});
    }
}

void InflowNodes::add_sets(std::vector<formats::InflowSet>& sets, std::string_view period, std::string_view flood,
                           double step_s, std::span<const Numbers> total_m3s,
                           std::span<const Numbers> split_m3s) const {
    for (const bool split : {false, true}) {
        const std::span<const Numbers> flows_m3s = split ? split_m3s : total_m3s;
        if (std::ranges::any_of(flows_m3s, [](const Numbers& one) { return !known(one.front()); })) continue;
        const std::string_view kind = split ? "split" : "total";
        formats::InflowSet& set =
            sets.emplace_back(formats::InflowSet{fmt::format("inflows/{}/{}/{}", period, flood, kind),
                                                 fmt::format("{} {} {}", period, flood, kind),
                                                 step_s,
                                                 {}});
        for (std::size_t i = 0; i < names_.size(); ++i)
            set.boundaries.push_back({names_[i], flows_m3s[i], split && lateral_[i]});
    }
}

void write_inflows(render::Document& document, std::vector<formats::InflowSet> sets, const input::ExportPlan& plan,
                   Log& log) {
    if (plan.least_flow_m3s > 0 && !sets.empty()) keep_wet(sets, plan, log);
    std::vector<std::vector<formats::OutputFile>> written(sets.size());
    parallel_for(sets.size(), [&](std::size_t i) {
        for (const formats::HydraulicFormat& format : formats::hydraulic_formats()) {
            if (index_of(plan.formats, format.name) != none)
                std::ranges::move(format.write(sets[i]), std::back_inserter(written[i]));
        }
    });
    for (auto& files : written) std::ranges::move(files, std::back_inserter(document.files));
}

} // namespace gradex::report
