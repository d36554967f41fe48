#include "cli/console/console.hpp"

#include "cli/console/cancel_line.hpp"
#include "core/messages/faults.hpp"
#include "core/text.hpp"
#include "platform/terminal.hpp"

#include <iostream>

namespace gradex::cli {
namespace {

constexpr int exit_failure = 1;
constexpr int exit_bad_input = 2;

} // namespace

void Console::complain(const Diagnostic& diagnostic) {
    bar_.clear();
    const std::string line = printable(to_string(diagnostic));
    // Only lines of progress start with a brace, whatever the user's files are called.
    std::cerr << (progress == "lines" && line.starts_with('{') ? " " : "") + line + "\n";
}

int Console::carry_out(Request request) {
    if (progress == "lines") request.stage = print_stage_line;
    if (progress == "bar" || (progress.empty() && !quiet && platform::errors_go_to_a_terminal()))
        request.stage = [this](const StageProgress& stage) { bar_.show(stage); };
    CancelLine cancel_line;
    request.cancelled = [&] { return platform::HeldSignals::any() || (cancel_on_stdin && cancel_line.has_come()); };
    signals_.emplace();
    const Outcome outcome = execute(request);
    platform::HeldSignals::forget(); // one that came too late to cancel: the results are there, and the status says so
    signals_.reset();

    bar_.clear();
    for (const auto& [where, message] : outcome.warnings) complain({where, tr("warning: {}", message).in(language)});
    if (!quiet || request.json) std::cout << outcome.summary << std::flush;
    for (const Diagnostic& failure : outcome.failures) complain(failure);
    if (!std::cout) return exit_failure;
    return outcome.failures.empty() ? 0 : exit_bad_input;
}

int Console::run(const std::function<int()>& work) {
    const Location program{"gradex"};
    Ending ending = Ending::failed;
    int status = exit_failure;
    try {
        status = work();
        ending = Ending::done;
    } catch (const Refusal& refusal) {
        for (const Diagnostic& fault : in_language(refusal.remarks(), language)) complain(fault);
        status = exit_bad_input;
    } catch (const InputError& error) {
        for (const Diagnostic& fault : error.faults()) complain(fault);
        status = exit_bad_input;
    } catch (const Cancelled& cancelled) {
        complain({program, cancelled.what()});
        ending = Ending::cancelled;
    } catch (const std::bad_alloc&) {
        complain({program, tr("out of memory").in(language)});
    } catch (const std::exception& error) {
        complain({program, error.what()});
    }
    if (progress == "lines") print_last_line(ending, status);
    return status;
}

} // namespace gradex::cli
