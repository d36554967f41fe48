#pragma once
// What a frequency analysis tells the user.

#include "core/messages/phrase.hpp"
#include "core/text.hpp"

namespace gradex::frequency::message {

// Stages

inline Phrase bootstrapping() { return tr("Fitting simulated samples"); }
inline Phrase fitting_realisations() { return tr("Fitting each realisation of the flows"); }
inline Phrase computing_quantiles() { return tr("Computing the quantiles and their intervals"); }

// The record and its samples

inline Phrase flood_in_incomplete_year(int year, double flow_m3s) {
    return tr("the incomplete year {} holds a flood of {:.4g} m³/s, above the median, which the fits leave out: "
              "`incomplete_years: keep` keeps it",
              year, flow_m3s);
}
inline Phrase incomplete_years_kept(const Names& years) {
    return tr("incomplete years, kept in the fits: {}", list_of(years));
}
inline Phrase incomplete_years_left_out(const Names& years) {
    return tr("incomplete years, left out of the fits: {}", list_of(years));
}
inline Phrase years_without_dated_flood(const Names& years) {
    return tr("years with no flood in the list: {}; they are taken as missing. If it holds every flood over some flow, "
              "name it under `peaks`",
              list_of(years));
}
inline Phrase low_floods_censored(std::size_t years, double bound_m3s) {
    return tr_n("{} year counts only as lying under {:g} m³/s", "{} years count only as lying under {:g} m³/s", years,
                years, bound_m3s);
}
inline Phrase no_low_flood() { return tr("no year is low enough to be censored"); }
inline Phrase years_without_value(const Names& years) { return tr("years with no value: {}", list_of(years)); }
inline Phrase bounded_years_left_out(std::size_t years) {
    return tr_n(
        "{} year is known only within bounds, and only `method: bayes` can use it: this fit leaves it out",
        "{} years are known only within bounds, and only `method: bayes` can use them: this fit leaves them out", years,
        years);
}
inline Phrase needs_several_floods_a_year() {
    return tr("this fit takes several floods a year, so it needs `series` or `peaks`, not annual maxima");
}
inline Phrase too_few_peaks_in_year(int year, std::size_t peaks) {
    return tr_n("the year {} has {} independent peak, fewer than largest_per_year: lower it, or use peaks_per_year",
                "the year {} has {} independent peaks, fewer than largest_per_year: lower it, or use peaks_per_year",
                peaks, year, peaks);
}
inline Phrase too_few_peaks(std::size_t asked, std::size_t found) {
    return tr_n("{} peak is asked for, and the record has {}: lower peaks_per_year",
                "{} peaks are asked for, and the record has {}: lower peaks_per_year", asked, asked,
                tr_n("{} independent one", "{} independent ones", found, found));
}
/// From the name of a test.
inline Phrase test_in_words(std::string_view name) {
    if (name == "mann_kendall") return tr("Mann-Kendall (trend)");
    if (name == "pettitt") return tr("Pettitt (break)");
    if (name == "homogeneity") return tr("Hosking and Wallis (homogeneity of the region)");
    if (name == "poisson") return tr("Poisson (steady rate of floods)");
    return name.starts_with("poisson_") ? tr("Poisson (steady rate of floods), {}", name.substr(8)) : verbatim(name);
}

inline Phrase test_rejects_record(const Phrase& test, double p_value) {
    return tr("the test {} rejects a steady and complete record (p = {:.2g}), which every fit assumes", test, p_value);
}

// Any fit

inline Phrase fit_failed(std::string_view fit, const Phrase& cause, std::size_t years_left_out) {
    return years_left_out == 0
               ? tr("fit '{}': {}", fit, cause)
               : tr("fit '{}': {} (incomplete years left out: {}; see `incomplete_years`)", fit, cause, years_left_out);
}
inline Phrase too_few_values(std::size_t fewest, std::size_t values) {
    return tr_n("too few years: a fit needs at least {} values, and there is {}",
                "too few years: a fit needs at least {} values, and there are {}", values, fewest, values);
}
inline Phrase no_spread(std::size_t values, double value) {
    return tr("no spread: all {} values are {:g}, so no law can be fitted", values, value);
}
inline Phrase logarithm_of_zero(std::string_view law) {
    return tr("the law {} takes logarithms, and a flow is zero: give `censor_below_m3s` or `grubbs_beck: true`, or "
              "choose another law",
              law);
}
/// Under two years, a fraction agrees like zero: plural in English, and singular in French.
inline Phrase no_usable_flow(std::string_view fit, double return_period) {
    return tr_n("fit '{}' gives no usable flow for {:g} year: it lies under zero, or under the threshold",
                "fit '{}' gives no usable flow for {:g} years: it lies under zero, or under the threshold",
                return_period < 2 ? 0 : 2, fit, return_period);
}

inline Phrase fit_rejected(std::string_view fit, double p_value) {
    return tr("the test of Anderson and Darling rejects fit '{}' (p = {:.2g}): its flows and intervals suppose a law "
              "that these floods do not follow",
              fit, p_value);
}
inline Phrase fit_runs_away(std::string_view fit, double q100_m3s, double largest_m3s) {
    return tr("fit '{}' gives a 100-year flood of {:.4g} m³/s, where the largest measured is {:.4g}: its law does not "
              "suit these floods",
              fit, q100_m3s, largest_m3s);
}
inline Phrase history_unused() { return tr("no fit takes the historical floods: add one with `method: bayes`"); }
inline Phrase no_summit(std::string_view law) {
    return tr("the fit failed: the likelihood of {} has no summit on these data, since it grows without end at an "
              "extreme shape; give a prior on the shape, or choose a law without one",
              law);
}

// Classical fits

inline Phrase takes_gauged_flows_alone(std::string_view fit) {
    return tr("fit '{}' takes the gauged flows as they are: history, rating errors and realisations enter only "
              "`method: bayes`",
              fit);
}
inline Phrase method_for_gumbel_only(std::string_view method) {
    return tr("the method {} is for the laws gumbel and frechet only", method);
}
inline Phrase no_usable_shape(std::string_view law, std::string_view method) {
    return tr("the fit of {} by {} failed: this sample leads to no usable shape; try another method, or a law with two "
              "parameters",
              law, method);
}
inline Phrase bound_under_largest_flood(std::string_view law, double largest_m3s) {
    return tr("the fitted law {} has an upper bound under the largest flood observed ({:.4g} m³/s): do not extrapolate "
              "with it",
              law, largest_m3s);
}
inline Phrase too_few_for_bernier_veron(std::size_t values) {
    return tr("with {} values, the formula of Bernier and Véron gives no limits at high confidence", values);
}
inline Phrase bootstrap_often_failed(std::string_view law, std::string_view method, std::size_t failed,
                                     std::size_t draws) {
    return tr("{} by {} failed on {} of {} simulated samples, so its interval is not to be trusted", law, method,
              failed, draws);
}

inline Phrase region_takes_measured_years() {
    return tr("the index flood is the mean of all the years, and some are censored: use `method: bayes` with "
              "`priors.region`");
}

// Gradex

inline Phrase needs_gradex_key() { return tr("this law needs the key `gradex`"); }
inline Phrase gradex_flatter_than_floods(double slope_m3s, double scale_m3s) {
    return tr("the rain gives a slope of {:.4g} m³/s, under the {:.4g} of the floods themselves, so Gradex lies below "
              "Gumbel's law: check its area, duration and depths",
              slope_m3s, scale_m3s);
}
inline Phrase pivot_under_threshold() {
    return tr("the flood of the pivot lies under the threshold: lower the threshold, or raise pivot_years");
}

inline Phrase duration_off_rain_step(double step_hours, double duration_hours) {
    return tr("rain in steps of {:g} h gives no depth over {:g} h: set duration_hours to a multiple of the step",
              step_hours, duration_hours);
}
inline Phrase depths_from_rain(std::size_t years, double p10_mm, double p100_mm, double hours, double weiss) {
    return tr("{} complete years of rain give {:.1f} mm (10 years) and {:.1f} mm (100 years) in {:g} h, with Weiss's "
              "factor of {:.3f}",
              years, p10_mm, p100_mm, hours, weiss);
}

// Bayesian fits

inline Phrase priors_exclude_floods() {
    return tr("the fit failed: no parameters allowed by the priors can have produced these floods");
}
inline Phrase priors_exclude_realisation(std::size_t number) {
    return tr("the fit failed on realisation {}: no parameters allowed by the priors can have produced it", number);
}
inline Phrase chains_disagree(double rhat) {
    return tr("the fit failed: the chains disagree with each other or with the mode (R-hat {:.2f}); these data need a "
              "prior on the shape, or a law without one",
              rhat);
}
inline Phrase chains_not_converged(double effective_sample, double rhat) {
    return tr(
        "the chains did not converge (effective sample {:.0f}, R-hat {:.3f}): the intervals of this fit are rough",
        effective_sample, rhat);
}

} // namespace gradex::frequency::message
