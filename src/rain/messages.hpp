#pragma once
// What the methods on rain say to the user.

#include "core/messages/phrase.hpp"

namespace gradex::rain::message {

// Depths by duration and return period

inline Phrase depth_given_twice(double hours, double years, std::size_t other_line) {
    return tr("the depth for {:g} h and {:g} years is given twice (also on line {})", hours, years, other_line);
}

inline Phrase depth_falls_with_return_period(double depth_mm, double hours, double years, double frequent_mm,
                                             double frequent_years) {
    return tr("{:g} mm in {:g} h for {:g} years is less than the {:g} mm for {:g} years: depths must grow with the "
              "return period",
              depth_mm, hours, years, frequent_mm, frequent_years);
}

inline Phrase depth_falls_with_duration(double depth_mm, double hours, double shorter_mm, double shorter_hours) {
    return tr("{:g} mm in {:g} h is less than the {:g} mm in {:g} h: depths must grow with the duration (are these "
              "intensities?)",
              depth_mm, hours, shorter_mm, shorter_hours);
}

inline Phrase zone_without_depths(std::string_view zone) { return tr("rain zone '{}' has no depths", zone); }

inline Phrase only_one_duration(std::string_view zone, double given_hours, double needed_hours) {
    return tr("rain zone '{}' has a depth for {:g} h only, and {:g} h is needed: add that duration", zone, given_hours,
              needed_hours);
}

inline Phrase shorter_durations_extrapolated(std::string_view zone, double shortest_hours) {
    return tr("rain zone '{}': depths for less than {:.4g} h are extrapolated, outside the range of the data", zone,
              shortest_hours);
}

inline Phrase longer_durations_extrapolated(std::string_view zone, double longest_hours) {
    return tr("rain zone '{}': depths for more than {:.4g} h are extrapolated, outside the range of the data", zone,
              longest_hours);
}

inline Phrase only_one_return_period(std::string_view zone, double given_years, double needed_years) {
    return tr("rain zone '{}' has depths for {:g} years only, and {:g} years are needed: add that return period", zone,
              given_years, needed_years);
}

inline Phrase return_period_extrapolated(std::string_view zone, double years, double first_years, double last_years) {
    return tr("rain zone '{}': depths for {:g} years are extrapolated from those for {:g} to {:g} years", zone, years,
              first_years, last_years);
}

inline Phrase no_sound_depth(std::string_view zone, double hours, double years, double frequent_mm,
                             double frequent_years, double rare_mm, double rare_years) {
    return tr("rain zone '{}' gives no sound depth for {:g} h and {:g} years: it has {:.4g} mm for {:g} years and "
              "{:.4g} mm for {:g} years",
              zone, hours, years, frequent_mm, frequent_years, rare_mm, rare_years);
}

// Montana's law

inline Phrase montana_sign_dropped() { return tr("a negative b is read as on older sheets, without its sign"); }

inline Phrase montana_implausible(double hourly_mm) {
    return tr("these coefficients give {:.3g} mm in one hour: check `form`; in both forms the time is in minutes",
              hourly_mm);
}

inline Phrase montana_range_reversed() { return tr("the range of these Montana coefficients ends before it starts"); }

inline Phrase montana_ranges_overlap(double years, double minutes) {
    return tr("two pairs of Montana coefficients for {:g} years both cover {:g} minutes: give ranges that do not "
              "overlap",
              years, minutes);
}

inline Phrase zone_without_montana(std::string_view zone) {
    return tr("rain zone '{}' has no Montana coefficients", zone);
}

// Design storms

inline Phrase intense_period_too_long(double intense_hours, double total_hours) {
    return tr("impossible storm: intense_hours ({:g}) must be shorter than total_hours ({:g})", intense_hours,
              total_hours);
}

inline Phrase intense_period_too_wet(double intense_hours, double intense_mm, double total_mm, double total_hours) {
    return tr("impossible storm: the intense {:g} h hold {:.1f} mm, more than the {:.1f} mm of the whole {:g} h; "
              "lengthen the storm, or check the depths and the abatement",
              intense_hours, intense_mm, total_mm, total_hours);
}

inline Phrase centre_under_edges(double intense_mm, double intense_hours, double total_mm, double total_hours) {
    return tr("impossible storm: with {:.1f} mm in {:g} h and {:.1f} mm in {:g} h, the centre is less intense than its "
              "edges; shorten the intense period",
              intense_mm, intense_hours, total_mm, total_hours);
}

inline Phrase dry_record() { return tr("impossible storm: no rain falls in this record"); }

// Measured rain. `period` names an event or its warm-up, and `gaps` lists times.

inline Phrase spreading_gauges() { return tr("Spreading the rain of the gauges"); }

inline Phrase gaps_refused(const Phrase& period, std::string_view gaps) {
    return tr("rain is missing for '{}' over {}: supply it, or choose a filling with rain.missing (zero, interpolate "
              "or gauges)",
              period, gaps);
}

/// `filling` is the value of the key.
inline Phrase gaps_filled(const Phrase& period, std::string_view filling, std::string_view gaps) {
    return tr("missing rain for '{}' is filled ({}) over {}", period, filling, gaps);
}

inline Phrase gaps_filled_by_other_gauges(const Phrase& period, std::string_view gaps) {
    return tr("missing rain for '{}' is filled from the other gauges over {}", period, gaps);
}

inline Phrase bias_implausible(const Phrase& period, double gauges_mm, double radar_mm) {
    return tr("for '{}' the gauges hold {:.1f} mm and the radar {:.1f} mm over them, which is no bias to correct: "
              "check units and times",
              period, gauges_mm, radar_mm);
}

inline Phrase bias_corrected(const Phrase& period, double factor) {
    return tr("the radar rain of '{}' is multiplied by {:.3f} to meet the gauges", period, factor);
}

inline Phrase bias_left(const Phrase& period, double factor) {
    return tr("for '{}' the gauges hold {:.2f} times the radar's rain; bias_correction would correct that", period,
              factor);
}

inline Phrase too_many_steps() { return tr("this rain record spans too many steps: sum it to a longer step"); }
inline Phrase gauge_seems_dead(std::string_view from, std::string_view to) {
    return tr("there is no rain at all from {} to {}: the gauge is taken as stopped, and that time as missing", from,
              to);
}
inline Phrase beyond_any_record(double depth_mm, double hours) {
    return tr("{:.4g} mm in {:.3g} h is more than has ever been measured: check the unit of the rain", depth_mm, hours);
}
inline Phrase intensity_grows(double depth_mm, double hours, double shorter_mm, double shorter_hours) {
    return tr("{:g} mm in {:g} h is more intense than {:g} mm in {:g} h: check these depths", depth_mm, hours,
              shorter_mm, shorter_hours);
}

} // namespace gradex::rain::message
