#include "formats/number_text.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <cstdint>

namespace gradex::formats {
namespace {

constexpr std::array<double, 19> powers_of_ten{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                               1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};

} // namespace

void append_fixed(std::string& text, double value, int decimals) {
    const auto places = static_cast<std::size_t>(decimals);
    const double scaled = places < powers_of_ten.size() ? std::abs(value) * powers_of_ten[places] : HUGE_VAL;
    if (!(scaled < 1e15)) {
        fmt::format_to(std::back_inserter(text), "{:.{}f}", value, decimals);
        return;
    }
    const auto units = static_cast<std::uint64_t>(std::llrint(scaled));
    const fmt::format_int digits(units);
    if (value < 0 && units > 0) text += '-';
    const std::size_t whole_digits = digits.size() > places ? digits.size() - places : 0;
    if (whole_digits == 0) text += '0';
    text.append(digits.data(), whole_digits);
    if (places == 0) return;
    text.append(1, '.')
        .append(places - (digits.size() - whole_digits), '0')
        .append(digits.data() + whole_digits, digits.size() - whole_digits);
}

void append_number(std::string& text, double value, int digits) {
    const double size = std::abs(value);
    if (size != 0 && !(size >= 1e-5 && size < 1e12)) {
        fmt::format_to(std::back_inserter(text), "{:.{}g}", value, digits);
        return;
    }
    int decimals = digits - 1;
    for (double bound = 10; size >= bound && decimals > 0; bound *= 10) --decimals;
    for (double bound = 1; size < bound && size != 0; bound /= 10) ++decimals;
    append_fixed(text, value, decimals);
    if (decimals == 0) return;
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
}

} // namespace gradex::formats
