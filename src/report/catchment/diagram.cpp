#include "core/numerics/statistics.hpp"
#include "report/catchment/maps.hpp"

namespace gradex::report {
namespace {

/// A place for each node drawn: columns count reaches up from the outlet, and each river keeps to one row.
struct TreeLayout {
    std::vector<std::size_t> nodes;
    std::vector<std::size_t> column;
    std::vector<std::size_t> row;
    std::size_t columns = 1;
    std::size_t rows = 0;
};

/// The largest nodes only, if there are too many to read.
std::vector<bool> nodes_to_draw(const model::Network& network) {
    constexpr std::size_t most_nodes = 160;
    std::vector<std::size_t> ranked(network.order().rbegin(), network.order().rend());
    std::ranges::stable_sort(ranked, std::greater{}, [&](std::size_t i) { return network.nodes()[i].area_km2; });
    std::vector<bool> drawn(ranked.size());
    for (const std::size_t i : std::span(ranked).first(std::min(ranked.size(), most_nodes))) drawn[i] = true;
    return drawn;
}

TreeLayout lay_out(const model::Network& network) {
    const auto& nodes = network.nodes();
    const std::vector<bool> drawn = nodes_to_draw(network);
    const std::vector<std::size_t> main = main_feeders(network);
    TreeLayout layout{{}, std::vector<std::size_t>(nodes.size()), std::vector<std::size_t>(nodes.size())};
    std::vector<std::vector<std::size_t>> feeders(nodes.size());
    std::vector<std::size_t> waiting;
    for (std::size_t i = nodes.size(); i-- > 0;) {
        if (drawn[i] && nodes[i].downstream == none) waiting.push_back(i);
        else if (drawn[i] && main[nodes[i].downstream] != i) feeders[nodes[i].downstream].push_back(i);
    }
    // Each river takes the first row under its receiver's where it, and its way up to that row, cross nothing.
    std::vector<std::size_t> lowest_used(nodes.size() + 2);
    while (!waiting.empty()) {
        const std::size_t mouth = waiting.back();
        waiting.pop_back();
        const std::size_t receiver = nodes[mouth].downstream;
        const std::size_t first = receiver == none ? 0 : layout.column[receiver] + 1;
        std::vector<std::size_t> river;
        for (std::size_t i = mouth; i != none && drawn[i]; i = main[i]) river.push_back(i);
        const auto span = std::span(lowest_used).subspan(first, river.size() + 1);
        const std::size_t row = receiver == none ? layout.rows : std::ranges::max(span);
        std::ranges::fill(span.first(river.size()), row + 1);
        for (std::size_t k = 0; k < river.size(); ++k) {
            layout.nodes.push_back(river[k]);
            layout.column[river[k]] = first + k;
            layout.row[river[k]] = row;
            waiting.insert(waiting.end(), feeders[river[k]].begin(), feeders[river[k]].end());
        }
        layout.columns = std::max(layout.columns, first + river.size());
        layout.rows = std::max(layout.rows, row + 1);
    }
    return layout;
}

} // namespace

std::vector<std::size_t> main_feeders(const model::Network& network) {
    const auto& nodes = network.nodes();
    std::vector<std::size_t> main(nodes.size(), none);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const std::size_t next = nodes[i].downstream;
        if (next != none && (main[next] == none || nodes[i].area_km2 > nodes[main[next]].area_km2)) main[next] = i;
    }
    return main;
}

Drawing draw_diagram(const model::Network& network, const Theme& theme, const Voice& say) {
    const TreeLayout layout = lay_out(network);
    const auto& nodes = network.nodes();
    const Point step{std::min(130.0, (figure_width - 70) / real(std::max<std::size_t>(layout.columns, 2) - 1)),
                     std::clamp(520 / real(layout.rows), 5.0, 34.0)};
    const double right = (figure_width + step.x * real(layout.columns - 1)) / 2;
    const auto at = [&](std::size_t i) {
        return Point{right - step.x * real(layout.column[i]), 58 + step.y * real(layout.row[i])};
    };
    const double largest_km2 = max_of(numbers_of(nodes, &model::Node::area_km2));
    const Shades shades(numbers_of(layout.nodes, [&](std::size_t i) { return theme.values[i]; }));

    Drawing drawing;
    drawing.title(theme.heading());
    for (const std::size_t i : layout.nodes) {
        if (nodes[i].downstream == none) continue;
        const Point from = at(i);
        const Point to = at(nodes[i].downstream);
        drawing.line({from,
                      {std::lerp(from.x, to.x, 0.55), from.y},
                      {std::lerp(from.x, to.x, 0.55), std::min(from.y, to.y + step.y / 2)},
                      to},
                     {grey, 0.8 + 3 * std::sqrt(nodes[i].area_km2 / largest_km2)});
    }
    const double size = std::clamp(step.x / 3.9, 6.8, 11.0);
    for (const std::size_t i : layout.nodes) {
        const bool has_station = index_of(network.stations, nodes[i].id, &model::Station::node) != none;
        const double radius = std::clamp(std::min(step.x, step.y) / 4.6, 1.8, 6.0);
        drawing.spots.push_back({i, at(i)});
        if (has_station) drawing.marker(at(i), Marker::square, "#d55e00", radius + 2.6);
        drawing.marker(at(i), Marker::circle, ink, radius + 0.9);
        drawing.marker(at(i), Marker::circle, shades.colour(theme.values[i]), radius);
        if (step.x > 20 && step.y > 18)
            drawing.text({at(i).x, at(i).y - radius - 3.5},
                         shorten(nodes[i].id, whole(std::min(step.x, 66.0) / (0.7 * size))),
                         {size, Anchor::middle, has_station, false, true});
    }
    std::vector<LegendEntry> legend = shades.legend(say);
    if (!network.stations.empty())
        legend.push_back({say("station"), {"#d55e00", 1, "", Marker::square}, LegendEntry::Kind::points});
    if (layout.nodes.size() < nodes.size())
        legend.push_back({say("the {} largest of {} nodes", layout.nodes.size(), nodes.size()), {grey}});
    return drawing.finish(draw_legend(drawing, legend, 58 + step.y * real(layout.rows - 1) + 20) + 4);
}

} // namespace gradex::report
