#pragma once
// Units of length, mass and time as files write them, in the manner of UDUNITS.

#include <optional>
#include <string_view>

namespace gradex::formats {

/// factor × m^length × kg^mass × s^time
struct PhysicalUnit {
    double factor = 1;
    int length = 0;
    int mass = 0;
    int time = 0;
};

/// Reads symbols and English or French names, in any case, with their prefixes, in products, quotients and powers:
/// `kg m-2 s-1`, `kg/(m^2*s)`, `m³/s`, `millimetres per hour`, `0.1 mm`, `1/10 mm`. Empty for anything else.
/// Unlike UDUNITS, and as people mean it, all that follows a stroke divides: `mm/5 min`, `kg/m2 s`.
[[nodiscard]] std::optional<PhysicalUnit> parse_unit(std::string_view text);

/// How many of `wanted` make one of `written`. Empty if they measure different things.
[[nodiscard]] std::optional<double> ratio_of(const PhysicalUnit& written, const PhysicalUnit& wanted);
/// The same from texts. Empty too if either is no unit.
[[nodiscard]] std::optional<double> unit_ratio(std::string_view written, std::string_view wanted);

} // namespace gradex::formats
