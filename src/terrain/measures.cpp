#include "terrain/partition.hpp"

namespace gradex::terrain {
namespace {

/// Follows the water from a unit's outlet to the outlet of the next unit that it enters.
void trace_reach(const Drainage& drainage, const Heights& heights, Partition& partition, DelineatedSubcatchment& unit) {
    const std::int32_t own = partition.labels[unit.outlet];
    unit.downstream = none;
    unit.reach = {drainage.grid.centre(unit.outlet)};
    Pixel cell = unit.outlet;
    while (drainage.flows(cell) && (unit.downstream == none || cell != partition.units[unit.downstream].outlet)) {
        const Pixel next = drainage.below(cell);
        const std::int32_t label = partition.labels[next];
        if (unit.downstream == none && label != 0 && label != own)
            unit.downstream = static_cast<std::size_t>(label - 1);
        // A drawn polygon may be crossed by a river that misses its outlet.
        if (unit.downstream != none &&
            drainage.drained_km2[next] > drainage.drained_km2[partition.units[unit.downstream].outlet])
            break;
        unit.reach_m += drainage.step_m(cell);
        if (drainage.directions[next] != drainage.directions[cell]) unit.reach.push_back(drainage.grid.centre(next));
        cell = next;
    }
    if (unit.downstream == none) {
        unit.reach.clear();
        unit.reach_m = 0;
        return;
    }
    const Pixel end = partition.units[unit.downstream].outlet;
    const Point from = drainage.grid.centre(cell);
    const Point to = drainage.grid.centre(end);
    const Point metres = drainage.grid.crs.metres_at(to.y);
    unit.reach_m += std::hypot((to.x - from.x) * metres.x, (to.y - from.y) * metres.y);
    if (unit.reach.back().x != to.x || unit.reach.back().y != to.y) unit.reach.push_back(to);
    if (!heights.empty()) unit.reach_slope = (heights[unit.outlet] - heights[end]) / unit.reach_m;
}

} // namespace

void measure_units(const Drainage& drainage, const Heights& heights, std::span<const Pixel> cells,
                   Partition& partition) {
    const std::vector<std::int32_t>& labels = partition.labels;
    Numbers height_sums(partition.units.size());
    for (Pixel cell = 0; cell < labels.size(); ++cell) {
        if (labels[cell] == 0) continue;
        const auto index = static_cast<std::size_t>(labels[cell] - 1);
        DelineatedSubcatchment& unit = partition.units[index];
        unit.area_km2 += drainage.neighbours.area_km2(cell);
        if (!heights.empty()) height_sums[index] += heights[cell] * drainage.neighbours.area_km2(cell);
        unit.touches_edge = unit.touches_edge || (cell != unit.outlet && drainage.at_edge(cell));
    }
    std::vector<float> path_m(labels.size()); // the longest path to each cell, within its unit
    for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
        if (!drainage.flows(*cell) || labels[drainage.below(*cell)] != labels[*cell]) continue;
        float& longest = path_m[drainage.below(*cell)];
        longest = std::max(longest, path_m[*cell] + static_cast<float>(drainage.step_m(*cell)));
    }
    for (std::size_t i = 0; i < partition.units.size(); ++i) {
        DelineatedSubcatchment& unit = partition.units[i];
        Pixel head = unit.outlet;
        for (Pixel from = ~head; from != head;) {
            from = head;
            drainage.each_donor(from, [&](Pixel donor) {
                if (labels[donor] == labels[from] &&
                    path_m[donor] + static_cast<float>(drainage.step_m(donor)) == path_m[from])
                    head = donor;
            });
        }
        unit.length_m =
            path_m[unit.outlet] + drainage.neighbours.metres(head, 1) / 2; // from the head cell's far corner
        trace_reach(drainage, heights, partition, unit);
        if (heights.empty()) continue;
        unit.mean_height_m = height_sums[i] / unit.area_km2;
        unit.outlet_height_m = heights[unit.outlet];
        unit.slope = head == unit.outlet ? 0 : (heights[head] - heights[unit.outlet]) / path_m[unit.outlet];
    }
}

} // namespace gradex::terrain
