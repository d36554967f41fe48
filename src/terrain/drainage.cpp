#include "terrain/drainage.hpp"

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

Drainage::Drainage(Grid cells, std::vector<Direction> ways, const Location& where)
    : grid(std::move(cells)), neighbours(grid), directions(std::move(ways)), drained_km2(grid.cells()) {
    const auto count = static_cast<Pixel>(grid.cells());
    constexpr std::uint8_t done = 255;
    std::vector<std::uint8_t> waiting(count);
    for (Pixel cell = 0; cell < count; ++cell) {
        if (!flows(cell)) continue;
        const std::size_t row = neighbours.row_of(cell);
        const bool inside =
            row + static_cast<std::size_t>(row_steps[directions[cell]]) < grid.rows &&
            cell - row * grid.columns + static_cast<std::size_t>(column_steps[directions[cell]]) < grid.columns;
        if (inside && directions[below(cell)] != no_data) ++waiting[below(cell)];
        else directions[cell] = sink;
    }
    for (Pixel start = 0; start < count; ++start) {
        for (Pixel cell = start; waiting[cell] == 0 && directions[cell] != no_data; cell = below(cell)) {
            waiting[cell] = done;
            drained_km2[cell] += neighbours.area_km2(cell);
            if (!flows(cell)) break;
            drained_km2[below(cell)] += drained_km2[cell];
            --waiting[below(cell)];
        }
    }
    for (Pixel cell = 0; cell < count; ++cell) {
        if (waiting[cell] == done || directions[cell] == no_data) continue;
        const Point here = grid.centre(cell);
        const Point next = grid.centre(below(cell));
        fail(where, tr("the directions form a loop through x = {:.10g}, y = {:.10g} (row {}, column {}, from 0) and x "
                       "= {:.10g}, y = {:.10g}: mend these cells, or check `codes`",
                       here.x, here.y, cell / grid.columns, cell % grid.columns, next.x, next.y));
    }
}

bool Drainage::at_edge(Pixel cell) const {
    bool beside_gap = false;
    return neighbours.each(
               cell, [&](Direction, Pixel other) { beside_gap = beside_gap || directions[other] == no_data; }) < 8 ||
           beside_gap;
}

} // namespace gradex::terrain
