#pragma once

#include "formats/yaml/setting.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& catchment_keys();

/// The keys of a catchment that a study may set for itself.
[[nodiscard]] const Names& overlay_keys();
/// Adds `catchment` and those keys to the table of a study.
void add_catchment_reference(Keys& keys, bool is_required = true);

/// The columns of the two tables: the fixed ones, then one for each parameter that a row may set.
[[nodiscard]] const std::vector<Field>& subcatchment_fields();
[[nodiscard]] const std::vector<Field>& reach_fields();

} // namespace gradex::input
