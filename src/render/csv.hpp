#pragma once

#include "render/document.hpp"

namespace gradex::render {

/// With `french`, as French Excel opens it: a byte-order mark, semicolons, decimal commas and day-first dates.
/// A text that a spreadsheet would take for a formula gets an apostrophe before it.
[[nodiscard]] std::string to_csv(const ResultTable& table, bool french);

/// Adds the tables and files of another document to the files of this one, under a folder.
void add_as_folder(Document& document, Document other, const std::string& folder, bool french);

} // namespace gradex::render
