#include "formats/table/fields.hpp"

#include "core/text.hpp"

#include <array>

namespace gradex::formats {
namespace {

struct Unit {
    Quantity quantity;
    /// Without punctuation, parted by spaces.
    std::string_view spellings;
    double factor;
};

using enum Quantity;
// clang-format off
constexpr std::array<Unit, 23> all_units{{
    {flow, "m3s m3s1 m3sec m3pers cms cumecs", 1}, {flow, "ls ls1 lps", 1e-3}, {flow, "cfs ft3s ft3s1", 0.028316846592}, {flow, "m3h m3h1", 1.0 / 3600},
    {metres, "m mngf", 1}, {metres, "cm", 0.01}, {metres, "mm", 1e-3}, {metres, "km", 1e3}, {metres, "ft", 0.3048},
    {depth, "mm", 1}, {depth, "in inches", 25.4},
    {area, "km2", 1}, {area, "ha", 0.01}, {area, "m2", 1e-6},
    {share, "mm fraction", 1}, {share, "percent pct", 0.01}, {percent, "percent pct", 1},
    {hours, "h hours heures", 1}, {hours, "min mn minutes", 1.0 / 60}, {minutes, "min mn minutes", 1}, {minutes, "h hours heures", 60},
    {volume, "m3", 1}, {volume, "hm3", 1e6},
}};
// clang-format on

/// Words that a header may add to a column's name without changing what it is.
constexpr std::string_view qualifiers =
    "de d du la en eau pointe max maxi maximal maximum annuel annual instantane moyen mean journalier daily horaire "
    "hourly peak observe observed obs mesure measured total rate";

bool lists(std::string_view words, std::string_view word) {
    for (std::size_t start = 0; start < words.size() && !word.empty();) {
        const std::size_t end = std::min(words.find(' ', start), words.size());
        if (words.substr(start, end - start) == word) return true;
        start = end + 1;
    }
    return false;
}

std::string joined_words(std::string_view folded, std::string_view joint) {
    std::string words;
    bool gap = false;
    for (const char c : folded) {
        const bool kept = (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || static_cast<unsigned char>(c) >= 0x80;
        if ((kept || c == '%') && (gap || c == '%') && !words.empty()) words += joint;
        if (kept) words += c;
        if (c == '%') words += "percent";
        gap = !kept;
    }
    return words;
}

} // namespace

std::string_view unit_of(Quantity quantity) {
    constexpr std::array<std::string_view, 11> names{"",  "",  "m3/s", "m", "mm", "km2", "m/m or a fraction",
                                                     "%", "h", "min",  "m3"};
    return names[static_cast<std::size_t>(quantity)];
}

std::string_view bare_unit(std::string_view folded) { return folded.substr(folded.starts_with("en ") ? 3 : 0); }

std::optional<double> unit_factor(std::string_view unit, Quantity quantity) {
    const std::string folded(bare_unit(fold(trim(unit))));
    const std::string spelling = joined_words(folded, "");
    if (quantity == plain || quantity == text || spelling.empty()) return 1;
    if (quantity == depth && folded == "1/10 mm") return 0.1;
    for (const Unit& known : all_units) {
        if (known.quantity == quantity && lists(known.spellings, spelling)) return known.factor;
    }
    return std::nullopt;
}

bool is_unit(std::string_view text) {
    const std::string spelling = joined_words(fold(text), "");
    return std::ranges::any_of(all_units, [&](const Unit& unit) { return lists(unit.spellings, spelling); });
}

Header parse_header(std::string_view text) {
    const std::string folded = fold(trim(text.substr(0, 300)));
    const std::size_t open = folded.find_first_of("([");
    const std::size_t close = folded.find_first_of(")]", open);
    if (close == std::string::npos) return {joined_words(folded, "_"), ""};
    return {joined_words(folded.substr(0, open) + " " + folded.substr(close + 1), "_"),
            std::string(trim(std::string_view(folded).substr(open + 1, close - open - 1)))};
}

std::optional<std::string> unit_if_named(const Header& header, const Field& field) {
    const auto names_it = [&](std::string_view name) { return name == field.name || lists(field.aliases, name); };
    if (names_it(header.name))
        return header.unit.empty() && header.name == field.name
                   ? std::string(unit_of(field.quantity)).substr(0, unit_of(field.quantity).find(' '))
                   : header.unit;
    if (field.quantity == plain || field.quantity == text) return std::nullopt;
    // Otherwise a known name, with qualifiers around it and a unit after it.
    const Names words = split(header.name, '_');
    for (std::size_t first = 0; first < words.size() && first < 4; ++first) {
        std::string name;
        for (std::size_t end = first; end < words.size() && end < first + 3; ++end) {
            name += (end == first ? "" : "_") + words[end];
            if (!names_it(name)) continue;
            std::size_t rest = end + 1;
            while (rest < words.size() && lists(qualifiers, words[rest])) ++rest;
            std::string unit;
            while (rest < words.size()) unit += words[rest++];
            if (unit.empty()) return header.unit;
            if (header.unit.empty() && unit_factor(unit, field.quantity)) return unit;
        }
        if (!lists(qualifiers, words[first])) break;
    }
    return std::nullopt;
}

bool is_known_header(std::string_view text) {
    using namespace field;
    const Header header = parse_header(text);
    const std::array fields{
        &id,           &node,        &kind,     &field::area,   &length,        &slope,    &j,
        &curve_number, &from,        &to,       &date,          &field::time,   &year,     &month,
        &day,          &station,     &value,    &field::flow,   &rain,          &stage,    &lower,
        &upper,        &uncertainty, &duration, &return_period, &field::volume, &arriving, &diverted,
        &elapsed,      &code};
    return std::ranges::any_of(fields, [&](const Field* known) { return unit_if_named(header, *known).has_value(); });
}

} // namespace gradex::formats
