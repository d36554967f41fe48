#pragma once

#include "core/geometry.hpp"
#include "core/messages/log.hpp"

#include <cstdint>

namespace gradex::terrain {

/// The index of a cell of a raster: row × columns + column.
using Pixel = std::uint32_t;
/// Heights in metres, row by row from the north. NaN where there are no data.
using Heights = std::vector<float>;

/// 0 to 7: north, north-east and on clockwise.
using Direction = std::uint8_t;
inline constexpr Direction sink = 8;
inline constexpr Direction no_data = 9;
inline constexpr std::array<int, 8> row_steps{-1, -1, 0, 1, 1, 1, 0, -1};
inline constexpr std::array<int, 8> column_steps{0, 1, 1, 1, 0, -1, -1, -1};

/// The eight neighbours of the cells of a grid.
class Neighbours {
public:
    explicit Neighbours(const Grid& grid);

    /// The direction must stay inside the grid.
    [[nodiscard]] Pixel next(Pixel pixel, Direction direction) const { return pixel + offsets_[direction]; }
    [[nodiscard]] Pixel row_of(Pixel pixel) const { return pixel / columns_; }
    [[nodiscard]] double metres(Pixel pixel, Direction direction) const { return metres_[row_of(pixel)][direction]; }
    [[nodiscard]] double area_km2(Pixel pixel) const {
        const auto& sides = metres_[row_of(pixel)];
        return sides[0] * sides[2] / 1e6;
    }

    /// Calls `visit(direction, neighbour)` for each one inside the grid, and gives their number.
    template <class Visit>
    int each(Pixel pixel, const Visit& visit) const {
        const Pixel row = row_of(pixel);
        const Pixel column = pixel - row * columns_;
        const bool inner = row > 0 && column > 0 && row + 1 < rows_ && column + 1 < columns_;
        int count = 0;
        for (Direction d = 0; d < 8; ++d) {
            if (!inner && (row + static_cast<Pixel>(row_steps[d]) >= rows_ ||
                           column + static_cast<Pixel>(column_steps[d]) >= columns_))
                continue;
            visit(d, next(pixel, d));
            ++count;
        }
        return count;
    }

private:
    Pixel columns_;
    Pixel rows_;
    std::array<Pixel, 8> offsets_{};
    std::vector<std::array<double, 8>> metres_;
};

/// Raises each depression to the level at which it spills off the data.
void fill_depressions(const Grid& grid, Heights& heights);

/// The steepest way down from each cell of a filled surface. Flats drain to their outlets, away from their rims.
[[nodiscard]] std::vector<Direction> flow_directions(const Grid& grid, const Heights& filled);

/// Where water goes on a grid, and how much land drains through each cell.
class Drainage {
public:
    /// A direction that leaves the data becomes a sink. A loop is an InputError at `where`.
    Drainage(Grid layout, std::vector<Direction> ways, const Location& where);

    [[nodiscard]] bool flows(Pixel pixel) const { return directions[pixel] < sink; }
    [[nodiscard]] Pixel below(Pixel pixel) const { return neighbours.next(pixel, directions[pixel]); }
    [[nodiscard]] double step_m(Pixel pixel) const { return neighbours.metres(pixel, directions[pixel]); }

    template <class Visit>
    void each_donor(Pixel pixel, const Visit& visit) const {
        neighbours.each(pixel, [&](Direction d, Pixel other) {
            if (directions[other] == (d + 4) % 8) visit(other);
        });
    }
    /// Whether it lies on the rim of the grid, or beside a cell without data that is in no hole.
    [[nodiscard]] bool at_edge(Pixel pixel) const;

    Grid grid;
    Neighbours neighbours;
    std::vector<Direction> directions;
    Numbers drained_km2;
    /// The cells of holes, in ascending order.
    std::vector<Pixel> enclosed;
};

} // namespace gradex::terrain
