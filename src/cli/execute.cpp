// The library's one way in. It names the job's watcher, and puts errors into the user's language.
#include "cli/job.hpp"
#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "platform/causes.hpp"

namespace gradex {
namespace {

/// The request's functions as a watcher. It tells them one thing at a time, and a cancel once asked for stays.
class RequestWatcher {
public:
    explicit RequestWatcher(const Request& request) {
        if (request.cancelled) {
            watcher.cancelled = [this, &request] {
                if (!cancelled_ && request.cancelled()) cancelled_ = true;
                return cancelled_.load();
            };
        }
        if (!request.progress && !request.stage) return;
        watcher.tell = [this, &request](std::string_view id, const Phrase& label, double share) {
            const std::scoped_lock lock(telling_);
            if (request.stage) request.stage({std::string(id), label.in(cli::language_of(request)), share});
            if (request.progress) request.progress(share);
        };
    }

    Watcher watcher;

private:
    std::atomic<bool> cancelled_ = false;
    std::mutex telling_;
};

Outcome carry_out(const Request& request) {
    const cli::Command* command = find_named(cli::commands(), request.command);
    if (command == nullptr)
        fail({}, tr("unknown command '{}': {}", request.command, suggest(request.command, names_of(cli::commands()))));
    if (request.language != "en" && request.language != "fr")
        fail({}, tr("the language is en or fr, not '{}'", request.language));
    const bool writes = command->writes_results && !request.output.empty();
    if (writes) formats::check_output_folder(request.output);
    cli::Job job(request);
    RequestWatcher caller(request);
    with_threads(request.threads, [&] {
        const Watched watched({&caller.watcher});
        stop_if_cancelled();
        command->run(job);
        if (writes) cli::deliver(job);
        else if (request.command != "init") stop_if_cancelled(); // a command that has written finishes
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
    } catch (const std::filesystem::filesystem_error& error) {
        const std::string path = error.path1().empty() ? "." : error.path1().string();
        throw std::runtime_error(tr("cannot use '{}': {}", path, platform::cause_of(error.code())).in(language));
    } catch (const Cancelled&) {
        throw Cancelled(tr("cancelled: nothing was written, and earlier results are as they were").in(language));
    }
}

} // namespace gradex
