#pragma once
// How blocks fit a printed page, which the web page and the Word file share. Lengths are in points.

#include "render/document.hpp"

namespace gradex::render {

/// Between the margins of an A4 sheet.
inline constexpr double usual_text_width = 482;

struct TableLayout {
    bool small_type = false;
    /// They add up to the width given.
    Numbers widths;
    /// Whether no word or number has to be broken.
    bool fits = true;
    double height = 0;
};
[[nodiscard]] TableLayout layout_of(const TextTable& table, double width);

/// A table that is too wide goes on in another, which repeats its text columns.
void split_wide_tables(Document& document);

/// By block: whether it stays on the page of the next. So does a table with the figure beside it, if both fit.
[[nodiscard]] std::vector<bool> kept_with_next(std::span<const Block> blocks);
/// Whether it is better moved whole to the next page than cut.
[[nodiscard]] bool is_short(const TextTable& table);

/// A cell's value, and the interval that may follow it.
[[nodiscard]] std::pair<std::string_view, std::string_view> value_and_limits(std::string_view cell);

} // namespace gradex::render
