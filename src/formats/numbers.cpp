#include "formats/numbers.hpp"

#include "core/text.hpp"

#include <charconv>

namespace gradex::formats {
namespace {

/// Most cells that are no number show it by a letter, or by the signs of a date or a clock.
bool is_foreign_to_numbers(char c) { return c == '/' || (c > '9' && c <= '~' && c != 'e' && c != 'E'); }

/// Whether exactly three digits start at `at`, with one to three digits before the `width` bytes that precede it.
bool parts_thousands(std::string_view text, std::size_t at, std::size_t width) {
    std::size_t after = 0;
    while (at + after < text.size() && is_digit(text[at + after])) ++after;
    std::size_t before = 0;
    while (before + width < at && is_digit(text[at - width - before - 1])) ++before;
    const std::size_t start = at - width - before;
    const bool leading_zero =
        before > 0 && text[start] == '0' && (start == 0 || text[start - 1] == '-' || text[start - 1] == '+');
    return after == 3 && before >= 1 && before <= 3 && !leading_zero;
}

} // namespace

std::optional<double> parse_plain(std::string_view text) {
    if (text.size() > 1 && text.front() == '+' && text[1] != '-') text.remove_prefix(1);
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::optional<double> parse_number(std::string_view text, char mark) {
    if (mark == '.') {
        if (const auto value = parse_plain(text)) return value;
    }
    if (std::ranges::any_of(text, is_foreign_to_numbers)) return std::nullopt;
    std::string plain;
    bool past_mark = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (is_digit(text[i])) {
            plain += text[i];
            continue;
        }
        const std::string_view rest = text.substr(i);
        std::size_t separator = 0;
        for (const std::string_view blank : {" ", "'", "\u00A0", "\u202F", "\u2009", mark == '.' ? "," : "."}) {
            if (rest.starts_with(blank)) separator = blank.size();
        }
        if (separator > 0) {
            if (past_mark || !parts_thousands(text, i + separator, separator)) return std::nullopt;
            i += separator - 1;
        } else if (rest.starts_with("\u2212")) {
            plain += '-';
            i += 2;
        } else {
            past_mark = past_mark || text[i] == mark;
            plain += text[i] == mark ? '.' : text[i];
        }
    }
    return parse_plain(plain);
}

bool says_missing(std::string_view text) {
    if (text.empty()) return true;
    constexpr std::array<std::string_view, 24> words{
        "na",    "nan", "n/a", "#n/a", "null", "mq",   "-",  "lacune", "lacunes", "nd",       "n.d.",      "n.d",
        "n. d.", "n/d", "nc",  "n.c.", "n.c",  "n.a.", "--", "\u2013", "\u2014",  "manquant", "manquante", "inconnu"};
    return text.size() < 12 && index_of(words, fold(text)) != none;
}

bool is_missing_code(double value) {
    return value < -98 && (value == -99 || value == -999 || value == -9999 || value == -99999 || value == -99.9 ||
                           value == -999.9 || value == -99.99 || value == -999.99);
}

void DecimalMark::see(std::string_view cell, std::size_t row) {
    const std::size_t comma = cell.rfind(',');
    const std::size_t point = cell.rfind('.');
    if (comma == std::string_view::npos) {
        if (point != std::string_view::npos) point_row_ = std::min(point_row_, row);
        sure_point_ = sure_point_ || (point != std::string_view::npos && !parts_thousands(cell, point + 1, 1));
        any_whole_ = any_whole_ || (point == std::string_view::npos && !cell.empty() && cell.front() >= '1' &&
                                    cell.front() <= '9' && cell.size() == 3);
        return;
    }
    comma_row_ = std::min(comma_row_, row);
    if ((point != std::string_view::npos && point > comma) || cell.find(',') != comma) sure_point_ = true;
    else if (point != std::string_view::npos || !parts_thousands(cell, comma + 1, 1)) sure_comma_ = true;
}

std::optional<char> DecimalMark::decide(bool comma_separated) const {
    if (comma_row_ == none) return '.';
    const bool any_point = point_row_ != none;
    if (sure_comma_) return sure_point_ || any_point ? std::nullopt : std::optional(',');
    // Every comma has three digits after it. Beside values such as 950, or in an English file, it may part thousands.
    if (sure_point_ && comma_separated) return '.';
    return any_point || sure_point_ || any_whole_ || comma_separated ? std::nullopt : std::optional(',');
}

Phrase Range::text() const {
    if (std::isinf(lowest)) return std::isinf(highest) ? Phrase() : tr_in("must be", "at most {:g}", highest);
    if (std::isinf(highest))
        return open ? tr_in("must be", "above {:g}", lowest) : tr_in("must be", "at least {:g}", lowest);
    return open ? tr_in("must be", "above {:g} and at most {:g}", lowest, highest)
                : tr_in("must be", "from {:g} to {:g}", lowest, highest);
}

} // namespace gradex::formats
