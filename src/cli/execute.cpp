// The library's one way in. It names the job's watcher, and puts errors into the user's language.
#include "cli/job.hpp"
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"

namespace gradex {
namespace {

Watcher watcher_of(const Request& request) {
    Watcher watcher{.cancelled = request.cancelled};
    if (!request.progress && !request.stage) return watcher;
    watcher.tell = [&request](std::string_view id, const Phrase& label, double share) {
        if (request.stage) request.stage({std::string(id), label.in(cli::language_of(request)), share});
        if (request.progress) request.progress(share);
    };
    return watcher;
}

Outcome carry_out(const Request& request) {
    const cli::Command* command = find_named(cli::commands(), request.command);
    if (command == nullptr)
        fail({}, tr("unknown command '{}': {}", request.command, suggest(request.command, names_of(cli::commands()))));
    if (request.language != "en" && request.language != "fr")
        fail({}, tr("the language is en or fr, not '{}'", request.language));
    const bool writes = command->writes_results && !request.output.empty();
    if (writes) formats::check_output_folder(request.output);
    cli::Job job(request);
    const Watcher watcher = watcher_of(request);
    with_threads(request.threads, [&] {
        const Watched watched({&watcher});
        stop_if_cancelled();
        command->run(job);
        if (writes) cli::deliver(job);
    });
    const Log& log = job.reading.log;
    Outcome outcome{{}, std::move(job.document.summary)};
    outcome.warnings = in_language(log.warnings(), cli::language_of(request));
    outcome.failures = in_language(log.failed.all(), cli::language_of(request));
    std::ranges::move(job.document.tables, std::back_inserter(outcome.tables));
    return outcome;
}

} // namespace

const ResultTable& Outcome::table(std::string_view name) const {
    const std::size_t index = index_of(tables, name, &ResultTable::name);
    if (index == none) throw std::out_of_range("there is no table " + std::string(name));
    return tables[index];
}

Outcome execute(const Request& request) {
    const Language language = cli::language_of(request);
    try {
        return carry_out(request);
    } catch (const Refusal& refusal) {
        throw InputError(in_language(refusal.remarks(), language));
    } catch (const Breakdown& breakdown) {
        throw std::runtime_error(breakdown.text().in(language));
    } catch (const Cancelled&) {
        throw Cancelled(tr("cancelled: nothing was written, and earlier results are as they were").in(language));
    }
}

} // namespace gradex
