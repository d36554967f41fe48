#include "core/messages/phrase.hpp"

#include "core/messages/catalogue.hpp"

#include <algorithm>
#include <charconv>

namespace gradex {
namespace {

/// One value, as a placeholder such as `{:.3g}` asks for it.
struct Filled {
    Language language;
    std::string placeholder;

    std::string operator()(const Phrase* phrase) const { return (*this)(std::string_view(phrase->in(language))); }
    std::string operator()(double number) const {
        std::string text = fmt::format(fmt::runtime(placeholder), number);
        std::ranges::replace(text, '.', decimal_mark(language));
        return text;
    }
    template <class Value>
    std::string operator()(const Value& value) const {
        return fmt::format(fmt::runtime(placeholder), value);
    }
};

} // namespace

Phrase& Phrase::operator+=(const Phrase& more) {
    for (const Language language : languages) append(language, more.in(language));
    return *this;
}

Phrase verbatim(std::string_view text) {
    Phrase phrase;
    for (const Language language : languages) phrase.append(language, text);
    return phrase;
}

Phrase joined(std::span<const Phrase> phrases, std::string_view separator) {
    Phrase all;
    for (const Phrase& phrase : phrases) all += &phrase == phrases.data() ? phrase : verbatim(separator) + phrase;
    return all;
}

std::string worded(Language language, const Wording& wording, std::span<const Argument> arguments) {
    const std::string_view pattern = translation(language, wording);
    std::string text;
    text.reserve(pattern.size());
    std::size_t next = 0;
    for (std::size_t at = 0; at < pattern.size(); ++at) {
        const std::string_view rest = pattern.substr(at);
        const auto brace = std::ranges::find_if(rest, [](char c) { return c == '{' || c == '}'; });
        text.append(rest.begin(), brace);
        if (brace == rest.end()) break;
        at += static_cast<std::size_t>(brace - rest.begin());
        const char letter = *brace;
        const bool doubled = (letter == '{' || letter == '}') && pattern.substr(at + 1).starts_with(letter);
        if (letter != '{' || doubled) {
            text += letter;
            at += doubled ? 1 : 0;
            continue;
        }
        // A translation may number its placeholders, as in {1:g}, to take the values in another order.
        const std::string_view inside = pattern.substr(at + 1, pattern.find('}', at) - at - 1);
        std::size_t index = next++;
        const char* const form = std::from_chars(inside.begin(), inside.end(), index).ptr;
        if (index >= arguments.size()) throw std::logic_error("a value is missing for: " + std::string(pattern));
        text += std::visit(Filled{language, "{" + std::string(form, inside.end()) + "}"}, arguments[index]);
        at += inside.size() + 1;
    }
    return text;
}

Phrase worded(const Wording& wording, std::span<const Argument> arguments) {
    Phrase phrase;
    for (const Language language : languages) phrase.append(language, worded(language, wording, arguments));
    return phrase;
}

} // namespace gradex
