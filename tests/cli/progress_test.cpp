// Progress and cancellation, as a program that starts gradex sees them.
#include "platform/folders.hpp"
#include "support/support.hpp"

#include <nlohmann/json.hpp>

namespace gradex::test {
namespace {

/// Standard error, parted as the manual says.
struct Told {
    std::vector<nlohmann::json> progress;
    Names messages;

    explicit Told(const Process& process) {
        Names lines = split(process.errors, '\n');
        lines.pop_back();
        for (const std::string& line : lines) {
            if (line.starts_with('{')) progress.push_back(nlohmann::json::parse(line));
            else messages.push_back(line);
        }
        EXPECT_THAT(lines.back(), testing::StartsWith("{"));
    }
    [[nodiscard]] std::string ending() const { return progress.back().dump(); }
};

/// Starts a run over earlier results, and does `action` once it comes to write. This process holds the folder's lock,
/// so the run cannot end unless it is cancelled. `out` is its return code, which is negative for a signal.
Process interrupt_a_run(const std::string& action) {
    const Folder folder;
    call("run", folder.init(), {}, folder / "out");
    const auto before = folder.contents("out");
    const platform::FolderLock lock(folder.path);
    EXPECT_TRUE(lock.try_to_take());
    folder.write("caller.py", R"(import signal, subprocess, sys
for number in signal.SIGINT, signal.SIGHUP:
    signal.signal(number, signal.SIG_DFL)
line = "gradex run study.yaml -o out --only peaks --progress lines --cancel-on-stdin"
run = subprocess.Popen(line.split(), stdin=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0)
for line in run.stderr:
    sys.stderr.buffer.write(line)
    if b'"stage":"write"' in line:
        )" + action + "\nprint(run.wait(), end='')\n");
    Process process = folder.shell("/usr/bin/python3 caller.py");
    EXPECT_TRUE(folder.contents("out") == before);
    EXPECT_FALSE(fs::exists(folder / ".out.gradex-staging"));
    const Told told(process);
    EXPECT_EQ(told.ending(), R"({"state":"cancelled"})");
    EXPECT_EQ(told.messages, Names{"gradex: cancelled: nothing was written, and earlier results are as they were"});
    return process;
}

} // namespace

TEST(Progress, LinesGiveEachStageFromZeroUpAndThenTheEnding) {
    const Folder folder;
    folder.init();
    const Process process = folder.shell("gradex run study.yaml -o out --progress lines --lang fr --quiet");
    const Told told(process);
    EXPECT_EQ(told.ending(), R"({"state":"done","status":0})");
    const std::string manual = read_file(source_tree() / "docs/progress.md");
    for (std::size_t i = 0; i + 1 < told.progress.size(); ++i) {
        const nlohmann::json& line = told.progress[i];
        EXPECT_EQ(line.at("state"), "running");
        EXPECT_THAT(manual, HasSubstr("`" + line.at("stage").get<std::string>() + "`"));
        if (line.at("share") == 0) continue;
        EXPECT_EQ(line.at("label"), told.progress.at(i - 1).at("label"));
        EXPECT_GT(line.at("share").get<double>(), told.progress.at(i - 1).at("share").get<double>());
    }
    EXPECT_EQ(told.progress.rbegin()[1].dump(),
              R"({"label":"Écriture des résultats","share":1.0,"stage":"write","state":"running"})");
}

TEST(Progress, AFailureIsTheLastLineAndNoMessageLooksLikeOne) {
    const Folder folder;
    folder.init();
    for (const auto& [line, status] : {std::pair{"gradex check '{a}.yaml'", 2},
                                       {"gradex run --no-such-flag", 2},
                                       {"ulimit -f 60; gradex run study.yaml", 1}}) {
        const Told told(folder.shell(line + std::string(" --progress=lines")));
        EXPECT_EQ(told.ending(), fmt::format(R"({{"state":"failed","status":{}}})", status)) << line;
        EXPECT_FALSE(told.messages.empty()) << line;
    }
}

TEST(Progress, TheBarIsForATerminalUnlessItIsAskedFor) {
    const Folder folder;
    folder.init();
    const std::string run = "gradex run study.yaml --only peaks";
    const auto on_a_terminal = [&](const std::string& flags) {
        return folder.shell("script -qec '" + run + flags + "' /dev/null </dev/null").out;
    };
    const auto has_a_bar = HasSubstr("]   0 % Writing the results");
    EXPECT_THAT(on_a_terminal(""), has_a_bar);
    EXPECT_THAT(on_a_terminal(" --progress none"), AllOf(HasSubstr("Results are in"), Not(has_a_bar)));
    EXPECT_THAT(on_a_terminal(" --quiet"), Not(has_a_bar));
    EXPECT_THAT(folder.shell(run).errors, Not(has_a_bar));
    EXPECT_THAT(folder.shell(run + " --progress bar").errors,
                AllOf(has_a_bar, HasSubstr("\r" + std::string(79, ' ') + "\r")));
}

TEST(Interrupt, ASignalCancelsAndThenEndsTheProcess) {
    EXPECT_EQ(interrupt_a_run("run.send_signal(signal.SIGINT)").out, "-2");
    EXPECT_EQ(interrupt_a_run("run.send_signal(signal.SIGTERM)").out, "-15");
    EXPECT_EQ(interrupt_a_run("run.send_signal(signal.SIGHUP)").out, "-1");
}

TEST(Interrupt, ALineOnStandardInputCancelsWithStatusOne) {
    EXPECT_EQ(interrupt_a_run(R"(run.stdin.write(b"hello\ncan"); run.stdin.write(b"cel\r\n"))").out, "1");
    EXPECT_EQ(interrupt_a_run(R"(run.stdin.write(b"cancel"); run.stdin.close())").out, "1");
}

TEST(Interrupt, NoOtherInputCancelsNorThatLineWithoutTheFlag) {
    const Folder folder;
    folder.init();
    for (const char* rest : {"--cancel-on-stdin <<<'do not cancel'", "--cancel-on-stdin </dev/null",
                             "--cancel-on-stdin </dev/zero", "--cancel-on-stdin <&-", "<<<cancel"})
        EXPECT_EQ(folder.shell(std::string("gradex check study.yaml ") + rest).status, 0) << rest;
    EXPECT_EQ(folder.shell("gradex check study.yaml --cancel-on-stdin <<<cancel").status, 1);
}

TEST(Completion, OffersTheFlagsOfACommandAndTheirValues) {
    const auto offered = [](const std::string& words) {
        return Folder()
            .shell(fmt::format("source '{}'; COMP_WORDS=({}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _gradex; echo "
                               "\"${{COMPREPLY[*]}}\"",
                               (source_tree() / "packaging/gradex.bash").string(), words))
            .out;
    };
    EXPECT_EQ(offered("gradex run --ca"), "--cancel-on-stdin\n");
    EXPECT_EQ(offered("gradex run --progress ''"), "bar lines none\n");
}

} // namespace gradex::test
