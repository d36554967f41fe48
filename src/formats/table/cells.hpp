#pragma once

#include "core/messages/log.hpp"
#include "core/text.hpp"

#include <cstdint>

namespace gradex::formats {

/// A table as text: its header, and the rows under it that are not empty. Footnotes and rows of means are left out,
/// with a warning. A table whose years run across is turned.
class Cells {
public:
    Cells() = default;
    /// Finds the separator and the header in decoded text. With `header_first`, the cells are parted by tabs and the
    /// first line is the header.
    Cells(std::string text, std::string name, Log& log, bool header_first = false);

    [[nodiscard]] std::size_t rows() const { return lines_.size(); }
    [[nodiscard]] std::string_view at(std::size_t row, std::size_t column) const {
        const std::size_t cell = row * headers.size() + column;
        return std::string_view(text_).substr(ends_[cell], ends_[cell + 1] - ends_[cell]);
    }
    [[nodiscard]] Location where(std::size_t row) const { return {file, numbered ? lines_[row] : 0}; }
    [[nodiscard]] Location header_where() const { return {file, numbered ? header_line_ : 0}; }

    std::string file;
    /// With the unit from a row of units, in brackets.
    Names headers;
    /// For each column, the words over its header, as where a header takes two lines.
    Names above;
    struct Note {
        std::size_t line = 0;
        std::string text;
    };
    /// The titles above the header and the notes below the rows, in order.
    std::vector<Note> notes;
    /// A space stands for any run of blanks; a line feed for a table of one column.
    char separator = '\t';
    /// False when the rows do not come from lines of the file.
    bool numbered = true;

private:
    class RowTaker;
    void take_rows(std::size_t offset, std::size_t line, RowTaker& taker, Log& log);
    void turn_if_years_run_across();

    /// The cells, end to end.
    std::string text_;
    std::vector<std::uint32_t> ends_{0};
    std::vector<std::uint32_t> lines_;
    std::size_t header_line_ = 0;
};

/// Cells as one line that `Cells` reads back as they are.
[[nodiscard]] std::string tab_separated(const Names& cells);

} // namespace gradex::formats
