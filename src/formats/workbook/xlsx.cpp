// Excel's workbooks: a list of sheets, shared texts, formats, and one part for each sheet.
#include "formats/numbers.hpp"
#include "formats/workbook/cell_formats.hpp"
#include "formats/workbook/package.hpp"
#include "formats/workbook/sheet_writer.hpp"

namespace gradex::formats {
namespace {

/// Where the other parts lie.
struct Relations final : PartReader {
    void open(std::string_view element, const Attributes& attributes) override {
        if (element != "Relationship") return;
        const std::string target(attributes["Target"]);
        const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
        parts[std::string(attributes["Id"])] = part;
        if (attributes["Type"].ends_with("/sharedStrings")) texts = part;
        if (attributes["Type"].ends_with("/styles")) styles = part;
    }

    std::map<std::string, std::string> parts;
    std::string texts;
    std::string styles;
};

struct Book final : PartReader {
    void open(std::string_view element, const Attributes& attributes) override {
        if (element == "sheet") names_and_ids.emplace_back(attributes["name"], attributes["id"]);
        if (element == "fileVersion") by_excel = attributes["appName"] == "xl";
        if (attributes["date1904"] == "1" || attributes["date1904"] == "true") from_1904 = true;
    }

    /// Excel counts a 29 February 1900 that never was, so its earlier days start one later.
    [[nodiscard]] Time day_zero(double days) const {
        if (from_1904) return midnight(1904, 1, 1);
        return midnight(1899, 12, by_excel && days >= 1 && days < 60 ? 31 : 30);
    }

    std::vector<std::pair<std::string, std::string>> names_and_ids;
    bool from_1904 = false;
    bool by_excel = false;
};

struct Styles final : PartReader {
    void open(std::string_view element, const Attributes& attributes) override {
        if (element == "numFmts" || element == "cellXfs") list = element;
        const std::size_t number = attributes.count("numFmtId", 0);
        if (element == "numFmt" && list == "numFmts") own[number] = format_of_code(attributes["formatCode"]);
        if (element == "xf" && list == "cellXfs") numbers.push_back(number);
    }
    void close(std::string_view element) override {
        if (element == list) list.clear();
    }

    [[nodiscard]] CellFormat format(std::size_t style) const {
        const std::size_t number = style < numbers.size() ? numbers[style] : 0;
        const auto found = own.find(number);
        return found != own.end() ? found->second : built_in_format(number);
    }

    std::string list;
    std::map<std::size_t, CellFormat> own;
    /// The number of the format of each style.
    std::vector<std::size_t> numbers;
};

/// Gathers the text of a cell or of a shared text, without its guide to pronunciation.
struct TextReader : PartReader {
    void open(std::string_view element, const Attributes& /*attributes*/) override {
        phonetic = phonetic || element == "rPh";
        gathering = !phonetic && (element == "t" || element == "v");
    }
    void text(std::string_view piece) override {
        if (gathering) gathered += piece;
    }
    void close(std::string_view element) override {
        gathering = false;
        phonetic = phonetic && element != "rPh";
    }
    std::string take() {
        constexpr std::string_view carriage_return = "_x000D_";
        for (std::size_t at = 0; (at = gathered.find(carriage_return, at)) != std::string::npos;)
            gathered.replace(at, carriage_return.size(), carriage_return.size(), ' ');
        return std::exchange(gathered, {});
    }

    std::string gathered;
    bool gathering = false;
    bool phonetic = false;
};

struct SharedTexts final : TextReader {
    void close(std::string_view element) override {
        TextReader::close(element);
        if (element == "si") texts.push_back(take());
    }

    Names texts;
};

struct CellPlace {
    std::size_t row = 0;
    std::size_t column = 0;
};

/// From `B12`.
std::optional<CellPlace> place_of(std::string_view name) {
    CellPlace place;
    std::size_t i = 0;
    for (; i < name.size() && i < 3 && name[i] >= 'A' && name[i] <= 'Z'; ++i)
        place.column = 26 * place.column + static_cast<std::size_t>(name[i] - 'A' + 1);
    const double row = parse_plain(name.substr(i)).value_or(0);
    if (i == 0 || row < 1 || row > 1e9) return std::nullopt;
    return CellPlace{whole(row) - 1, place.column - 1};
}

class XlsxSheet final : public TextReader {
public:
    XlsxSheet(const Package& package, const Book& book, const Styles& styles, const Names& texts, SheetWriter& writer)
        : package_(package), book_(book), styles_(styles), texts_(texts), writer_(writer) {}

    void open(std::string_view element, const Attributes& attributes) override {
        TextReader::open(element, attributes);
        if (element == "row") {
            rows_ = std::max<std::size_t>(attributes.count("r", rows_ + 1), 1);
            next_ = {rows_ - 1, 0};
        } else if (element == "c") {
            next_ = place_of(attributes["r"]).value_or(next_);
            type_ = attributes["t"];
            style_ = attributes.count("s", 0);
            computed_ = false;
            gathered.clear();
        } else if (element == "f") {
            computed_ = true;
        } else if (element == "mergeCell") {
            const std::string_view range = attributes["ref"];
            const auto first = place_of(range.substr(0, range.find(':')));
            const auto last = place_of(range.substr(range.find(':') + 1));
            if (first && last && first->column == last->column)
                writer_.merge_down(first->row, first->column, last->row);
        }
    }

    void close(std::string_view element) override {
        TextReader::close(element);
        if (element == "c") writer_.put(next_.row, next_.column++, shown(take()));
    }

private:
    [[nodiscard]] std::string shown(std::string stored) const {
        // A formula that no spreadsheet has worked out yet must not pass for an empty cell.
        if (stored.empty()) return computed_ && type_ != "str" ? "=…" : "";
        const auto number = parse_plain(trim(stored));
        if (type_ == "s") {
            if (!number || *number < 0 || *number >= real(texts_.size())) package_.refuse_as_damaged();
            return texts_[whole(number.value_or(0))];
        }
        if (!number || (!type_.empty() && type_ != "n")) return stored;
        return cell_text(*number, styles_.format(style_), book_.day_zero(*number));
    }

    const Package& package_;
    const Book& book_;
    const Styles& styles_;
    const Names& texts_;
    SheetWriter& writer_;
    std::size_t rows_ = 0;
    CellPlace next_;
    std::string type_;
    std::size_t style_ = 0;
    bool computed_ = false;
};

} // namespace

void read_xlsx(Package& package, SheetWriter& writer) {
    Relations relations;
    Book book;
    Styles styles;
    SharedTexts shared;
    package.read("xl/_rels/workbook.xml.rels", relations);
    package.read("xl/workbook.xml", book);
    if (package.has(relations.styles)) package.read(relations.styles, styles);
    if (package.has(relations.texts)) package.read(relations.texts, shared);
    for (const auto& [name, id] : book.names_and_ids) {
        if (!writer.start(name) || id.empty()) continue;
        XlsxSheet sheet(package, book, styles, shared.texts, writer);
        package.read(relations.parts[id], sheet);
        writer.finish();
    }
}

} // namespace gradex::formats
