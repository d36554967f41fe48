#include "terrain/drainage.hpp"

#include "terrain/messages.hpp"
#include "terrain/pace.hpp"

namespace gradex::terrain {

Neighbours::Neighbours(const Grid& grid)
    : columns_(static_cast<Pixel>(grid.columns)), rows_(static_cast<Pixel>(grid.rows)), metres_(grid.rows) {
    for (Direction d = 0; d < 8; ++d)
        offsets_[d] = static_cast<Pixel>(row_steps[d]) * columns_ + static_cast<Pixel>(column_steps[d]);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        const Point side = grid.cell_metres(row);
        for (Direction d = 0; d < 8; ++d) metres_[row][d] = std::hypot(side.x * column_steps[d], side.y * row_steps[d]);
    }
}

/// Usual: the area that drains through a cell is its own, and that of each donor, a neighbour that flows into it.
Drainage::Drainage(Grid layout, std::vector<Direction> ways, const Location& where)
    : grid(std::move(layout)), neighbours(grid), directions(std::move(ways)), drained_km2(grid.cells()) {
    const auto count = static_cast<Pixel>(grid.cells());
    Task task("areas", message::accumulating());
    Pace pace(task, 1, 2 * grid.cells());
    constexpr std::uint8_t done = 255;
    // 1. Each cell counts the donors that it waits for.
    std::vector<std::uint8_t> waiting(count);
    for (Pixel pixel = 0; pixel < count; ++pixel) {
        pace.step();
        if (!flows(pixel)) continue;
        const std::size_t row = neighbours.row_of(pixel);
        const bool inside =
            row + static_cast<std::size_t>(row_steps[directions[pixel]]) < grid.rows &&
            pixel - row * grid.columns + static_cast<std::size_t>(column_steps[directions[pixel]]) < grid.columns;
        if (inside && directions[below(pixel)] != no_data) ++waiting[below(pixel)];
        else directions[pixel] = sink;
    }
    // 2. A cell that waits for none hands its area on, and so on downstream, until one still waits.
    for (Pixel start = 0; start < count; ++start) {
        for (Pixel pixel = start; waiting[pixel] == 0 && directions[pixel] != no_data; pixel = below(pixel)) {
            pace.step();
            waiting[pixel] = done;
            drained_km2[pixel] += neighbours.area_km2(pixel);
            if (!flows(pixel)) break;
            drained_km2[below(pixel)] += drained_km2[pixel];
            --waiting[below(pixel)];
        }
    }
    // 3. Only the cells of a loop wait for ever.
    for (Pixel pixel = 0; pixel < count; ++pixel) {
        if (waiting[pixel] == done || directions[pixel] == no_data) continue;
        fail(where, message::directions_loop(grid.centre(pixel), pixel / grid.columns, pixel % grid.columns,
                                             grid.centre(below(pixel))));
    }
    task.finish();
}

bool Drainage::at_edge(Pixel pixel) const {
    bool beside_gap = false;
    const int around = neighbours.each(pixel, [&](Direction, Pixel other) {
        beside_gap = beside_gap || (directions[other] == no_data && !std::ranges::binary_search(enclosed, other));
    });
    return around < 8 || beside_gap;
}

} // namespace gradex::terrain
