#pragma once

#include "render/document.hpp"

namespace gradex::render {

/// One HTML page that needs no other file, and holds no script. `svgs` are its figures, in order.
[[nodiscard]] std::string to_page(const Document& document, std::span<const std::string> svgs);

} // namespace gradex::render
