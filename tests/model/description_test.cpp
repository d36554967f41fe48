// What the model derives from the description of a catchment, before any rain falls.
#include "model/loss/soil_capacity.hpp"
#include "model/map_layout.hpp"
#include "model/structure/assumptions.hpp"
#include "model/transfer/response_time.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(SoilCapacity, AGivenJWinsOverTheCurveNumberAndAContradictionIsSeen) {
    EXPECT_EQ(model::soil_capacity(missing, 80).j_mm, 63.5);
    EXPECT_EQ(model::soil_capacity(missing, 100).j_mm, 0);
    EXPECT_EQ(model::soil_capacity(200, 80).j_mm, 200);
    EXPECT_FALSE(known(model::soil_capacity(missing, missing).j_mm));
    EXPECT_FALSE(model::soil_capacity(64.2, 80).contradicted) << "0.7 mm apart, and 0.742 is allowed";
    EXPECT_TRUE(model::soil_capacity(64.3, 80).contradicted) << "0.8 mm apart, and 0.743 is allowed";
    EXPECT_FALSE(model::soil_capacity(200, missing).contradicted);
    EXPECT_FALSE(model::soil_capacity(missing, 80).contradicted);
}

TEST(TimeFormulas, YieldToAGivenTime) {
    const model::TimeFormula& ventura = *find_named(model::time_formulas(), "ventura");
    const model::Morphology basin{.area_km2 = 4, .slope = 0.04};
    EXPECT_EQ(model::response_minutes(45, ventura, basin), 45);
    EXPECT_NEAR(model::response_minutes(missing, ventura, basin), 76.32, 1e-9);
}

TEST(TimeFormulas, NameExactlyTheColumnsThatTheyNeed) {
    using model::Morphology;
    const std::map<std::string_view, double Morphology::*> columns{{"length_m", &Morphology::length_km},
                                                                   {"slope", &Morphology::slope},
                                                                   {"height_m", &Morphology::height_m},
                                                                   {"imperviousness", &Morphology::imperviousness}};
    for (const model::TimeFormula& formula : model::time_formulas()) {
        for (const auto& [column, member] : columns) {
            Morphology basin{16, 4, 0.04, 100, 0.5};
            basin.*member = missing;
            EXPECT_EQ(known(formula.minutes(basin)), index_of(formula.needs, column) == none)
                << formula.name << " without " << column;
        }
    }
}

TEST(Assumptions, AnOrificeIsRoundAndADiversionTakesNothingFromADryRiver) {
    EXPECT_NEAR(model::round_orifice_height_m(M_PI * 0.25), 1, 1e-15);
    EXPECT_EQ(model::down_to_no_flow({{}, {10, 20}, {4, 14}}).at(5), 2);
    EXPECT_EQ(model::down_to_no_flow({{}, {0, 20}, {0, 14}}).x, (Numbers{0, 20}));
}

TEST(MapLayout, NodesGoToTheCornersThatFaceDownstreamUnlessTheyAreDrawn) {
    Log log;
    const model::Network network({.subcatchments = {{.id = "west", .node = "west", .area_km2 = 1},
                                                    {.id = "east", .node = "east", .area_km2 = 1}},
                                  .reaches = {{.from = "west", .to = "east"}, {.from = "east", .to = "mouth"}},
                                  .outlets = {"mouth"}},
                                 log);
    const std::vector<Shape> triangles{{{{{0, 0}, {2, 1}, {0, 2}}}}, {{{{2, 0}, {5, 1}, {2, 2}}}}};
    const auto ends_of_reaches = [&](std::vector<Shape> nodes) {
        std::vector<Shape> reaches(2);
        model::place_nodes(network, triangles, nodes);
        model::draw_reaches(network, nodes, reaches);
        Numbers ends;
        for (const Shape& reach : reaches) {
            for (const Point point : reach.paths.at(0)) ends.insert(ends.end(), {point.x, point.y});
        }
        return ends;
    };
    std::vector<Shape> drawn(3);
    EXPECT_EQ(ends_of_reaches(drawn), (Numbers{2, 1, 5, 1, 5, 1, 5, 1}));
    drawn[network.find("east")].paths = {{Point{4, 1}}};
    EXPECT_EQ(ends_of_reaches(drawn), (Numbers{2, 1, 4, 1, 4, 1, 4, 1}));
}

TEST(MapLayout, AreasInDegreesShrinkWithTheLatitude) {
    // At 60° north, a degree is 55.800 km from west to east and 111.412 km from south to north.
    const Shape cell{{{{0, 59.95}, {0.1, 59.95}, {0.1, 60.05}, {0, 60.05}}}};
    EXPECT_WITHIN(model::ground_area_km2(cell, {.geographic = true}), 5.58 * 11.1412, 1e-4);
    EXPECT_EQ(model::ground_area_km2({{{{0, 0}, {2000, 0}, {0, 3000}}}}, {}), 3);
}

} // namespace gradex::test
