// Design rain from a record.
#include "study/rain/design_rain.hpp"
#include "support/coverage.hpp"

namespace gradex::test {
namespace {

const Numbers some_hours{0.1, 0.5, 1, 3, 6, 24, 72};
const study::RainCurves true_curves{{25, 0.15, 0.7}, {&frequency::law_named("gev"), 0.8216, 0.26, 0.1}};

/// Each duration's maximum is the largest of several kinds of storm, which it shares with the durations near it.
study::MaximaTable maxima_drawn(std::size_t years, Random& random, double share_of_year = 1) {
    study::MaximaTable depths(some_hours.size());
    for (std::size_t year = 0; year < years; ++year) {
        const Numbers storms =
            numbers_of(Numbers(some_hours.size() + 3), [&](double) { return -std::log(random.uniform()); });
        for (std::size_t d = 0; d < depths.size(); ++d)
            depths[d].push_back(
                true_curves.mean.at(some_hours[d]) *
                true_curves.growth.quantile_at_log(-4 * min_of(std::span(storms).subspan(d, 4)) / share_of_year));
    }
    return depths;
}

/// Twelve years from 2000 by the hour: a storm of some hours every fifth day or so.
struct Gauge : Folder {
    Gauge() {
        Random random(5);
        for (std::size_t hour = 0; hour + 12 < depths.size(); hour += 12 + random.below(200)) {
            const double strength = -3 * std::log(random.uniform());
            for (std::size_t i = random.below(10); i < 10; ++i)
                depths[hour + i] = std::round(10 * strength * random.uniform()) / 10;
        }
    }
    Result study(const std::string& keys = "") const {
        std::string text = "time,rain_mm\n";
        for (std::size_t hour = 0; hour < depths.size(); ++hour)
            text += iso(shifted(midnight(2000, 1), real(hour + 1) * seconds_per_hour)) +
                    (known(depths[hour]) ? fmt::format(",{}\n", depths[hour]) : ",\n");
        write("gauge.csv", text);
        return call("rain", write("gauge.yaml", "format: 1\nseries: gauge.csv\nbootstrap_draws: 100\n" + keys), {},
                    path / "out");
    }

    Numbers depths = Numbers(4383 * 24);
};

} // namespace

TEST(RainCurves, ComeBackFromALongRecord) {
    Random random(1);
    const study::RainCurves fitted = study::fit_curves(some_hours, maxima_drawn(20'000, random), missing);
    EXPECT_NEAR(fitted.mean.theta_hours, 0.15, 0.01);
    EXPECT_NEAR(fitted.mean.eta, 0.7, 0.005);
    EXPECT_NEAR(fitted.growth.shape, 0.1, 0.015);
    EXPECT_WITHIN(fitted.depth_mm(6, 100), true_curves.depth_mm(6, 100), 0.015);
}

TEST(RainCurves, AllowForYearsThatAreHalfMissing) {
    Random random(2);
    const study::MaximaTable halves = maxima_drawn(4000, random, 0.5);
    const study::MaximaTable whole =
        study::in_whole_years(some_hours, halves, study::MaximaTable(halves.size(), Numbers(4000, 0.5)), missing);
    EXPECT_LT(study::fit_curves(some_hours, halves, missing).depth_mm(1, 10), 0.88 * true_curves.depth_mm(1, 10));
    EXPECT_WITHIN(study::fit_curves(some_hours, whole, missing).depth_mm(1, 10), true_curves.depth_mm(1, 10), 0.02);
}

TEST(RainCurves, NeverCrossWhateverTheMaxima) {
    Random random(3);
    for (int trial = 0; trial < 200; ++trial) {
        study::MaximaTable depths(some_hours.size());
        for (Numbers& own : depths)
            own =
                numbers_of(Numbers(6), [&, size = random.uniform(1, 100)](double) { return size * random.uniform(); });
        const study::RainCurves curves = study::fit_curves(some_hours, depths, missing);
        for (std::size_t d = 1; d < some_hours.size(); ++d) {
            EXPECT_GE(curves.depth_mm(some_hours[d], 10), curves.depth_mm(some_hours[d - 1], 10) * (1 - 1e-12));
            EXPECT_GT(curves.depth_mm(some_hours[d], 100), curves.depth_mm(some_hours[d], 10));
        }
    }
}

TEST(RainCoverage, IsBetween85And95Percent) {
    for (const auto& [hours, period] : {std::pair(1.0, 10.0), {24, 100}}) {
        expect_coverage(fmt::format("rain_{}h_{}", hours, period).c_str(), [hours = hours,
                                                                            period = period](Random& random) {
            const study::PlausibleCurves plausible(some_hours, maxima_drawn(30, random), missing, 300, random.seed());
            return holds(plausible.limits(hours, period, 0.9), true_curves.depth_mm(hours, period));
        });
    }
}

TEST(RainStudy, FindsTheWettestWindowsAndGivesTablesThatRunTakes) {
    const Gauge gauge;
    const Result result = gauge.study();
    for (const std::size_t width : {1, 6, 24}) {
        double most = 0;
        for (std::size_t end = 366 * 24; end < 731 * 24; ++end)
            most = std::max(most, sum_of(std::span(gauge.depths).subspan(end + 1 - width, width)));
        const Rows found = result["maxima"].where("year", "2001").where("duration_hours", std::to_string(width));
        EXPECT_NEAR(found["depth_mm"], most, 1e-9);
        EXPECT_NEAR(found["fitted_mm"], most * real(width) / (real(width) - 0.125), 1e-6);
    }
    const Rows law = result["montana"].at(10).where("from_minutes", "360");
    EXPECT_WITHIN(law["a"] * std::pow(720, 1 - law["b"]),
                  result["idf"].at(10).where("duration_hours", "12")["depth_mm"], law["error_percent"] / 100 + 1e-6);
    const Folder design;
    design.init();
    Numbers peaks;
    for (const char* table : {"out/idf.csv", "out/montana.csv"}) {
        const Result run = call("run", design / "study.yaml",
                                {"rain.zones.valley.table=" + (gauge / table).string(), "step_minutes=15"});
        EXPECT_THAT(run.warned(), Not(HasSubstr(table)));
        peaks.push_back(run["peaks"].where("node", "bridge").at(100)["peak_m3s"]);
    }
    EXPECT_WITHIN(peaks[1], peaks[0], 0.03);
}

TEST(RainStudy, TakesNoStormTwiceAndNoDeadYear) {
    Gauge gauge;
    gauge.depths[366 * 24 - 3] = 150;
    std::ranges::fill(std::span(gauge.depths).subspan(1827 * 24, 365 * 24), 0.0);
    const Result result = gauge.study();
    const Rows two_days = result["maxima"].where("duration_hours", "48");
    EXPECT_GE(two_days.where("year", "2000")["depth_mm"], 150);
    EXPECT_LT(two_days.where("year", "2001")["depth_mm"], 150);
    EXPECT_TRUE(two_days.where("year", "2005").rows.empty());
    EXPECT_THAT(result.warned(), HasSubstr("the gauge is taken as stopped"));
    const std::string local = "series: {file: gauge.csv, time_zone: Europe/Paris}\nexclude: [{from: 2000-12-31 22:00, "
                              "to: 2000-12-31 23:00}]\n";
    EXPECT_LT(max_of(call("rain", gauge.write("local.yaml", "format: 1\n" + local))["maxima"].numbers("depth_mm")),
              150);
}

TEST(RainStudy, ReadsWetRowsAloneAndTipsThatShareTheirMinute) {
    const Gauge gauge;
    const Numbers days = gauge.study()["maxima"].where("duration_hours", "24").numbers("depth_mm");
    std::string wet = "time,rain_mm\n";
    std::string tips = wet;
    for (std::size_t hour = 0; hour < gauge.depths.size(); ++hour) {
        const Time end = shifted(midnight(2000, 1), real(hour + 1) * seconds_per_hour);
        if (gauge.depths[hour] > 0) wet += fmt::format("{},{}\n", iso(end), gauge.depths[hour]);
        for (int tip = 0; tip < std::lround(10 * gauge.depths[hour]); ++tip)
            tips += iso(end - std::chrono::minutes(32 - tip % 3)) + ",0.1\n";
    }
    for (const std::string& text : {wet, tips}) {
        const Result result =
            call("rain", gauge.write("listed.csv", text), {"durations_hours=24", "bootstrap_draws=100"});
        EXPECT_THAT(result["maxima"].numbers("depth_mm"), testing::Pointwise(testing::DoubleNear(1e-5), days));
    }
}

TEST(RainStudy, ListsWhatIsDoubtfulAndKeepsItUnlessExcluded) {
    Gauge gauge;
    const auto hours_from = [&](int year, std::size_t count) {
        return std::span(gauge.depths)
            .subspan(whole(seconds_between(midnight(2000, 1), midnight(year, 1)) / 3600), count);
    };
    hours_from(2002, 1)[0] = 300;
    std::ranges::fill(hours_from(2004, 20), 4.0);
    std::ranges::fill(hours_from(2006, 3000), 0.0);
    std::ranges::fill(hours_from(2008, 8000), missing);
    std::ranges::fill(hours_from(2010, 100), missing);
    hours_from(2010, 101)[100] = 35;
    const Result result = gauge.study();
    EXPECT_THAT(result["doubtful"].texts("doubt"),
                testing::IsSupersetOf({"far_above_the_rest", "repeated", "long_dry_spell", "after_a_gap"}));
    EXPECT_EQ(result["maxima"].where("year", "2002").where("duration_hours", "1")["depth_mm"], 300);
    EXPECT_THAT(result.warned(), HasSubstr("left out for their gaps: 2008"));
    EXPECT_LT(gauge.study("exclude: [{from: 2002-01-01, to: 2002-01-01}]")["maxima"]
                  .where("year", "2002")
                  .where("duration_hours", "1")["depth_mm"],
              30);
    EXPECT_THAT(refusal([&] { gauge.study("durations_minutes: [90]"); }), HasSubstr("multiples of the step"));
    hours_from(2002, 1)[0] = 600;
    EXPECT_THAT(refusal([&] { gauge.study(); }), HasSubstr("2002-01-01T01:00Z is more than has ever been measured"));
}

} // namespace gradex::test
