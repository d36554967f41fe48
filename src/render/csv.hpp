#pragma once

#include "gradex/core/result_table.hpp"

namespace gradex::render {

/// With `french`, as French Excel opens it: a byte-order mark, semicolons, decimal commas and day-first dates.
/// A text that a spreadsheet would take for a formula gets an apostrophe before it.
[[nodiscard]] std::string to_csv(const ResultTable& table, bool french);

} // namespace gradex::render
