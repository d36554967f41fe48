#include "model/network.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"
#include "model/messages.hpp"

#include <unordered_set>

namespace gradex::model {
namespace {

template <class Items>
void refuse_repeats(const Items& items, const Phrase& kind, Faults& faults) {
    std::unordered_map<std::string_view, std::size_t> first_line;
    for (const auto& item : items) {
        const auto [first, fresh] = first_line.emplace(item.id, item.where.line);
        if (!fresh) faults.add(item.where, message::repeated_id(kind, item.id, first->second));
    }
}

} // namespace

Network::Network(Elements elements, Log& log) : Elements(std::move(elements)) {
    Faults faults;
    refuse_repeats(subcatchments, message::a_subcatchment(), faults);
    refuse_repeats(stations, message::a_station(), faults);
    refuse_repeats(reservoirs, message::a_reservoir(), faults);
    refuse_repeats(diversions, message::a_diversion(), faults);
    link(faults);
    attach(faults);
    faults.attempt([&] { sort(); });
    check_loose_ends(faults, log);
    faults.raise();
    measure();
}

std::size_t Network::add_node(const std::string& id) {
    const auto [entry, fresh] = index_.emplace(id, nodes_.size());
    if (fresh) nodes_.emplace_back().id = id;
    return entry->second;
}

void Network::link(Faults& faults) {
    for (std::size_t i = 0; i < subcatchments.size(); ++i) {
        const std::size_t node = add_node(subcatchments[i].node);
        nodes_[node].subcatchments.push_back(i);
    }
    for (std::size_t i = 0; i < reaches.size(); ++i) {
        const std::size_t from = add_node(reaches[i].from);
        const std::size_t to = add_node(reaches[i].to);
        if (nodes_.size() > limits::nodes) fail(reaches[i].where, message::too_many_nodes(limits::nodes));
        if (nodes_[from].reach != none) {
            faults.add(reaches[i].where,
                       message::second_reach(reaches[i].from, reaches[nodes_[from].reach].where.line));
            continue;
        }
        nodes_[from].reach = i;
        nodes_[from].downstream = to;
    }
}

void Network::attach(Faults& faults) {
    const auto at = [&](const std::string& id, const Location& where) -> Node& {
        if (find(id) == none) fail(where, message::unknown_node(id, suggest(id, ids_of(nodes_))));
        return nodes_[find(id)];
    };
    const auto take = [&](std::size_t& slot, std::size_t index, const auto& element) {
        if (slot != none) fail(element.where, message::second_structure(element.node));
        slot = index;
    };
    for (const Station& station : stations) faults.attempt([&] { at(station.node, station.where); });
    for (std::size_t i = 0; i < inflows.size(); ++i)
        faults.attempt([&] { at(inflows[i].node, inflows[i].where).inflows.push_back(i); });
    for (std::size_t i = 0; i < reservoirs.size(); ++i) {
        faults.attempt([&] { take(at(reservoirs[i].node, reservoirs[i].where).reservoir, i, reservoirs[i]); });
    }
    for (std::size_t i = 0; i < diversions.size(); ++i) {
        faults.attempt([&] {
            Node& node = at(diversions[i].node, diversions[i].where);
            take(node.diversion, i, diversions[i]);
            if (!diversions[i].to.empty()) node.diverted_to = find(at(diversions[i].to, diversions[i].where).id);
        });
    }
}

/// A mistyped node makes a valid network in which water goes astray, so loose ends are judged here.
void Network::check_loose_ends(Faults& faults, Log& log) const {
    std::vector<std::size_t> feeders(nodes_.size());
    for (const Node& node : nodes_) {
        for (const std::size_t next : {node.downstream, node.diverted_to}) {
            if (next != none) ++feeders[next];
        }
    }
    std::unordered_set<std::string_view> named(outlets.begin(), outlets.end());
    for (const Station& station : stations) named.insert(station.node);
    const auto is_outlet = [](const Node& node) { return node.downstream == none; };
    const bool several_outlets = std::ranges::count_if(nodes_, is_outlet) > 1;
    const bool outlet_with_land =
        std::ranges::any_of(nodes_, [&](const Node& node) { return is_outlet(node) && !node.subcatchments.empty(); });
    const auto bare = [&](std::size_t i) { return nodes_[i].subcatchments.empty() && nodes_[i].inflows.empty(); };
    const auto hint = [&](const std::string& id) {
        Names known;
        for (const Subcatchment& subcatchment : subcatchments) known.push_back(subcatchment.node);
        return nearest_name(id, known).empty() ? Phrase() : verbatim(" (") + suggest(id, known) + verbatim(")");
    };
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        const Node& node = nodes_[i];
        if (!is_outlet(node)) {
            const Reach& reach = reaches[node.reach];
            if (bare(i) && feeders[i] == 0) faults.add(reach.where, message::nothing_drains_to(node.id, hint(node.id)));
            const Node& next = nodes_[node.downstream];
            const bool loose = is_outlet(next) && bare(node.downstream) && feeders[node.downstream] == 1 &&
                               next.reservoir == none && !named.contains(next.id);
            if (loose && outlet_with_land) {
                faults.add(reach.where, message::nothing_else_names(next.id, hint(next.id)));
            } else if (loose && several_outlets) {
                log.warn(reach.where, message::taken_as_outlet(next.id));
            }
        } else if (feeders[i] == 0 && !reaches.empty() && !node.subcatchments.empty() && !named.contains(node.id)) {
            log.warn(subcatchments[node.subcatchments.front()].where, message::joins_no_river(node.id));
        }
    }
}

/// Three steps. Going down from the sources, as each node's feeders are done, finds any cycle and the size of each
/// branch. The branches of each node are then ranked by size. Last, going up from each outlet into the largest branch
/// first, a node is listed once all its branches are.
void Network::sort() {
    std::vector<std::vector<std::size_t>> feeders(nodes_.size());
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        for (const std::size_t next : {nodes_[i].downstream, nodes_[i].diverted_to}) {
            if (next != none) feeders[next].push_back(i);
        }
    }
    std::vector<std::size_t> waiting(nodes_.size());
    std::vector<std::size_t> ready;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        waiting[i] = feeders[i].size();
        if (waiting[i] == 0) ready.push_back(i);
    }
    std::vector<std::size_t> size(nodes_.size(), 1);
    for (std::size_t done = 0; done < ready.size(); ++done) {
        const Node& node = nodes_[ready[done]];
        if (node.downstream != none) size[node.downstream] += size[ready[done]];
        for (const std::size_t next : {node.downstream, node.diverted_to}) {
            if (next != none && --waiting[next] == 0) ready.push_back(next);
        }
    }
    if (ready.size() < nodes_.size()) refuse_cycle(waiting);

    for (auto& branches : feeders) std::ranges::stable_sort(branches, {}, [&](std::size_t i) { return size[i]; });
    order_.clear();
    std::vector<bool> seen(nodes_.size());
    std::vector<std::size_t> path;
    for (std::size_t outlet = 0; outlet < nodes_.size(); ++outlet) {
        if (nodes_[outlet].downstream == none && !seen[outlet]) path.push_back(outlet);
        while (!path.empty()) {
            seen[path.back()] = true;
            auto& branches = feeders[path.back()];
            if (branches.empty()) {
                order_.push_back(path.back());
                path.pop_back();
                continue;
            }
            if (!seen[branches.back()]) path.push_back(branches.back());
            branches.pop_back();
        }
    }
}

void Network::refuse_cycle(const std::vector<std::size_t>& waiting) const {
    // Every node that still waits is fed by another that does, so going upstream must come round.
    std::vector<std::size_t> feeder(nodes_.size(), none);
    std::size_t start = none;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
        for (const std::size_t next : {nodes_[i].downstream, nodes_[i].diverted_to}) {
            if (waiting[i] == 0 || next == none) continue;
            feeder[next] = i;
            start = i;
        }
    }
    for (std::size_t i = 0; i < nodes_.size(); ++i) start = feeder[start];
    Names cycle;
    Location where;
    for (std::size_t node = start; cycle.empty() || node != start; node = feeder[node]) {
        const Node& above = nodes_[feeder[node]];
        const Location& link =
            above.downstream == node ? reaches[above.reach].where : diversions[above.diversion].where;
        if (link.line >= where.line) where = link;
        cycle.push_back(above.id);
    }
    std::ranges::reverse(cycle);
    fail(where, message::cycle(list_of(cycle, 40)));
}

/// Adds up areas, keeps the longest path, and lists the sections, from upstream down.
void Network::measure() {
    const auto lengthen = [](Node& node, double length_m) {
        if (known(node.longest_path_m) && !(length_m <= node.longest_path_m)) node.longest_path_m = length_m;
    };
    for (const std::size_t i : order_) {
        Node& node = nodes_[i];
        for (const std::size_t subcatchment : node.subcatchments) {
            node.area_km2 += subcatchments[subcatchment].area_km2;
            lengthen(node, subcatchments[subcatchment].length_m);
        }
        if (node.downstream == none) continue;
        if (Reach& reach = reaches[node.reach]; reach.channel) {
            reach.first_section = sections_.size();
            for (const hydraulics::Section& section : reach.channel->survey.sections)
                sections_.push_back({&section, i});
        }
        nodes_[node.downstream].area_km2 += node.area_km2;
        lengthen(nodes_[node.downstream], node.longest_path_m + reaches[node.reach].length_m);
    }
}

std::size_t Network::find(const std::string& node) const {
    const auto entry = index_.find(node);
    return entry == index_.end() ? none : entry->second;
}

std::size_t Network::place(const std::string& id, const Location& where) const {
    const std::size_t index = index_of(stations, id, &Station::id);
    const std::size_t node = find(index == none ? id : stations[index].node);
    if (node != none) return node;
    Names known = ids_of(stations);
    for (const Node& other : nodes_) {
        if (index_of(stations, other.id, &Station::id) == none) known.push_back(other.id);
    }
    fail(where, message::unknown_place(id, suggest(id, known)));
}

const Station& Network::station(const std::string& id, const Location& where) const {
    const std::size_t index = index_of(stations, id, &Station::id);
    if (index == none) fail(where, message::unknown_station(id, suggest(id, ids_of(stations))));
    return stations[index];
}

std::size_t Network::section(const std::string& id, const Location& where) const {
    const std::size_t index = index_of(sections_, id, &PlacedSection::id);
    if (index != none) return index;
    Names known;
    for (const PlacedSection& other : sections_) known.push_back(other.id());
    fail(where, message::unknown_section(id, suggest(id, known)));
}

std::vector<bool> Network::upstream_of(std::size_t outlet) const {
    std::vector<bool> inside(nodes_.size());
    for (auto i = order_.rbegin(); i != order_.rend(); ++i) {
        inside[*i] = *i == outlet || (nodes_[*i].downstream != none && inside[nodes_[*i].downstream]);
    }
    return inside;
}

std::vector<bool> Network::below(std::span<const std::size_t> chosen) const {
    std::vector<bool> reached(nodes_.size());
    for (const std::size_t start : chosen) {
        for (std::size_t i = nodes_[start].downstream; i != none && !reached[i]; i = nodes_[i].downstream)
            reached[i] = true;
    }
    return reached;
}

void Network::add_reservoir(Reservoir reservoir) {
    nodes_[find(reservoir.node)].reservoir = reservoirs.size();
    reservoirs.push_back(std::move(reservoir));
}

void Network::remove_last_reservoir() {
    nodes_[find(reservoirs.back().node)].reservoir = none;
    reservoirs.pop_back();
}

void Network::bypass_planned_reservoirs() {
    for (const Reservoir& reservoir : reservoirs) {
        if (reservoir.planned) nodes_[find(reservoir.node)].reservoir = none;
    }
}

void Network::make_junction(std::size_t index, bool keep_diversion) {
    Node& node = nodes_[index];
    if (node.reach != none) reaches[node.reach].length_m = 0;
    node.reservoir = none;
    if (!keep_diversion) node.diversion = node.diverted_to = none;
}

} // namespace gradex::model
