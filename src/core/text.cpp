#include "core/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gradex {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

} // namespace

std::string_view trim(std::string_view text) {
    const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
    while (!text.empty()) {
        if (blank(text.front())) text.remove_prefix(1);
        else if (blank(text.back())) text.remove_suffix(1);
        else if (text.starts_with("\u00A0")) text.remove_prefix(2);
        else if (text.ends_with("\u00A0")) text.remove_suffix(2);
        else break;
    }
    return text;
}

std::string fold(std::string_view text) {
    constexpr std::string_view plain = "aaaaaaaceeeeiiiidnoooooxouuuuyty"; // U+00C0 to U+00DF, and the lower case after
    std::string folded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto byte = static_cast<unsigned char>(text[i]);
        const auto next = static_cast<unsigned char>(i + 1 < text.size() ? text[i + 1] : '\0');
        if (byte == 0xC3 && next >= 0x80) {
            folded += plain[next & 0x1FU];
            ++i;
        } else if (byte == 0xC2 && (next == 0xB2 || next == 0xB3 || next == 0xA0)) {
            folded += next == 0xA0 ? ' ' : static_cast<char>('0' + next - 0xB0);
            ++i;
        } else if (byte == 0xCC) { // a combining accent
            ++i;
        } else {
            folded += byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte + 32) : text[i];
        }
    }
    return folded;
}

bool mentions(std::string_view text, std::initializer_list<std::string_view> words) {
    const std::string folded = fold(text);
    return std::ranges::any_of(words, [&](std::string_view word) { return folded.find(word) != std::string::npos; });
}

Names split(std::string_view text, char separator) {
    Names parts(1);
    for (const char c : text) {
        if (c == separator) parts.emplace_back();
        else parts.back() += c;
    }
    return parts;
}

std::string list_of(const Names& names, std::size_t most) {
    std::string text;
    for (std::size_t i = 0; i < std::min(most, names.size()); ++i) text += (i == 0 ? "" : ", ") + shorten(names[i]);
    return names.size() > most ? fmt::format("{} (+{})", text, names.size() - most) : text;
}

std::size_t characters(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

std::string shorten(std::string_view text, std::size_t most) {
    if (characters(text) <= most) return std::string(text);
    std::size_t end = 0;
    for (std::size_t seen = 0; end < text.size(); ++end) {
        if (!continues_character(text[end]) && ++seen >= most) break;
    }
    return std::string(text.substr(0, end)) + "…";
}

std::string printable(std::string_view text) {
    std::string result(text);
    std::ranges::replace_if(
        result, [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }, ' ');
    return result;
}

} // namespace gradex
