#pragma once
// A change that does nothing gives a difference of zero, which reads as a result. So each is named.

#include "formats/yaml/setting.hpp"
#include "study/catchment.hpp"

namespace gradex::input {

using namespace formats;

/// Warns of each key that a study lays over its catchment, or gives under `initial`, and that reaches no element. Those
/// of `--set` and of a variant are among them.
void warn_of_idle_keys(const Setting& study, const study::Catchment& catchment, Log& log);

/// Warns of each column in a sub-catchment's `changes` that its methods do not use. `formula_columns` are those that
/// its time of concentration comes from.
void warn_of_idle_columns(const Setting& change, const model::Subcatchment& land, const Names& formula_columns,
                          Log& log);

} // namespace gradex::input
