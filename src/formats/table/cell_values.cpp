#include "formats/table/cell_values.hpp"

#include "core/text.hpp"
#include "formats/dates.hpp"
#include "formats/table/fields.hpp"

namespace gradex::formats {
namespace {

/// A word in lower case, or else a number.
struct Token {
    std::string word;
    double number = missing;
};
using Tokens = std::vector<Token>;

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::size_t past_digits(std::string_view text, std::size_t start) {
    while (start < text.size() && starts_with_digit(text.substr(start))) ++start;
    return start;
}

Tokens tokens_of(std::string_view typed) {
    const std::string text = fold(typed.substr(0, 300));
    Tokens tokens;
    for (std::size_t start = 0, end = 0; start < text.size(); start = std::max(end, start + 1)) {
        end = past_digits(text, start);
        if (end == start) {
            while (end < text.size() && is_letter(text[end])) ++end;
            if (end > start) tokens.push_back({text.substr(start, end - start)});
            continue;
        }
        if (end - start < 3 && text.compare(end, 4, " 000") == 0) end += 4;
        if (end < text.size() && (text[end] == '.' || text[end] == ',') && past_digits(text, end + 1) > end + 1)
            end = past_digits(text, end + 1);
        std::string digits = text.substr(start, end - start);
        std::erase(digits, ' ');
        std::ranges::replace(digits, ',', '.');
        tokens.push_back({"", parse_plain(digits).value_or(missing)});
        if (end < text.size() && text[end] == '\'') tokens.push_back({"min"});
    }
    return tokens;
}

/// The hours in the unit at a place, or NaN.
double hours_in_unit(const Tokens& tokens, std::size_t at) {
    if (at >= tokens.size() || tokens[at].word.empty()) return missing;
    return unit_factor(tokens[at].word, Quantity::hours).value_or(missing);
}

/// The duration that starts at `at`, which moves past it. NaN if none does.
double take_duration(const Tokens& tokens, std::size_t& at) {
    const double unit = hours_in_unit(tokens, at + 1);
    if (!known(unit) || !known(tokens[at].number)) return missing;
    double hours = tokens[at].number * unit;
    at += 2;
    const double next_unit = hours_in_unit(tokens, at + 1);
    if (unit == 1 && at < tokens.size() && tokens[at].number < 60 && (!known(next_unit) || next_unit == 1.0 / 60)) {
        hours += tokens[at].number / 60;
        at += known(next_unit) ? 2 : 1;
    }
    return hours;
}

/// Words that say no more than that a column holds design rain.
bool speaks_of_rain(const Token& token) {
    return token.word.size() == 1 ||
           lists(
               "pluie pluies hauteur hauteurs cumul lame eau intensite intensites quantile rain depth intensity mm en "
               "in periode periodes duree durees temps de retour return period ans years tr pj",
               token.word);
}

std::optional<double> hours_on_a_clock(std::string_view cell) {
    const Names parts = split(cell.substr(0, 30), ':');
    if (parts.size() > 3) return std::nullopt;
    double hours = 0;
    double in_an_hour = 1;
    for (const std::string& part : parts) {
        const double count = parse_plain(part).value_or(missing);
        if (past_digits(part, 0) != part.size() || !(in_an_hour == 1 ? count >= 0 : count < 60)) return std::nullopt;
        hours += count / in_an_hour;
        in_an_hour *= 60;
    }
    return hours;
}

} // namespace

bool is_number(std::string_view cell) {
    return !cell.empty() && !is_letter(cell.front()) && (parse_number(cell, '.') || parse_number(cell, ','));
}

bool is_value(std::string_view cell) {
    return std::ranges::any_of(cell, is_digit) && (is_number(cell) || parse_date(cell));
}

WithUnit split_unit(std::string_view cell) {
    if (cell.starts_with("±")) cell = trim(cell.substr(std::string_view("±").size()));
    std::size_t end = 0;
    for (std::size_t i = 0; i < cell.size() && !is_letter(cell[i]) && cell[i] != '%'; ++i) {
        if (starts_with_digit(cell.substr(i))) end = i + 1;
    }
    std::string_view unit = cell.substr(end);
    if (unit.starts_with("\u202F")) unit.remove_prefix(3);
    return {cell.substr(0, end), trim(unit)};
}

std::optional<double> parse_duration(std::string_view cell) {
    if (!starts_with_digit(cell)) return std::nullopt;
    if (cell.find(':') != std::string_view::npos) return hours_on_a_clock(cell);
    if (cell.find_first_of("-/") != std::string_view::npos) return std::nullopt;
    const Tokens tokens = tokens_of(cell);
    std::size_t at = 0;
    const double hours = take_duration(tokens, at);
    return known(hours) && at == tokens.size() ? std::optional(hours) : std::nullopt;
}

std::optional<double> duration_in_header(std::string_view header) {
    if (const auto hours = parse_duration(trim(header.substr(0, header.find('('))))) return hours;
    const Tokens tokens = tokens_of(header);
    std::size_t at = 0;
    while (at < tokens.size() && speaks_of_rain(tokens[at])) ++at;
    const double hours = take_duration(tokens, at);
    return known(hours) && std::ranges::all_of(std::span(tokens).subspan(at), speaks_of_rain) ? std::optional(hours)
                                                                                              : std::nullopt;
}

std::optional<DurationRange> duration_range(std::string_view text) {
    const Tokens tokens = tokens_of(text);
    Numbers found;
    for (std::size_t at = 0; at < tokens.size();) {
        const std::size_t start = at;
        const double hours = take_duration(tokens, at);
        if (!known(hours)) {
            ++at;
            continue;
        }
        // In `6 à 30 min` the first takes the unit of the second.
        const std::size_t back = start > 1 && lists("a to et", tokens[start - 1].word) ? 2 : 1;
        if (found.empty() && start >= back && tokens[start - back].number < tokens[start].number)
            found.push_back(tokens[start - back].number * hours_in_unit(tokens, start + 1));
        found.push_back(hours);
    }
    if (found.size() != 2 || !(found[0] > 0 && found[0] < found[1])) return std::nullopt;
    return DurationRange{found[0], found[1]};
}

std::optional<double> parse_return_period(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 8> in_words{{{"biennal", 2},
                                                                           {"quinquennal", 5},
                                                                           {"decennal", 10},
                                                                           {"vicennal", 20},
                                                                           {"trentennal", 30},
                                                                           {"cinquantennal", 50},
                                                                           {"centennal", 100},
                                                                           {"millennal", 1000}}};
    const Tokens tokens = tokens_of(text);
    std::size_t at = 0;
    while (at < tokens.size() && speaks_of_rain(tokens[at])) ++at;
    if (at == tokens.size()) return std::nullopt;
    for (const auto& [word, years] : in_words) {
        if (tokens[at].word.starts_with(word)) return years;
    }
    if (!known(tokens[at].number)) return std::nullopt;
    const std::string next = at + 1 < tokens.size() ? tokens[at + 1].word : "";
    if (lists("an ans a annees year years yr yrs y", next)) return tokens[at].number;
    if (at == 0 || known(hours_in_unit(tokens, at + 1)) || lists("mois month months", next)) return std::nullopt;
    const std::string& before = tokens[at - 1].word;
    if (before.size() == 1 || lists("tr pj retour period ans years", before)) return tokens[at].number;
    return std::nullopt;
}

std::optional<int> parse_year(std::string_view cell) {
    if (past_digits(cell, 0) != 4) return std::nullopt;
    const int year = static_cast<int>(parse_plain(cell.substr(0, 4)).value_or(0));
    const std::string_view rest = trim(cell.substr(4));
    if (rest.empty()) return year;
    for (const std::string_view dash : {"-", "/", "\u2013", "\u2014"}) {
        if (!rest.starts_with(dash)) continue;
        const std::string_view second = trim(rest.substr(dash.size()));
        if ((second.size() == 2 || second.size() == 4) && past_digits(second, 0) == second.size()) return year;
    }
    return std::nullopt;
}

} // namespace gradex::formats
