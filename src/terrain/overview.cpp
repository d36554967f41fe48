#include "terrain/overview.hpp"

#include "core/task.hpp"

namespace gradex::terrain {

Surface overview_of(const Grid& grid, std::span<const float> heights_m, std::span<const std::int32_t> labels) {
    Box used;
    for (std::size_t row = 0; row < grid.rows; ++row) {
        const auto cells = labels.subspan(row * grid.columns, grid.columns);
        const auto labelled = [](std::int32_t label) { return label > 0; };
        const auto first = std::ranges::find_if(cells, labelled);
        if (first == cells.end()) continue;
        used.add(Point{static_cast<double>(first - cells.begin()), real(row)});
        used.add(Point{static_cast<double>(cells.rend() - std::find_if(cells.rbegin(), cells.rend(), labelled)),
                       real(row + 1)});
    }
    if (used.empty() || heights_m.empty()) return {};
    const double reach = 0.85 * std::max(used.high.x - used.low.x, used.high.y - used.low.y) + 2;
    const auto within = [](double place, std::size_t cells) { return whole(std::clamp(place, 0.0, real(cells))); };
    const Point centre{(used.low.x + used.high.x) / 2, (used.low.y + used.high.y) / 2};
    Window window{within(centre.x - reach, grid.columns), within(centre.y - reach, grid.rows)};
    window.columns = within(centre.x + reach, grid.columns) - window.column;
    window.rows = within(centre.y + reach, grid.rows) - window.row;

    const std::size_t block = (std::max(window.columns, window.rows) - 1) / Surface::most_cells + 1;
    const Point origin{grid.origin.x + real(window.column) * grid.cell.x,
                       grid.origin.y + real(window.row) * grid.cell.y};
    Surface overview{Grid{(window.columns - 1) / block + 1,
                          (window.rows - 1) / block + 1,
                          origin,
                          {real(block) * grid.cell.x, real(block) * grid.cell.y},
                          grid.crs},
                     {}};
    Numbers sums_m(overview.grid.cells());
    Numbers counts(sums_m.size());
    for (std::size_t row = 0; row < window.rows; ++row) {
        stop_if_cancelled(row, 64);
        for (std::size_t column = 0; column < window.columns; ++column) {
            const float height_m = heights_m[(window.row + row) * grid.columns + window.column + column];
            if (std::isnan(height_m)) continue;
            const std::size_t pixel = row / block * overview.grid.columns + column / block;
            sums_m[pixel] += height_m;
            ++counts[pixel];
        }
    }
    for (std::size_t pixel = 0; pixel < sums_m.size(); ++pixel)
        overview.heights_m.push_back(static_cast<float>(counts[pixel] > 0 ? sums_m[pixel] / counts[pixel] : missing));
    return overview;
}

} // namespace gradex::terrain
