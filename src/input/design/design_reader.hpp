#pragma once

#include "input/catchment/geography.hpp"
#include "input/catchment/shown_nodes.hpp"
#include "study/design/variant.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& design_keys();

struct DesignInput {
    study::DesignStudy study;
    std::vector<study::Variant> variants;
    Yaml catchment_tree;
    std::optional<Geography> geography;
    ExportPlan exports;
};

/// With `peaks_only`, no hydrograph is kept, and the polygons are read only if the rain needs them.
[[nodiscard]] DesignInput read_design(const Setting& root, bool peaks_only, Reading& reading);

} // namespace gradex::input
