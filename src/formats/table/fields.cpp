#include "formats/table/fields.hpp"

#include "core/text.hpp"

#include <array>
#include <unordered_map>

namespace gradex::formats {
namespace {

/// Words that a header may add to a column's name without changing what it is.
constexpr std::string_view qualifiers =
    "de d du la en eau pointe max maxi maximal maximum annuel annual instantane moyen mean journalier daily horaire "
    "hourly peak observe observed obs mesure measured total rate moyenne instant inst maximaux annuels instantanes "
    "retenu retenue crue taux bv bassin versant hydraulique";

/// Words that say no more of a time than that it is in UTC.
bool names_time_in_utc(std::string_view name, const Field& field) {
    if (field.name != field::date.name && field.name != field::time.name && field.name != field::hour.name)
        return false;
    const std::size_t last = name.rfind('_');
    return last != std::string_view::npos && lists("tu utc gmt", name.substr(last + 1)) &&
           (name.substr(0, last) == field.name || lists(field.aliases, name.substr(0, last)));
}

/// Without its aliases, which are also common words of titles.
constexpr Field exact_share{field::share_below.name, "", Quantity::plain, {}, ""};

/// The fields that make a header known, by the first word of each of their names.
const std::unordered_map<std::string_view, std::vector<const Field*>>& known_fields_by_word() {
    static const auto index = [] {
        using namespace field;
        std::unordered_map<std::string_view, std::vector<const Field*>> made;
        for (const Field* known :
             {&id,           &node,        &kind,       &field::area,   &length,        &slope,    &j,
              &curve_number, &from,        &to,         &date,          &field::time,   &year,     &month,
              &day,          &station,     &value,      &field::flow,   &rain,          &stage,    &lower,
              &upper,        &uncertainty, &duration,   &return_period, &field::volume, &arriving, &diverted,
              &elapsed,      &code,        &exact_share}) {
            for (std::string_view names : {known->name, known->aliases}) {
                while (!names.empty()) {
                    std::vector<const Field*>& fields = made[names.substr(0, names.find_first_of(" _"))];
                    if (fields.empty() || fields.back() != known) fields.push_back(known);
                    names.remove_prefix(std::min(names.find(' '), names.size() - 1) + 1);
                }
            }
        }
        return made;
    }();
    return index;
}

} // namespace

bool lists(std::string_view words, std::string_view word) {
    if (word.empty() || word.find(' ') != std::string_view::npos) return false;
    for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
    }
    return false;
}

std::string joined_words(std::string_view folded, std::string_view joint) {
    std::string words;
    words.reserve(folded.size());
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

Header parse_header(std::string_view text) {
    std::string folded = fold(trim(text.substr(0, 300)));
    for (const std::string_view footnote : {"(*)", "(**)", "(1)"}) {
        const std::size_t at = folded.find(footnote);
        if (at != std::string::npos && folded.find('(', at + 1) != std::string::npos) folded.erase(at, footnote.size());
    }
    const std::size_t open = std::min(folded.find('('), folded.find('['));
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
    if (names_time_in_utc(header.name, field)) return header.unit;
    if (field.quantity == Quantity::plain || field.quantity == Quantity::text) return std::nullopt;
    // Otherwise a known name, with qualifiers around it and a unit after it.
    const std::string_view name = header.name;
    const auto word_at = [&](std::size_t start) { return name.substr(start, name.find('_', start) - start); };
    const auto qualifies = [&](std::string_view word) {
        return lists(qualifiers, word) || (field.quantity == Quantity::flow && names_it(word));
    };
    for (std::size_t first = 0, skipped = 0; first < name.size() && skipped < 4;
         first += word_at(first).size() + 1, ++skipped) {
        for (std::size_t next = first, words = 0; next < name.size() && words < 3; ++words) {
            next += word_at(next).size() + 1;
            if (!names_it(name.substr(first, next - 1 - first))) continue;
            std::size_t rest = next;
            while (rest < name.size() && qualifies(word_at(rest))) rest += word_at(rest).size() + 1;
            if (rest >= name.size()) return header.unit;
            std::string unit(name.substr(rest));
            std::erase(unit, '_');
            if (header.unit.empty() && unit_factor(unit, field.quantity)) return unit;
        }
        if (!lists(qualifiers, word_at(first))) break;
    }
    return std::nullopt;
}

bool names_field(std::string_view header, const Field& field) {
    return unit_if_named(parse_header(header), field).has_value();
}

bool is_known_header(std::string_view text) {
    const Header header = parse_header(text);
    const auto is_named = [&](const Field* known) { return unit_if_named(header, *known).has_value(); };
    const auto& index = known_fields_by_word();
    // Only qualifiers may come before the name of a field.
    for (std::string_view rest = header.name; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find('_'));
        const auto found = index.find(word);
        if (found != index.end() && std::ranges::any_of(found->second, is_named)) return true;
        if (!lists(qualifiers, word)) break;
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
    }
    return false;
}

} // namespace gradex::formats
