#pragma once

#include "render/document.hpp"

namespace gradex::render {

/// Paragraphs, and lists from the lines that begin with a dash. A blank line ends a paragraph; in a text that has
/// none, so does a line that ends a sentence.
[[nodiscard]] std::vector<Block> blocks_of(std::string_view text);

/// Warns of each text of the author whose section the report lacks, or will still lack after its audit trail.
void warn_of_homeless_texts(const Document& document, Log& log);
/// Puts each at the start of its section. The introduction and the conclusion are sections of their own.
void add_authors_texts(Document& document);

/// The lines of the cover, each with its label.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> cover_lines(const Document& document);

} // namespace gradex::render
