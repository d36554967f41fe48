#pragma once
// `{{title}}` and its kind in a template. Word cuts a paragraph into runs anywhere, even inside one of them.

#include "formats/word/word_file.hpp"
#include "formats/word/xml_part.hpp"

namespace gradex::formats {

/// Without that of the text boxes that it holds.
[[nodiscard]] std::string text_of_paragraph(pugi::xml_node paragraph);
/// In lower case, and without blanks.
[[nodiscard]] std::string placeholder_name(std::string_view typed);
/// Gives the placeholders that it does not know, and leaves them.
Names fill_placeholders(pugi::xml_node root, const CoverWords& words);
void warn_of_unknown_placeholders(pugi::xml_node root, const Location& where, Log& log);

} // namespace gradex::formats
