#include "core/numerics/random.hpp"
#include "core/time.hpp"
#include "support/support.hpp"

namespace gradex::test {

TEST(Records, TwoPeaksAreTwoMaximaInJanuaryYearsAndOneInSeptemberYears) {
    const Folder folder;
    folder.write("p.csv", "date,flow_m3s\n2020-12-20,100\n2021-01-01,95\n");
    for (const std::string key : {"peaks", "series", "maxima"}) {
        const fs::path file = folder.write("a.yaml", "format: 1\nfits: []\n" + key + ": p.csv\n");
        EXPECT_THAT(call("frequency", file, {"year_starts=january"})["maxima"].numbers("flow_m3s"),
                    testing::ElementsAre(100, 95));
        const Result september = call("frequency", file, {"year_starts=september"});
        EXPECT_EQ(september["maxima"].where("year", "2020")["flow_m3s"], 100);
        EXPECT_EQ(september["maxima"].texts("complete"), Names{key == "series" ? "no" : "yes"});
    }
}

TEST(Records, ItsOwnMaximaReadBack) {
    const Folder folder;
    folder.write("m.csv", "year,flow_m3s,lower_m3s,upper_m3s,complete\n1990,10,,,\n1991,,20,35,\n1992,,,15,\n1993,40,,,"
                          "\n1994,22,,,\n1995,17,,,\n1996,3,,,no\n1997,29,,,\n1998,,50,,\n");
    const Result first = call("frequency", folder / "m.csv", {}, folder / "out");
    EXPECT_EQ(call("frequency", folder / "out/maxima.csv")["quantiles"].rows, first["quantiles"].rows);
    EXPECT_THAT(first.warned(), HasSubstr("3 years are known only within bounds"));
    EXPECT_FALSE(first["quantiles"].where("fit", "bayes").rows.empty());
}

TEST(Records, GradexNeedsNoTypedConstant) {
    // Triangular floods 24 h wide have 12 h above half the peak, and a peak coefficient of 4/3 over those.
    const Folder folder;
    Random random(1);
    std::string flows = "time,flow_m3s\n";
    std::string rain = "time,rain_mm\n";
    Numbers wettest;
    for (int year = 1990; year < 2010; ++year) {
        const double peak = random.uniform(20, 90);
        wettest.push_back(random.uniform(40, 120));
        for (Time time = midnight(year, 9); time < midnight(year + 1, 9); time += Seconds(6 * 3600)) {
            const double hours = seconds_between(midnight(year, 11), time) / 3600;
            flows += fmt::format("{},{}\n", iso(time), std::max(0.0, peak * (1 - std::abs(hours) / 12)));
            rain += fmt::format("{},{}\n", iso(time), hours == 0 || hours == 6 ? wettest.back() / 2 : 0);
        }
    }
    folder.write("q.csv", flows);
    folder.write("p.csv", rain);
    const Rows fit = call(
        "frequency",
        folder.write("a.yaml",
                     "format: 1\nseries: q.csv\ngradex: {area_km2: 1e-9, rain: p.csv}\nfits: [{id: g, law: gradex}]\n"))
        ["parameters"];
    EXPECT_NEAR(fit.where("name", "duration_hours")["value"], 12, 1e-9);
    EXPECT_NEAR(fit.where("name", "peak_coefficient")["value"], 4.0 / 3, 1e-9);
    EXPECT_WITHIN(fit.where("name", "rain_gradex_mm")["value"], sd_of(wettest) * std::sqrt(6.0) / M_PI * 16 / 15, 1e-5);
}

TEST(Records, HistoryThatWouldCountAYearTwiceIsRefused) {
    const Folder folder;
    folder.init();
    const fs::path file = folder.write(
        "a.yaml",
        "format: 1\nmaxima: maxima.csv\nhistory:\n  - {from: 1900, to: 2003, threshold_m3s: 60, exceedances: 3}\n");
    EXPECT_THAT(refusal([&] { call("frequency", file); }), HasSubstr("a.yaml:4: the year 2000 is both"));
    const Result estimated =
        call("frequency", file, {"history=[{first_flood: 1904, threshold_m3s: 60, exceedances: 3}]"});
    EXPECT_EQ(estimated["parameters"].where("name", "years1")["value"], 2000 - (1904 - 30));
}

} // namespace gradex::test
