// The readers speak French, down to the values that they put into a sentence.
#include "input/catchment/catchment_reader.hpp"
#include "input/events/event_rain.hpp"
#include "input/events/events_reader.hpp"
#include "support/events.hpp"

namespace gradex::test {
namespace {

std::string french_refusal(const fs::path& file) {
    return refusal([&] { execute({.command = "check", .file = file, .language = "fr"}); });
}

} // namespace

TEST(ReadersInFrench, SayWhatASubcatchmentLacks) {
    const Folder folder;
    folder.write("land.csv", "id,area_km2,j_mm,tc_formula\na,4,,\nb,4,100,\nc,4,100,ventura\n");
    EXPECT_THAT(french_refusal(folder.write("catchment.yaml", "format: 1\nsubcatchments: land.csv\n")),
                AllOf(HasSubstr("land.csv:2: le sous-bassin 'a' a besoin de j_mm ou de curve_number"),
                      HasSubstr("'b' a besoin de tc_min, ou de length_m et slope supérieurs à zéro"),
                      HasSubstr("'c' a besoin de tc_min, ou de slope supérieur à zéro")));
}

TEST(ReadersInFrench, SayWhyAKeyIsNeededAndAgreeWithTheirCounts) {
    const Folder folder;
    folder.write("maxima.csv", "year,flow_m3s\n2000,10\n2001,30\n2002,20\n");
    const auto refused = [&](const std::string& keys) {
        return french_refusal(folder.write("analysis.yaml", "format: 1\nmaxima: maxima.csv\n" + keys));
    };
    EXPECT_THAT(refused("gradex: {area_km2: 10, p10_mm: 50, p100_mm: 80}\n"), HasSubstr("pour dire sur quelle durée"));
    const std::string history = "history: [{from: 1900, threshold_m3s: 50, exceedances: 3, flood_years: ";
    EXPECT_THAT(refused(history + "[1910]}]\n"), HasSubstr("1 année, et"));
    EXPECT_THAT(refused(history + "[1910, 1920]}]\n"), HasSubstr("2 années, et"));
}

TEST(ReadersInFrench, NameTheWarmUpOfAnEvent) {
    const EventFolder folder;
    folder.series("rain.csv", "rain_mm", {2, -99, 3});
    formats::Reading reading;
    const formats::Yaml tree = formats::load_yaml(folder.events("{series: rain.csv, missing: zero}"), {}, reading);
    const formats::Setting root(tree, input::event_keys());
    const study::Catchment catchment = input::read_catchment(input::catchment_tree_of(root, reading), reading);
    const input::RainSources sources(root["rain"], catchment, std::nullopt, {}, reading);
    Log log;
    EXPECT_EQ(sources.over_warm_up({midnight(2020, 10), 3600, 3}, "e", log).at(0), (Numbers{2, 0, 3}));
    EXPECT_THAT(log.warnings().at(0).text.english(), HasSubstr("'e (warm_up)'"));
    EXPECT_THAT(log.warnings().at(0).text.in(Language::french), HasSubstr("'e (mise en route)'"));
}

} // namespace gradex::test
