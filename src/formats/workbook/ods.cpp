// LibreOffice's workbooks: all sheets are in one part, and each cell states the type of its value.
#include "formats/table/cell_values.hpp"
#include "formats/table/fields.hpp"
#include "formats/workbook/cell_formats.hpp"
#include "formats/workbook/package.hpp"
#include "formats/workbook/sheet_writer.hpp"

namespace gradex::formats {
namespace {

/// From `PT01H30M00S` or `P1DT6H`.
std::optional<double> days_in_period(std::string_view period) {
    constexpr std::string_view letters = "DHMS";
    constexpr std::array<double, 4> in_a_day{1, 24, 1440, 86'400};
    if (!period.starts_with('P')) return std::nullopt;
    double days = 0;
    for (period.remove_prefix(1); !period.empty();) {
        if (period.starts_with('T')) period.remove_prefix(1);
        const std::size_t end = period.find_first_of(letters);
        const auto count = parse_plain(period.substr(0, end));
        if (end == std::string_view::npos || !count) return std::nullopt;
        days += *count / in_a_day[letters.find(period[end])];
        period.remove_prefix(end + 1);
    }
    return days;
}

/// Empty for a cell whose value is its text.
std::string typed_value(const Attributes& cell) {
    using Kind = CellFormat::Kind;
    if (cell["calcext:value-type"] == "error") return "";
    const std::string_view type = cell["value-type"];
    if (type == "date") return std::string(cell["date-value"]);
    if (type == "boolean") return std::string(cell["boolean-value"]);
    if (type == "time") {
        const auto days = days_in_period(cell["time-value"]);
        // A date that shows only its clock is stored as the time since 1899.
        return days ? cell_text(*days, {*days > 366 ? Kind::clock : Kind::elapsed}, Time()) : "";
    }
    const auto number = parse_plain(cell["value"]);
    if (!number || type == "string") return "";
    return cell_text(*number, {type == "percentage" ? Kind::percent : Kind::number}, Time());
}

class OdsContent final : public PartReader {
public:
    explicit OdsContent(SheetWriter& writer) : writer_(writer) {}

    void open(std::string_view element, const Attributes& attributes) override {
        if (skipped_ > 0 || (in_cell_ && !is_text(element)) || element == "shapes" || element == "dde-links") {
            ++skipped_; // a comment, a drawing, or the copy of a linked file
        } else if (in_cell_) {
            if (element != "span" && element != "a") text_ += ' ';
        } else if (element == "table") {
            in_sheet_ = writer_.start(attributes["name"]);
            row_ = 0;
        } else if (element == "table-row") {
            rows_ = attributes.count("number-rows-repeated", 1);
            column_ = 0;
        } else if (element == "table-cell" || element == "covered-table-cell") {
            in_cell_ = true;
            columns_ = attributes.count("number-columns-repeated", 1);
            value_ = typed_value(attributes);
            text_.clear();
            if (in_sheet_ && attributes.count("number-columns-spanned", 1) == 1)
                writer_.merge_down(row_, column_,
                                   row_ + std::max<std::size_t>(attributes.count("number-rows-spanned", 1), 1) - 1);
        }
    }

    void text(std::string_view piece) override {
        if (in_cell_ && skipped_ == 0) text_ += piece;
    }

    void close(std::string_view element) override {
        if (skipped_ > 0) {
            --skipped_;
        } else if (element == "table-cell" || element == "covered-table-cell") {
            in_cell_ = false;
            if (in_sheet_ && element == "table-cell") put_cell();
            column_ += columns_;
        } else if (element == "table-row") {
            row_ += rows_;
        } else if (element == "table" && std::exchange(in_sheet_, false)) {
            writer_.finish();
        }
    }

private:
    static bool is_text(std::string_view element) {
        return element == "p" || element == "span" || element == "s" || element == "a" || element == "tab" ||
               element == "line-break";
    }

    void put_cell() {
        std::string shown(trim(value_.empty() ? text_ : value_));
        // The unit that a format writes after a number is found in the text.
        if (const std::string_view unit = split_unit(trim(text_)).unit; parse_plain(value_) && is_unit(unit))
            shown += " " + std::string(unit);
        if (shows_nothing(shown)) return; // blank cells are repeated without limit
        for (std::size_t row = 0; row < rows_ && columns_ > 0; ++row) {
            for (std::size_t column = 0; column < columns_; ++column) writer_.put(row_ + row, column_ + column, shown);
        }
    }

    SheetWriter& writer_;
    bool in_sheet_ = false;
    bool in_cell_ = false;
    /// The depth within an element that is left out.
    std::size_t skipped_ = 0;
    std::size_t row_ = 0;
    std::size_t column_ = 0;
    /// How many times the row and the cell are repeated.
    std::size_t rows_ = 1;
    std::size_t columns_ = 1;
    std::string value_;
    std::string text_;
};

} // namespace

void read_ods(Package& package, SheetWriter& writer) {
    OdsContent content(writer);
    package.read("content.xml", content);
}

} // namespace gradex::formats
