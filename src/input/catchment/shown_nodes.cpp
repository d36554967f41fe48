#include "input/catchment/shown_nodes.hpp"

#include "formats/hydraulic/hydraulic_formats.hpp"

namespace gradex::input {
namespace {

using namespace formats;

std::vector<std::size_t> nodes_named(const Setting& key, const model::Network& network, bool variant, Log& log) {
    std::vector<std::size_t> nodes;
    for (const std::string& id : key.texts()) {
        if (variant && network.find(id) == none && index_of(network.stations, id, &model::Station::id) == none)
            log.warn(key.where(), tr("it has no node or station '{}', and so no hydrograph there", id));
        else add_once(nodes, network.place(id, key.where()));
    }
    return nodes;
}

} // namespace

void add_once(std::vector<std::size_t>& nodes, std::size_t node) {
    if (index_of(nodes, node) == none) nodes.push_back(node);
}

ShownNodes shown_nodes(const Setting& exports, const Setting& others, const model::Network& network, bool variant,
                       Log& log) {
    constexpr std::size_t most_outlets = 12;
    ShownNodes shown;
    for (const model::Station& station : network.stations) add_once(shown.key, network.find(station.node));
    std::vector<std::size_t> outlets;
    std::ranges::copy_if(network.order(), std::back_inserter(outlets),
                         [&](std::size_t node) { return network.nodes()[node].downstream == none; });
    std::ranges::stable_sort(outlets, std::greater{}, [&](std::size_t node) { return network.nodes()[node].area_km2; });
    for (const std::size_t node : std::span(outlets).first(std::min(outlets.size(), most_outlets)))
        add_once(shown.key, node);

    shown.exported = exports["nodes"] ? nodes_named(exports["nodes"], network, variant, log) : shown.key;
    for (const std::size_t node : shown.exported) add_once(shown.key, node);
    for (const model::Reservoir& reservoir : network.reservoirs) add_once(shown.key, network.find(reservoir.node));
    if (others.texts() == Names{"all"}) return shown;
    for (const std::size_t node : nodes_named(others, network, variant, log)) add_once(shown.key, node);
    return shown;
}

void add_export_keys(Keys& keys) {
    keys.texts("exports.nodes", "", "",
               "Nodes or stations that feed a hydraulic model; stations and outlets by default");
    keys.texts("exports.formats", choices_of(hydraulic_formats()), "telemac, mascaret, swmm, hecras",
               "The programs to write inflows for; `[]` for none");
    keys.number("exports.least_flow_m3s", "m³/s", {0, 1e4}, "",
                "No total or upstream inflow falls under it, for a program that cannot start dry");
}

ExportPlan export_plan_of(const Setting& exports) {
    ExportPlan plan{Names(), known_or(exports["least_flow_m3s"].number(), 0), exports["least_flow_m3s"].where()};
    for (const std::string& format : exports["formats"].texts()) plan.formats.push_back(fold(format));
    return plan;
}

Numbers export_periods_of(const Setting& exports, const Numbers& return_periods, Faults& faults) {
    Numbers periods = exports["return_periods"].numbers();
    for (const double period : periods) {
        if (index_of(return_periods, period) == none)
            faults.add(exports["return_periods"].where(),
                       tr("{:g} years is not among the study's return_periods", period));
    }
    return periods;
}

} // namespace gradex::input
