// Cells are grouped by the pit that they run down to, and the pits are then joined over their lowest passes. Every
// sweep goes along the rows, so the time grows with the cells, unlike that of a flood through a priority queue.
#include "terrain/drainage.hpp"

#include <numeric>

namespace gradex::terrain {
namespace {

constexpr Pixel outside = 0; ///< the hollow that stands for all that lies off the data
constexpr Pixel unset = std::numeric_limits<Pixel>::max();

struct Pass {
    float height;
    Pixel from;
    Pixel to;
};

/// The hollow of each cell, numbered from 1, and their count with `outside`.
std::pair<std::vector<Pixel>, Pixel> find_hollows(const Neighbours& neighbours, const Heights& heights) {
    std::vector<Pixel> hollows(heights.size(), unset);
    std::vector<Direction> down(heights.size(), sink);
    Pixel count = 1;
    for (Pixel cell = 0; cell < heights.size(); ++cell) {
        Pixel lowest = cell;
        neighbours.each(
            cell, [&](Direction d, Pixel other) { // ties go to the lower index, so that a flat is one hollow
                if (heights[other] < heights[lowest] || (heights[other] == heights[lowest] && other < lowest)) {
                    lowest = other;
                    down[cell] = d;
                }
            });
        if (lowest == cell) hollows[cell] = std::isnan(heights[cell]) ? outside : count++;
    }
    for (Pixel start = 0; start < heights.size(); ++start) {
        Pixel end = start;
        while (hollows[end] == unset) end = neighbours.next(end, down[end]);
        for (Pixel cell = start; cell != end; cell = neighbours.next(cell, down[cell])) hollows[cell] = hollows[end];
    }
    return {std::move(hollows), count};
}

std::vector<Pass> find_passes(const Neighbours& neighbours, const Heights& heights, const std::vector<Pixel>& hollows) {
    std::vector<Pass> passes;
    // Two hollows meet along a line, so a small table of recent pairs removes nearly all repeats.
    std::vector<Pixel> recent(std::size_t{1} << 17U, unset);
    const auto add = [&](Pixel a, Pixel b, float height) {
        const Pass pass{height, std::min(a, b), std::max(a, b)};
        Pixel& seen = recent[(pass.from * 2654435761U + pass.to * 2246822519U) >> 15U];
        if (seen != unset && passes[seen].from == pass.from && passes[seen].to == pass.to) {
            passes[seen].height = std::min(passes[seen].height, height);
        } else {
            seen = static_cast<Pixel>(passes.size());
            passes.push_back(pass);
        }
    };
    for (Pixel cell = 0; cell < heights.size(); ++cell) {
        const int around = neighbours.each(cell, [&](Direction, Pixel other) {
            if (other > cell && hollows[other] != hollows[cell])
                add(hollows[cell], hollows[other], std::fmax(heights[cell], heights[other]));
        });
        if (around < 8 && hollows[cell] != outside) add(outside, hollows[cell], heights[cell]);
    }
    return passes;
}

/// The lowest level at which each hollow is joined to the outside.
std::vector<float> spill_levels(std::vector<Pass> passes, Pixel count) {
    std::sort(passes.begin(), passes.end(), [](const Pass& a, const Pass& b) { return a.height < b.height; });
    std::vector<Pixel> parent(count);
    std::iota(parent.begin(), parent.end(), Pixel{0});
    std::vector<Pixel> ring = parent; // the members of each group, as a circular list
    std::vector<float> levels(count);
    const auto root = [&](Pixel hollow) {
        while (parent[hollow] != hollow) hollow = parent[hollow] = parent[parent[hollow]];
        return hollow;
    };
    for (const Pass& pass : passes) {
        const Pixel low = std::min(root(pass.from), root(pass.to));
        const Pixel high = std::max(root(pass.from), root(pass.to));
        if (low == high) continue;
        parent[high] = low;
        if (low != outside) {
            std::swap(ring[low], ring[high]);
            continue;
        }
        levels[high] = pass.height;
        for (Pixel member = ring[high]; member != high; member = ring[member]) levels[member] = pass.height;
    }
    return levels;
}

} // namespace

void fill_depressions(const Grid& grid, Heights& heights) {
    const Neighbours neighbours(grid);
    const auto [hollows, count] = find_hollows(neighbours, heights);
    const std::vector<float> levels = spill_levels(find_passes(neighbours, heights, hollows), count);
    for (Pixel cell = 0; cell < heights.size(); ++cell) {
        if (hollows[cell] != outside) heights[cell] = std::max(heights[cell], levels[hollows[cell]]);
    }
}

} // namespace gradex::terrain
