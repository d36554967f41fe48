// Each stored script runs on the stored inputs, and still leaves what it left under the release.
#include "json_files.hpp"
#include "pins.hpp"
#include "user_folder.hpp"

#include <gmock/gmock.h>

#include <algorithm>

namespace promises {
namespace {

Texts stored_runs() {
    Texts runs;
    for (const auto& entry : fs::directory_iterator(frozen() / "runs")) runs.push_back(entry.path().filename());
    std::ranges::sort(runs);
    return runs;
}

std::string name_of_run(const testing::TestParamInfo<std::string>& run) {
    std::string name = run.param;
    std::ranges::replace(name, '-', '_');
    return name;
}

Texts file_faults(const std::string& run, const fs::path& stored, const fs::path& today) {
    const std::string then = read_file(stored);
    const std::string now = read_file(today);
    if (stored.extension() == ".csv") return table_faults(then, now, pin_of(run, stored.stem()));
    // The hashes under `inputs` are compared: every file that the release read is still read.
    if (stored.filename() == "run.json")
        return json_faults(then, now,
                           {"format", "version", "time", "settings", "catchment", "warnings", "notes", "outputs"});
    return json_faults(then, now, {"stored_as", "projection", "warnings", "notes"});
}

} // namespace

class StoredRun : public testing::TestWithParam<std::string> {};

TEST_P(StoredRun, GivesItsFilesColumnsKeysAndNumbers) {
    const fs::path stored = frozen() / "runs" / GetParam();
    const UserFolder folder;
    const Process process = folder.shell(read_file(stored / "script.sh"));
    ASSERT_EQ(process.status, 0) << process.errors;

    const Texts files = words_of(read_file(stored / "files.txt"), "\n");
    ASSERT_FALSE(files.empty());
    for (const std::string& file : files) {
        const fs::path today = folder / "out" / file;
        if (!fs::is_regular_file(today) || fs::is_empty(today)) {
            ADD_FAILURE() << file << " is lost or empty";
        } else if (fs::exists(stored / file)) {
            EXPECT_THAT(file_faults(GetParam(), stored / file, today), testing::IsEmpty()) << "in " << file;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Format1, StoredRun, testing::ValuesIn(stored_runs()), name_of_run);

} // namespace promises
