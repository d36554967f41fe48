#pragma once
// Text for people. The source holds the English, and the gettext catalogues of `src/locale` the other languages.

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace gradex {

enum class Language { english, french };
inline constexpr std::array languages{Language::english, Language::french};

/// A finished text, in every language. Computations therefore never need to know the user's.
class Phrase {
public:
    [[nodiscard]] const std::string& in(Language language) const { return texts_[static_cast<std::size_t>(language)]; }
    [[nodiscard]] const std::string& english() const { return in(Language::english); }
    [[nodiscard]] bool empty() const { return english().empty(); }

    void append(Language language, std::string_view text) { texts_[static_cast<std::size_t>(language)] += text; }
    Phrase& operator+=(const Phrase& more);
    friend Phrase operator+(Phrase first, const Phrase& second) { return std::move(first += second); }
    bool operator==(const Phrase&) const = default;

private:
    std::array<std::string, languages.size()> texts_;
};

/// A name or other text that is not translated.
[[nodiscard]] Phrase verbatim(std::string_view text);
[[nodiscard]] Phrase joined(std::span<const Phrase> phrases, std::string_view separator);

/// What a catalogue is asked for.
struct Wording {
    std::string_view english;
    /// Empty for a text that has no plural.
    std::string_view plural;
    std::size_t count = 1;
    /// Tells apart two texts that are the same in English only.
    std::string_view context;
};

/// A value for a `{}`. A real number gets the decimal mark of the language, and a phrase its translation.
using Argument = std::variant<double, std::int64_t, std::uint64_t, char, std::string_view, const Phrase*>;

[[nodiscard]] std::string worded(Language language, const Wording& wording, std::span<const Argument> arguments);
[[nodiscard]] Phrase worded(const Wording& wording, std::span<const Argument> arguments);

template <class T>
Argument argument(const T& value) {
    static_assert(!std::is_convertible_v<T, const char*>, "a literal would stay in English: pass it through tr()");
    if constexpr (std::is_same_v<T, Phrase>) return &value;
    else if constexpr (std::is_same_v<T, char>) return value;
    else if constexpr (std::is_floating_point_v<T>) return static_cast<double>(value);
    else if constexpr (std::is_signed_v<T>) return static_cast<std::int64_t>(value);
    else if constexpr (std::is_unsigned_v<T>) return static_cast<std::uint64_t>(value);
    else return std::string_view(value);
}

/// English text whose placeholders the compiler checks against the values.
template <class... Args>
using English = fmt::format_string<std::conditional_t<std::is_arithmetic_v<Args>, Args, std::string_view>...>;

inline std::string_view text_of(fmt::string_view english) { return {english.data(), english.size()}; }

/// The translations of a text, with its placeholders filled.
template <class... Args>
[[nodiscard]] Phrase tr(English<Args...> english, const Args&... args) {
    return worded({text_of(english)}, std::array<Argument, sizeof...(Args)>{argument(args)...});
}

/// The same in the form that `count` calls for. To show the count, give it again among the values.
template <class... Args>
[[nodiscard]] Phrase tr_n(English<Args...> one, English<Args...> many, std::size_t count, const Args&... args) {
    return worded({text_of(one), text_of(many), count}, std::array<Argument, sizeof...(Args)>{argument(args)...});
}

/// The same for English that has several translations, by context.
template <class... Args>
[[nodiscard]] Phrase tr_in(std::string_view context, English<Args...> english, const Args&... args) {
    return worded({.english = text_of(english), .context = context},
                  std::array<Argument, sizeof...(Args)>{argument(args)...});
}

/// A text without placeholders in a constant table: `{"weir", Translatable("a weir")}`.
class Translatable {
public:
    consteval explicit Translatable(const char* english) : english_(english) {}
    [[nodiscard]] Phrase phrase() const { return worded({english_}, {}); }
    [[nodiscard]] constexpr std::string_view english() const { return english_; }

private:
    std::string_view english_;
};

} // namespace gradex
