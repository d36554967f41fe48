#include "core/numerics/random.hpp"
#include "core/task.hpp"
#include "rain/measured/measured_rain.hpp"
#include "rain/measured/thiessen.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

using rain::Filling;

const Time start = midnight(2020, 10);

auto are(const Numbers& expected) { return testing::Pointwise(testing::NanSensitiveDoubleNear(1e-12), expected); }

Series depths_every(double hours, const Numbers& depths_mm) {
    Series series{.values = depths_mm, .stamps = Stamps::start, .step_s = 3600 * hours};
    for (std::size_t row = 0; row < depths_mm.size(); ++row)
        series.times.push_back(shifted(start, real(row) * series.step_s));
    return series;
}

Numbers filled(Numbers depths_mm, Filling filling) {
    rain::fill_gaps(depths_mm, filling);
    return depths_mm;
}

/// Two squares side by side. The line halfway between the two gauges leaves 3/4 of the west square to the first.
const std::vector<Shape> squares{{{{{0, 0}, {2, 0}, {2, 2}, {0, 2}}}}, {{{{2, 0}, {4, 0}, {4, 2}, {2, 2}}}}};
const std::vector<Point> two_gauges{{0, 1}, {3, 1}};

} // namespace

TEST(Gaps, AreDryOrStraightBetweenTheirNeighboursAndLevelAtTheEnds) {
    const Numbers depths{missing, 3, missing, missing, 9, missing};
    EXPECT_THAT(filled(depths, Filling::zero), are({0, 3, 0, 0, 9, 0}));
    EXPECT_THAT(filled(depths, Filling::interpolate), are({3, 3, 5, 7, 9, 9}));
    EXPECT_THAT(filled(depths, Filling::refuse), are(depths));
    EXPECT_THAT(filled(depths, Filling::gauges), are(depths));
    EXPECT_THAT(filled({missing, missing}, Filling::interpolate), are({missing, missing}));
}

TEST(Thiessen, WeighsTheGaugesThatHaveAValueInEachStep) {
    const std::vector<Numbers> depths{{8, 8, missing, missing}, {4, missing, 2, missing}};
    const std::vector<Numbers> rain = rain::thiessen_rain(squares, two_gauges, {}, depths);
    EXPECT_THAT(rain[0], are({7, 8, 2, missing}));
    EXPECT_THAT(rain[1], are({4, 8, 2, missing}));
}

TEST(Thiessen, KeepsAUniformRainWhicheverGaugesAreSilent) {
    Random random(3);
    std::vector<Point> gauges(6);
    for (Point& gauge : gauges) gauge = {random.uniform(-1, 5), random.uniform(-1, 3)};
    Numbers uniform_mm(40);
    for (double& depth : uniform_mm) depth = random.uniform(0, 30);
    std::vector<Numbers> depths(gauges.size(), uniform_mm);
    for (std::size_t g = 1; g < gauges.size(); ++g) {
        for (double& depth : depths[g]) depth = random.uniform() < 0.5 ? missing : depth;
    }
    for (const Numbers& rain : rain::thiessen_rain(squares, gauges, {}, depths)) EXPECT_THAT(rain, are(uniform_mm));
}

TEST(Thiessen, ReportsItsProgressAndStopsWhenCancelled) {
    double share = 0;
    const Watcher watcher{[&](std::string_view, const Phrase&, double done) { share = done; },
                          [&] { return share >= 0.5; }};
    const Watched watched({&watcher});
    const std::vector<Numbers> depths(2, Numbers(10, 1));
    EXPECT_THROW(static_cast<void>(rain::thiessen_rain(squares, two_gauges, {}, depths)), Cancelled);
    EXPECT_EQ(share, 0.5);
}

TEST(RadarBias, AGaugeStandsOnOneSquareMetre) {
    const Shape square = rain::square_around({10, 20}, {.metres_per_unit = 0.25});
    EXPECT_EQ(area_of(square), 16);
    EXPECT_NEAR(centroid_of(square).x, 10, 1e-12);
    EXPECT_NEAR(centroid_of(square).y, 20, 1e-12);
}

TEST(RadarBias, TotalsHoldOnlyTheWholeIntervalsThatBothMeasured) {
    const Series gauge = depths_every(2, {100, 10, 20, 30, 100});
    const Series radar = depths_every(1, {50, 50, 3, 4, missing, 9, 11, 12, 50, 50});
    // From 1 h to 9 h, the first and last totals of the gauge are cut, and the radar misses part of the third.
    const rain::PairedTotals totals = rain::paired_totals(gauge, radar, {shifted(start, 3600), 3600, 8});
    EXPECT_EQ(totals.gauge_mm, 10 + 30);
    EXPECT_EQ(totals.radar_mm, 3 + 4 + 11 + 12);
    EXPECT_FALSE(known(rain::paired_totals(gauge, radar, {start, 3600, 1}).gauge_mm));
}

TEST(RadarBias, IsTheRatioOfTheSumsAndIsAppliedOnlyOnRequest) {
    const auto factor = [](const std::vector<rain::PairedTotals>& totals, bool correct, Log& log) {
        return rain::bias_factor(totals, correct, {}, verbatim("e"), log);
    };
    Log log;
    EXPECT_EQ(factor({{30, 10}, {30, 30}, {}}, true, log), 1.5) << "and not the mean of the ratios, which is 2";
    EXPECT_EQ(factor({{12, 10}}, false, log), 1);
    EXPECT_EQ(factor({}, false, log), 1);
    EXPECT_TRUE(log.warnings().empty());
    EXPECT_EQ(factor({{7, 10}}, false, log), 1);
    EXPECT_THAT(log.warnings().at(0).text.english(), HasSubstr("0.70 times"));
    for (const rain::PairedTotals totals : {rain::PairedTotals{50, 10}, {2, 10}, {5, 0}, {}})
        EXPECT_THAT(refusal([&] { factor({totals}, true, log); }), HasSubstr("no bias to correct"));
}

TEST(MeasuredRain, TakesItsOwnSeriesThenTheCorrectedRadarThenTheGauges) {
    const Series radar = depths_every(1, {2, missing, 4});
    rain::Measurements measured{.filling = Filling::gauges,
                                .correct_bias = true,
                                .polygons = squares,
                                .gauges = {{two_gauges[0], depths_every(1, {6, 8, 10}), radar},
                                           {two_gauges[1], depths_every(1, {3, 4, 5}), radar}},
                                .radar = {radar, radar},
                                .series = {depths_every(3, {3})},
                                .series_of = {none, 0}};
    Log log;
    const auto compute = [&] { return rain::measured_rain(measured, {start, 3600, 3}, verbatim("e"), log); };
    const rain::MeasuredRain rain = compute();
    EXPECT_EQ(rain.bias_factor, (16.0 + 8) / (6 + 6));
    EXPECT_THAT(rain.depths_mm[0], are({4, 7, 8}));
    EXPECT_THAT(rain.depths_mm[1], are({1, 1, 1}));
    EXPECT_THAT(log.warnings().at(0).text.english(), HasSubstr("(gauges) over 2020-10-01T01:00Z – 2020-10-01T02:00Z"));
    measured.filling = Filling::interpolate;
    EXPECT_THAT(compute().depths_mm[0], are({4, 6, 8}));
    measured.filling = Filling::refuse;
    EXPECT_THAT(refusal(compute), HasSubstr("rain is missing for 'e' over 2020-10-01T01:00Z – 2020-10-01T02:00Z"));
}

} // namespace gradex::test
