#pragma once
// What a flood frequency by simulation has to tell the user.

#include "core/messages/phrase.hpp"

namespace gradex::study::message {

inline Phrase generating_weather() { return tr("Generating the weather"); }
inline Phrase running_years() { return tr("Running the generated years"); }
inline Phrase running_interval() { return tr("Running the members of the interval"); }
inline Phrase finding_typical_floods() { return tr("Running the typical floods"); }

inline Phrase rain_place(std::string_view zone) {
    return zone.empty() ? tr("over the basin") : tr("in zone '{}'", zone);
}

inline Phrase table_has_no_duration(std::string_view zone, double step_hours) {
    return tr("the design rain of zone '{}' covers none of the generator's durations: give depths over its step of "
              "{:.4g} h, or over 1, 3, 6, 12, 24 or 72 hours where those are longer",
              zone, step_hours);
}

inline Phrase table_far_from_record(std::string_view zone, double least, double most) {
    return tr("the design rain of zone '{}' is {:.2f} to {:.2f} times the record's at 10 years: check that both are of "
              "the same place, and whether the table needs an abatement",
              zone, least, most);
}

inline Phrase rain_outside_record(const Phrase& place, double period, double hours, double depth_mm, double lower_mm,
                                  double upper_mm) {
    return tr("{}, the generated {:g}-year rain of {:.4g} h is {:.1f} mm, outside the record's interval of {:.1f} to "
              "{:.1f}: see rain_check.csv, and consider `weather.design_rain`",
              place, period, hours, depth_mm, lower_mm, upper_mm);
}

inline Phrase rain_misses_table(const Phrase& place, double period, double hours, double depth_mm, double target_mm) {
    return tr("{}, the generated {:g}-year rain of {:.4g} h is {:.1f} mm where the design rain asks for {:.1f}: the "
              "storms of this record cannot be brought to that table",
              place, period, hours, depth_mm, target_mm);
}

inline Phrase storm_beyond_tail(double depth_mm, double hours, std::string_view end) {
    return tr("the generator would hardly ever make the record's {:.0f} mm in {:.4g} h to {}: if they are wrong, name "
              "them in `weather.exclude`; if they are real, rare floods may be too low, so consider "
              "`weather.design_rain` or `weather.shape`",
              depth_mm, hours, end);
}

inline Phrase no_flows_in_record(std::string_view station, std::string_view from, std::string_view to) {
    return tr("station '{}' has no flow to set beside the record of rain, which runs from {} to {} and whose first "
              "year only fills the stores",
              station, from, to);
}

inline Phrase floods_far_off(double ratio) {
    return tr(
        "the observed annual floods are {:.3g} times the model's: check the area, the units of rain and flow, and "
        "the parameters",
        ratio);
}

inline Phrase floods_say_little(double ratio) {
    return tr("the observed annual floods are {:.2f} times the model's, but structures or inflows decide them, so the "
              "runoff is not corrected",
              ratio);
}

inline Phrase large_factor(double factor) {
    return tr(
        "the runoff is multiplied by {:.2f} to meet the observed annual floods: a model that far off is a doubtful "
        "guide to rare ones",
        factor);
}

inline Phrase poor_model(std::string_view station, double kge) {
    return tr("under the weather of the record, the model has a KGE of only {:.2f} at station '{}'", kge, station);
}

inline Phrase too_few_floods(std::string_view station, std::size_t years) {
    return tr("station '{}' does not check the model's floods: that takes three years with two thirds of their flows, "
              "and it has {}",
              station, years);
}

inline Phrase station_off(std::string_view station, double percent) {
    return tr("at station '{}' the model's annual floods stay {:+.0f} % off the observed ones, and so will its curve",
              station, percent);
}

inline Phrase model_untested(double percent) {
    return tr(
        "no observed floods check this model: its own error is taken as {:.0f} % (`model_error_percent`), and may "
        "be far larger",
        percent);
}

inline Phrase peak_under_mean(std::string_view station, int year, double peak_m3s, double mean_m3s) {
    return tr("station '{}', year {}: the peak of {:.4g} m³/s is under the highest mean flow, {:.4g}, and is left out; "
              "check `year_starts`",
              station, year, peak_m3s, mean_m3s);
}

inline Phrase too_few_peaks(std::string_view station, std::size_t years, std::size_t under) {
    return tr("a peak coefficient at station '{}' takes three years that have both a peak and flows, and there are {}, "
              "beside {} whose peak is under the highest mean flow",
              station, years, under);
}

inline Phrase coefficient_doubtful(std::string_view station, double value) {
    return tr(
        "the peaks of station '{}' are {:.3g} times its highest mean flows: check their unit, or take a shorter step",
        station, value);
}

inline Phrase peak_stands_out(std::string_view station, int year, double ratio, double usual) {
    return tr("station '{}', year {}: the peak is {:.3g} times the highest mean flow, where {:.3g} is usual; check it",
              station, year, ratio, usual);
}

inline Phrase peaks_a_year_late(std::string_view station) {
    return tr("the peaks of station '{}' agree better with the flows of the year before: a year is named by its start",
              station);
}

inline Phrase flows_too_sparse(std::size_t rows) {
    return tr("rows that are too far apart to show a flood at the model's step are left out: there are {}. If they are "
              "means over a day, give `stamps: start`",
              rows);
}

inline Phrase flows_stand_still(double flow_m3s, std::string_view from, std::string_view to) {
    return tr("the flow stays at {:g} m³/s from {} to {}: the gauge is taken as stopped, and that time is left out. If "
              "the river was dry, its floods are found too high",
              flow_m3s, from, to);
}

inline Phrase floods_in_gaps(std::string_view station, std::size_t missed, std::size_t years) {
    return tr("station '{}' has no flow during the model's largest flood in {} years of {}: they are left out, and a "
              "gauge that fails in floods leaves the fit too low",
              station, missed, years);
}

inline Phrase floods_scatter(double percent) {
    return tr("the observed annual floods scatter by {:.0f} % around the model's: see annual_floods.csv, and check the "
              "flows and the rain of the worst years",
              percent);
}

inline Phrase flood_far_off(double period, std::string_view node, double scale, double peak_m3s, double wanted_m3s) {
    return tr("a {:g}-year hydrograph of '{}' has its runoff scaled by {:.2f}, and peaks at {:.4g} m³/s for {:.4g}: "
              "see typical_floods.csv, and raise `years`",
              period, node, scale, peak_m3s, wanted_m3s);
}

inline Phrase table_passed(std::string_view structure, double top, double years) {
    return tr(
        "the table of '{}', which ends at {:g}, is passed once in {:.3g} years: rarer results are left empty there "
        "and below, until it is extended",
        structure, top, years);
}

inline Phrase table_may_be_passed(std::string_view structure, double top, double years) {
    return tr("the table of '{}', which ends at {:g}, may be passed once in {:.3g} years: rarer upper limits and "
              "predictive floods are left empty there and below, until it is extended",
              structure, top, years);
}

inline Phrase floods_are_means(double hours, std::string_view nodes) {
    return hours == 24
               ? tr("the floods at {} are daily means, lower than the peaks: give `peak_coefficient` or `peaks`", nodes)
               : tr("the floods at {} are means over {:g} h, lower than the peaks: give `peak_coefficient` or "
                    "`peaks`",
                    nodes, hours);
}

inline Phrase quicker_than_step(double hours, std::string_view subcatchments) {
    return tr("{} respond within the step of {:.4g} h, so the floods of small basins are under their peaks: use rain "
              "at a shorter step, or `gradex run`",
              subcatchments, hours);
}

inline Phrase coefficient_below_reservoir(std::string_view nodes) {
    return tr("the peak coefficient also raises {}, where a reservoir has flattened the floods", nodes);
}

inline Phrase reservoir_on_long_step(std::string_view reservoir, double hours) {
    return tr("'{}' can fill within one step of {:g} h, whose mean inflow is all that it gets: it rises higher and "
              "spills more often than is found here",
              reservoir, hours);
}

inline Phrase pool_remembers(std::string_view reservoir, std::size_t years) {
    return tr(
        "'{}' still depends on its initial level after {} years: raise `warm_up_years`, or start it at its usual level",
        reservoir, years);
}

inline Phrase hydrographs_are_means(double hours) {
    return tr("hydrographs and inflows stay means over {:g} h: the peak coefficient does not raise them", hours);
}

} // namespace gradex::study::message
