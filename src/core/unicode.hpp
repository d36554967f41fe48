#pragma once

#include <string>
#include <string_view>

namespace gradex {

/// The characters of UTF-8 text. A byte that belongs to none becomes U+FFFD.
[[nodiscard]] std::u32string code_points(std::string_view text);
[[nodiscard]] std::u16string as_utf16(std::string_view text);
/// As the content of an XML element or attribute. A character that XML forbids becomes a space.
[[nodiscard]] std::string xml_escaped(std::string_view text);
/// With its first letter in upper case, if that is a Latin one.
[[nodiscard]] std::string capitalised(std::string text);
/// The order of a directory for people: DEM1, DEM2, dem3, DEM10.
[[nodiscard]] bool naturally_before(std::string_view a, std::string_view b);

} // namespace gradex
