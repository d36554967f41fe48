#pragma once

#include "formats/yaml/setting.hpp"
#include "study/design/design.hpp"

namespace gradex::input {

void add_retained_keys(formats::Keys& keys);
/// The study has its stations and its return periods. The places join its key nodes.
void read_retained(const formats::Setting& root, study::DesignStudy& study, Log& log);

} // namespace gradex::input
