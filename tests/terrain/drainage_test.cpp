#include "core/numerics/random.hpp"
#include "support/support.hpp"
#include "terrain/partition.hpp"

#include <set>

namespace gradex::test {
namespace {

terrain::Heights rough_terrain(const Grid& grid, Random& random, double step_m) {
    terrain::Heights heights;
    for (terrain::Pixel pixel = 0; pixel < grid.cells(); ++pixel) {
        const Point p = grid.centre(pixel);
        const double height = p.y / 100 + 4 * std::sin(p.x / 130) + random.uniform(0, 6);
        heights.push_back(random.uniform() < 0.004 ? NAN : static_cast<float>(std::round(height / step_m) * step_m));
    }
    return heights;
}

/// Lowers a flood until nothing changes: slow, and plainly right.
terrain::Heights drained_by_relaxation(const Grid& grid, const terrain::Heights& heights) {
    const terrain::Neighbours neighbours(grid);
    terrain::Heights water(heights.size(), 1e9);
    for (bool changed = true; std::exchange(changed, false);) {
        for (terrain::Pixel pixel = 0; pixel < heights.size(); ++pixel) {
            float lowest = water[pixel];
            if (neighbours.each(pixel, [&](auto, terrain::Pixel other) {
                    lowest = std::min(lowest, std::isnan(heights[other]) ? -1e9F : water[other]);
                }) < 8)
                lowest = -1e9;
            changed = changed || std::max(heights[pixel], lowest) < water[pixel];
            if (!std::isnan(heights[pixel])) water[pixel] = std::max(heights[pixel], lowest);
        }
    }
    return water;
}

} // namespace

TEST(Terrain, FillingAgreesWithRelaxationAndLeavesNoInnerSink) {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        Random random(seed);
        const Grid grid{1 + random.below(50), 1 + random.below(50), {0, 0}, {25, -25}};
        const terrain::Heights heights = rough_terrain(grid, random, seed % 2 == 0 ? 2 : 0.001);
        terrain::Heights filled = heights;
        terrain::fill_depressions(grid, filled);
        const terrain::Heights expected = drained_by_relaxation(grid, heights);
        const terrain::Drainage drainage(grid, terrain::flow_directions(grid, filled), {});
        for (terrain::Pixel pixel = 0; pixel < heights.size(); ++pixel) {
            if (std::isnan(heights[pixel])) continue;
            ASSERT_EQ(filled[pixel], expected[pixel]) << seed;
            ASSERT_TRUE(drainage.flows(pixel) ? filled[drainage.below(pixel)] <= filled[pixel]
                                              : drainage.at_edge(pixel))
                << seed;
        }
    }
}

TEST(Terrain, SubcatchmentsCoverTheirBasinWithNoGapOrOverlap) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        Random random(seed);
        const Grid grid{70, 80, {0, 0}, {25, -25}};
        const terrain::Heights heights = rough_terrain(grid, random, seed % 2 == 0 ? 1 : 0.001);
        terrain::Heights filled = heights;
        terrain::fill_depressions(grid, filled);
        const terrain::Drainage drainage(grid, terrain::flow_directions(grid, filled), {});
        const auto mouth = static_cast<terrain::Pixel>(index_of(drainage.drained_km2, max_of(drainage.drained_km2)));
        const double target_km2 = drainage.drained_km2[mouth] / 12;
        Log log;
        const terrain::Partition partition = terrain::cut_basins(
            drainage, heights, std::array{terrain::Outlet{.id = "mouth", .pixel = mouth}}, target_km2, log);
        for (terrain::Pixel start = 0; start < heights.size(); ++start) {
            terrain::Pixel pixel = start;
            while (drainage.flows(pixel) &&
                   index_of(partition.subcatchments, pixel, &terrain::DelineatedSubcatchment::outlet) == none)
                pixel = drainage.below(pixel);
            ASSERT_EQ(partition.labels[start],
                      static_cast<int>(
                          index_of(partition.subcatchments, pixel, &terrain::DelineatedSubcatchment::outlet) + 1));
        }
        const Numbers areas = numbers_of(partition.subcatchments, &terrain::DelineatedSubcatchment::area_km2);
        const Names ids = ids_of(partition.subcatchments);
        EXPECT_WITHIN(sum_of(areas), drainage.drained_km2[mouth], 1e-9);
        EXPECT_LT(max_of(areas), 2.5 * target_km2);
        EXPECT_EQ(std::set(ids.begin(), ids.end()).size(), ids.size());
    }
}

} // namespace gradex::test
