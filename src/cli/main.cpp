// The command line. All the work is in the library.
#include "cli/job.hpp"
#include "core/messages/suggestion.hpp"
#include "gradex/core/version.hpp"

#include <CLI/CLI.hpp>
#include <unistd.h>

#include <csignal>
#include <iostream>
#include <mutex>

namespace {

using gradex::Request;

constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;

class ProgressBar {
public:
    void show(double share) {
        const std::scoped_lock lock(mutex_);
        const auto percent = static_cast<std::size_t>(100 * std::clamp(share, 0.0, 1.0));
        if (percent <= shown_) return;
        shown_ = percent;
        std::cerr << fmt::format("\r[{:<40}] {:3} %", std::string(percent * 2 / 5, '#'), percent) << std::flush;
    }
    void clear() {
        if (std::exchange(shown_, 0) > 0) std::cerr << '\r' << std::string(50, ' ') << '\r';
    }

private:
    std::mutex mutex_;
    std::size_t shown_ = 0;
};

struct Arguments {
    Request request;
    std::string file;
    std::string output = "results";
    std::string only;
    std::string csv = "standard";
    bool quiet = false;
};

void add_command(CLI::App& program, const gradex::cli::Command& command, Arguments& arguments) {
    Request& request = arguments.request;
    const std::string name(command.name);
    CLI::App& app = *program.add_subcommand(name, std::string(command.purpose));
    app.footer("Example:\n  " + std::string(command.example));
    app.add_option(name == "init" ? "DIR" : "FILE", arguments.file,
                   name == "init" ? "Folder to write to" : "Input file")
        ->required();
    app.add_flag("-q,--quiet", arguments.quiet, "Print only errors and warnings");
    app.add_option("--lang", request.language, "Language of the report and the warnings")
        ->check(CLI::IsMember({"en", "fr"}));
    if (name == "init") {
        app.add_option("--example", request.example, "A study with its tables, or one that starts from terrain")
            ->check(CLI::IsMember({"study", "terrain"}));
        return;
    }
    app.add_option("--set", request.settings, "Override a key; repeat it for several")
        ->type_name("PATH.TO.KEY=VALUE")
        ->allow_extra_args(false);
    app.add_option("--threads", request.threads, "Use at most this many cores")->check(CLI::Range(1, 4096));
    if (name == "inspect" || name == "frequency")
        app.add_option("--station", request.station, "The station to take from a table that holds several");
    if (name == "inspect") app.add_flag("--json", request.json, "Print JSON");
    if (!command.writes_results) return;
    app.add_option("-o,--output", arguments.output, "Folder for the results (default: results)")->type_name("DIR");
    app.add_option("--seed", request.seed, "Seed of the random draws")->check(CLI::Range(0.0, 9e15).description(""));
    app.add_option("--csv", arguments.csv, "`french` writes CSV as French Excel reads it")
        ->check(CLI::IsMember({"standard", "french"}));
    if (name == "run")
        app.add_option("--only", arguments.only, "Write the four main tables alone")->check(CLI::IsMember({"peaks"}));
}

void complain(const std::vector<gradex::Diagnostic>& diagnostics, const std::string& prefix) {
    for (const auto& [where, message] : diagnostics)
        std::cerr << gradex::printable(gradex::to_string({where, prefix + message})) << '\n';
}

int carry_out(Arguments& arguments, ProgressBar& bar) {
    Request& request = arguments.request;
    if (arguments.output.empty()) gradex::fail({}, gradex::tr("-o needs the name of a folder"));
    request.file = arguments.file;
    request.output = arguments.output;
    request.only_peaks = !arguments.only.empty();
    request.french_csv = arguments.csv == "french";
    if (!arguments.quiet && isatty(STDERR_FILENO) != 0) request.progress = [&bar](double share) { bar.show(share); };
    const gradex::Outcome outcome = gradex::execute(request);
    bar.clear();
    complain(outcome.warnings, request.language == "fr" ? "avertissement : " : "warning: ");
    if (!arguments.quiet || request.json) std::cout << outcome.summary << std::flush;
    complain(outcome.failures, "");
    if (!std::cout) return exit_failure;
    return outcome.failures.empty() ? 0 : exit_bad_input;
}

int run_program(int count, char** words, ProgressBar& bar) {
    CLI::App program("Gradex: the reference hydrology behind flood-hazard maps", "gradex");
    program.set_version_flag("--version", "gradex " + std::string(gradex::version()));
    program.footer("Example:\n  gradex init my-study\n  gradex run my-study/study.yaml -o results\n\nExit status: 0 "
                   "done, 2 bad input or usage, 1 anything else.");
    program.require_subcommand(1);
    Arguments arguments;
    for (const gradex::cli::Command& command : gradex::cli::commands()) add_command(program, command, arguments);
    const CLI::App* reference =
        program.add_subcommand("reference", "Print every key and column, with its unit, range and default");
    if (count > 1 && words[1][0] != '-' && words[1] != reference->get_name() &&
        gradex::find_named(gradex::cli::commands(), words[1]) == nullptr) {
        gradex::fail({}, gradex::tr("unknown command '{}': {}", std::string_view(words[1]),
                                    gradex::suggest(words[1], gradex::names_of(gradex::cli::commands()))));
    }
    try {
        program.parse(count, words);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? 0 : exit_bad_input;
    }
    if (reference->parsed()) {
        std::cout << gradex::cli::reference_page();
        return 0;
    }
    arguments.request.command = program.get_subcommands().front()->get_name();
    return carry_out(arguments, bar);
}

} // namespace

int main(int count, char** words) {
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN)); // a file that grows too large is an error to report
    ProgressBar bar;
    try {
        return run_program(count, words, bar);
    } catch (const gradex::InputError& error) {
        bar.clear();
        complain(error.faults(), "");
        return exit_bad_input;
    } catch (const std::bad_alloc&) {
        std::cerr << "gradex: out of memory\n";
    } catch (const std::exception& error) {
        bar.clear();
        std::cerr << "gradex: " << gradex::printable(error.what()) << '\n';
    }
    return exit_failure;
}
