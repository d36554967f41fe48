#pragma once

#include "formats/presentation.hpp"
#include "formats/yaml/setting.hpp"

namespace gradex::input {

/// `report`, for a kind of file whose report has these sections, parted by blanks, besides those that all have.
void add_report_keys(formats::Keys& keys, std::string_view sections);
[[nodiscard]] formats::Presentation read_presentation(const formats::Setting& report, formats::Reading& reading);

} // namespace gradex::input
