// The pages in a real browser.
#include "support/support.hpp"

namespace gradex::test {
namespace {

void expect_clean_page(const std::string& command, const fs::path& file, const std::string& options = "") {
    const Folder folder;
    if (folder.shell("command -v chromium").status != 0) GTEST_SKIP() << "chromium is not installed";
    for (const std::string language : {"en", "fr"}) {
        ASSERT_EQ(
            folder.shell(fmt::format("gradex {} '{}' -o out --lang {} {}", command, file.string(), language, options))
                .status,
            0);
        const Process browser =
            folder.shell(fmt::format("'{}/tools/check_page.py' out/report.html", source_tree().string()));
        EXPECT_EQ(browser.status, 0) << browser.out << browser.errors;
        EXPECT_THAT(folder.read("out/report.html"),
                    HasSubstr(language == "fr" ? "Hypothèses et avertissements" : "Assumptions and warnings"));
    }
}

} // namespace

TEST(Pages, OfTheCance) {
    for (const char* name : {"cance.yaml", "cance-variants.yaml", "cance-matched.yaml"})
        expect_clean_page("run", source_tree() / "scenarios" / name);
}

TEST(Pages, OfARating) { expect_clean_page("rating", source_tree() / "scenarios/made-up-gauge/station.yaml"); }

TEST(Pages, OfASimulation) {
    const Folder folder;
    static_cast<void>(execute({.command = "init", .file = folder.path, .example = "stochastic"}));
    folder.write("short.yaml", "format: 1\nextends: river.yaml\nyears: 1000\ncalibration: {searches: 4}\n");
    expect_clean_page("stochastic", folder / "short.yaml");
}

TEST(Pages, OfThe2014CalibrationBeaucaireAndATerrain) {
    NEEDS_CASES();
    expect_clean_page("calibrate", cases() / "cance-2014/calibrate-all.yaml",
                      "--set calibration.searches=4 --set calibration.evaluations=300");
    expect_clean_page("frequency", cases() / "frequency/beaucaire/model-d.yaml");
    expect_clean_page("delineate", cases() / "terrain/fort-worth.yaml");
}

TEST(Pages, TheCheckItselfSeesFaults) {
    const Folder folder;
    if (folder.shell("command -v chromium").status != 0) GTEST_SKIP() << "chromium is not installed";
    folder.write(
        "bad.html",
        R"(<img src="absent.png"><script>console.error("x")</script><p style="width: 900px">wide</p><svg width="40" height="20"><text y="15">far too long a text</text></svg>)");
    EXPECT_THAT(
        folder.shell(fmt::format("'{}/tools/check_page.py' bad.html", source_tree().string())).out,
        AllOf(HasSubstr("request"), HasSubstr("console"), HasSubstr("print: too wide"), HasSubstr("screen: clipped")));
}

} // namespace gradex::test
