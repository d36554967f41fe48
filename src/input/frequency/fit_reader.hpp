#pragma once

#include "formats/yaml/setting.hpp"
#include "frequency/analysis.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] bool follows_hydroportail(const Setting& root);

/// Where the default of a shape is not that of the table of keys, puts it in the settings that the results record.
void record_shape_priors(const frequency::Analysis& analysis, Yaml& resolved);

/// The fits that an analysis lists, or else the usual ones for its data.
[[nodiscard]] std::vector<frequency::FitPlan> read_fits(const Setting& root, const frequency::Analysis& analysis);

} // namespace gradex::input
