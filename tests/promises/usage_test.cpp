// The keys, columns, commands and flags that the release listed are still listed.
#include "help_page.hpp"
#include "reference_page.hpp"
#include "user_folder.hpp"

#include <gmock/gmock.h>

namespace promises {

TEST(Listed, EveryKeyAndColumnKeepsItsUnitRangeAndDefault) {
    // Defaults that gave wrong results. A fixed step of 5 minutes cut the peaks of fast catchments by a fifth.
    const Texts corrected_defaults{"A design study: step_minutes"};

    const Process process = UserFolder().shell("gradex reference");
    ASSERT_EQ(process.status, 0) << process.errors;
    EXPECT_THAT(reference_faults(read_file(frozen() / "reference.md"), process.out, corrected_defaults),
                testing::IsEmpty());
}

TEST(Listed, EveryCommandKeepsItsFlags) {
    const UserFolder folder;
    const Texts on_first_page = words_of(folder.shell("gradex --help").out, " \n");
    ASSERT_FALSE(fs::is_empty(frozen() / "help"));
    for (const auto& page : fs::directory_iterator(frozen() / "help")) {
        const std::string command = page.path().stem();
        const Process process = folder.shell(command == "gradex" ? "gradex --help" : "gradex " + command + " --help");
        EXPECT_EQ(process.status, 0) << command << ": " << process.errors;
        EXPECT_THAT(on_first_page, testing::Contains(command));
        EXPECT_THAT(help_faults(read_file(page.path()), process.out), testing::IsEmpty()) << "in " << command;
    }
}

TEST(Listed, BadInputAndBadUsageEndWithStatusTwo) {
    const UserFolder folder;
    EXPECT_EQ(folder.shell("gradex check init-study/study.yaml --set step_minutes=-1").status, 2);
    EXPECT_EQ(folder.shell("gradex run").status, 2);
}

} // namespace promises
