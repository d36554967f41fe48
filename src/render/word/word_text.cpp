#include "render/word/word_text.hpp"

#include "core/unicode.hpp"
#include "render/layout.hpp"

namespace gradex::render {

std::string word_run(std::string_view text, std::string_view look) {
    if (text.empty()) return "";
    return fmt::format(R"(<w:r>{}<w:t xml:space="preserve">{}</w:t></w:r>)",
                       look.empty() ? "" : fmt::format("<w:rPr>{}</w:rPr>", look), xml_escaped(text));
}

std::string word_paragraph(const formats::WordFile& file, WordStyle style, std::string_view runs,
                           std::string_view properties) {
    return fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/>{}</w:pPr>{}</w:p>)", xml_escaped(file.id_of(style)),
                       properties, runs);
}

std::string field_start(std::string_view instruction) {
    return fmt::format(
        R"(<w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:instrText xml:space="preserve"> {} </w:instrText></w:r>)"
        R"(<w:r><w:fldChar w:fldCharType="separate"/></w:r>)",
        instruction);
}

std::string word_table(const formats::WordFile& file, const TextTable& table, bool kept_with_next) {
    constexpr double twentieths = 20;
    const TableLayout layout = layout_of(table, file.text_width() / twentieths);
    const bool unbroken = kept_with_next || is_short(table);
    std::string xml = fmt::format(R"(<w:tbl><w:tblPr><w:tblStyle w:val="{}"/><w:tblW w:w="5000" w:type="pct"/>)"
                                  R"(<w:tblLook w:val="0620"/></w:tblPr><w:tblGrid>)",
                                  xml_escaped(file.id_of(WordStyle::table)));
    for (const double width : layout.widths) xml += fmt::format(R"(<w:gridCol w:w="{:.0f}"/>)", twentieths * width);
    xml += "</w:tblGrid>";
    const std::array styles = layout.small_type ? std::array{WordStyle::small_cell, WordStyle::small_number}
                                                : std::array{WordStyle::cell, WordStyle::number};
    for (std::size_t row = 0; row <= table.rows.size(); ++row) {
        const bool header = row == 0;
        const bool kept = row == table.rows.size() ? kept_with_next : (unbroken || row < 2);
        xml += fmt::format("<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>", header ? "<w:tblHeader/>" : "");
        for (std::size_t column = 0; column < table.headers.size(); ++column) {
            const bool numeric = column >= table.text_columns;
            const auto [value, limits] = value_and_limits(header ? table.headers[column] : table.rows[row - 1][column]);
            const std::string runs = word_run(value, header ? "<w:b/>" : "") +
                                     word_run(limits, numeric ? R"(<w:color w:val="455A64"/>)" : "");
            xml += fmt::format(R"(<w:tc><w:tcPr><w:tcW w:w="{:.0f}" w:type="dxa"/>{}</w:tcPr>{}</w:tc>)",
                               twentieths * layout.widths[column], header ? R"(<w:vAlign w:val="bottom"/>)" : "",
                               word_paragraph(file, styles.at(numeric ? 1 : 0), runs, kept ? keep_with_next : ""));
        }
        xml += "</w:tr>";
    }
    return xml + "</w:tbl>";
}

} // namespace gradex::render
