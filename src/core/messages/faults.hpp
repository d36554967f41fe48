#pragma once
// Errors, in every language until `execute` knows which one to speak.

#include "core/messages/phrase.hpp"
#include "gradex/core/diagnostic.hpp"

namespace gradex {

/// A fault, a warning or a note.
struct Remark {
    Location where;
    Phrase text;
};

[[nodiscard]] std::vector<Diagnostic> in_language(std::span<const Remark> remarks, Language language);

/// Bad input.
class Refusal : public InputError {
public:
    explicit Refusal(std::vector<Remark> remarks)
        : InputError(in_language(remarks, Language::english)), remarks_(std::move(remarks)) {}
    [[nodiscard]] const std::vector<Remark>& remarks() const { return remarks_; }

private:
    std::vector<Remark> remarks_;
};

/// A failure that is not the input's fault, such as a full disk.
class Breakdown : public std::runtime_error {
public:
    explicit Breakdown(Phrase text) : std::runtime_error(text.english()), text_(std::move(text)) {}
    [[nodiscard]] const Phrase& text() const { return text_; }

private:
    Phrase text_;
};

/// Throws a Refusal.
[[noreturn]] void fail(const Location& where, Phrase text);

/// Gathers faults, so that the user sees them all at once.
class Faults {
public:
    /// Throws once there are more faults than anyone would read.
    void add(const Location& where, Phrase text);

    /// Runs `work`, keeping the faults that it throws. Says whether it went through.
    template <class Work>
    bool attempt(const Work& work) {
        try {
            work();
            return true;
        } catch (const Refusal& refusal) {
            for (const Remark& fault : refusal.remarks()) add(fault.where, fault.text);
            return false;
        }
    }

    /// Throws the faults gathered, if there are any.
    void raise() const;
    [[nodiscard]] const std::vector<Remark>& all() const { return faults_; }

private:
    std::vector<Remark> faults_;
};

} // namespace gradex
