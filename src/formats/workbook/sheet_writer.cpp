#include "formats/workbook/sheet_writer.hpp"

#include "core/limits.hpp"
#include "core/numerics/numeric.hpp"
#include "core/task.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/table/cells.hpp"

namespace gradex::formats {

bool SheetWriter::start(std::string_view name) {
    sheets.push_back({std::string(name), ""});
    wanted_ = only_.empty() || fold(name) == only_;
    return wanted_;
}

void SheetWriter::spend(std::size_t cells, std::size_t bytes) {
    stop_if_cancelled(turn_++);
    cells_ += cells;
    bytes_ += bytes;
    if (cells_ > limits::table_cells / 10 || bytes_ > limits::workbook_bytes)
        fail({file_}, tr("this workbook passes the limit of {} cells or {} bytes of text: save the sheet as CSV",
                         limits::table_cells / 10, limits::workbook_bytes));
}

void SheetWriter::put(std::size_t row, std::size_t column, std::string_view text) {
    text = trim(text);
    if (!wanted_ || shows_nothing(text)) return;
    Names& cells = rows_[row];
    const std::size_t width = std::max(cells.size(), column + 1);
    constexpr std::size_t bytes_of_a_row = 32;
    spend(width - cells.size(), text.size() + (cells.empty() ? bytes_of_a_row : 0));
    cells.resize(width);
    cells[column] = text;
}

void SheetWriter::merge_down(std::size_t row, std::size_t column, std::size_t last_row) {
    if (wanted_ && last_row > row) merged_.push_back({row, column, last_row});
}

void SheetWriter::finish() {
    for (const Merged& merged : std::exchange(merged_, {})) {
        auto row = rows_.find(merged.row);
        if (row == rows_.end() || merged.column >= row->second.size()) continue;
        const std::string text = row->second[merged.column];
        if (text.empty() || is_number(split_unit(text).number)) continue;
        while (++row != rows_.end() && row->first <= merged.last_row) put(row->first, merged.column, text);
    }
    std::size_t width = 0;
    for (const auto& row : rows_) width = std::max(width, row.second.size());
    std::string& text = sheets.back().text;
    std::size_t line = 0;
    for (auto& [row, cells] : rows_) {
        spend(width - cells.size(), row - line);
        text.append(row - line, '\n');
        cells.resize(width);
        text += tab_separated(std::exchange(cells, {}));
        line = row + 1;
    }
    rows_.clear();
}

} // namespace gradex::formats
