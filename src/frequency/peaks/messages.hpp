#pragma once
// What the fits to several floods a year tell the user.

#include "core/messages/phrase.hpp"
#include "core/text.hpp"

namespace gradex::frequency::message {

inline Phrase peak_outside_period(std::string_view time) {
    return tr("the peak of {} lies outside this period, or in one of its gaps", time);
}
inline Phrase peak_under_list_threshold(double flow_m3s, double threshold_m3s) {
    return tr(
        "the list holds a peak of {:g} m³/s, under its threshold of {:g}: lower the threshold, or remove that peak",
        flow_m3s, threshold_m3s);
}
inline Phrase too_few_years_stated(double years, std::size_t with_peaks) {
    return tr("{:g} years are too few for peaks that fall in {} different years", years, with_peaks);
}
inline Phrase more_years_than_dates(double years, double between) {
    return tr("{:g} years are more than the {:.4g} between these dates", years, between);
}
inline Phrase long_calm(int first, int last) {
    return tr("the list has no peak from {} to {}, which chance hardly explains, yet `period` counts that time as "
              "observed: if the gauge was stopped, put it under `period.gaps`",
              first, last);
}
inline Phrase gaps_inferred(const Names& gaps, double years) {
    return tr("the list has no peak in {}, which chance hardly explains: this is taken as a gap, which leaves {:g} "
              "years of record; `period.gaps` or `period.years` says otherwise",
              list_of(gaps), years);
}
inline Phrase years_without_peak(const Names& years, double bound_m3s) {
    return tr("years with no peak in the list: {}; they count as years whose floods stayed under {:g} m³/s; if the "
              "gauge was stopped, give `period.gaps`",
              list_of(years), bound_m3s);
}
inline Phrase duration_of_list(double years) {
    return tr("the list of peaks is taken to cover {:.5g} years; `period` changes that", years);
}
inline Phrase threshold_under_list(double threshold_m3s, double listed_m3s) {
    return tr("the threshold of {:g} m³/s lies under the {:g} m³/s from which the floods are listed: raise it",
              threshold_m3s, listed_m3s);
}
inline Phrase not_declustered() {
    return tr("without declustering, each value over the threshold counts as a flood: if several belong to one, the "
              "return periods are too short and the intervals too narrow");
}
inline Phrase pooled_peaks_are_biased(std::string_view fit) {
    return tr("fit '{}' takes several floods a year as independent draws of a whole law, which lowers the rare floods",
              fit);
}
inline Phrase process_gives(double own_m3s, double process_m3s) {
    return tr(": its 100-year flood is {:.4g} m³/s, and that of `method: point_process` is {:.4g}", own_m3s,
              process_m3s);
}
inline Phrase use_process() { return tr(": use `method: point_process`"); }
inline Phrase process_takes_no_rating() {
    return tr(
        "rating errors and realisations act on annual maxima, so a fit to several floods a year cannot take them");
}
inline Phrase counted_floods_under_threshold(double threshold_m3s) {
    return tr("floods are counted over a threshold that may lie under the {:g} m³/s of this fit: lower the fit's, or "
              "set `use_history: false`",
              threshold_m3s);
}

} // namespace gradex::frequency::message
