// The comparisons themselves let additions pass, and see each kind of break.
#include "help_page.hpp"
#include "json_files.hpp"
#include "reference_page.hpp"
#include "tables.hpp"

#include <gmock/gmock.h>

namespace promises {

TEST(Comparison, OfTables) {
    const auto faults = [](std::string_view today) {
        return table_faults("node,flow\na,100\n", today, {.keys = {"node"}, .tolerances = {{"flow", 0.01}}});
    };
    EXPECT_EQ(faults("node,new,flow\nb,x,5\na,\"x,y\",100.9\n"), Texts{});
    EXPECT_EQ(faults("node,flow\na,101.1\n"), Texts{"[node a] flow was 100 and is 101.1"});
    EXPECT_EQ(faults("node,flow\na,\n"), Texts{"[node a] flow was 100 and is "});
    EXPECT_EQ(faults("node,flow\na,nan\n"), Texts{"[node a] flow was 100 and is nan"});
    EXPECT_EQ(faults("node,flow\n"), Texts{"[node a] picks 0 rows"});
    EXPECT_EQ(faults("node,flow\na,100\na,100\n"), Texts{"[node a] picks 2 rows"});
    EXPECT_EQ(faults("node\na\n"), Texts{"'flow' is lost"});
    EXPECT_EQ(faults("flow,node\n100,a\n"), Texts{"'flow' now comes before 'node'"});
    EXPECT_EQ(table_faults("a\n1\n", "a\n1\n", {}), Texts{"the stored rows are not compared with anything"});
    EXPECT_EQ(table_faults("a;b\nx;1,5\n", "a;b\nx;1.5\n", {.keys = {"a"}, .tolerances = {{"b", 0.01}}}),
              Texts{"[a x] b was 1,5 and is 1.5"});
}

TEST(Comparison, OfJson) {
    const auto faults = [](std::string_view today) {
        return json_faults(R"({"max": 2, "names": ["a"], "free": [{"b": 1}]})", today, {"free"});
    };
    EXPECT_EQ(faults(R"({"max": 2.0, "names": ["z", "a"], "free": [{"b": 9, "c": 0}], "new": 1})"), Texts{});
    EXPECT_EQ(faults(R"({"max": 3, "names": [], "free": [{}]})"),
              (Texts{"free[0].b is lost", "max was 2 and is 3", "names: 'a' is lost"}));
    EXPECT_EQ(faults(R"({"max": "2", "free": []})"),
              (Texts{"free[0] is lost", "max was of the type number and is of the type string", "names is lost"}));
}

TEST(Comparison, OfTheReference) {
    const std::string head = "## A study, for `gradex run`\n| Key | Unit | Values | Default |\n|---|---|---|---|\n";
    const std::string step = "| `step` | min | from 1 to 60 | 5 |\n";
    const std::string law = "| `fit.law` |  | `gev`, `gumbel` |  |\n";
    const auto faults = [&](const std::string& then, const std::string& now, const Texts& corrected = {}) {
        return reference_faults(head + then, head + now, corrected).size();
    };
    EXPECT_EQ(faults(step, "| `step` | min | numbers above 0 | 5 |\n| `new.key` |  | text | required |\n"), 0U);
    EXPECT_EQ(faults(law, "| `fit.law` |  | `gev`, `gpd`, `gumbel` |  |\n"), 0U);
    EXPECT_EQ(faults(step, "| `step` | min | from 1 to 60 |  |\n", {"A study: step"}), 0U);
    EXPECT_EQ(faults(step, "| `step` | min | from 1 to 60 | required |\n", {"A study: step"}), 1U);
    for (const char* broken :
         {"| `pace` | min | from 1 to 60 | 5 |\n", "| `step` | h | from 1 to 60 | 5 |\n",
          "| `step` | min | from 1 to 59 | 5 |\n", "| `step` | min | above 1 and at most 60 | 5 |\n",
          "| `step` | min | whole number from 1 to 60 | 5 |\n", "| `step` | min | from 1 to 60 |  |\n"})
        EXPECT_EQ(faults(step, broken), 1U) << broken;
    EXPECT_EQ(faults(law, "| `fit.law` |  | `gev` |  |\n"), 1U);
    EXPECT_EQ(faults(law, law + "| `fit.method` |  | text | required |\n"), 1U);
}

TEST(Comparison, OfHelp) {
    const std::string stored = "  -q,--quiet   Print less\n  --lang TEXT:{en,fr}   Language\n";
    EXPECT_EQ(help_faults(stored, "  --lang TEXT:{de,en,fr}\n  -q, --quiet\n  --new\n"), Texts{});
    EXPECT_EQ(help_faults(stored, "  --quiet   Once -q\n  --lang TEXT:{en}\n"),
              (Texts{"-q is lost", "--lang fr is lost"}));
}

} // namespace promises
