#pragma once

#include "render/document.hpp"

namespace gradex::render {

/// The bytes of a docx file. `svgs` are its figures, in order; each also goes in as a metafile.
[[nodiscard]] std::string to_word(const Document& document, std::span<const std::string> svgs);

} // namespace gradex::render
