#pragma once
// From a study's tree and the keys of a variant to the tree of that variant.

#include "formats/yaml/setting.hpp"

namespace gradex::input {

using namespace formats;

struct VariantTree {
    Yaml tree;
    bool own_saturation = false;
    bool own_catchment = false;
};

[[nodiscard]] VariantTree variant_tree(const Yaml& study, const Setting& variant, Reading& reading);

/// Warns if the first tree solves its saturation by `match`, and the second gives one in its place.
void warn_if_match_is_replaced(const Yaml& before, const Yaml& after, Log& log);

} // namespace gradex::input
