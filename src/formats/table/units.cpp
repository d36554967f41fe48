// The units that a header or a cell may give.
#include "core/text.hpp"
#include "formats/table/fields.hpp"

#include <array>

namespace gradex::formats {
namespace {

struct Unit {
    Quantity quantity;
    /// Without punctuation, as they end a name such as `flow_m3s`; parted by spaces.
    std::string_view spellings;
    double factor;
};

using enum Quantity;
// clang-format off
constexpr std::array<Unit, 29> usual_units{{
    {flow, "m3s m3s1 m3sec m3pers cms cumecs", 1}, {flow, "ls ls1 lps", 1e-3}, {flow, "cfs ft3s ft3s1", 0.028316846592}, {flow, "m3h m3h1", 1.0 / 3600},
    {metres, "m mngf", 1}, {metres, "cm", 0.01}, {metres, "mm", 1e-3}, {metres, "km", 1e3}, {metres, "ft", 0.3048},
    {depth, "mm", 1}, {depth, "in inches", 25.4},
    {area, "km2", 1}, {area, "ha hectares", 0.01}, {area, "m2", 1e-6},
    {share, "mm fraction", 1}, {share, "percent pct", 0.01}, {share, "‰", 1e-3}, {percent, "percent pct", 1},
    {hours, "h hr hrs hour hours heure heures hmm hhmm hhmmss", 1}, {hours, "min mn minute minutes", 1.0 / 60}, {hours, "j jour jours day days", 24}, {hours, "s sec secondes seconds", 1.0 / 3600},
    {minutes, "min mn minute minutes", 1}, {minutes, "h hr hrs hour hours heure heures hmm hhmm hhmmss", 60}, {minutes, "s sec secondes seconds", 1.0 / 60},
    {volume, "m3", 1}, {volume, "hm3", 1e6},
    {speed, "ms ms1", 1}, {speed, "kmh", 1 / 3.6},
}};
// clang-format on

/// So many metres to one power, times seconds to another.
struct Measure {
    double factor = 1;
    int length = 0;
    int time = 0;
};

struct Symbol {
    std::string_view spellings;
    Measure measure;
};

constexpr std::array<Symbol, 14> unit_symbols{{{"km", {1e3, 1, 0}},
                                               {"hm", {100, 1, 0}},
                                               {"dam", {10, 1, 0}},
                                               {"m", {1, 1, 0}},
                                               {"dm", {0.1, 1, 0}},
                                               {"cm", {0.01, 1, 0}},
                                               {"mm", {1e-3, 1, 0}},
                                               {"ft", {0.3048, 1, 0}},
                                               {"ha", {1e4, 2, 0}},
                                               {"l litre litres", {1e-3, 3, 0}},
                                               {"s sec seconde second", {1, 0, 1}},
                                               {"min mn minute", {60, 0, 1}},
                                               {"h heure hour", {3600, 0, 1}},
                                               {"j d jour day", {86'400, 0, 1}}}};

/// A product of symbols with their powers, such as `m3/j`, `l.min-1` or `m^3 s^-1`.
std::optional<Measure> parse_measure(std::string_view rest) {
    Measure product;
    for (int sign = 1; !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        if (word.empty() && std::string_view(" .*/").find(rest.front()) == std::string_view::npos) return std::nullopt;
        if (rest.front() == '/' || word == "par" || word == "per") sign = -1;
        rest.remove_prefix(std::max<std::size_t>(word.size(), 1));
        if (word.empty() || word == "par" || word == "per") continue;
        const auto symbol =
            std::ranges::find_if(unit_symbols, [&](const Symbol& s) { return lists(s.spellings, word); });
        if (symbol == unit_symbols.end()) return std::nullopt;
        int power = sign;
        if (rest.starts_with('^')) rest.remove_prefix(1);
        if (rest.size() > 1 && rest[0] == '-' && rest[1] >= '1' && rest[1] <= '3') {
            power = -power;
            rest.remove_prefix(1);
        }
        if (!rest.empty() && rest[0] >= '1' && rest[0] <= '3') {
            power *= rest[0] - '0';
            rest.remove_prefix(1);
        }
        product = {product.factor * std::pow(symbol->measure.factor, power),
                   product.length + power * symbol->measure.length, product.time + power * symbol->measure.time};
    }
    return product;
}

/// Lengths and depths take only their usual units, which is how a stage is told from rain.
std::optional<double> compound_factor(std::string_view folded, Quantity quantity) {
    constexpr std::array<std::pair<Quantity, Measure>, 5> wanted{
        {{flow, {1, 3, -1}}, {area, {1e6, 2, 0}}, {volume, {1, 3, 0}}, {share, {1, 0, 0}}, {speed, {1, 1, -1}}}};
    // In lower case, millions of m³ look like cubic millimetres, which only HydroPortail uses, and by the second.
    if (folded.size() > 40 || (folded.starts_with("mm") && folded != "mm3/s" && folded != "mm/m")) return std::nullopt;
    for (const auto& [kind, base] : wanted) {
        const auto given = kind == quantity ? parse_measure(folded) : std::nullopt;
        if (given && given->length == base.length && given->time == base.time) return given->factor / base.factor;
    }
    return std::nullopt;
}

} // namespace

std::string_view unit_of(Quantity quantity) {
    constexpr std::array<std::string_view, 12> names{"",  "",  "m3/s", "m",  "mm", "km2", "m/m or a fraction",
                                                     "%", "h", "min",  "m3", "m/s"};
    return names[static_cast<std::size_t>(quantity)];
}

std::string_view bare_unit(std::string_view folded) { return folded.substr(folded.starts_with("en ") ? 3 : 0); }

std::optional<double> unit_factor(std::string_view unit, Quantity quantity) {
    const std::string folded(bare_unit(fold(trim(unit))));
    const std::string spelling = joined_words(folded, "");
    if (quantity == plain || quantity == text || spelling.empty()) return 1;
    if (quantity == depth && folded == "1/10 mm") return 0.1;
    for (const Unit& usual : usual_units) {
        if (usual.quantity == quantity && lists(usual.spellings, spelling)) return usual.factor;
    }
    return compound_factor(folded, quantity);
}

std::optional<double> stated_factor(std::string_view unit, Quantity quantity) {
    if (quantity == plain || quantity == text || joined_words(fold(unit), "").empty()) return std::nullopt;
    return unit_factor(unit, quantity);
}

bool is_unit(std::string_view typed) {
    if (typed.empty() || typed.size() > 30) return false;
    const std::string folded(bare_unit(fold(trim(typed))));
    const std::string spelling = joined_words(folded, "");
    return std::ranges::any_of(usual_units, [&](const Unit& unit) { return lists(unit.spellings, spelling); }) ||
           (!spelling.empty() && folded.find('/') != std::string::npos && parse_measure(folded));
}

} // namespace gradex::formats
