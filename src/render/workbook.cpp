#include "render/workbook.hpp"

#include "core/task.hpp"
#include "core/text.hpp"
#include "formats/zip.hpp"
#include "platform/memory_file.hpp"
#include "render/sheet_rows.hpp"

#include <xlsxwriter.h>

namespace gradex::render {
namespace {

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

std::string as_cell(std::string_view text) { return shorten(printable(text), 32000); }

/// The sheets, with their headers and no row yet.
class Book {
public:
    explicit Book(const std::string& file) : book_(workbook_new(file.c_str()), lxw_workbook_free) {
        if (!book_) throw Breakdown(tr("cannot start the workbook"));
        lxw_doc_properties properties{};
        properties.created = midnight(2000, 1).time_since_epoch().count(); // the same results give the same bytes
        workbook_set_properties(book_.get(), &properties);
        lxw_format* date = workbook_add_format(book_.get());
        format_set_num_format(date, "yyyy-mm-dd hh:mm");
        date_style = lxw_format_get_xf_index(date);
        header_ = header_format();
    }

    const std::string& own_name(const std::string& name) {
        names_.insert(name + '.');
        return name;
    }

    /// A name that Excel takes, and that no other sheet has in any case.
    std::string free_name(std::string_view title) {
        std::string name = printable(title);
        std::erase_if(name, [](char c) { return std::string_view(R"([]:*?/\)").find(c) != std::string_view::npos; });
        name = shorten(name, 29);
        while (!names_.insert(fold(name + '.')).second) name += ' ';
        return name;
    }

    /// `shown`, if not empty, is what each header looks like, whatever it holds.
    lxw_worksheet* add(const std::string& name, const ResultTable& table, const Names& shown = {}) {
        lxw_worksheet* sheet = workbook_add_worksheet(book_.get(), name.c_str());
        if (sheet == nullptr) throw Breakdown(tr("cannot start the workbook"));
        constexpr std::size_t most_formats = 150; // Excel has room for about 200
        double lines = 1;
        const auto columns = static_cast<lxw_col_t>(table.columns().size());
        for (lxw_col_t column = 0; column < columns; ++column) {
            const std::string& header = table.columns()[column];
            const bool masked = !shown.empty() && shown[column].find('"') == std::string::npos &&
                                shown[column].size() < 100 && masks_++ < most_formats;
            lxw_format* format = masked ? header_format() : header_;
            if (masked) format_set_num_format(format, fmt::format(R"(;;;"{}")", printable(shown[column])).c_str());
            const std::size_t letters = characters(masked ? shown[column] : header);
            const std::size_t width = std::clamp<std::size_t>(
                std::max(widest_cell(table, column), masked ? letters : std::min<std::size_t>(letters, 16)) + 3, 12,
                60);
            lines = std::max(lines, std::ceil(real(letters) / real(width - 3)) + (letters > width - 3 ? 0.5 : 0));
            worksheet_set_column(sheet, column, column, real(width), nullptr);
            worksheet_write_string(sheet, 0, column, as_cell(header).c_str(), format);
        }
        worksheet_set_row(sheet, 0, 15 * lines + 2, nullptr);
        worksheet_freeze_panes(sheet, 1, 0);
        tables.push_back(&table);
        return sheet;
    }

    void close() {
        if (const lxw_error status = workbook_close(book_.release()); status != LXW_NO_ERROR)
            throw Breakdown(tr("cannot write the workbook; is the temporary folder full? {}", cause_of(status)));
    }

    /// By sheet.
    std::vector<const ResultTable*> tables;
    int date_style = 0;

private:
    lxw_format* header_format() {
        lxw_format* format = workbook_add_format(book_.get());
        format_set_bold(format);
        format_set_text_wrap(format);
        format_set_align(format, LXW_ALIGN_VERTICAL_TOP);
        format_set_bg_color(format, 0xEEF4F9);
        return format;
    }

    static std::size_t widest_cell(const ResultTable& table, std::size_t column) {
        std::size_t widest = 0;
        for (std::size_t row = 0; row < std::min<std::size_t>(table.rows(), 200); ++row) {
            const Cell& cell = table.at(row, column);
            if (const auto* text = std::get_if<std::string>(&cell)) widest = std::max(widest, characters(*text));
            if (std::holds_alternative<Time>(cell)) return 16;
        }
        return widest;
    }

    std::unique_ptr<lxw_workbook, decltype(&lxw_workbook_free)> book_;
    lxw_format* header_ = nullptr;
    std::set<std::string> names_;
    std::size_t masks_ = 0;
};

} // namespace

bool is_worth_wording(const ResultTable& table) { return cells_in(table) <= 30'000; }

bool fits_a_sheet(const ResultTable& table) {
    constexpr std::size_t most_cells = 4'000'000;
    return table.rows() < LXW_ROW_MAX && table.columns().size() <= LXW_COL_MAX && cells_in(table) <= most_cells;
}

std::string to_workbook(std::span<const Sheet> sheets, const Voice& say) {
    const platform::MemoryFile file;
    Book book(file.name());
    // These come first, for the programs that take a sheet by its place.
    std::vector<lxw_worksheet*> originals;
    for (const Sheet& sheet : sheets)
        originals.push_back(
            book.add(book.own_name(sheet.table->name()), *sheet.table, sheet.worded ? Names() : sheet.headers));
    ResultTable contents("", {say("Sheet"), say("Holds"), say("Rows"), say("CSV file")});
    Names names;
    for (const Sheet& sheet : sheets) {
        names.push_back(sheet.worded ? book.free_name(sheet.title) : sheet.table->name());
        contents.add({names.back(), sheet.title, real(sheet.table->rows()), sheet.table->name() + ".csv"});
    }
    worksheet_activate(book.add(book.free_name(say("Contents")), contents));
    for (std::size_t i = 0; i < sheets.size(); ++i) {
        if (const std::optional<ResultTable>& worded = sheets[i].worded) {
            book.add(names[i], *worded);
            worksheet_hide(originals[i]);
        }
    }
    book.close();

    double cells = 0;
    for (const ResultTable* table : book.tables) cells += real(cells_in(*table));
    Task task("workbook", tr("Writing the workbook"), 2 * cells); // the second half is the packing
    formats::Parts parts = formats::unzipped(file.name(), none).value();
    for (std::size_t i = 0; i < book.tables.size(); ++i)
        add_rows(parts.at(fmt::format("xl/worksheets/sheet{}.xml", i + 1)), *book.tables[i], book.date_style, task);
    std::string bytes = formats::zipped(parts, "results.xlsx");
    task.finish();
    return bytes;
}

} // namespace gradex::render
