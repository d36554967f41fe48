#pragma once
// What the rating of a station tells the user.

#include "core/messages/phrase.hpp"

namespace gradex::rating::message {

// Stages

inline Phrase seeking_shifts() { return tr("Looking for shifts of the rating"); }
inline Phrase tabulating() { return tr("Computing the curves and their bands"); }
inline Phrase converting_stages() { return tr("Turning the stages into flows"); }
inline Phrase converting_marks() { return tr("Turning the flood marks into flows"); }

// The fit

inline Phrase priors_alone() {
    return tr("without gaugings the curve rests on its priors alone, and its bands hold no structural error unless "
              "`structural_error` gives values");
}
inline Phrase priors_allow_no_curve() {
    return tr("no curve agrees with these priors: activation stages must increase, and coefficients and exponents be "
              "positive");
}
inline Phrase chains_not_converged(double effective_sample, double rhat) {
    return tr("the chains did not converge (effective sample {:.0f}, R-hat {:.3f}): the bands are rough; narrow the "
              "priors, or use fewer controls",
              effective_sample, rhat);
}
inline Phrase gaugings_contradict_prior(std::string_view parameter, double median, std::string_view prior) {
    return tr("the gaugings contradict the prior of {}: they put it at {:.4g}, against {}", parameter, median, prior);
}

// From stages to flows

inline Phrase stages_beyond_table(double lowest_m, double highest_m, double foot_m, double top_m) {
    return tr("stages run from {:g} to {:g} m, and this table from {:g} to {:g} m: extend it", lowest_m, highest_m,
              foot_m, top_m);
}
inline Phrase stages_above_gaugings(std::size_t stages, double highest_m) {
    return tr_n("{} stage, up to {:.2f} m, lies above the highest gauging: its flow is extrapolated",
                "{} stages, up to {:.2f} m, lie above the highest gauging: their flows are extrapolated", stages,
                stages, highest_m);
}
inline Phrase rows_without_fall(std::size_t rows) {
    return tr_n("in {} row the fall between the gauges is zero or less, so it has no flow",
                "in {} rows the fall between the gauges is zero or less, so they have no flow", rows, rows);
}
inline Phrase stages_without_fall(double downstream_m) {
    return tr("some stages asked for leave no fall to the downstream gauge at {:g} m, so they have no flow",
              downstream_m);
}
inline Phrase marks_take_earliest_curve() {
    return tr("flood marks are converted with the earliest curve that covers them, as if the river bed had not changed "
              "since");
}

} // namespace gradex::rating::message
