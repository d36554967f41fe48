#include "formats/units.hpp"

#include "core/text.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <tuple>

namespace gradex::formats {
namespace {

struct BaseUnit {
    /// Parted by spaces. A name of three letters or more may take an s.
    std::string_view names;
    PhysicalUnit unit;
    bool takes_prefix = false;
};

constexpr std::array<BaseUnit, 19> base_units{{
    {"m metre meter", {1, 1, 0, 0}, true},
    {"g gram gramme", {1e-3, 0, 1, 0}, true},
    {"l litre liter", {1e-3, 3, 0, 0}, true},
    {"in inch inches", {0.0254, 1, 0, 0}, false},
    {"ft foot feet pied", {0.3048, 1, 0, 0}, false},
    {"ftus", {1200.0 / 3937, 1, 0, 0}, false},
    {"ha hectare", {1e4, 2, 0, 0}, false},
    {"s sec second seconde", {1, 0, 0, 1}, false},
    {"mn min minute", {60, 0, 0, 1}, false},
    {"h hr hrs hour heure", {3600, 0, 0, 1}, false},
    {"d j day jour", {86400, 0, 0, 1}, false},
    {"% percent pct pourcent", {0.01, 0, 0, 0}, false},
    {"permille", {1e-3, 0, 0, 0}, false},
    {"fraction", {1, 0, 0, 0}, false},
    {"cumec cms", {1, 3, 0, -1}, false},
    {"cfs", {0.028316846592, 3, 0, -1}, false},
    {"lps", {1e-3, 3, 0, -1}, false},
    {"mi mile", {1609.344, 1, 0, 0}, false},
    {"dam", {10, 1, 0, 0}, false},
}};

struct UnitPrefix {
    std::string_view name;
    double factor;
};

/// A prefix's symbol is its first letter.
constexpr std::array<UnitPrefix, 5> unit_prefixes{
    {{"kilo", 1e3}, {"hecto", 1e2}, {"deci", 1e-1}, {"centi", 1e-2}, {"milli", 1e-3}}};

/// a × b^power
PhysicalUnit unit_product(const PhysicalUnit& a, const PhysicalUnit& b, int power) {
    const double factor = std::pow(b.factor, std::abs(power));
    return {power < 0 ? a.factor / factor : a.factor * factor, a.length + power * b.length, a.mass + power * b.mass,
            a.time + power * b.time};
}

bool same_dimension(const PhysicalUnit& a, const PhysicalUnit& b) {
    return a.length == b.length && a.mass == b.mass && a.time == b.time;
}

const BaseUnit* base_unit(std::string_view word) {
    const std::string_view singular = word.size() > 3 && word.ends_with('s') ? word.substr(0, word.size() - 1) : word;
    for (const BaseUnit& base : base_units) {
        for (std::string_view names = base.names; !names.empty();) {
            const std::string_view name = names.substr(0, names.find(' '));
            if (name == word || name == singular) return &base;
            names.remove_prefix(std::min(name.size() + 1, names.size()));
        }
    }
    return nullptr;
}

std::optional<PhysicalUnit> named_unit(std::string_view word) {
    if (const BaseUnit* base = base_unit(word)) return base->unit;
    for (const UnitPrefix& prefix : unit_prefixes) {
        const std::string_view written = word.size() == 2 ? prefix.name.substr(0, 1) : prefix.name;
        const BaseUnit* base = word.starts_with(written) ? base_unit(word.substr(written.size())) : nullptr;
        if (base != nullptr && base->takes_prefix) return unit_product({prefix.factor}, base->unit, 1);
    }
    return std::nullopt;
}

/// In lower case, with one sign for each operation.
std::string plain_unit_text(std::string_view text) {
    constexpr std::array<std::array<std::string_view, 2>, 16> signs{{{"_", " "},
                                                                     {"‰", "permille"},
                                                                     {"⁶", "^6"},
                                                                     {"**", "^"},
                                                                     {"⁻", "-"},
                                                                     {"−", "-"},
                                                                     {"¹", "1"},
                                                                     {"·", " "},
                                                                     {"*", " "},
                                                                     {"[", "("},
                                                                     {"]", ")"},
                                                                     {",", "."},
                                                                     {" per ", "/"},
                                                                     {" par ", "/"},
                                                                     {"us survey ", "us-"},
                                                                     {"us-foot", "ftus"}}};
    std::string plain = fold(text);
    for (const auto& [from, to] : signs) {
        for (std::size_t at = plain.find(from); at != std::string::npos; at = plain.find(from, at + to.size()))
            plain.replace(at, from.size(), to);
    }
    return plain == "us-ft" || plain == "us-feet" || plain == "foot us" ? "ftus" : plain;
}

///     product = term, then any number of: [/] term
///     term    = (number | name | "(" product ")"), then perhaps: [^] whole number
class UnitParser {
public:
    explicit UnitParser(std::string_view text) : rest_(text) {}

    std::optional<PhysicalUnit> all() {
        const PhysicalUnit unit = product();
        const bool read = sound_ && rest_.empty() && std::isnormal(unit.factor);
        return read ? std::optional(unit) : std::nullopt;
    }

private:
    [[nodiscard]] bool digit_at(std::size_t i) const { return i < rest_.size() && rest_[i] >= '0' && rest_[i] <= '9'; }
    bool take(char sign) {
        const bool found = rest_.starts_with(sign);
        if (found) rest_.remove_prefix(1);
        return found;
    }
    void skip_blanks() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

    PhysicalUnit product() {
        PhysicalUnit unit = term().first;
        bool dividing = false;
        for (skip_blanks(); sound_ && !rest_.empty() && !rest_.starts_with(')'); skip_blanks()) {
            const bool stroke = take('/');
            if (!stroke) take('.');
            dividing = dividing || stroke;
            const auto [next, inverse] = term();
            // In kg/m2 s-1, the last term already divides.
            unit = unit_product(unit, next, stroke || (dividing && !inverse) ? -1 : 1);
            // In 1/10 mm, the stroke belongs to the number.
            if (same_dimension(unit, {})) dividing = false;
        }
        return unit;
    }

    /// With whether its power is negative.
    std::pair<PhysicalUnit, bool> term() {
        skip_blanks();
        PhysicalUnit before;
        PhysicalUnit unit;
        if (take('(')) {
            sound_ = sound_ && ++brackets_ <= 4;
            if (sound_) unit = product();
            sound_ = sound_ && take(')');
        } else if (digit_at(rest_.starts_with('.') ? 1 : 0)) {
            const auto [end, error] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), unit.factor);
            sound_ = sound_ && error == std::errc();
            rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        } else {
            std::tie(before, unit) = word();
        }
        const int power = exponent();
        return {unit_product(before, unit, power), power < 0};
    }

    /// A name, or two run together as in kgm-2, of which only the second takes the power.
    std::pair<PhysicalUnit, PhysicalUnit> word() {
        const std::string_view letters = rest_.substr(0, rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz%"));
        rest_.remove_prefix(letters.size());
        if (const auto unit = named_unit(letters)) return {PhysicalUnit(), *unit};
        for (std::size_t cut = 1; cut < letters.size() && rest_.find_first_of("-^") == 0; ++cut) {
            const auto first = named_unit(letters.substr(0, cut));
            const auto second = named_unit(letters.substr(cut));
            if (first && second) return {*first, *second};
        }
        sound_ = false;
        return {};
    }

    /// One digit, with its sign.
    int exponent() {
        const bool marked = take('^');
        const bool negative = take('-');
        if (!digit_at(0)) {
            sound_ = sound_ && !marked && !negative;
            return 1;
        }
        const int power = rest_.front() - '0';
        rest_.remove_prefix(1);
        sound_ = sound_ && !digit_at(0);
        return negative ? -power : power;
    }

    std::string_view rest_;
    int brackets_ = 0;
    bool sound_ = true;
};

} // namespace

std::optional<PhysicalUnit> parse_unit(std::string_view text) {
    constexpr std::size_t longest = 80; // with the limit on brackets, this keeps the powers within an int
    if (text.size() > longest) return std::nullopt;
    const std::string plain = plain_unit_text(trim(text));
    return UnitParser(plain).all();
}

std::optional<double> ratio_of(const PhysicalUnit& written, const PhysicalUnit& wanted) {
    const double ratio = written.factor / wanted.factor;
    if (!same_dimension(written, wanted) || !std::isnormal(ratio)) return std::nullopt;
    // Powers of ten are made exact, so that (0.1 m)³ equals a litre.
    const double decade = std::round(std::log10(ratio));
    const double exact = decade < 0 ? 1 / std::pow(10, -decade) : std::pow(10, decade);
    return std::abs(ratio / exact - 1) < 1e-14 ? exact : ratio;
}

std::optional<double> unit_ratio(std::string_view written, std::string_view wanted) {
    const auto from = parse_unit(written);
    const auto to = parse_unit(wanted);
    return from && to ? ratio_of(*from, *to) : std::nullopt;
}

} // namespace gradex::formats
