#pragma once
// Sets today's `gradex reference` beside that of the release.

#include "text.hpp"

namespace promises {

/// Keys, columns and other headings of a column that are lost; changed units and defaults; narrower values; and new
/// keys that an old file would be required to have. A key is named by its section, up to the comma, and its path:
/// `A design study: step_minutes`. Those in `corrected_defaults` may have another default, or none.
Texts reference_faults(std::string_view stored, std::string_view today, const Texts& corrected_defaults);

} // namespace promises
