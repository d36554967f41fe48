#include "core/messages/within.hpp"

#include <algorithm>

namespace gradex {

void within(Log& log, const std::function<Phrase(const Phrase&)>& named, const std::function<void(Log&)>& work) {
    Log own;
    try {
        work(own);
    } catch (const Refusal& refusal) {
        std::vector<Remark> faults = refusal.remarks();
        for (Remark& fault : faults) fault.text = named(fault.text);
        throw Refusal(std::move(faults));
    }
    const auto is_new = [](const Remark& remark, const std::vector<Remark>& made) {
        return std::ranges::none_of(made, [&](const Remark& other) {
            return other.text == remark.text && other.where.file == remark.where.file;
        });
    };
    for (const Remark& warning : own.warnings()) {
        if (is_new(warning, log.warnings())) log.warn(warning.where, named(warning.text));
    }
    for (const Remark& note : own.notes()) {
        if (is_new(note, log.notes())) log.note(note.where, named(note.text));
    }
    for (const Remark& fault : own.failed.all()) {
        if (is_new(fault, log.failed.all())) log.failed.add(fault.where, named(fault.text));
    }
}

} // namespace gradex
