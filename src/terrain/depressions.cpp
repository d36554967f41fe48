// The filling of depressions (usual). Water that stands on a cell must rise until it finds a way off the data:
//     filled height = the lowest, over all paths from the cell to the edge, of the highest ground on the path
// 1. Cells are grouped into hollows, by the pit that they run down to.
// 2. Where two hollows touch, the higher cell of a pair of neighbours is a pass between them.
// 3. Hollows are joined over their passes, lowest first. The pass that first links one to the outside is its level.
// Every sweep goes along the rows, so the time grows with the cells, unlike that of a flood through a priority queue.
#include "terrain/drainage.hpp"
#include "terrain/messages.hpp"
#include "terrain/pace.hpp"

#include <bit>
#include <numeric>

namespace gradex::terrain {
namespace {

constexpr Pixel outside = 0; ///< the hollow that stands for all that lies off the data
constexpr Pixel unset = std::numeric_limits<Pixel>::max();

struct Saddle {
    float height;
    Pixel from;
    Pixel to;
};

/// The hollow of each cell, numbered from 1, and their count with `outside`.
std::pair<std::vector<Pixel>, Pixel> find_hollows(const Neighbours& neighbours, const Heights& heights, Pace pace) {
    std::vector<Pixel> hollows(heights.size(), unset);
    std::vector<Direction> down(heights.size(), sink);
    Pixel count = 1;
    for (Pixel pixel = 0; pixel < heights.size(); ++pixel) {
        pace.step();
        Pixel lowest = pixel;
        neighbours.each(
            pixel, [&](Direction d, Pixel other) { // ties go to the lower index, so that a flat is one hollow
                if (heights[other] < heights[lowest] || (heights[other] == heights[lowest] && other < lowest)) {
                    lowest = other;
                    down[pixel] = d;
                }
            });
        if (lowest == pixel) hollows[pixel] = std::isnan(heights[pixel]) ? outside : count++;
    }
    // Each cell runs down to the first one whose hollow is known, and hands that to all on its way.
    for (Pixel start = 0; start < heights.size(); ++start) {
        pace.step();
        Pixel end = start;
        while (hollows[end] == unset) end = neighbours.next(end, down[end]);
        for (Pixel pixel = start; pixel != end; pixel = neighbours.next(pixel, down[pixel]))
            hollows[pixel] = hollows[end];
    }
    return {std::move(hollows), count};
}

/// The passes between hollows that touch, and from those on the rim of the grid to the outside.
std::vector<Saddle> find_passes(const Neighbours& neighbours, const Heights& heights, const std::vector<Pixel>& hollows,
                                Pace pace) {
    std::vector<Saddle> passes;
    // Two hollows meet along a line, so a small table of recent pairs removes nearly all repeats.
    std::vector<Pixel> recent(std::size_t{1} << 17U, unset);
    const auto add = [&](Pixel a, Pixel b, float height) {
        const Saddle pass{height, std::min(a, b), std::max(a, b)};
        Pixel& seen = recent[(pass.from * 2654435761U + pass.to * 2246822519U) >> 15U];
        if (seen != unset && passes[seen].from == pass.from && passes[seen].to == pass.to) {
            passes[seen].height = std::min(passes[seen].height, height);
        } else {
            seen = static_cast<Pixel>(passes.size());
            passes.push_back(pass);
        }
    };
    for (Pixel pixel = 0; pixel < heights.size(); ++pixel) {
        pace.step();
        const int around = neighbours.each(pixel, [&](Direction, Pixel other) {
            if (other > pixel && hollows[other] != hollows[pixel])
                add(hollows[pixel], hollows[other], std::fmax(heights[pixel], heights[other]));
        });
        if (around < 8 && hollows[pixel] != outside) add(outside, hollows[pixel], heights[pixel]);
    }
    return passes;
}

/// The lowest level at which each hollow is joined to the outside.
std::vector<float> spill_levels(std::vector<Saddle> passes, Pixel count, Task& task, double share) {
    Pace pace(task, share, 2 * passes.size() * std::bit_width(passes.size())); // a sort takes about n log2 n steps
    std::sort(passes.begin(), passes.end(), [&pace](const Saddle& a, const Saddle& b) {
        pace.step();
        return a.height < b.height;
    });
    // Hollows that are joined form a group, named after its lowest number, so that `outside` names its own.
    std::vector<Pixel> parent(count);
    std::iota(parent.begin(), parent.end(), Pixel{0});
    std::vector<Pixel> ring = parent; // the members of each group, as a circular list
    std::vector<float> levels(count);
    const auto root = [&](Pixel hollow) {
        while (parent[hollow] != hollow) hollow = parent[hollow] = parent[parent[hollow]];
        return hollow;
    };
    for (const Saddle& pass : passes) {
        pace.step();
        const Pixel low = std::min(root(pass.from), root(pass.to));
        const Pixel high = std::max(root(pass.from), root(pass.to));
        if (low == high) continue;
        parent[high] = low;
        if (low != outside) {
            std::swap(ring[low], ring[high]);
            continue;
        }
        // The whole group spills over this pass.
        levels[high] = pass.height;
        for (Pixel member = ring[high]; member != high; member = ring[member]) levels[member] = pass.height;
    }
    return levels;
}

} // namespace

void fill_depressions(const Grid& grid, Heights& heights) {
    Task task("depressions", message::filling());
    const Neighbours neighbours(grid);
    const auto [hollows, count] = find_hollows(neighbours, heights, Pace(task, 0.35, 2 * heights.size()));
    const std::vector<float> levels =
        spill_levels(find_passes(neighbours, heights, hollows, Pace(task, 0.3, heights.size())), count, task, 0.35);
    for (Pixel pixel = 0; pixel < heights.size(); ++pixel) {
        if (hollows[pixel] != outside) heights[pixel] = std::max(heights[pixel], levels[hollows[pixel]]);
    }
    task.finish();
}

} // namespace gradex::terrain
