#pragma once
// The names that files use, as a hydrologist says them.

#include "inference/prior.hpp"
#include "model/parameters.hpp"
#include "render/voice.hpp"

namespace gradex::report {

using render::Voice;

struct Term {
    std::string_view name;
    Translatable words;
};

/// A method, law, estimator or other value that tables give by name. One that is the user's own stays as it is.
[[nodiscard]] std::string in_words(std::string_view name, const Voice& say);
/// The id of an estimate, which may be that of a fit of the user's.
[[nodiscard]] std::string estimate_in_words(std::string_view id, const Voice& say);
/// With its unit, if `with_unit`.
[[nodiscard]] std::string parameter_in_words(model::Parameter id, const Voice& say, bool with_unit = true);
/// From a key such as `groups.upper.rural.j_factor`, or the name of an unknown of a fit.
[[nodiscard]] std::string key_in_words(std::string_view key, const Voice& say);
[[nodiscard]] std::string prior_in_words(const inference::Prior& prior, const Voice& say);

} // namespace gradex::report
