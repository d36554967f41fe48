#pragma once
// The inputs of the Gradex method, which a frequency analysis and a station of a study write the same way.

#include "formats/yaml/setting.hpp"
#include "frequency/fits/gradex.hpp"

namespace gradex::input {

using namespace formats;

void add_gradex_keys(Keys& keys, const std::string& prefix);

/// What is not typed comes from measured floods (of `record`, unless `flows` names others) and from a rain record.
[[nodiscard]] frequency::Gradex read_gradex(const Setting& keys, double area_km2, const frequency::Record* record,
                                            Reading& reading);

void add_year_start_key(Keys& keys, const std::string& prefix);
/// From 1, or 0 where the key is not given.
[[nodiscard]] unsigned read_first_month(const Setting& key);

} // namespace gradex::input
