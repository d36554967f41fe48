#pragma once
// Writing numbers fast: a study writes millions of them.

#include <string>

namespace gradex::formats {

/// With at most `digits` significant digits and no trailing zero, as `%g` would for all but extreme values.
void append_number(std::string& text, double value, int digits);
/// With exactly `decimals` decimals.
void append_fixed(std::string& text, double value, int decimals);

} // namespace gradex::formats
