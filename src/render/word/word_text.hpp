#pragma once
// The smallest pieces of WordprocessingML.

#include "formats/word/word_file.hpp"
#include "render/document.hpp"

namespace gradex::render {

using formats::WordStyle;

/// Whatever the text holds, it stays text. `look` is what `w:rPr` holds.
[[nodiscard]] std::string word_run(std::string_view text, std::string_view look = "");
/// `properties` is what follows the style in `w:pPr`.
[[nodiscard]] std::string word_paragraph(const formats::WordFile& file, WordStyle style, std::string_view runs,
                                         std::string_view properties = "");
/// A field is its start, the runs that it shows until Word works it out, and its end.
[[nodiscard]] std::string field_start(std::string_view instruction);
inline constexpr std::string_view field_end = R"(<w:r><w:fldChar w:fldCharType="end"/></w:r>)";
inline constexpr std::string_view keep_with_next = "<w:keepNext/>";

[[nodiscard]] std::string word_table(const formats::WordFile& file, const TextTable& table, bool kept_with_next);

} // namespace gradex::render
