#include "formats/workbook/cell_formats.hpp"

#include "core/text.hpp"
#include "formats/table/fields.hpp"

namespace gradex::formats {
namespace {

std::string hours_minutes_seconds(long long seconds) {
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

} // namespace

CellFormat format_of_code(std::string_view code) {
    using Kind = CellFormat::Kind;
    std::string signs;
    std::string literal;
    bool counts_on = false;
    for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
        if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            const std::string_view inside = code.substr(i + 1, end - i - 1);
            if (code[i] == '"') literal += inside;
            else if (!inside.empty() && inside.find_first_not_of("hmsHMS") == std::string_view::npos) counts_on = true;
            i = end;
        } else if (code[i] == '\\') {
            literal += code.substr(++i, 1);
        } else if (code[i] == '_' || code[i] == '*') { // padding
            ++i;
        } else if (static_cast<unsigned char>(code[i]) >= 0x80 || (code[i] == '/' && !literal.empty())) {
            literal += code[i];
        } else {
            signs += code[i];
        }
    }
    signs = fold(signs);
    const auto has = [&](std::string_view any) { return signs.find_first_of(any) != std::string::npos; };
    if (counts_on) return {Kind::elapsed};
    if (has("%")) return {Kind::percent};
    if (signs.starts_with("general") || signs.starts_with("standard") || (has("0#?") && !has(":")) || !has("ydmhs")) {
        if (!is_unit(literal)) return {};
        const auto thousands = std::ranges::count(signs.substr(signs.find_last_of("0#?") + 1), ',');
        return {Kind::number, std::string(trim(literal)), std::pow(1000.0, static_cast<double>(thousands))};
    }
    if (has("hs")) return {has("yd") ? Kind::date_and_clock : Kind::clock};
    return {Kind::date};
}

CellFormat built_in_format(std::size_t number) {
    using Kind = CellFormat::Kind;
    if (number == 9 || number == 10) return {Kind::percent};
    if (number >= 14 && number <= 17) return {Kind::date};
    if ((number >= 18 && number <= 21) || number == 45 || number == 47) return {Kind::clock};
    if (number == 22) return {Kind::date_and_clock};
    return {number == 46 ? Kind::elapsed : Kind::number};
}

std::string cell_text(double stored, const CellFormat& format, Time day_zero) {
    using Kind = CellFormat::Kind;
    if (format.kind == Kind::percent) return fmt::format("{:.15g} %", 100 * stored);
    constexpr double most_days = 600'000;
    const bool dated = format.kind == Kind::date || format.kind == Kind::date_and_clock;
    if (format.kind == Kind::number || std::abs(stored) > most_days || (stored < 0 && !dated))
        return fmt::format("{}{}{}", stored / format.divisor, format.unit.empty() ? "" : " ", format.unit);
    constexpr long long day = 86'400;
    const long long seconds = std::llround(stored * seconds_per_day);
    if (!dated || (stored > 0 && stored < 1))
        return hours_minutes_seconds(format.kind == Kind::clock && seconds > day ? seconds % day : seconds);
    const long long past_midnight = (seconds % day + day) % day;
    const std::string date = iso_date(day_zero + Seconds(seconds - past_midnight));
    return format.kind == Kind::date && past_midnight == 0 ? date : date + " " + hours_minutes_seconds(past_midnight);
}

} // namespace gradex::formats
