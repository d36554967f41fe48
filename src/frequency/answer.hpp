#pragma once
// Which of the fits of an analysis stands at the top of its report.

#include "frequency/fits/estimate.hpp"
#include "frequency/trial.hpp"

namespace gradex::frequency {

/// The score of this very method in the trial, or null if it was not tried.
[[nodiscard]] const TrialScore* trial_score(const Estimate& estimate, bool predictive);

struct Answer {
    std::size_t fit = none;
    /// Whether it is the fit's predictive flood.
    bool predictive = false;
    /// Whether it was chosen for taking data that some other fit leaves out.
    bool takes_more = false;
};

/// A fit that is biased or rejected comes last. Of the others, the one that takes the most kinds of data that the trial
/// did not have; then the one whose method had the least loss there.
[[nodiscard]] Answer choose_answer(std::span<const Estimate> estimates, double return_period);

} // namespace gradex::frequency
