#pragma once

#include "formats/yaml/setting.hpp"
#include "frequency/analysis.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& frequency_keys();

[[nodiscard]] frequency::Analysis read_analysis(const Setting& root, Reading& reading);

/// The keys of a search for shifts, and what they say.
void add_segmentation_keys(Keys& keys, const std::string& prefix, std::string_view criterion);
[[nodiscard]] inference::SegmentationOptions read_segmentation_options(const Setting& keys, std::uint64_t seed);

} // namespace gradex::input
