#pragma once
// The system and the libraries that we use say why they failed in English only. This puts it into every language.

#include "core/messages/phrase.hpp"

#include <optional>
#include <system_error>

namespace gradex::platform {

/// Why this thread's last call to the C library failed.
[[nodiscard]] std::error_code last_error();

/// Such as "No space left on device". A rare cause stays in the system's own words.
[[nodiscard]] Phrase cause_of(std::error_code error);

/// An English text in every language, if it has the form of one of `patterns`. What stands at a `{}` is kept as it is.
[[nodiscard]] std::optional<Phrase> reworded(std::string_view english, std::span<const Translatable> patterns);

} // namespace gradex::platform
