// Each key of each example in turn is dropped, mistyped, and pointed at a missing or wrong file. The command must end
// with status 0 or 2: here, with a result or an InputError. The paths are long, so that they lie on the heap, where the
// address sanitizer sees a string that is freed twice.
#include "formats/yaml/yaml.hpp"
#include "support/support.hpp"

namespace gradex::test {
namespace {

using formats::Yaml;

struct SlipExample {
    std::string name;
    std::string file;
    /// The command that reads it, and the file that this command is given.
    std::string command;
    std::string given;
};

std::ostream& operator<<(std::ostream& out, const SlipExample& example) { return out << example.file; }

const std::string long_folder = "Études hydrologiques 2026/PPRi de la vallée et de ses affluents/données d'entrée/";

class Slips : public testing::TestWithParam<SlipExample> {
protected:
    void SetUp() override {
        for (const char* example : {"study", "terrain", "stochastic"})
            static_cast<void>(execute({.command = "init", .file = root / example, .example = example}));
        if (GetParam().given == "terrain/study.yaml")
            call("delineate", root / "terrain/terrain.yaml", {}, root / "terrain/catchment");
        for (const char* part : {"scenarios", "catchments"})
            fs::copy(source_tree() / part, root / part, fs::copy_options::recursive);
        fs::copy(source_tree() / "tests/promises/format-1/inputs/every-method", root / "every-method");
        fs::copy(source_tree() / "tests/faults/statistics", root / "statistics", fs::copy_options::recursive);
        tree = formats::parse_yaml(read_file(root / GetParam().file), GetParam().file, "");
    }

    /// Whether the tree, as it now stands, is refused.
    bool refused(const std::string& slip) {
        folder.write(long_folder + GetParam().file, formats::to_yaml(tree));
        try {
            static_cast<void>(execute({.command = GetParam().command,
                                       .file = root / GetParam().given,
                                       .threads = 1,
                                       .only_peaks = GetParam().command == "run"}));
        } catch (const InputError& error) {
            EXPECT_THAT(error.what(), HasSubstr(long_folder)) << slip;
            return true;
        } catch (const std::exception& error) {
            ADD_FAILURE() << slip << " ends with status 1: " << error.what();
        }
        return false;
    }

    void slip_on_each_child(Yaml& parent, const std::string& path) {
        for (std::size_t i = 0; i < parent.children.size(); ++i) {
            const Yaml sound = parent.children[i];
            const std::string name = path + (sound.key.empty() ? std::to_string(i) : sound.key);
            const auto place = static_cast<std::ptrdiff_t>(i);
            parent.children.erase(parent.children.begin() + place);
            refused(name + " dropped");
            parent.children.insert(parent.children.begin() + place, sound);
            if (parent.kind == Yaml::Kind::map) {
                parent.children[i].key += "x";
                refused(name + " mistyped");
            }
            const bool names_file =
                !sound.text.empty() && fs::is_regular_file((root / GetParam().file).parent_path() / sound.text);
            parent.children[i] = formats::yaml_scalar(sound.key, (root / "no such file.csv").string());
            EXPECT_TRUE(refused(name + " missing") || !names_file) << name;
            for (const char* wrong : {"study/reaches.csv", "study/study.yaml", "terrain/heights.asc", "study"}) {
                parent.children[i].text = (root / wrong).string();
                if (names_file) refused(name + " at " + wrong);
            }
            parent.children[i] = sound;
            ++keys;
            // The numbers of a list are all alike.
            if (parent.kind == Yaml::Kind::list && sound.children.empty()) break;
            slip_on_each_child(parent.children[i], name + ".");
        }
    }

    Folder folder;
    fs::path root = folder / long_folder;
    Yaml tree;
    std::size_t keys = 0;
};

} // namespace

TEST_P(Slips, EndInAResultOrARefusal) {
    ASSERT_FALSE(refused("nothing"));
    slip_on_each_child(tree, "");
    EXPECT_GT(keys, 5U);
    RecordProperty("keys", static_cast<int>(keys));
}

// `check` reads all that the command does, and stands in for it where a run is long under the sanitizers.
INSTANTIATE_TEST_SUITE_P(
    Examples, Slips,
    testing::ValuesIn(std::vector<SlipExample>{
        {"study", "study/study.yaml", "run", "study/study.yaml"},
        {"catchment", "study/catchment.yaml", "run", "study/study.yaml"},
        {"terrain", "terrain/terrain.yaml", "delineate", "terrain/terrain.yaml"},
        {"terrain_study", "terrain/study.yaml", "check", "terrain/study.yaml"},
        {"terrain_catchment", "terrain/catchment/catchment.yaml", "check", "terrain/study.yaml"},
        {"frequency", "terrain/frequency.yaml", "check", "terrain/frequency.yaml"},
        {"stochastic", "stochastic/river.yaml", "check", "stochastic/river.yaml"},
        {"events", "scenarios/made-up-flood/events.yaml", "simulate", "scenarios/made-up-flood/events.yaml"},
        {"events_catchment", "scenarios/made-up-flood/catchment.yaml", "simulate",
         "scenarios/made-up-flood/events.yaml"},
        {"station", "scenarios/made-up-gauge/station.yaml", "check", "scenarios/made-up-gauge/station.yaml"},
        {"cance", "scenarios/cance.yaml", "check", "scenarios/cance.yaml"},
        {"cance_matched", "scenarios/cance-matched.yaml", "check", "scenarios/cance-matched.yaml"},
        {"cance_variants", "scenarios/cance-variants.yaml", "check", "scenarios/cance-variants.yaml"},
        {"cance_catchment", "catchments/cance/catchment.yaml", "check", "scenarios/cance.yaml"},
        {"every_statistic", "statistics/every-key.yaml", "check", "statistics/every-key.yaml"},
        {"every_method", "every-method/study.yaml", "check", "every-method/study.yaml"},
        {"every_structure", "every-method/catchment.yaml", "check", "every-method/study.yaml"}}),
    [](const testing::TestParamInfo<SlipExample>& example) { return example.param.name; });

} // namespace gradex::test
