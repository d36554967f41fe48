#include "model/lateral.hpp"

#include "model/messages.hpp"

namespace gradex::model {

LateralNetwork lateral_network(const Network& whole, std::span<const std::size_t> chosen, Log& log) {
    const std::vector<Node>& nodes = whole.nodes();
    const std::vector<bool> on_river = whole.below(chosen);
    // For each node, the first and the last chosen node that its water reaches.
    std::vector<std::size_t> first(nodes.size(), none);
    std::vector<std::size_t> last(nodes.size(), none);
    for (const std::size_t i : chosen) first[i] = last[i] = i;
    for (auto i = whole.order().rbegin(); i != whole.order().rend(); ++i) {
        const std::size_t next = nodes[*i].downstream;
        if (next == none || last[next] == none) continue;
        last[*i] = last[next];
        if (first[*i] == none) first[*i] = first[next];
    }
    const auto is_bypass = [&](std::size_t from) {
        std::size_t i = nodes[from].diverted_to;
        if (last[from] == none || last[i] != last[from]) return false;
        for (; !on_river[i]; i = nodes[i].downstream) {
            if (first[i] == i || nodes[i].reservoir != none || nodes[i].diversion != none) return false;
        }
        return true;
    };

    LateralNetwork cut{whole, std::vector<bool>(whole.diversions.size())};
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const Node& node = nodes[i];
        if (first[i] == i) cut.network.end_at(i);
        if (!on_river[i]) continue;
        const bool imposed = node.diverted_to != none && !is_bypass(i);
        if (imposed) cut.imposed[node.diversion] = true;
        cut.network.make_junction(i, imposed);
        if (last[i] == none) continue; // below the hydraulic model
        if (node.reservoir != none)
            log.warn(whole.reservoirs[node.reservoir].where, message::structure_left_to_hydraulics(node.id));
        if (node.diversion == none) continue;
        const Diversion& diversion = whole.diversions[node.diversion];
        if (imposed && first[node.diverted_to] != none)
            log.warn(diversion.where,
                     message::diverted_water_is_an_inflow(diversion.id, nodes[first[node.diverted_to]].id));
        else log.warn(diversion.where, message::structure_left_to_hydraulics(node.id));
    }
    return cut;
}

} // namespace gradex::model
