#pragma once
// The header of a table, which may lie under titles and take more than one line.

#include "formats/table/cells.hpp"
#include "formats/table/row_text.hpp"

namespace gradex::formats {

struct HeaderPlace {
    std::size_t offset = 0;
    std::size_t line = 1;
    char separator = '\t';
};

/// A table with no header is an InputError.
[[nodiscard]] HeaderPlace find_header(std::string_view text, const std::string& file);

/// Fills in `above` and the titles among the `notes`, and names the columns that only the line above names.
void read_above_header(std::string_view text, const HeaderPlace& place, Cells& table, Log& log);

/// Adds the first row to the headers, if it is a row of units or of further names. Also true for the line of widths in
/// a USGS file.
[[nodiscard]] bool absorb_second_header(const Views& cells, Names& headers);

} // namespace gradex::formats
