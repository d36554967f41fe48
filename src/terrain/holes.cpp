#include "terrain/holes.hpp"

#include "core/task.hpp"
#include "terrain/messages.hpp"

#include <queue>

namespace gradex::terrain {
namespace {

/// Takes out of `absent` all that touch `start`, one after the other, and visits them.
template <class Visit>
void take_group(const Neighbours& neighbours, Pixel start, std::vector<bool>& absent, const Visit& visit) {
    std::queue<Pixel> waiting;
    waiting.push(start);
    absent[start] = false;
    for (std::size_t turn = 0; !waiting.empty(); waiting.pop()) {
        stop_if_cancelled(turn++);
        visit(waiting.front());
        neighbours.each(waiting.front(), [&](Direction, Pixel other) {
            if (absent[other]) waiting.push(other);
            absent[other] = false;
        });
    }
}

/// The hole's own area, and that of the land whose water ends on its shore.
double swallowed_km2(const Drainage& drainage, const Hole& hole) {
    std::vector<Pixel> ends;
    for (const Pixel pixel : hole.pixels) {
        drainage.neighbours.each(pixel, [&](Direction, Pixel other) {
            if (drainage.directions[other] == sink) ends.push_back(other);
        });
    }
    std::ranges::sort(ends);
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    double area_km2 = hole.area_km2;
    for (const Pixel end : ends) area_km2 += drainage.drained_km2[end];
    return area_km2;
}

} // namespace

std::vector<Hole> find_holes(const Grid& grid, std::vector<bool> absent) {
    const Neighbours neighbours(grid);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        const bool whole_row = row == 0 || row + 1 == grid.rows || grid.columns == 1;
        for (std::size_t column = 0; column < grid.columns; column += whole_row ? 1 : grid.columns - 1) {
            const auto pixel = static_cast<Pixel>(row * grid.columns + column);
            if (absent[pixel]) take_group(neighbours, pixel, absent, [](Pixel) {});
        }
    }
    std::vector<Hole> holes;
    for (Pixel start = 0; start < absent.size(); ++start) {
        if (!absent[start]) continue;
        Hole& hole = holes.emplace_back();
        take_group(neighbours, start, absent, [&](Pixel pixel) {
            hole.pixels.push_back(pixel);
            hole.area_km2 += neighbours.area_km2(pixel);
        });
    }
    return holes;
}

/// Our own. Straight lines are drawn over the hole from shore to shore, along the rows, the columns and both diagonals:
///     height of a cell = the lowest of the four lines that pass over it
/// That gives back a plane, and keeps the bed of a river, which a mean of the shores would dam.
void bridge_holes(const Grid& grid, std::span<Hole> holes, Heights& heights) {
    constexpr double largest_km2 = 0.25;
    constexpr std::size_t always_cells = 9;
    if (holes.empty()) return;
    const Neighbours neighbours(grid);
    std::vector<bool> inside(heights.size());
    for (Hole& hole : holes) {
        stop_if_cancelled();
        hole.bridged = hole.area_km2 <= largest_km2 || hole.pixels.size() <= always_cells;
        if (!hole.bridged) continue;
        for (const Pixel pixel : hole.pixels) inside[pixel] = true;
        for (const Pixel first : hole.pixels) {
            for (Direction way = 0; way < 4; ++way) {
                const Pixel from = neighbours.next(first, static_cast<Direction>(way + 4));
                if (inside[from]) continue;
                Pixel to = first;
                float steps = 1;
                for (; inside[to]; to = neighbours.next(to, way)) ++steps;
                float step = 0;
                for (Pixel pixel = first; pixel != to; pixel = neighbours.next(pixel, way))
                    heights[pixel] = std::fmin(heights[pixel], std::lerp(heights[from], heights[to], ++step / steps));
            }
        }
    }
}

void report_holes(const Drainage& drainage, std::span<const Hole> holes, std::span<const std::int32_t> labels,
                  const Location& where, Log& log) {
    const auto touches_basin = [&](Pixel pixel) {
        bool touches = false;
        drainage.neighbours.each(pixel, [&](Direction, Pixel other) { touches = touches || labels[other] != 0; });
        return touches;
    };
    for (const bool bridged : {false, true}) {
        std::size_t count = 0;
        const Hole* worst = nullptr;
        double worst_km2 = 0;
        for (const Hole& hole : holes) {
            if (hole.bridged != bridged || std::ranges::none_of(hole.pixels, touches_basin)) continue;
            ++count;
            const double area_km2 = bridged ? hole.area_km2 : swallowed_km2(drainage, hole);
            if (area_km2 <= worst_km2) continue;
            worst = &hole;
            worst_km2 = area_km2;
        }
        if (worst == nullptr) continue;
        const Phrase hole = message::hole_at(worst->pixels.size(), drainage.grid.centre(worst->pixels.front()));
        log.warn(where, bridged ? message::holes_bridged(count, hole) : message::holes_swallow(count, hole, worst_km2));
    }
}

} // namespace gradex::terrain
