#include "render/sheet_rows.hpp"

#include "core/numerics/numeric.hpp"
#include "core/text.hpp"
#include "core/unicode.hpp"
#include "formats/number_text.hpp"

namespace gradex::render {
namespace {

/// A, B, … Z, AA.
std::string letters_of(std::size_t column) {
    std::string letters;
    for (++column; column > 0; column = (column - 1) / 26)
        letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
    return letters;
}

/// Excel reads `_x0041_` as the letter A.
std::string text_content(std::string_view words) {
    std::string text = xml_escaped(shorten(words, 32000));
    for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos; ++at) {
        if (at + 6 >= text.size() || text[at + 6] != '_') continue;
        text.insert(at + 1, "x005F_");
        at += 6;
    }
    return R"( t="inlineStr"><is><t xml:space="preserve">)" + text + "</t></is></c>";
}

void append_content(std::string& xml, const Cell& cell, int date_style) {
    constexpr int digits = 12;
    const auto* time = std::get_if<Time>(&cell);
    if (const auto* number = std::get_if<double>(&cell)) {
        formats::append_number(xml += "><v>", *number, digits);
        xml += "</v></c>";
    } else if (time == nullptr) {
        xml += text_content(std::get<std::string>(cell));
    } else if (*time < midnight(1900, 3)) { // before Excel's calendar
        xml += text_content(iso(*time));
    } else {
        xml += fmt::format(R"( s="{}"><v>{}</v></c>)", date_style,
                           seconds_between(midnight(1899, 12, 30), *time) / seconds_per_day);
    }
}

} // namespace

void add_rows(std::string& sheet, const ResultTable& table, int date_style, Task& task) {
    Names starts;
    for (std::size_t column = 0; column < table.columns().size(); ++column)
        starts.push_back("<c r=\"" + letters_of(column));
    const std::size_t range = sheet.find('"', sheet.find("<dimension")) + 1;
    sheet.replace(range, sheet.find('"', range) - range,
                  fmt::format("A1:{}{}", letters_of(starts.size() - 1), table.rows() + 1));
    const std::size_t end = sheet.find("</sheetData>");
    const std::string rest = sheet.substr(end);
    sheet.resize(end);
    sheet.reserve(end + rest.size() + 44 * table.rows() * (starts.size() + 1));
    for (std::size_t row = 0; row < table.rows(); ++row) {
        task.advance(real(starts.size()));
        const std::string number = std::to_string(row + 2) + '"';
        ((sheet += "<row r=\"") += number) += '>';
        for (std::size_t column = 0; column < starts.size(); ++column) {
            const Cell& cell = table.at(row, column);
            if (cell.index() > 0) append_content((sheet += starts[column]) += number, cell, date_style);
        }
        sheet += "</row>";
    }
    sheet += rest;
}

} // namespace gradex::render
