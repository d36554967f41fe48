#include "report/catchment/inflows.hpp"

#include "core/parallel.hpp"

namespace gradex::report {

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

void write_inflows(render::Document& document, std::span<const formats::InflowSet> sets, const Names& format_names) {
    std::vector<std::vector<formats::OutputFile>> written(sets.size());
    parallel_for(sets.size(), [&](std::size_t i) {
        for (const formats::HydraulicFormat& format : formats::hydraulic_formats()) {
            if (index_of(format_names, format.name) != none)
                std::ranges::move(format.write(sets[i]), std::back_inserter(written[i]));
        }
    });
    for (auto& files : written) std::ranges::move(files, std::back_inserter(document.files));
}

} // namespace gradex::report
