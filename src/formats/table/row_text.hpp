#pragma once
// One row of text, parted into cells.

#include <string>
#include <string_view>
#include <vector>

namespace gradex::formats {

using Views = std::vector<std::string_view>;

/// Splits the row that starts at `offset`, and gives the offset of the next. Quoted cells keep their quotes.
/// `none` for a quote that is never closed.
std::size_t split_row(std::string_view text, std::size_t offset, char separator, Views& cells);
/// Between blanks, `H (m)` is one header, and `2020-01-01 10:00` or `10 ans` may be one cell.
void rejoin(Views& cells, std::size_t wanted);

/// Copies a cell without its quotes. The destination may overlap it from below.
char* copy_unquoted(std::string_view cell, char* out);
[[nodiscard]] std::string unquoted(std::string_view cell);
[[nodiscard]] bool is_blank(std::string_view cell);
/// Up to the last cell that is not blank.
[[nodiscard]] std::size_t filled_width(const Views& cells);
/// The cells that are not blank, with a space between them.
[[nodiscard]] std::string row_in_words(const Views& cells);
[[nodiscard]] std::size_t count_values(const Views& cells);

/// A remark is a line that starts with `#`, or the code fence of text copied from a page.
[[nodiscard]] inline bool is_remark(std::string_view line) {
    return (line.starts_with('#') && !line.starts_with("#N/A")) || line.starts_with("```");
}

} // namespace gradex::formats
