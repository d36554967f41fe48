#pragma once

#include "formats/table/cells.hpp"
#include "formats/table/fields.hpp"

namespace gradex::formats {

/// Adds to each header that has no unit the one that the line above gives it; or else, with `from_notes`, the one that
/// a title or a footnote gives for its quantity. A date takes its time zone likewise.
void take_stated_units(Cells& cells, bool from_notes, Log& log);

/// The unit that a title or a footnote gives for the field that a column holds, or nothing.
[[nodiscard]] std::string unit_from_notes(const Cells& cells, std::size_t column, const Field& field, Log& log);

} // namespace gradex::formats
