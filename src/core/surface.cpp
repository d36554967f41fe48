#include "core/surface.hpp"

namespace gradex {

double Surface::at(Point point) const {
    const Point place = grid.in_cells(point);
    if (heights_m.empty() ||
        !(place.x >= 0 && place.y >= 0 && place.x <= real(grid.columns) && place.y <= real(grid.rows)))
        return missing;
    const double x = std::clamp(place.x - 0.5, 0.0, real(grid.columns - 1));
    const double y = std::clamp(place.y - 0.5, 0.0, real(grid.rows - 1));
    const auto along = [&](std::size_t row) {
        const double left = heights_m[row * grid.columns + whole(x)];
        const double right = heights_m[row * grid.columns + std::min(whole(x) + 1, grid.columns - 1)];
        return left + (right - left) * (x - std::floor(x));
    };
    return along(whole(y)) + (along(std::min(whole(y) + 1, grid.rows - 1)) - along(whole(y))) * (y - std::floor(y));
}

} // namespace gradex
