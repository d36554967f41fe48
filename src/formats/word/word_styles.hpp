#pragma once

#include "core/text.hpp"
#include "formats/word/xml_part.hpp"

namespace gradex::formats {

/// Adds to a template each of our styles whose name it lacks, and the lists that they are numbered by. Gives the id
/// that each of our styles has there.
[[nodiscard]] Names complete_styles(pugi::xml_node styles, pugi::xml_node numbering, pugi::xml_node our_styles,
                                    pugi::xml_node our_numbering);

} // namespace gradex::formats
