// The scripts that guard the source do fail, on toy trees.
#include "support/support.hpp"

namespace gradex::test {
namespace {

struct ToyTree : Folder {
    ToyTree() {
        write("src/model/messages.hpp", "auto deep(double m) { return tr(\"{:g} m in {}\", m, id); }\n"
                                        "auto dams(int n) { return tr_n(\"{} dam\", \"{} dams\", n, n); }\n");
        write("src/locale/fr/model.po", R"po(msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\n"

msgid "{:g} m in {}"
msgstr "dans {1}, {0:g} m"

msgid "{} dam"
msgid_plural "{} dams"
msgstr[0] "{} barrage"
msgstr[1] "{} barrages"
)po");
    }

    /// What a script of `tools` finds wrong here.
    [[nodiscard]] std::string faults(const std::string& script, const std::string& arguments = "") const {
        const Process process = shell("'" + (source_tree() / "tools" / script).string() + "' " + arguments);
        EXPECT_EQ(process.status, process.out.empty() ? 0 : 1);
        EXPECT_EQ(process.errors, "");
        return process.out;
    }
};

std::string catalogue_faults_after(const std::string& from, const std::string& to) {
    const ToyTree tree;
    tree.edit("src/locale/fr/model.po", from, to);
    return tree.faults("catalogues.py");
}

} // namespace

TEST(Catalogues, ASoundTreePasses) { EXPECT_EQ(ToyTree().faults("catalogues.py"), ""); }

TEST(Catalogues, AMissingTranslationFails) {
    EXPECT_THAT(catalogue_faults_after("dans {1}, {0:g} m", ""),
                HasSubstr("messages.hpp:1: src/locale/fr/model.po has no translation of: {:g} m in {}"));
    EXPECT_THAT(catalogue_faults_after("{} barrages", ""), HasSubstr("has no translation of: {} dam"));
}

TEST(Catalogues, APlaceholderThatDoesNotMatchFails) {
    for (const char* wrong : {"dans {1}, {0} m", "dans {}, {:g} m", "{:g} m"})
        EXPECT_THAT(catalogue_faults_after("dans {1}, {0:g} m", wrong), HasSubstr("the placeholders differ")) << wrong;
}

TEST(Catalogues, ATextInTheScienceFailsEvenIfItIsTranslated) {
    const ToyTree tree;
    tree.write("src/model/pool.cpp", "\nvoid fill() { fail(where, tr(\"{:g} m in {}\", top, id)); }\n");
    EXPECT_EQ(tree.faults("catalogues.py"),
              "src/model/pool.cpp:2: the science keeps its texts in a messages.hpp beside it\n");
}

TEST(Braces, ThoseThatGcc12DestroysTwiceAreFound) {
    const ToyTree tree;
    if (tree.shell("command -v clang-query").status != 0) GTEST_SKIP() << "needs clang-query: run tools/setup lint";
    tree.write("src/toy.cpp", R"(struct Text { Text(const char*); ~Text(); };
struct Place { Text file = "a default"; };
struct Whole { Place where; int count; };
int may_throw();
Whole named() { return {Place{"a"}, may_throw()}; }
Whole calm() { return {{"a"}, 1}; }
Whole bare() { return {{"a"}, may_throw()}; }
Whole left_out() { return {.count = may_throw()}; }
)");
    const std::string faults = tree.faults("check_braces.py", "src/toy.cpp -- -std=c++20 -w");
    EXPECT_EQ(std::ranges::count(faults, '\n'), 2);
    EXPECT_THAT(faults, AllOf(HasSubstr("toy.cpp:7: GCC 12 destroys"), HasSubstr("toy.cpp:8: GCC 12 destroys")));
}

TEST(Includes, TheSystemsHeadersPassOnlyInTheSourceFilesOfPlatform) {
    const ToyTree tree;
    const std::string system = "#include <unistd.h>\n#include <sys/stat.h>\n#  include <csignal>\n";
    tree.write("src/platform/linux/locks.cpp", system);
    tree.write("src/formats/files.cpp", "#include <zlib.h>\n#include <regex>\n");
    EXPECT_EQ(tree.faults("check_includes.py"), "");
    tree.write("src/platform/locks.hpp", system);
    tree.write("src/cli/main.cpp", system);
    const std::string faults = tree.faults("check_includes.py");
    EXPECT_EQ(std::ranges::count(faults, '\n'), 6);
    EXPECT_THAT(faults, AllOf(HasSubstr("locks.hpp:2: the system's headers"), HasSubstr("main.cpp:3: the system's")));
}

} // namespace gradex::test
