#pragma once
// What the targets share. Each of them takes an InputError for an answer, and any other exception for a crash.

#include "core/messages/faults.hpp"

#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace gradex::fuzz {

/// Each target defines it.
void try_input(std::string_view input);

inline void require(bool holds, const char* invariant) {
    if (holds) return;
    fmt::print(stderr, "Broken invariant: {}\n", invariant);
    std::abort();
}

/// Takes the first byte off the input, to choose with.
inline unsigned take_choice(std::string_view& input) {
    if (input.empty()) return 0;
    const auto choice = static_cast<unsigned char>(input.front());
    input.remove_prefix(1);
    return choice;
}

/// Takes what comes before a separator, and the separator.
inline std::string_view take_until(std::string_view& input, char separator) {
    const std::string_view taken = input.substr(0, input.find(separator));
    input.remove_prefix(std::min(taken.size() + 1, input.size()));
    return taken;
}

inline bool nearly(double a, double b) { return std::abs(a / b - 1) < 1e-9; }

/// Says whether `work` went through. A refusal must give a reason in each language.
template <class Work>
bool accepted(const Work& work) {
    try {
        work();
        return true;
    } catch (const Refusal& refusal) {
        require(!refusal.remarks().empty(), "a refusal has a reason");
        for (const Language language : languages)
            require(!refusal.remarks().front().text.in(language).empty(), "a reason has words");
        return false;
    }
}

} // namespace gradex::fuzz
