#pragma once

#include "core/messages/phrase.hpp"

namespace gradex {

/// The text of a wording in a language, in the right form for its count. It is the English if the catalogue lacks it.
[[nodiscard]] std::string_view translation(Language language, const Wording& wording);
[[nodiscard]] constexpr char decimal_mark(Language language) { return language == Language::french ? ',' : '.'; }

/// What the build compiles from `src/locale/fr`, in the MO format of GNU gettext, little end first.
[[nodiscard]] std::string_view french_catalogue();

} // namespace gradex
