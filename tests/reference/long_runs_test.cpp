// GR4J, GR4H and snow on real rivers, against airGR.
#include "support/events.hpp"

namespace gradex::test {
namespace {

TEST(AirGr, BothOutputSeriesAreReproduced) {
    NEEDS_CASES();
    const Folder folder;
    struct Series {
        fs::path file;
        std::string keys;
    };
    // These areas make 1 mm a step 1 m³/s.
    for (const Series& one :
         {Series{cases() / "french-rivers/airgr-gr4j.csv",
                 "area_km2: 86.4\nstep_minutes: 1440\nrural: {x1_mm: 350, x2_mm_per_day: -1, x3_mm: 90, x4_days: 1.7}\n"
                 "events: [{id: all, start: 1999-01-01, end: 2001-01-01}]\n"},
          Series{cases() / "plynlimon/airgr-gr4h.csv",
                 "area_km2: 3.6\nrural: {x1_mm: 215, x2_mm_per_hour: -0.4, x3_mm: 99, x4_hours: 3.6}\n"
                 "events: [{id: all, start: 2000-09-01, end: 2000-12-01}]\n"}}) {
        const fs::path file = folder.write(
            "events.yaml",
            fmt::format(
                "format: 1\n{1}rain: {{series: {{file: '{0}', stamps: start}}}}\npet: {{file: '{0}', stamps: start}}\n",
                one.file.string(), one.keys));
        EXPECT_THAT(call("simulate", file)["flows"].numbers("outlet"),
                    near_each(Rows(one.file).numbers("flow_mm"), 1e-6))
            << one.file;
    }
}

TEST(AirGr, SlowlyTheFrenchRiversScoreAsWellOnUnseenYears) {
    NEEDS_CASES();
    const fs::path rivers = cases() / "french-rivers";
    Numbers kge;
    Numbers nse;
    for (const auto& station : Rows(rivers / "stations.csv").rows) {
        const std::string& id = station.at("id");
        Names settings{"area_km2=" + station.at("area_km2"),
                       fmt::format("heights={}", (rivers / "heights" / (id + ".csv")).string())};
        for (const char* key : {"rain.series", "pet", "temperature", "observed.outlet"})
            settings.push_back(fmt::format("{}.file={}", key, (rivers / (id + ".csv.gz")).string()));
        const Rows unseen = call("calibrate", rivers / "durance.yaml", settings)["scores"].where("event", "unseen");
        kge.push_back(unseen["kge"]);
        nse.push_back(unseen["nse"]);
        fmt::print("{} KGE {:.3f} NSE {:.3f}\n", id, kge.back(), nse.back());
        if (id.starts_with('X')) {
            EXPECT_GE(nse.back(), 0.8) << id;
        }
    }
    fmt::print("median KGE {:.3f} NSE {:.3f}\n", median_of(kge), median_of(nse));
    ASSERT_EQ(kge.size(), 19U);
    EXPECT_GE(median_of(kge), 0.89);
    EXPECT_GE(median_of(nse), 0.87);
}

} // namespace
} // namespace gradex::test
