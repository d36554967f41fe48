#pragma once
// The step of a design study (our own).
//
// A simulated flow is a mean over its step, so a step that is long beside the rise of a flood lowers its peak. With Tp
// the shortest response time of any sub-catchment and D the intense period of a storm, a step of at most
//     min((Tp + D/5) / 6, D/2)
// costs a few percent at worst. A linear reservoir peaks with a corner, and needs max(Tp, D) / 14 as well; an imposed
// hydrograph, half the time that it stays within a tenth of its peak. Where none is given, the study takes the longest
// of 5, 4, 3, 2, 1, 0.5, 0.25 and 0.1 minutes that meets this for every storm.

#include "study/design/design_study.hpp"
#include "study/design/runs/floods.hpp"

namespace gradex::study {

/// That of the study if it gives one, and otherwise the one that these parameters call for.
[[nodiscard]] double step_for(const DesignStudy& study, const model::ParameterSet& parameters);

/// Sets the step of a study that gives none, and says which.
void choose_step(DesignStudy& study, Log& log);

/// Where a given step is longer than the rule's, runs the storms again at a short one, and warns if a peak is more than
/// 5 % too low. `cases` and `floods` are those of the study.
void check_step(const DesignStudy& study, std::span<const Case> cases, const Floods& floods, Log& log);

} // namespace gradex::study
