// What the fits derive from a record, and from the few numbers that a user types.
#include "frequency/fits/gradex_inputs.hpp"
#include "frequency/laws/given_gumbel.hpp"
#include "frequency/sample/history_start.hpp"
#include "frequency/sample/uncertain_maxima.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

/// Hourly flows with one triangular flood, which rises to 100 m³/s in 10 h and falls back in 10 h. It stays above half
/// its peak for 10 h, and its largest mean over D hours is 100 (1 − D/40).
frequency::Record triangular_flood() {
    Series flows{.step_s = 3600};
    for (int hour = -60; hour <= 60; ++hour) {
        flows.times.push_back(shifted(midnight(2020, 10), 3600.0 * hour));
        flows.values.push_back(std::max(0, 100 - 10 * std::abs(hour)));
    }
    return {.years = {{2020, 100, 100, midnight(2020, 10)}}, .series = flows};
}

} // namespace

TEST(GradexInputs, ATriangularFloodGivesItsDurationAndPeakCoefficient) {
    const frequency::Record record = triangular_flood();
    const auto expect = [&](double given_hours, const Series* rain, double hours) {
        const frequency::FloodShapes shapes = frequency::floods_for_gradex(record, given_hours, rain);
        EXPECT_NEAR(shapes.duration_hours, hours, 1e-12);
        EXPECT_NEAR(shapes.peak_coefficient, 1 / (1 - hours / 40), 1e-9);
    };
    const Series every_six_hours{.step_s = 6 * 3600};
    const Series tips{.step_s = 6 * 3600, .dry_between = true, .regular = false};
    expect(missing, nullptr, 10);
    expect(missing, &every_six_hours, 12);
    expect(missing, &tips, 10);
    expect(8, &every_six_hours, 8);
    const Series daily{.step_s = 24 * 3600};
    const frequency::FloodShapes by_day = frequency::floods_for_gradex(record, missing, &daily);
    EXPECT_EQ(by_day.duration_hours, 24);
    EXPECT_NEAR(by_day.peak_coefficient, 100 / (1000.0 / 24), 1e-9);
    EXPECT_FALSE(known(frequency::floods_for_gradex({}, 8, nullptr).peak_coefficient));
}

TEST(GradexInputs, TheSlopeAndItsPriorFollowFromTheDepths) {
    frequency::Gradex gradex{100, 1, 1.5, 40, 60, 10, 0.15};
    // The abatements are 1/(1 + 0.2 T^0.07): 0.809730 for 10 years, and 0.783653 for 100.
    const double rain_gradex_mm = (60 * 0.783653 - 40 * 0.809730) / (4.600149 - 2.250367);
    EXPECT_WITHIN(gradex.rain_gradex_mm(), rain_gradex_mm, 1e-5);
    frequency::add_slope_uncertainty(gradex, 40);
    EXPECT_NEAR(gradex.relative_sd, 0.25, 1e-15);
    const inference::Prior slope = frequency::slope_prior(gradex);
    EXPECT_WITHIN(slope.median(), 1.5 * rain_gradex_mm * 100 / 3.6, 1e-5);
    EXPECT_WITHIN(slope.quantile(0.975) / slope.median(), std::exp(1.959964 * 0.25), 1e-6);
    EXPECT_EQ(frequency::daily_p100_mm(100, gradex), 150);
}

TEST(GivenGumbel, PassesThroughBothFloods) {
    const frequency::Distribution law = frequency::gumbel_through(50, 120);
    EXPECT_NEAR(law.flow(2), 50, 1e-10);
    EXPECT_NEAR(law.flow(10), 120, 1e-10);
    EXPECT_WITHIN(law.scale, 70 / (2.250367 - 0.366513), 1e-6);
}

TEST(HistoryStart, CountsOldAndRecordedFloodsOverTheThreshold) {
    const frequency::History period{
        .threshold_m3s = inference::Prior::normal(500, 50), .exceedances = 2, .floods = {{1850, 700, 700}}};
    const std::vector<frequency::Year> maxima{{1998, 300, 300}, {1999, 600, 600}, {2000, 499, 499}};
    const frequency::HistoryStart start = frequency::history_start(1800, period, maxima);
    EXPECT_EQ(start.floods, 4U);
    EXPECT_EQ(start.year, 1800 - 200 / 4);
}

TEST(UncertainMaxima, TakeTheSpreadOfRealisationsOrElseAQuarterOfTheBounds) {
    frequency::Record record{.years = {{2000, 50, 50},
                                       {2001, 80, 120},
                                       {2002, 200, infinity},
                                       {.year = 2003, .lower_m3s = 9, .upper_m3s = 9, .complete = false}}};
    const auto column = [&](double inference::UncertainValue::*member) {
        return numbers_of(frequency::uncertain_maxima(record), member);
    };
    EXPECT_EQ(column(&inference::UncertainValue::time), (Numbers{2000, 2001}));
    EXPECT_EQ(column(&inference::UncertainValue::value), (Numbers{50, 100}));
    EXPECT_EQ(column(&inference::UncertainValue::sd), (Numbers{0, 10}));
    record.realisations = {{47, missing, 0, 0}, {50, missing, 0, 0}, {53, missing, 0, 0}};
    EXPECT_EQ(column(&inference::UncertainValue::sd), (Numbers{3, 10}));
}

} // namespace gradex::test
