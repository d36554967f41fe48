#pragma once
// What to offer for a name that is not known.

#include "core/messages/phrase.hpp"
#include "core/text.hpp"

namespace gradex {

/// The one of `known` that `name` is most likely a slip for, or nothing.
[[nodiscard]] std::string nearest_name(std::string_view name, const Names& known);
/// "did you mean 'x'?" if one of `known` is close to `name`, else the list of choices.
[[nodiscard]] Phrase suggest(std::string_view name, const Names& known);

} // namespace gradex
