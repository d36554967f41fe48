#pragma once

#include "core/geometry.hpp"
#include "core/messages/log.hpp"

#include <cstdint>

namespace gradex::terrain {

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
    [[nodiscard]] Pixel next(Pixel cell, Direction direction) const { return cell + offsets_[direction]; }
    [[nodiscard]] Pixel row_of(Pixel cell) const { return cell / columns_; }
    [[nodiscard]] double metres(Pixel cell, Direction direction) const { return metres_[row_of(cell)][direction]; }
    [[nodiscard]] double area_km2(Pixel cell) const {
        const auto& sides = metres_[row_of(cell)];
        return sides[0] * sides[2] / 1e6;
    }

    /// Calls `visit(direction, neighbour)` for each one inside the grid, and gives their number.
    template <class Visit>
    int each(Pixel cell, const Visit& visit) const {
        const Pixel row = row_of(cell);
        const Pixel column = cell - row * columns_;
        const bool inner = row > 0 && column > 0 && row + 1 < rows_ && column + 1 < columns_;
        int count = 0;
        for (Direction d = 0; d < 8; ++d) {
            if (!inner && (row + static_cast<Pixel>(row_steps[d]) >= rows_ ||
                           column + static_cast<Pixel>(column_steps[d]) >= columns_))
                continue;
            visit(d, next(cell, d));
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
    Drainage(Grid cells, std::vector<Direction> ways, const Location& where);

    [[nodiscard]] bool flows(Pixel cell) const { return directions[cell] < sink; }
    [[nodiscard]] Pixel below(Pixel cell) const { return neighbours.next(cell, directions[cell]); }
    [[nodiscard]] double step_m(Pixel cell) const { return neighbours.metres(cell, directions[cell]); }

    template <class Visit>
    void each_donor(Pixel cell, const Visit& visit) const {
        neighbours.each(cell, [&](Direction d, Pixel other) {
            if (directions[other] == (d + 4) % 8) visit(other);
        });
    }
    /// Whether it lies on the rim of the grid, or beside a cell without data.
    [[nodiscard]] bool at_edge(Pixel cell) const;

    Grid grid;
    Neighbours neighbours;
    std::vector<Direction> directions;
    Numbers drained_km2;
};

} // namespace gradex::terrain
