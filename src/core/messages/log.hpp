#pragma once

#include "core/messages/faults.hpp"

namespace gradex {

/// What a computation has to tell the user beside its results. Repeats are dropped.
class Log {
public:
    /// Something that may make a result wrong.
    void warn(const Location& where, Phrase text) { keep(warnings_, {where, std::move(text)}); }
    /// An assumption, or how an input was read.
    void note(const Location& where, Phrase text) { keep(notes_, {where, std::move(text)}); }
    void append(const Log& other);
    /// Takes back a warning that later reading has made untrue.
    void withdraw(const Remark& warning);

    [[nodiscard]] const std::vector<Remark>& warnings() const { return warnings_; }
    [[nodiscard]] const std::vector<Remark>& notes() const { return notes_; }

    /// Parts of a study that bad data left without a result, while the others got theirs.
    Faults failed;

private:
    static void keep(std::vector<Remark>& remarks, Remark remark);

    std::vector<Remark> warnings_;
    std::vector<Remark> notes_;
};

} // namespace gradex
