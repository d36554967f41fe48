#include "core/unicode.hpp"

#include "core/text.hpp"

#include <algorithm>
#include <array>

namespace gradex {
namespace {

constexpr char32_t replacement = 0xFFFD;

/// Takes the first character off a text that is not empty.
char32_t take_character(std::string_view& text) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = lead < 0x80 ? 1 : (lead < 0xE0 ? 2 : (lead < 0xF0 ? 3 : 4));
    char32_t point = length == 1 ? lead : lead & (0xFFU >> (length + 1));
    bool sound = length <= text.size() && (length == 1 || (lead >= 0xC2 && lead <= 0xF4));
    for (std::size_t i = 1; sound && i < length; ++i) {
        const auto next = static_cast<unsigned char>(text[i]);
        sound = (next & 0xC0U) == 0x80;
        point = point << 6U | (next & 0x3FU);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    sound = sound && point >= least.at(length - 1) && point <= 0x10FFFF && (point < 0xD800 || point > 0xDFFF);
    text.remove_prefix(sound ? length : 1);
    return sound ? point : replacement;
}

/// Takes the digits off the start of a text, and gives them without leading zeros.
std::string_view take_number(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

} // namespace

std::u32string code_points(std::string_view text) {
    std::u32string points;
    while (!text.empty()) points += take_character(text);
    return points;
}

std::u16string as_utf16(std::string_view text) {
    std::u16string units;
    for (const char32_t point : code_points(text)) {
        if (point > 0xFFFF) units += static_cast<char16_t>(0xD800 + ((point - 0x10000) >> 10U));
        units += static_cast<char16_t>(point > 0xFFFF ? 0xDC00 + (point & 0x3FFU) : point);
    }
    return units;
}

std::string xml_escaped(std::string_view text) {
    std::string safe;
    while (!text.empty()) {
        const std::string_view from = text;
        const char32_t point = take_character(text);
        const std::size_t special = std::u32string_view(U"<>&\"").find(point);
        if (special != std::u32string_view::npos) safe += std::array{"&lt;", "&gt;", "&amp;", "&quot;"}.at(special);
        else if (point < 0x20 || point == 0x7F || point == 0xFFFE || point == 0xFFFF) safe += ' ';
        else safe += point == replacement ? "\uFFFD" : from.substr(0, from.size() - text.size());
    }
    return safe;
}

std::string capitalised(std::string text) {
    constexpr char to_upper = 'a' - 'A'; // the same from à to À
    const bool accented = text.size() > 1 && text[0] == '\xC3' && static_cast<unsigned char>(text[1]) >= 0xA0 &&
                          static_cast<unsigned char>(text[1]) <= 0xBD && text[1] != '\xB7';
    if (accented) text[1] = static_cast<char>(text[1] - to_upper);
    else if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - to_upper);
    return text;
}

bool naturally_before(std::string_view a, std::string_view b) {
    const std::array<std::string, 2> folded{fold(a), fold(b)};
    std::string_view left = folded[0];
    std::string_view right = folded[1];
    const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
    while (!left.empty() && !right.empty()) {
        if (is_digit(left[0]) && is_digit(right[0])) {
            const std::string_view one = take_number(left);
            const std::string_view other = take_number(right);
            if (one != other) return std::pair(one.size(), one) < std::pair(other.size(), other);
        } else if (left[0] != right[0]) {
            return left < right;
        } else {
            left.remove_prefix(1);
            right.remove_prefix(1);
        }
    }
    return left.empty() && right.empty() ? a < b : left.empty();
}

} // namespace gradex
