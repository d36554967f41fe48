// With `--lang fr`, no English reaches the user.
#include "support/grids.hpp"

#include <set>

namespace gradex::test {
namespace {

/// The words of a text that lie between backquotes, or else those that do not. A key with dots is several words.
std::set<std::string> words_in(std::string_view text, bool quoted) {
    std::set<std::string> words;
    const Names pieces = split(fold(text), '`');
    for (std::size_t piece = quoted ? 1 : 0; piece < pieces.size(); piece += 2) {
        std::string letters = pieces[piece];
        std::ranges::replace_if(
            letters, [](char c) { return (c < 'a' || c > 'z') && c != '_'; }, ' ');
        for (const std::string& word : split(letters, ' ')) words.insert(word);
    }
    return words;
}

/// The words of the French catalogues, and the keys, columns and values that the reference lists.
const std::set<std::string>& known_words() {
    static const std::set<std::string> words = [] {
        std::set<std::string> all = words_in(read_file(source_tree() / "docs/reference.md"), true);
        for (const auto& entry : fs::directory_iterator(source_tree() / "src/locale/fr")) {
            std::string french;
            bool translation = false;
            for (const std::string& line : split(read_file(entry.path()), '\n')) {
                if (!line.starts_with('"')) french += (translation = line.starts_with("msgstr")) ? " " : "";
                if (translation) french += line.substr(line.find('"') + 1, line.rfind('"') - line.find('"') - 1);
            }
            all.merge(words_in(french, false));
        }
        return all;
    }();
    return words;
}

/// The words of an output that are neither French nor part of `input`, and English ones that may also be keys.
Names english_in(const std::string& output, const std::string& input) {
    const Names small_words =
        split("the is are and of to from at not must be with this for it no row rows end start", ' ');
    const std::set<std::string> given = words_in(input, false);
    Names english;
    for (const std::string& word : words_in(output, false)) {
        const bool foreign = !known_words().contains(word) || index_of(small_words, word) != none;
        if (foreign && word.size() > 1 && !given.contains(word)) english.push_back(word);
    }
    return english;
}

struct Case {
    /// What follows `gradex`.
    std::string line;
    /// Written to the file that the line's second word names, unless it is empty.
    std::string content;
    /// Other words that the message may quote.
    std::string quoted;
};

void expect_french(const Folder& folder, const Case& each, int status) {
    if (!each.content.empty()) folder.write(split(each.line, ' ').at(1), each.content);
    const Process process = folder.shell("gradex " + each.line + " --lang fr");
    const std::string output = process.out + process.errors;
    EXPECT_EQ(process.status, status) << each.line << "\n" << output;
    EXPECT_NE(output, "") << each.line;
    EXPECT_EQ(english_in(output, each.line + " " + each.content + " " + each.quoted + " " + folder.path.string()),
              Names())
        << output;
}

} // namespace

TEST(French, TheSearchForEnglishFindsIt) {
    EXPECT_EQ(english_in("x vaut 7, et doit être from 0 to 1", ""), (Names{"from", "to"}));
    EXPECT_EQ(english_in("impossible d'écrire 'x' : Stale handle", ""), (Names{"handle", "stale"}));
}

TEST(French, BrokenYaml) {
    const Folder folder;
    folder.init();
    for (const char* text :
         {"\n", "name: x", "format: 2", "format: 1\na: [1, 2", "format: 1\na: {b: 1", "format: 1\na: b: c",
          "format: 1\na: \"b\\q\"", "format: 1\na:\n  - 1\n b: 2", "format: 1\na: *b", "format: 1\n\ta: 1",
          "format: 1\na: 1\na: 2", "format: 1\na: [1,5, 2]", "format: 1\n---\na: 1", "format: 1\nextends: a.yaml",
          "format: 1\nextends: [b]", "format: 1\nextends: /", "format: 1\nextends: zzzzzzzzzz",
          "format: 1\nstep_minutes: 5", "format: 1\nmaxima: maxima.csv\nhistory: [{}]\nfits: [{}]\ngradex: {}"})
        expect_french(folder, {"check a.yaml", text}, 2);
    for (const char* setting : {"x",
                                "zzzzz=1",
                                "step_minute=1",
                                "step_minutes=0",
                                "step_minutes=1,5",
                                "step_minutes=x",
                                "step_minutes=[1]",
                                "return_periods=1",
                                "return_periods=1e9",
                                "return_periods=[]",
                                "return_periods=[5, 5]",
                                "rain=3",
                                "rain.zones=3",
                                "storms=3",
                                "storms.9.shape=x",
                                "storms.0.shape=x",
                                "storms=[{}]",
                                "uncertainty.members=20.5",
                                "rain.zones.valley={montana: [{}]}",
                                "rain.zones.valley={}",
                                "initial.saturation={x: 1}",
                                "uncertainty.vary.rain.factor={x: 1}",
                                "uncertainty.vary.rain.factor={uniform: [2, 1]}",
                                "uncertainty.vary.rain.factor={normal: [1]}",
                                "uncertainty.vary.rain.factor={lognormal: [1, 0]}",
                                "uncertainty.vary.rain.factor={triangular: [3, 2, 1]}",
                                "stations.bridge.maxima=maxim.csv"})
        expect_french(folder, {fmt::format("check study.yaml --set '{}'", setting), "", "valley"}, 2);
}

TEST(French, BrokenTables) {
    const Folder folder;
    const std::string hours = "date,flow_m3s\n2020-01-01 01:00,1\n";
    for (const std::string& text : Names{"\n",
                                         "1\n2\n",
                                         std::string("a\0\0\0\0b", 6),
                                         "\x1F\x8B\x08 zz",
                                         "\xD0\xCF\x11\xE0",
                                         "PK\x03\x04 zz",
                                         "year,flow_m3s\n2000\n2001,2\n2002,3\n",
                                         "year,flow_m3s\n2000,1,5\n2001,2\n2002,3\n",
                                         "year,flow_m3s\n2000,\"1\n",
                                         "year,flow_m3s\n2000,zz\n",
                                         "year,flow_m3s\n2000,-4.5\n",
                                         "year,flow_m3s\n2000,1\n2000,2\n2001,1\n",
                                         "year,flow (zz)\n2000,1\n",
                                         "year,debit,flow\n2000,1,2\n",
                                         "year;flow_m3s\n2000;1,200\n2001;950\n",
                                         "year,lower_m3s,upper_m3s\n2000,5,1\n",
                                         hours + "zz,2\n",
                                         hours + ",2\n",
                                         hours + "2020-01-01 01:00,2.5\n",
                                         hours + "2020-01-01 02:00,1e9\n",
                                         "date,flow_m3s\n13/01/2020,1\n01/13/2020,1\n",
                                         "date,station,flow_m3s\n2020-01-01,a,1\n2020-01-01,b,1\n",
                                         "date,zz,yy\n2020-01-01,1,2\n",
                                         "{\"a\": 1}",
                                         "{\"data\": [",
                                         "{\"data\": [{\"date_obs\": null}]}"})
        expect_french(folder, {"inspect t.csv", text, "date_obs"}, 2);
    for (const char* flags : {"--set time_zone=zz", "--set column=zz", "--set unit=cfs", "--station zz"})
        expect_french(folder, {std::string("inspect t.csv ") + flags, hours, "cfs"}, 2);
    expect_french(folder, {"inspect t.csv --set unit=l/s", "peak_dt,peak_va\n2000-01-01,5\n", "ft"}, 2);
    expect_french(folder, {"inspect t.tif", "zz"}, 2);
    expect_french(folder, {"inspect t.geojson", "zz"}, 2);
    folder.init();
    folder.edit("subcatchments.csv", "0.04", "7");
    expect_french(folder, {"check catchment.yaml"}, 2);
}

TEST(French, UsageAndFailures) {
    const Folder folder;
    folder.init();
    for (const char* line : {"", "zz", "run", "run a b", "run a b c", "run a --threads 0", "run a --seed 1.5",
                             "run a --csv zz", "run a -o b -o c", "run a -o ''", "init .", "check rain.csv",
                             "rating study.yaml", "run study.yaml -o study.yaml/x", "frequency maxima.csv -o ."})
        expect_french(folder, {line, "", "output study calibrate init inspect french"}, 2);
    EXPECT_EQ(english_in(folder.shell("gradex run a --lang fr --set").errors, "set"), Names());
    expect_french(folder, {"check study.yaml --cancel-on-stdin <<<cancel"}, 1);
    EXPECT_THAT(folder.shell("ulimit -f 60; gradex run study.yaml --lang fr").errors,
                testing::MatchesRegex("gradex: impossible d'écrire '.*' : fichier trop gros\n"));
    fs::create_symlink("loop", folder / "loop");
    expect_french(folder, {"run study.yaml --only peaks -o loop/x"}, 1);
}

TEST(French, WhatCheckInspectInitAndHelpPrint) {
    const Folder folder;
    const std::string names = "gradex run simulate calibrate delineate frequency rating check inspect init reference";
    expect_french(folder, {"init . --example terrain", "", names + " study results"}, 0);
    folder.write("flags.csv", "peak_dt,peak_va,peak_cd\n2000-01-01,5,3\n2001-01-01,6,\"4,6,7,8\"\n");
    for (const char* line : {"check terrain.yaml", "check frequency.yaml", "inspect maxima.csv", "inspect heights.asc",
                             "inspect flags.csv"})
        expect_french(folder, {line, "", "aaigrid rgf peak_va ft"}, 0);
    for (const char* file : {"flood/events.yaml", "flood/catchment.yaml", "gauge/station.yaml", "gauge/stages.csv",
                             "gauge/gaugings.csv", "flood/subcatchments.geojson"}) {
        const fs::path path = source_tree() / (std::string("scenarios/made-up-") + file);
        expect_french(folder, {(path.extension() == ".yaml" ? "check " : "inspect ") + path.string(), "", "bridge"}, 0);
    }
    expect_french(folder, {"--help", "", names + " my study results"}, 0);
    for (const std::string& command : split("run calibrate frequency inspect init", ' ')) {
        // Flags, their choices and the example stay as they are typed.
        const std::string typed = "help quiet lang progress bar lines none cancel on stdin set threads output seed "
                                  "standard french only example my study fitted statistics";
        expect_french(folder, {command + " --help", "", names + " " + typed}, 0);
        EXPECT_THAT(folder.shell("gradex " + command + " --lang=fr -h").out, Not(HasSubstr("Options:")));
    }
}

TEST(French, JsonKeepsItsEnglishValues) {
    const Folder folder;
    folder.init();
    EXPECT_THAT(folder.shell("gradex inspect maxima.csv --json --lang fr").out,
                AllOf(HasSubstr(R"("kind": "annual maxima")"), HasSubstr(R"("stored_as": "UTF-8 text, commas")"),
                      HasSubstr(R"("max": 63.1)")));
    EXPECT_THAT(folder.shell("gradex inspect maxima.csv --lang fr").out,
                AllOf(HasSubstr(" maxima annuels\n"), HasSubstr(" 63,1\n")));
}

TEST(French, AMissingKeyIsExplainedWithoutItsEnglishMeaning) {
    const Folder folder;
    folder.init();
    const std::string line = "gradex check study.yaml --set return_periods=";
    EXPECT_THAT(
        folder.shell(line + " --lang fr").errors,
        HasSubstr("la clé 'return_periods' manque : elle attend un nombre supérieur à 1 et au plus égal à 1e+07 "
                  "ans, ou une liste de tels nombres ; voir `gradex reference`"));
    EXPECT_THAT(folder.shell(line).errors,
                AllOf(HasSubstr("the key 'return_periods' is missing: "), Not(HasSubstr("it takes"))));
    EXPECT_THAT(folder.shell("gradex check study.yaml --lang fr --set step_minutes=1,5").errors,
                HasSubstr("comme dans 1.5"))
        << "what the user must type keeps its point";
}

TEST(Plurals, OneOfAThingIsSingular) {
    const Folder folder;
    EXPECT_THAT(call("check", folder.init()).summary, HasSubstr("4 sub-catchments and 1 station, draining to"));
    folder.write("q.csv", "date,flow_m3s\n2020-01-01,1\n2020-01-01,1\n2020-01-02,-99\n2020-01-03,-2\n");
    const Process english = folder.shell("gradex inspect q.csv");
    EXPECT_THAT(english.out + english.errors, AllOf(HasSubstr("1 repeated row is"), HasSubstr("1 value of -99"),
                                                    HasSubstr("1 negative value, at 2020-01-03")));
    EXPECT_THAT(folder.shell("gradex inspect q.csv --lang fr").out, HasSubstr("1 ligne répétée n'est comptée"));
}

} // namespace gradex::test
