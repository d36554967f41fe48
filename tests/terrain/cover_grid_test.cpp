#include "support/support.hpp"
#include "terrain/cover_grid.hpp"

namespace gradex::test {

TEST(CoverGrid, HasPartsOfAtMostFiftyMetresWhileThereAreFewEnough) {
    EXPECT_EQ(terrain::cover_division({100, 100, {}, {25, -25}}), 1U);
    EXPECT_EQ(terrain::cover_division({100, 100, {}, {120, -120}}), 3U);
    EXPECT_EQ(terrain::cover_division({1000, 1000, {}, {1000, -1000}}), 5U);
    EXPECT_EQ(terrain::cover_division({10000, 10000, {}, {1000, -1000}}), 1U);
}

TEST(CoverGrid, CoversTheSameGround) {
    EXPECT_TRUE(terrain::divided({4, 2, {100, 900}, {120, -120}}, 3).same_cells({12, 6, {100, 900}, {40, -40}}));
}

} // namespace gradex::test
