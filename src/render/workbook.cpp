#include "render/workbook.hpp"

#include "core/text.hpp"
#include "core/time.hpp"
#include "formats/files.hpp"

#include <sys/mman.h>
#include <unistd.h>
#include <xlsxwriter.h>

namespace gradex::render {
namespace {

/// The library writes only to a named file. This one has a name but lies in memory, so no kill can leave it behind.
class MemoryFile {
public:
    MemoryFile() : descriptor_(memfd_create("workbook", MFD_CLOEXEC)) {
        if (descriptor_ < 0)
            throw std::system_error(errno, std::generic_category(), "cannot make room for the workbook");
    }
    ~MemoryFile() { close(descriptor_); }
    MemoryFile(const MemoryFile&) = delete;
    MemoryFile& operator=(const MemoryFile&) = delete;

    [[nodiscard]] std::string name() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

private:
    int descriptor_;
};

bool fits_a_sheet(const ResultTable& table) {
    constexpr std::size_t most_cells = 4'000'000;
    return table.rows() < LXW_ROW_MAX && table.columns().size() <= LXW_COL_MAX &&
           table.rows() * table.columns().size() <= most_cells;
}

void write_sheet(lxw_worksheet* sheet, const ResultTable& table, lxw_format* header, lxw_format* date) {
    const auto width = static_cast<lxw_col_t>(table.columns().size());
    const auto write_text = [&](lxw_row_t row, lxw_col_t column, const std::string& text, lxw_format* format) {
        return worksheet_write_string(sheet, row, column, shorten(printable(text), 32000).c_str(), format);
    };
    for (lxw_col_t column = 0; column < width; ++column) {
        const bool textual = table.rows() > 0 && table.at(0, column).index() > 1;
        worksheet_set_column(
            sheet, column, column,
            static_cast<double>(std::clamp<std::size_t>(table.columns()[column].size() + 3, textual ? 20 : 13, 40)),
            nullptr);
        write_text(0, column, table.columns()[column], header);
    }
    worksheet_freeze_panes(sheet, 1, 0);
    for (lxw_row_t row = 0; row < table.rows(); ++row) {
        for (lxw_col_t column = 0; column < width; ++column) {
            const Cell& cell = table.at(row, column);
            const auto* time = std::get_if<Time>(&cell);
            lxw_error status = LXW_NO_ERROR;
            if (const auto* number = std::get_if<double>(&cell))
                status = worksheet_write_number(sheet, row + 1, column, *number, nullptr);
            else if (const auto* text = std::get_if<std::string>(&cell))
                status = write_text(row + 1, column, *text, nullptr);
            else if (time != nullptr && *time < midnight(1900, 3))
                status = write_text(row + 1, column, iso(*time), nullptr); // before Excel's calendar
            else if (time != nullptr)
                status = worksheet_write_number(sheet, row + 1, column,
                                                seconds_between(midnight(1899, 12, 30), *time) / seconds_per_day, date);
            if (status != LXW_NO_ERROR)
                throw std::runtime_error(std::string("cannot write the workbook: ") + lxw_strerror(status));
        }
    }
}

} // namespace

std::string to_workbook(const std::deque<ResultTable>& tables, Log& log) {
    const MemoryFile file;
    std::unique_ptr<lxw_workbook, decltype(&workbook_close)> book(workbook_new(file.name().c_str()), workbook_close);
    if (!book) throw std::runtime_error("cannot start the workbook");
    lxw_doc_properties properties{};
    properties.created = midnight(2000, 1).time_since_epoch().count(); // so that the same results give the same bytes
    workbook_set_properties(book.get(), &properties);
    lxw_format* header = workbook_add_format(book.get());
    format_set_bold(header);
    lxw_format* date = workbook_add_format(book.get());
    format_set_num_format(date, "yyyy-mm-dd hh:mm");
    for (const ResultTable& table : tables) {
        if (fits_a_sheet(table))
            write_sheet(workbook_add_worksheet(book.get(), table.name().c_str()), table, header, date);
        else log.warn({}, tr("the table {0} is too large for the workbook, and is only in {0}.csv", table.name()));
    }
    const lxw_error status = workbook_close(book.release());
    if (status != LXW_NO_ERROR)
        throw std::runtime_error(std::string("cannot write the workbook; is the temporary folder full? ") +
                                 lxw_strerror(status));
    return formats::first_bytes(file.name(), std::filesystem::file_size(file.name()));
}

} // namespace gradex::render
