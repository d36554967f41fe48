#include "terrain/outlets.hpp"

namespace gradex::terrain {
namespace {

struct Candidate {
    Pixel cell;
    double metres;
    double area_km2;
};

std::vector<Candidate> cells_within_reach(const Drainage& drainage, const Outlet& outlet, double& reach_m) {
    const Grid& grid = drainage.grid;
    const Point at = grid.in_cells(outlet.given);
    if (!(at.x >= 0 && at.y >= 0 && at.x <= real(grid.columns) && at.y <= real(grid.rows))) {
        fail(outlet.where, tr("outlet '{}' lies outside the grid, which runs from x = {:.10g} to {:.10g} and y = "
                              "{:.10g} to {:.10g} in {}: check its coordinates, or give `outlets_crs`",
                              outlet.id, grid.origin.x, grid.origin.x + real(grid.columns) * grid.cell.x,
                              grid.origin.y + real(grid.rows) * grid.cell.y, grid.origin.y, grid.crs.name));
    }
    const Point side = grid.cell_metres(whole(at.y));
    reach_m = std::max(known_or(outlet.reach_m, std::max(150.0, 2.5 * std::max(side.x, side.y))),
                       std::hypot(side.x, side.y) / 2);
    std::vector<Candidate> candidates;
    for (std::size_t row = whole(std::max(0.0, at.y - reach_m / side.y));
         row < grid.rows && real(row) <= at.y + reach_m / side.y; ++row) {
        for (std::size_t column = whole(std::max(0.0, at.x - reach_m / side.x));
             column < grid.columns && real(column) <= at.x + reach_m / side.x; ++column) {
            const auto cell = static_cast<Pixel>(row * grid.columns + column);
            const double metres = std::hypot((real(column) + 0.5 - at.x) * side.x, (real(row) + 0.5 - at.y) * side.y);
            if (metres <= reach_m && drainage.directions[cell] != no_data)
                candidates.push_back({cell, metres, drainage.drained_km2[cell]});
        }
    }
    if (candidates.empty()) fail(outlet.where, tr("outlet '{}' lies where the grid has no data", outlet.id));
    return candidates;
}

} // namespace

void snap(const Drainage& drainage, Outlet& outlet, Log& log) {
    double reach_m = 0;
    const std::vector<Candidate> candidates = cells_within_reach(drainage, outlet, reach_m);
    const double largest_km2 = std::ranges::max(candidates, {}, &Candidate::area_km2).area_km2;
    const auto cost = [&](const Candidate& candidate) {
        if (known(outlet.known_km2))
            return std::abs(std::log(candidate.area_km2 / outlet.known_km2)) + 0.05 * candidate.metres / reach_m;
        return candidate.area_km2 >= largest_km2 / 2 ? candidate.metres : infinity;
    };
    const Candidate chosen = std::ranges::min(candidates, {}, cost);
    outlet.cell = chosen.cell;
    outlet.moved_m = chosen.metres;
    outlet.area_km2 = chosen.area_km2;

    const double cell_km2 = drainage.neighbours.area_km2(chosen.cell);
    const double nearest_km2 = std::ranges::min(candidates, {}, &Candidate::metres).area_km2;
    if (std::abs(chosen.area_km2 / outlet.known_km2 - 1) > 0.1) {
        log.warn(outlet.where,
                 tr("outlet '{}' drains {:.4g} km² on the grid, against the {:.4g} km² given ({:+.0f} %)", outlet.id,
                    chosen.area_km2, outlet.known_km2, 100 * (chosen.area_km2 / outlet.known_km2 - 1)));
    }
    if (!known(outlet.known_km2) && nearest_km2 < chosen.area_km2 / 2 && nearest_km2 > std::max(200 * cell_km2, 0.5)) {
        log.warn(outlet.where, tr("outlet '{}' was moved from a stream of {:.4g} km² to one of {:.4g} km²: give its "
                                  "area_km2 if the smaller is meant",
                                  outlet.id, nearest_km2, chosen.area_km2));
    }
    if (chosen.area_km2 < std::max(20 * cell_km2, 0.02)) {
        log.warn(outlet.where, tr("the basin of outlet '{}' is tiny ({:.0f} cells): the point may be off its river; "
                                  "move it, or raise snap_m",
                                  outlet.id, chosen.area_km2 / cell_km2));
    }
}

} // namespace gradex::terrain
