#include "terrain/outlets.hpp"

#include "core/task.hpp"
#include "terrain/messages.hpp"

namespace gradex::terrain {
namespace {

struct Candidate {
    Pixel pixel;
    double metres;
    double area_km2;
};

std::vector<Candidate> pixels_within_reach(const Drainage& drainage, const Outlet& outlet, double& reach_m) {
    const Grid& grid = drainage.grid;
    const Point at = grid.in_cells(outlet.given);
    if (!(at.x >= 0 && at.y >= 0 && at.x <= real(grid.columns) && at.y <= real(grid.rows))) {
        const Box extent{{grid.origin.x, grid.origin.y + real(grid.rows) * grid.cell.y},
                         {grid.origin.x + real(grid.columns) * grid.cell.x, grid.origin.y}};
        fail(outlet.where, message::outlet_off_grid(outlet.id, extent, grid.crs.name));
    }
    const Point side = grid.cell_metres(whole(at.y));
    reach_m = std::max(known_or(outlet.reach_m, std::max(150.0, 2.5 * std::max(side.x, side.y))),
                       std::hypot(side.x, side.y) / 2);
    std::vector<Candidate> candidates;
    for (std::size_t row = whole(std::max(0.0, at.y - reach_m / side.y));
         row < grid.rows && real(row) <= at.y + reach_m / side.y; ++row) {
        stop_if_cancelled();
        for (std::size_t column = whole(std::max(0.0, at.x - reach_m / side.x));
             column < grid.columns && real(column) <= at.x + reach_m / side.x; ++column) {
            const auto pixel = static_cast<Pixel>(row * grid.columns + column);
            const double metres = std::hypot((real(column) + 0.5 - at.x) * side.x, (real(row) + 0.5 - at.y) * side.y);
            if (metres <= reach_m && drainage.directions[pixel] != no_data)
                candidates.push_back({pixel, metres, drainage.drained_km2[pixel]});
        }
    }
    if (candidates.empty()) fail(outlet.where, message::outlet_without_data(outlet.id));
    return candidates;
}

/// The area of a smaller stream that the outlet was on, or at least twice as near to as to the chosen cell; else 0.
/// A stream drains 200 cells and 0.5 km², or 50 cells and a twentieth of what the chosen cell does.
double stream_left_km2(std::span<const Candidate> candidates, const Candidate& nearest, const Candidate& chosen,
                       double cell_km2) {
    double left_km2 = 0;
    for (const Candidate& other : candidates) {
        const bool close = other.pixel == nearest.pixel || other.metres <= chosen.metres / 2;
        const bool stream = other.area_km2 > std::max(200 * cell_km2, 0.5) ||
                            other.area_km2 > std::max(50 * cell_km2, chosen.area_km2 / 20);
        if (close && stream && other.area_km2 < chosen.area_km2 / 2) left_km2 = std::max(left_km2, other.area_km2);
    }
    return left_km2;
}

} // namespace

/// Our own. With a known area, the outlet goes to the cell within reach that has the lowest
///     |ln(its area/known area)| + 0.05 distance/reach
/// Without one, it goes to the nearest cell that drains at least half as much as any within reach. But it stays on its
/// own cell if that is a river too: one of 200 cells or more, with a tenth of the largest area or more.
void snap(const Drainage& drainage, Outlet& outlet, Log& log) {
    double reach_m = 0;
    const std::vector<Candidate> candidates = pixels_within_reach(drainage, outlet, reach_m);
    const double largest_km2 = std::ranges::max(candidates, {}, &Candidate::area_km2).area_km2;
    const auto cost = [&](const Candidate& candidate) {
        if (known(outlet.known_km2))
            return std::abs(std::log(candidate.area_km2 / outlet.known_km2)) + 0.05 * candidate.metres / reach_m;
        return candidate.area_km2 >= largest_km2 / 2 ? candidate.metres : infinity;
    };
    const Candidate nearest = std::ranges::min(candidates, {}, &Candidate::metres);
    const double cell_km2 = drainage.neighbours.area_km2(nearest.pixel);
    const bool on_river = !known(outlet.known_km2) && nearest.area_km2 >= std::max(200 * cell_km2, largest_km2 / 10);
    const Candidate chosen = on_river ? nearest : std::ranges::min(candidates, {}, cost);
    outlet.pixel = chosen.pixel;
    outlet.moved_m = chosen.metres;
    outlet.area_km2 = chosen.area_km2;
    const Point side = drainage.grid.cell_metres(drainage.neighbours.row_of(chosen.pixel));
    outlet.cell_count = whole(std::round(chosen.area_km2 * 1e6 / (side.x * side.y)));
    outlet.difference_percent = 100 * (chosen.area_km2 / outlet.known_km2 - 1);

    if (std::abs(chosen.area_km2 / outlet.known_km2 - 1) > 0.1) {
        log.warn(outlet.where,
                 message::area_disagrees(outlet.id, chosen.area_km2, outlet.known_km2, outlet.difference_percent));
    }
    if (on_river && chosen.area_km2 < largest_km2 / 2) {
        log.warn(outlet.where, message::kept_on_smaller_stream(outlet.id, chosen.area_km2, largest_km2));
    } else if (const double left_km2 = stream_left_km2(candidates, nearest, chosen, cell_km2);
               !known(outlet.known_km2) && left_km2 > 0) {
        log.warn(outlet.where, message::moved_to_larger_stream(outlet.id, left_km2, chosen.area_km2));
    }
    if (chosen.area_km2 < std::max(20 * cell_km2, 0.02)) {
        log.warn(outlet.where, message::tiny_basin(outlet.id, outlet.cell_count));
    }
}

} // namespace gradex::terrain
