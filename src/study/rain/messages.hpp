#pragma once
// What a study of a rain record tells the user.

#include "core/messages/phrase.hpp"
#include "core/text.hpp"

namespace gradex::study::message {

inline Phrase finding_rain_maxima() { return tr("Finding the largest rain of each year"); }
inline Phrase simulating_rain_years() { return tr("Fitting simulated years of rain"); }

inline Phrase rain_beyond_records(double depth_mm, double hours, std::string_view end) {
    return tr("{:.4g} mm in the {:.3g} h up to {} is more than has ever been measured: check the unit, or put that "
              "time under `exclude`",
              depth_mm, hours, end);
}
inline Phrase too_few_rain_years(std::size_t years) {
    return tr("too few years: design rain needs at least 5 that are recorded for the most part, and there are {}; see "
              "`least_coverage`",
              years);
}
inline Phrase rain_years_left_out(const Names& years) {
    return tr("years left out for their gaps: {}", list_of(years));
}
inline Phrase rain_year_kept(int year, double percent) {
    return tr("only {:.0f} % of {} is recorded, but it holds rain above the usual maximum, and is kept", percent, year);
}
inline Phrase rain_years_with_gaps(const Names& years) {
    return tr("years with a tenth or more of their season of heavy rain missing, which the fit allows for: {}",
              list_of(years));
}
inline Phrase rain_without_spread(double hours) {
    return tr("no spread: the largest rain in {:g} h is the same in every year", hours);
}
inline Phrase doubtful_rain(std::size_t count) {
    return tr_n("{} value is doubtful, and is kept: see doubtful.csv, and `exclude` it if it is wrong",
                "{} values are doubtful, and are kept: see doubtful.csv, and `exclude` those that are wrong", count,
                count);
}
inline Phrase rain_shape_raised(double shape) {
    return tr("these maxima give a shape of {:.2f}, which would bound the rain: the curves take 0, Gumbel's law",
              shape);
}
inline Phrase rain_shape_high(double shape) {
    return tr(
        "these maxima give a shape of {:.2f}, a very heavy tail that a few storms decide: compare with `shape: 0.15`",
        shape);
}
inline Phrase curves_miss_duration(double hours, double percent) {
    return tr("over {:.3g} h, the 10-year rain of the curves is {:+.0f} % from that of this duration alone: fit a "
              "narrower range of durations",
              hours, percent);
}
inline Phrase montana_rough(double from_minutes, double to_minutes, double percent) {
    return tr("from {:g} to {:g} minutes, Montana's law is up to {:.0f} % from the curves: split that range",
              from_minutes, to_minutes, percent);
}

} // namespace gradex::study::message
