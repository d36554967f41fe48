// The JSON Schema, judged by an independent validator.
#include "support/support.hpp"

namespace gradex::test {
namespace {

Process validated(const Folder& folder, const std::string& files) {
    return folder.shell(fmt::format("'{}/tools/check_schema.py' gradex.schema.json {}", source_tree().string(), files));
}

} // namespace

TEST(Schema, TakesEveryExampleAndRealCase) {
    NEEDS_CASES();
    const Folder folder;
    folder.init();
    EXPECT_EQ(folder.shell("gradex reference --json-schema").out, folder.read("gradex.schema.json"));
    EXPECT_THAT(folder.read("study.yaml"), testing::StartsWith("# yaml-language-server: $schema=gradex.schema.json\n"));
    const Process all =
        validated(folder, fmt::format("$(find '{0}'/{{src/cli/examples,scenarios,catchments}} '{1}' -name '*.yaml')",
                                      source_tree().string(), cases().string()));
    EXPECT_EQ(all.status, 0) << all.out << all.errors;
}

TEST(Schema, RefusesWhatTheProgramRefuses) {
    const Folder folder;
    folder.init();
    const Names slips{"retur_periods: [10]",
                      "return_periods: [0.5]\nexceptional_factor: 2", // alone, it is a sound file of `frequency`
                      "step_minutes: five",
                      "storms: [{shape: square, total_hours: 1}]",
                      "storms: [{total_hours: 1}]",
                      "uncertainty: {vary: {rain.factor: {normal: [1]}}}",
                      "variants: {a: {rain: {factr: 2}}}",
                      "report: {text: {intro: x}}"};
    for (std::size_t i = 0; i < slips.size(); ++i) {
        const fs::path file =
            folder.write(fmt::format("slip{}.yaml", i), "format: 1\nextends: study.yaml\n" + slips[i] + "\n");
        EXPECT_NE(refusal([&] { call("check", file); }), "no error") << slips[i];
    }
    folder.write(
        "sound.yaml",
        "format: 1\nextends: study.yaml\nstations: null\nvariants: {a: {reservoirs: [{id: x, remove: true}]}}\n");
    const Process all = validated(folder, "s*.yaml");
    for (std::size_t i = 0; i < slips.size(); ++i)
        EXPECT_THAT(all.out, HasSubstr(fmt::format("slip{}.yaml", i))) << slips[i];
    EXPECT_THAT(all.out, AllOf(Not(HasSubstr("sound.yaml")), Not(HasSubstr("study.yaml"))));
}

} // namespace gradex::test
