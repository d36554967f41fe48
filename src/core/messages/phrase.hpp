#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <type_traits>

namespace gradex {

enum class Language { english, french };

/// A text in both languages of the reports.
struct Phrase {
    std::string english;
    std::string french;

    [[nodiscard]] const std::string& in(Language language) const {
        return language == Language::french ? french : english;
    }
};

/// A number that prints with a decimal comma.
struct FrenchNumber {
    double value;
};

/// The form that an argument of a message takes in one language.
template <Language language, class T>
decltype(auto) spoken(const T& value) {
    if constexpr (std::is_same_v<T, Phrase>) return value.in(language);
    else if constexpr (language == Language::french && std::is_floating_point_v<T>) return FrenchNumber{value};
    else return (value);
}

template <class... Args>
Phrase phrase(std::string_view english, std::string_view french, const Args&... args) {
    return {fmt::format(fmt::runtime(english), spoken<Language::english>(args)...),
            fmt::format(fmt::runtime(french), spoken<Language::french>(args)...)};
}

/// A name or other text that is not translated.
inline Phrase verbatim(std::string_view text) { return {std::string(text), std::string(text)}; }

} // namespace gradex

template <>
struct fmt::formatter<gradex::FrenchNumber> {
    constexpr auto parse(format_parse_context& context) {
        const auto* end = std::find(context.begin(), context.end(), '}');
        specification = {context.begin(), end};
        return end;
    }
    auto format(gradex::FrenchNumber number, format_context& context) const {
        std::string text = fmt::format(fmt::runtime("{:" + std::string(specification) + "}"), number.value);
        std::replace(text.begin(), text.end(), '.', ',');
        return std::copy(text.begin(), text.end(), context.out());
    }
    std::string_view specification;
};
