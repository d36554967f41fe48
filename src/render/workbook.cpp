#include "render/workbook.hpp"

#include "core/numerics/numeric.hpp"
#include "core/task.hpp"
#include "core/text.hpp"
#include "core/time.hpp"
#include "formats/files.hpp"
#include "platform/memory_file.hpp"

#include <future>

#include <thread>

#include <xlsxwriter.h>

namespace gradex::render {
namespace {

using platform::MemoryFile;

/// The library words its errors in English only, so other languages get their number.
Phrase cause_of(lxw_error status) {
    Phrase cause;
    for (const Language language : languages) {
        cause.append(language, language == Language::english
                                   ? lxw_strerror(status)
                                   : tr("(error {} of libxlsxwriter)", static_cast<int>(status)).in(language));
    }
    return cause;
}

std::size_t cells_in(const ResultTable& table) { return table.rows() * table.columns().size(); }

bool fits_a_sheet(const ResultTable& table) {
    constexpr std::size_t most_cells = 4'000'000;
    return table.rows() < LXW_ROW_MAX && table.columns().size() <= LXW_COL_MAX && cells_in(table) <= most_cells;
}

void write_sheet(lxw_worksheet* sheet, const ResultTable& table, lxw_format* header, lxw_format* date, Task& task) {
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
        task.advance(width);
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
            if (status != LXW_NO_ERROR) throw Breakdown(tr("cannot write the workbook: {}", cause_of(status)));
        }
    }
}

using Book = std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)>;

/// The library packs a workbook in one call that cannot be stopped, and that takes seconds for a large one. That one is
/// packed on a thread of its own, which a cancelled job leaves behind: it owns all that it uses, and frees it.
lxw_error pack(Book book, const std::shared_ptr<const MemoryFile>& file, std::size_t cells) {
    constexpr std::size_t quick_cells = 250'000;
    if (cells <= quick_cells) return workbook_close(book.release());
    std::packaged_task<lxw_error()> packing(
        [book = std::move(book), file]() mutable { return workbook_close(book.release()); });
    std::future<lxw_error> status = packing.get_future();
    std::thread(std::move(packing)).detach();
    do stop_if_cancelled();
    while (status.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready);
    return status.get();
}

} // namespace

std::string to_workbook(const std::deque<ResultTable>& tables, Log& log) {
    std::size_t cells = 0;
    for (const ResultTable& table : tables) cells += fits_a_sheet(table) ? cells_in(table) : 0;
    Task task("workbook", tr("Writing the workbook"), 2 * real(cells)); // the second half is the packing
    const auto file = std::make_shared<const MemoryFile>();
    Book book(workbook_new(file->name().c_str()), lxw_workbook_free);
    if (!book) throw Breakdown(tr("cannot start the workbook"));
    lxw_doc_properties properties{};
    properties.created = midnight(2000, 1).time_since_epoch().count(); // so that the same results give the same bytes
    workbook_set_properties(book.get(), &properties);
    lxw_format* header = workbook_add_format(book.get());
    format_set_bold(header);
    lxw_format* date = workbook_add_format(book.get());
    format_set_num_format(date, "yyyy-mm-dd hh:mm");
    for (const ResultTable& table : tables) {
        if (fits_a_sheet(table))
            write_sheet(workbook_add_worksheet(book.get(), table.name().c_str()), table, header, date, task);
        else log.warn({}, tr("the table {0} is too large for the workbook, and is only in {0}.csv", table.name()));
    }
    const lxw_error status = pack(std::move(book), file, cells);
    if (status != LXW_NO_ERROR)
        throw Breakdown(tr("cannot write the workbook; is the temporary folder full? {}", cause_of(status)));
    task.finish();
    return formats::first_bytes(file->name(), std::filesystem::file_size(file->name()));
}

} // namespace gradex::render
