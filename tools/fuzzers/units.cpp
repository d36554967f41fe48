// Two units, one a line: what is said of them in one way agrees with what is said in another.
#include "formats/units.hpp"
#include "core/text.hpp"
#include "formats/table/fields.hpp"
#include "fuzzer.hpp"

namespace gradex::fuzz {
namespace {

using namespace formats;

bool is_factor(double factor) { return std::isfinite(factor) && factor > 0; }

/// Near the ends of the range of doubles, a unit may be refused one way and not the other.
bool is_extreme(std::optional<double> factor) { return factor && (*factor < 1e-300 || *factor > 1e300); }

std::string in_capitals(std::string_view text) {
    std::string capitals(text);
    for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    return capitals;
}

void try_physical(std::string_view first, std::string_view second) {
    const auto unit = parse_unit(first);
    const auto ratio = unit_ratio(first, second);
    require(unit || !ratio, "only units have a ratio");
    if (!unit) return;
    require(is_factor(unit->factor), "a unit has a finite factor above zero");
    require(unit_ratio(first, in_capitals(first)) == 1.0, "case does not matter");
    const std::string spelt = fmt::format("{} m^{} kg^{} s^{}", unit->factor, unit->length, unit->mass, unit->time);
    if (std::max({std::abs(unit->length), std::abs(unit->mass), std::abs(unit->time)}) < 10)
        require(nearly(unit_ratio(first, spelt).value_or(0), 1), "a unit equals its spelling in base units");
    const auto inverse = unit_ratio(second, first);
    require(ratio.has_value() == inverse.has_value() || is_extreme(ratio) || is_extreme(inverse),
            "a ratio goes both ways");
    if (ratio && inverse) require(is_factor(*ratio) && nearly(*ratio * *inverse, 1), "a ratio has its inverse");
}

void try_in_table(std::string_view unit, Quantity quantity) {
    const auto factor = unit_factor(unit, quantity);
    const auto stated = stated_factor(unit, quantity);
    require(!stated || stated == factor, "a stated unit has the same factor");
    require(!factor || is_factor(*factor), "a column has a finite factor above zero");
    require(is_unit(unit) == is_unit(in_capitals(unit)), "case does not make a unit");
    if (!stated || quantity != Quantity::minutes || is_extreme(stated)) return;
    // Signs alone, as in `en *`, leave the values as they are in any quantity.
    if (joined_words(bare_unit(fold(trim(unit))), "").empty()) return;
    require(nearly(*stated, 60 * unit_factor(unit, Quantity::hours).value_or(0)), "an hour has sixty minutes");
}

} // namespace

void try_input(std::string_view input) {
    const auto quantity = static_cast<Quantity>(take_choice(input) % (static_cast<unsigned>(Quantity::speed) + 1));
    const std::string_view first = take_until(input, '\n');
    try_physical(first, input);
    try_in_table(first, quantity);
}

} // namespace gradex::fuzz
