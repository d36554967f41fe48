#pragma once
// Stretches of time that a user gives by their years, days or instants.

#include "formats/yaml/setting.hpp"
#include "frequency/peaks/peak_list.hpp"

namespace gradex::input {

/// Adds `from` and `to` to each item of the list at `path`.
void add_stretch_keys(formats::Keys& keys, const std::string& path, std::string_view meaning);

/// A calendar year, a day or an instant. It is in `time_zone`, or UTC if that is empty, unless it names its own.
[[nodiscard]] frequency::Stretch read_stretch(const formats::Setting& key, const std::string& time_zone);
/// In order. Two that overlap are an InputError.
[[nodiscard]] std::vector<frequency::Stretch> read_stretches(const formats::Setting& list,
                                                             const std::string& time_zone);

} // namespace gradex::input
