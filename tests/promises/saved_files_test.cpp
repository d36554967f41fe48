// Today's program among the files that the release left on a user's disk.
#include "user_folder.hpp"

#include <gmock/gmock.h>

namespace promises {

TEST(SavedFiles, EveryYamlFileIsSound) {
    const Process process = UserFolder().shell("for file in $(find . -name '*.yaml'); do gradex check $file; done");
    EXPECT_EQ(process.status, 0) << process.errors;
    EXPECT_THAT(process.out, testing::HasSubstr("saved/calibrated/catchment.yaml"));
}

TEST(SavedFiles, ResultsAreReplacedAndTheUsersOwnFilesKept) {
    const UserFolder folder;
    const std::string edited = read_file(folder / "saved/peaks/comparison.csv") + "checked\n";
    const Process process =
        folder.shell("echo mine >saved/peaks/notes.txt\n"
                     "echo checked >>saved/peaks/comparison.csv\n"
                     "gradex run init-study/study.yaml -o saved/peaks --set 'return_periods=[50, 100]'");
    ASSERT_EQ(process.status, 0) << process.errors;
    EXPECT_THAT(read_file(folder / "saved/peaks/saturation.csv"), testing::HasSubstr("\n50,"));
    EXPECT_THAT(read_file(folder / "saved/peaks/run.json"), testing::HasSubstr("report.html"));
    EXPECT_EQ(read_file(folder / "saved/peaks/notes.txt"), "mine\n");
    EXPECT_EQ(read_file(folder / "saved/peaks/comparison.edited-1.csv"), edited);
    EXPECT_FALSE(fs::exists(folder / "saved/peaks/saturation.edited-1.csv")) << "the release's hash was not recognised";
}

TEST(SavedFiles, AResultThatIsNoLongerWrittenIsRemoved) {
    const UserFolder folder;
    ASSERT_TRUE(fs::exists(folder / "saved/rated/realisations.csv"));
    const Process process = folder.shell("cd scenarios/made-up-gauge\n"
                                         "sed '/^stage_series:/,$d' station.yaml >curve.yaml\n"
                                         "gradex rating curve.yaml -o ../../saved/rated");
    ASSERT_EQ(process.status, 0) << process.errors;
    EXPECT_TRUE(fs::exists(folder / "saved/rated/report.html"));
    EXPECT_FALSE(fs::exists(folder / "saved/rated/realisations.csv"));
}

} // namespace promises
