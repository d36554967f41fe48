#include "core/messages/log.hpp"

#include <algorithm>

namespace gradex {
namespace {

bool repeats(const Remark& a, const Remark& b) {
    return a.text.english() == b.text.english() && a.where.file == b.where.file;
}

} // namespace

void Log::keep(std::vector<Remark>& remarks, Remark remark) {
    constexpr std::size_t most_remarks = 2000;
    if (remarks.size() > most_remarks) return;
    if (remarks.size() == most_remarks) {
        remarks.push_back({{}, tr("more remarks follow than can be listed")});
        return;
    }
    if (std::ranges::none_of(remarks, [&](const Remark& other) { return repeats(remark, other); }))
        remarks.push_back(std::move(remark));
}

void Log::withdraw(const Remark& warning) {
    std::erase_if(warnings_, [&](const Remark& other) { return repeats(warning, other); });
}

void Log::append(const Log& other) {
    for (const Remark& remark : other.warnings_) keep(warnings_, remark);
    for (const Remark& remark : other.notes_) keep(notes_, remark);
    for (const Remark& fault : other.failed.all()) failed.add(fault.where, fault.text);
}

} // namespace gradex
