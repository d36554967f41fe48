#pragma once

#include "core/messages/phrase.hpp"

namespace gradex::formats {

/// Programs read some terms in English, in JSON or in the reference: how a file is stored, its format, a flagged value,
/// a unit that has words. This is one of them for people; any other text stays as it is.
[[nodiscard]] Phrase term_in_words(std::string_view term);

} // namespace gradex::formats
