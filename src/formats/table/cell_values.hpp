#pragma once
// What people type in a cell or a header where a bare number would do: `60 %`, `1h30`, `T = 10 ans`, `2003-2004`.

#include <optional>
#include <string_view>

namespace gradex::formats {

[[nodiscard]] inline bool starts_with_digit(std::string_view text) {
    return !text.empty() && text.front() >= '0' && text.front() <= '9';
}
/// With either decimal mark.
[[nodiscard]] bool is_number(std::string_view cell);
/// A number or a date.
[[nodiscard]] bool is_value(std::string_view cell);

struct WithUnit {
    std::string_view number;
    std::string_view unit;
};
/// Parts `28 km²` after its number. Either side may be empty, and neither is checked.
[[nodiscard]] WithUnit split_unit(std::string_view cell);

/// In hours, from `30 min`, `1h30`, `2 jours` or `1:30:00`. Not from a bare number.
[[nodiscard]] std::optional<double> parse_duration(std::string_view cell);
/// The same with the words that a header may add, as in `Pluie 1 h (mm)`.
[[nodiscard]] std::optional<double> duration_in_header(std::string_view header);

struct DurationRange {
    double from_hours;
    double to_hours;
};
/// From a text that names just two durations, such as `pluies de 30 minutes à 6 heures` or `6-30 min`.
[[nodiscard]] std::optional<DurationRange> duration_range(std::string_view text);

/// In years, from `10 ans`, `T10`, `T = 10`, `P100 (mm)` or `centennale`. Not from a bare number.
[[nodiscard]] std::optional<double> parse_return_period(std::string_view text);

/// A year of four digits, or the first of `2003-2004` or `2003/04`.
[[nodiscard]] std::optional<int> parse_year(std::string_view cell);

} // namespace gradex::formats
