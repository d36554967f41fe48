#include "core/messages/log.hpp"

namespace gradex {
namespace {

constexpr std::size_t most_faults = 200;
constexpr std::size_t most_remarks = 2000;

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

void Faults::add(Diagnostic fault) {
    const auto same = [&](const Diagnostic& other) {
        return other.where.line == fault.where.line && other.message == fault.message &&
               other.where.file == fault.where.file;
    };
    if (std::ranges::any_of(faults_, same)) return;
    if (faults_.size() >= most_faults) {
        std::vector<Diagnostic> shown = faults_;
        shown.push_back({fault.where, "and more faults from here on: mend those above first"});
        throw InputError(std::move(shown));
    }
    faults_.push_back(std::move(fault));
}

void Faults::raise() const {
    if (!faults_.empty()) throw InputError(faults_);
}

void Log::keep(std::vector<Remark>& remarks, Remark remark) {
    if (remarks.size() > most_remarks) return;
    if (remarks.size() == most_remarks) {
        remarks.push_back({{},
                           {"more remarks follow than can be listed",
                            "d'autres remarques suivent, trop nombreuses pour être listées"}});
        return;
    }
    const auto same = [&](const Remark& other) {
        return other.text.english == remark.text.english && other.where.file == remark.where.file;
    };
    if (std::ranges::none_of(remarks, same)) remarks.push_back(std::move(remark));
}

void Log::append(const Log& other) {
    for (const Remark& remark : other.warnings_) keep(warnings_, remark);
    for (const Remark& remark : other.notes_) keep(notes_, remark);
    for (const Diagnostic& fault : other.failed.all()) failed.add(fault);
}

} // namespace gradex
