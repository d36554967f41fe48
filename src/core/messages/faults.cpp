#include "core/messages/faults.hpp"

#include <algorithm>

namespace gradex {
namespace {

constexpr std::size_t most_faults = 200;

std::string one_a_line(const std::vector<Diagnostic>& faults) {
    std::string text;
    for (const Diagnostic& fault : faults) text += (text.empty() ? "" : "\n") + to_string(fault);
    return text;
}

} // namespace

std::string to_string(const Diagnostic& diagnostic) {
    const auto& [file, line] = diagnostic.where;
    if (file.empty()) return diagnostic.message;
    if (line == 0) return fmt::format("{}: {}", file, diagnostic.message);
    return fmt::format("{}:{}: {}", file, line, diagnostic.message);
}

InputError::InputError(std::vector<Diagnostic> faults)
    : std::runtime_error(one_a_line(faults)), faults_(std::move(faults)) {}

std::vector<Diagnostic> in_language(std::span<const Remark> remarks, Language language) {
    std::vector<Diagnostic> diagnostics;
    for (const Remark& remark : remarks) diagnostics.push_back({remark.where, remark.text.in(language)});
    return diagnostics;
}

void fail(const Location& where, Phrase text) { throw Refusal({{where, std::move(text)}}); }

void Faults::add(const Location& where, Phrase text) {
    const auto same = [&](const Remark& other) {
        return other.where.line == where.line && other.text == text && other.where.file == where.file;
    };
    if (std::ranges::any_of(faults_, same)) return;
    if (faults_.size() >= most_faults) {
        std::vector<Remark> shown = faults_;
        shown.push_back({where, tr("and more faults from here on: mend those above first")});
        throw Refusal(std::move(shown));
    }
    faults_.push_back({where, std::move(text)});
}

void Faults::raise() const {
    if (!faults_.empty()) throw Refusal(faults_);
}

} // namespace gradex
