#include "core/numerics/random.hpp"
#include "rain/area_weights.hpp"
#include "rain/depths.hpp"
#include "rain/storms/recorded.hpp"
#include "rain/storms/storm.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

double montana_depth(double hours) { return 40 * std::pow(hours, 0.32); }

Numbers storm_depths(std::string_view shape, const rain::Storm& storm, double step_hours) {
    return rain::hyetograph(find_named(rain::storm_shapes(), shape)->profile(storm, montana_depth), step_hours);
}

double wettest(const Numbers& depths, std::size_t width) {
    double most = 0;
    for (std::size_t i = 0; i + width <= depths.size(); ++i)
        most = std::max(most, sum_of(std::span(depths).subspan(i, width)));
    return most;
}

} // namespace

TEST(Storms, EveryShapeHoldsItsDepthAtAnyStepAndPeak) {
    Random random(1);
    for (int trial = 0; trial < 100; ++trial) {
        const double total = random.uniform(3, 60);
        const rain::Storm storm{.total_hours = total,
                                .intense_hours = total * random.uniform(0.02, 0.5),
                                .peak_position = random.uniform()};
        for (const char* shape : {"double_triangle", "triangle", "block", "alternating_block"}) {
            const Numbers depths = storm_depths(shape, storm, random.uniform(0.02, 2));
            EXPECT_WITHIN(sum_of(depths), montana_depth(total), 1e-12) << shape;
            EXPECT_GE(min_of(depths), 0);
        }
    }
}

TEST(Storms, TheDoubleTriangleHoldsTheIntenseDepthInItsMiddle) {
    const Numbers depths = storm_depths("double_triangle", {.total_hours = 12, .intense_hours = 2}, 0.25);
    EXPECT_NEAR(sum_of(std::span(depths).subspan(20, 8)), montana_depth(2), 1e-10);
    const Numbers early =
        storm_depths("double_triangle", {.total_hours = 12, .intense_hours = 2, .peak_position = 0.2}, 0.25);
    EXPECT_EQ(index_of(early, max_of(early)), 9U);
}

TEST(Storms, ChicagoHoldsTheDepthOfEveryDuration) {
    for (const double position : {0.0, 0.3, 0.5, 1.0}) {
        const Numbers depths = storm_depths("alternating_block",
                                            {.total_hours = 6, .intense_hours = 0.25, .peak_position = position}, 0.25);
        for (std::size_t width = 1; width <= depths.size(); ++width)
            EXPECT_NEAR(wettest(depths, width), montana_depth(0.25 * real(width)), 1e-9);
        EXPECT_NEAR(real(index_of(depths, max_of(depths))), position * 23, 1);
    }
}

TEST(Storms, ARecordedStormKeepsItsForm) {
    const Numbers depths =
        storm_depths("recorded", {.total_hours = 4, .intense_hours = 2, .recorded_mm = {1, 6, 4, 2}}, 1);
    EXPECT_NEAR(depths[1] + depths[2], montana_depth(2), 1e-10);
    EXPECT_NEAR(depths[1] / depths[0], 6, 1e-10);
}

TEST(Storms, TheLastStepOfARecordHoldsOnlyWhatFellBeforeTheEnd) {
    const Time start = midnight(2020, 10);
    const Series record{.times = {start, shifted(start, 3600), shifted(start, 7200)},
                        .values = {2, 6, 12},
                        .stamps = Stamps::start,
                        .step_s = 3600};
    EXPECT_EQ(rain::recorded_depths(record, {start, 7200, 2}, shifted(start, 8100)), (Numbers{8, 3}));
    EXPECT_EQ(rain::recorded_depths(record, {start, 7200, 1}, shifted(start, 5400)), Numbers{5});
}

TEST(Storms, ASweepGoesInEqualRatiosToThreeDigits) {
    EXPECT_EQ(rain::swept_hours(0.5, 8, 5), (Numbers{0.5, 1, 2, 4, 8}));
    EXPECT_EQ(rain::swept_hours(1, 1000, 7), (Numbers{1, 3.16, 10, 31.6, 100, 316, 1000}));
}

TEST(Depths, AreLogLogInDurationAndLinearInTheVariate) {
    Log log;
    const rain::Depths table("zone", {},
                             std::vector<rain::DepthPoint>{{1, 10, 40}, {4, 10, 90}, {1, 100, 60}, {4, 100, 135}});
    EXPECT_NEAR(table.depth_mm(2, 10, log), 60, 1e-10);
    EXPECT_NEAR(table.depth_mm(1, 30, log), 40 + 20 * (3.38429 - 2.25037) / (4.60015 - 2.25037), 1e-4);
    EXPECT_TRUE(log.warnings().empty());
    EXPECT_NEAR(table.depth_mm(8, 10, log), 135, 1e-10);
    EXPECT_EQ(log.warnings().size(), 1U);
}

TEST(Depths, MontanaHoldsInItsRangeAndWarnsOutside) {
    Log log;
    const rain::Depths law("zone", {}, std::vector<rain::Montana>{{10, 15.096, 0.803, 0.5, 6}});
    EXPECT_NEAR(law.depth_mm(0.5, 10, log), 29.50, 0.005);
    EXPECT_NEAR(law.depth_mm(1, 10, log), 33.82, 0.005);
    EXPECT_NEAR(law.depth_mm(6, 10, log), 48.13, 0.005);
    EXPECT_TRUE(log.warnings().empty());
    EXPECT_GT(law.depth_mm(12, 10, log), 48.13);
    EXPECT_THAT(log.warnings().at(0).text.english(), HasSubstr("outside the range"));
}

TEST(Depths, BothFormsOfMontanaGiveOneLawAndTheWrongFormIsRefused) {
    using rain::MontanaForm;
    Log log;
    const rain::Montana depth = rain::in_depth_form({10, 5, 0.5, 0.1, 6}, MontanaForm::depth, log);
    EXPECT_NEAR(depth.hourly_mm(), 5 * std::sqrt(60.0), 1e-12);
    EXPECT_TRUE(log.notes().empty());
    const rain::Montana intensity = rain::in_depth_form({10, 300, -0.5, 0.1, 6}, MontanaForm::intensity, log);
    EXPECT_EQ(intensity.a, 5);
    EXPECT_EQ(intensity.b, 0.5);
    EXPECT_EQ(log.notes().size(), 1U);
    const auto refused = [&](double a, MontanaForm form) {
        return refusal([&] { static_cast<void>(rain::in_depth_form({10, a, 0.5, 0.1, 6}, form, log)); });
    };
    EXPECT_THAT(refused(300, MontanaForm::depth), HasSubstr("2.32e+03 mm in one hour"));
    EXPECT_THAT(refused(5, MontanaForm::intensity), HasSubstr("0.645 mm in one hour"));
}

TEST(AreaWeights, AreExactForATriangleAHoleAndCellsThatAreMissing) {
    const Grid grid{4, 4, {0, 4}};
    const std::vector<Shape> shapes{{{{{0, 0}, {2, 0}, {0, 2}}}},
                                    {{{{0, 0}, {3, 0}, {3, 3}, {0, 3}}, {{1, 1}, {1, 2}, {2, 2}, {2, 1}}}},
                                    {{{{3, 0}, {5, 0}, {5, 1}, {3, 1}}}}};
    const rain::AreaWeights weights(shapes, grid);
    ASSERT_EQ(weights.window().cells(), 12U) << "the top row is not needed";
    const auto means = weights.means(Numbers{1, 1, missing, 0, 8, 100, 1, 0, 2, 4, 1, 7});
    EXPECT_NEAR(means[0].value, (2 + 0.5 * 4 + 0.5 * 8) / 2, 1e-12);
    EXPECT_NEAR(means[1].value, 18.0 / 7, 1e-12);
    EXPECT_NEAR(means[1].coverage, 7.0 / 8, 1e-12);
    EXPECT_NEAR(means[2].coverage, 0.5, 1e-12);
}

TEST(AreaWeights, ThiessenAgreesWithCountingTheNearestGauge) {
    Random random(2);
    const Shape ell{{{{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}}};
    std::vector<Point> gauges(5);
    for (Point& gauge : gauges) gauge = {random.uniform(-0.5, 2.5), random.uniform(-0.5, 2.5)};
    Numbers counted(gauges.size());
    for (const double x : evenly_spaced(0.0025, 1.9975, 400)) {
        for (const double y : evenly_spaced(0.0025, 1.9975, 400)) {
            const Numbers distances =
                numbers_of(gauges, [&](Point gauge) { return std::hypot(gauge.x - x, gauge.y - y); });
            if (x < 1 || y < 1) counted[index_of(distances, min_of(distances))] += 1.0 / 120000;
        }
    }
    EXPECT_THAT(rain::thiessen_weights(ell, gauges), testing::Pointwise(testing::DoubleNear(1e-3), counted));
}

} // namespace gradex::test
