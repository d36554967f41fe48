// The command line. All the work is in the library.
#include "cli/console/console.hpp"
#include "cli/job.hpp"
#include "core/messages/suggestion.hpp"
#include "gradex/core/version.hpp"
#include "platform/causes.hpp"
#include "platform/program.hpp"

#include <CLI/CLI.hpp>

#include <iostream>

namespace gradex::cli {
namespace {

/// What CLI11 says of the usual mistakes.
constexpr std::array usage_errors{
    Translatable("A subcommand is required"),
    Translatable("{} is required"),
    Translatable("The following argument was not expected: {}"),
    Translatable("The following arguments were not expected: {}"),
    Translatable("{}: Value {} not in range {} to {}"),
    Translatable("{}: {} not in {}"),
    Translatable("{}: 1 required {} missing"),
    Translatable("{}: At Most 1 required but received {}"),
    Translatable("Could not convert: {} = {}"),
};

/// The value of an option that must be known before the line is parsed, since it shapes the help and the errors.
std::string early_value(const Names& words, const std::string& option) {
    std::string value;
    for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
        if (words[i] == option && i + 1 < words.size()) value = words[i + 1];
        else if (words[i].starts_with(option + "=")) value = words[i].substr(option.size() + 1);
    }
    return value;
}

class CommandLine {
public:
    explicit CommandLine(Console& console)
        : console_(console), say_(console.language),
          program_(say_("Gradex: the reference hydrology behind flood-hazard maps"), "gradex") {
        word_the_help();
        program_.set_version_flag("--version", "gradex " + std::string(version()),
                                  say_("Display program version information and exit"));
        program_.footer(example("gradex init my-study\n  gradex run my-study/study.yaml -o results") + "\n\n" +
                        say_("Exit status: 0 done, 2 bad input or usage, 1 anything else."));
        program_.require_subcommand(1);
        for (const Command& command : commands()) add(command);
        add_page("reference", say_("Print every key and column, with its unit, range and default"))
            .add_flag("--json-schema", request_.json, say_("Print a JSON Schema of the input files, for an editor"));
    }

    /// `words` follow the program's name. Gives the exit status.
    int obey(const Names& words) {
        if (!words.empty() && !words[0].starts_with('-') && words[0] != "reference" &&
            find_named(commands(), words[0]) == nullptr)
            fail({}, tr("unknown command '{}': {}", words[0], suggest(words[0], names_of(commands()))));
        try {
            program_.parse(Names(words.rbegin(), words.rend()));
        } catch (const CLI::Success& help_or_version) {
            return program_.exit(help_or_version);
        } catch (const CLI::ParseError& error) {
            Faults faults;
            faults.add({}, platform::reworded(error.what(), usage_errors).value_or(verbatim(error.what())));
            faults.add({}, tr("Run with --help for more information."));
            faults.raise();
        }
        request_.command = program_.get_subcommands().front()->get_name();
        if (request_.command == "reference") {
            std::cout << (request_.json ? reference_schema() : reference_page());
            return 0;
        }
        if (output_.empty()) fail({}, tr("-o needs the name of a folder"));
        request_.file = file_;
        request_.output = output_;
        request_.only_peaks = !only_.empty();
        request_.french_csv = csv_ == "french";
        return console_.carry_out(request_);
    }

private:
    /// The words that CLI11 itself puts on a page of help. Commands inherit them.
    void word_the_help() {
        const auto without_colon = [](const std::string& heading) { return heading.substr(0, heading.size() - 1); };
        const auto formatter = program_.get_formatter();
        formatter->label("Usage", without_colon(say_("Usage:")));
        formatter->label("Positionals", without_colon(say_("Positionals:")));
        formatter->label("SUBCOMMAND", say_("SUBCOMMAND"));
        formatter->label("REQUIRED", say_("REQUIRED"));
        program_.group(without_colon(say_("Subcommands:")));
        program_.option_defaults()->group(without_colon(say_("Options:")));
        program_.set_help_flag("-h,--help", say_("Print this help message and exit"));
    }

    CLI::App& add_page(const std::string& name, const std::string& purpose) {
        CLI::App& app = *program_.add_subcommand(name, purpose);
        app.get_help_ptr()->group(program_.get_help_ptr()->get_group()); // the one thing that it does not inherit
        return app;
    }

    [[nodiscard]] std::string example(std::string_view lines) const {
        return say_("Example:") + "\n  " + std::string(lines);
    }

    void add_choice(CLI::App& app, const std::string& name, std::string& value, const Names& choices,
                    const std::string& purpose) const {
        app.add_option(name, value, purpose)->type_name(say_("TEXT"))->check(CLI::IsMember(choices));
    }

    void add(const Command& command) {
        const std::string name(command.name);
        CLI::App& app = add_page(name, say_(command.purpose.phrase()));
        app.footer(example(command.example));
        app.add_option(name == "init" ? say_("DIR") : say_("FILE"), file_,
                       name == "init" ? say_("Folder to write to") : say_("Input file"))
            ->type_name(say_("TEXT"))
            ->required();
        app.add_flag("-q,--quiet", console_.quiet, say_("Print only errors and warnings"));
        add_choice(app, "--lang", request_.language, {"en", "fr"}, say_("Language of the report and of all messages"));
        add_choice(app, "--progress", console_.progress, {"bar", "lines", "none"},
                   say_("`lines` is JSON, for programs (default: a bar on a terminal)"));
        app.add_flag("--cancel-on-stdin", console_.cancel_on_stdin,
                     say_("Stop, and lose nothing, on a line `cancel` on standard input"));
        if (name == "init") {
            add_choice(app, "--example", request_.example, {"study", "terrain", "ungauged", "river", "stochastic"},
                       say_("A study with its tables, one that starts from terrain, or a long simulation"));
            return;
        }
        app.add_option("--set", request_.settings, say_("Override a key; repeat it for several"))
            ->type_name(say_("PATH.TO.KEY=VALUE"))
            ->allow_extra_args(false);
        app.add_option("--threads", request_.threads, say_("Use at most this many cores"))
            ->type_name(say_("UINT"))
            ->check(CLI::Range(1, 4096).description(say_("INT in [1 - 4096]")));
        if (name == "inspect" || name == "frequency" || name == "rain")
            app.add_option("--station", request_.station, say_("The station to take from a table that holds several"))
                ->type_name(say_("TEXT"));
        if (name == "inspect") app.add_flag("--json", request_.json, say_("Print JSON"));
        if (!command.writes_results) return;
        app.add_option("-o,--output", output_, say_("Folder for the results (default: results)"))
            ->type_name(say_("DIR"));
        app.add_option("--seed", request_.seed, say_("Seed of the random draws"))
            ->type_name(say_("UINT"))
            ->check(CLI::Range(std::int64_t{0}, std::int64_t{9'000'000'000'000'000}).description(""));
        add_choice(app, "--csv", csv_, {"standard", "french"}, say_("`french` writes CSV as French Excel reads it"));
        if (name == "run") add_choice(app, "--only", only_, {"peaks"}, say_("Write the four main tables alone"));
    }

    Console& console_;
    render::Voice say_;
    CLI::App program_;
    Request request_;
    std::string file_;
    std::string output_ = "results";
    std::string only_;
    std::string csv_ = "standard";
};

} // namespace
} // namespace gradex::cli

int main(int count, char** given) {
    using namespace gradex;
    const Names words = platform::start_program(count, given);
    cli::Console console;
    console.language = cli::language_of({.language = cli::early_value(words, "--lang")});
    console.progress = cli::early_value(words, "--progress");
    return console.run([&] { return cli::CommandLine(console).obey(words); });
}
