#pragma once

#include "core/messages/phrase.hpp"
#include "gradex/core/diagnostic.hpp"

#include <vector>

namespace gradex {

template <class... Args>
[[noreturn]] void fail(const Location& where, fmt::format_string<Args...> text, Args&&... args) {
    throw InputError({{where, fmt::format(text, std::forward<Args>(args)...)}});
}

struct Remark {
    Location where;
    Phrase text;
};

/// Gathers faults, so that the user sees them all at once.
class Faults {
public:
    template <class... Args>
    void add(const Location& where, fmt::format_string<Args...> text, Args&&... args) {
        add({where, fmt::format(text, std::forward<Args>(args)...)});
    }
    /// Throws once there are more faults than anyone would read.
    void add(Diagnostic fault);

    /// Runs `work`, keeping the faults that it throws. Says whether it went through.
    template <class Work>
    bool attempt(const Work& work) {
        try {
            work();
            return true;
        } catch (const InputError& error) {
            for (const Diagnostic& fault : error.faults()) add(fault);
            return false;
        }
    }

    /// Throws the faults gathered, if there are any.
    void raise() const;
    [[nodiscard]] const std::vector<Diagnostic>& all() const { return faults_; }

private:
    std::vector<Diagnostic> faults_;
};

/// What a computation has to tell the user beside its results. Repeats are dropped.
class Log {
public:
    /// Something that may make a result wrong.
    template <class... Args>
    void warn(const Location& where, std::string_view english, std::string_view french, const Args&... args) {
        keep(warnings_, {where, phrase(english, french, args...)});
    }
    /// An assumption, or how an input was read.
    template <class... Args>
    void note(const Location& where, std::string_view english, std::string_view french, const Args&... args) {
        keep(notes_, {where, phrase(english, french, args...)});
    }
    void append(const Log& other);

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
