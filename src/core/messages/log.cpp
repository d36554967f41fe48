#include "core/messages/log.hpp"

#include <algorithm>

namespace gradex {

void Log::keep(std::vector<Remark>& remarks, Remark remark) {
    constexpr std::size_t most_remarks = 2000;
    if (remarks.size() > most_remarks) return;
    if (remarks.size() == most_remarks) {
        remarks.push_back({{}, tr("more remarks follow than can be listed")});
        return;
    }
    const auto same = [&](const Remark& other) {
        return other.text.english() == remark.text.english() && other.where.file == remark.where.file;
    };
    if (std::ranges::none_of(remarks, same)) remarks.push_back(std::move(remark));
}

void Log::append(const Log& other) {
    for (const Remark& remark : other.warnings_) keep(warnings_, remark);
    for (const Remark& remark : other.notes_) keep(notes_, remark);
    for (const Remark& fault : other.failed.all()) failed.add(fault.where, fault.text);
}

} // namespace gradex
