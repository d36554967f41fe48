#pragma once
// What observed events and their calibration have to tell the user.

#include "core/messages/phrase.hpp"

namespace gradex::study::message {

inline Phrase nothing_to_calibrate_on() {
    return tr("there is nothing to calibrate on: no calibration event has an observed flow at the stations chosen");
}

inline Phrase on_a_bound(std::string_view parameter, double value) {
    return tr("{} ends on a bound of its range, at {:.4g}", parameter, value);
}

inline Phrase not_constrained(std::string_view parameter, double lowest, double highest) {
    return tr("the data do not constrain {}: values from {:.3g} to {:.3g} are acceptable", parameter, lowest, highest);
}

inline Phrase no_score(std::string_view event, std::string_view station) {
    return tr("event '{}' has no score at station '{}': its observed flow is absent or constant", event, station);
}

inline Phrase steps_not_scored(std::string_view event, std::string_view station, std::size_t steps) {
    return tr_n("event '{}', station '{}': {} step without an observation is left out of the scores",
                "event '{}', station '{}': {} steps without an observation are left out of the scores", steps, event,
                station, steps);
}

inline Phrase more_flow_than_rain(std::string_view event, double ratio, std::string_view station) {
    return tr("event '{}': {:.1f} times as much water passes station '{}' as fell on its basin; check the units of the "
              "rain and the flow",
              event, ratio, station);
}

inline Phrase peak_missed(std::string_view event, std::string_view station, double observed_m3s, std::string_view day,
                          double simulated_m3s) {
    return tr("event '{}', station '{}': the model gives {:.4g} m³/s for the largest flood, which had {:.4g} on {} "
              "({:+.0f} %): check the rain and the rating; of the objectives, kge_floods weighs floods most",
              event, station, simulated_m3s, observed_m3s, day, 100 * (simulated_m3s / observed_m3s - 1));
}

inline Phrase station_always_off(std::string_view station, std::size_t events, const Phrase& what,
                                 double lowest_percent, double highest_percent) {
    return tr("station '{}' disagrees with the model in the same direction at all {} events ({} from {:+.0f} % to "
              "{:+.0f} %): its rating may be wrong",
              station, events, what, lowest_percent, highest_percent);
}

inline Phrase snowfall_unknown() {
    return tr("snow falls, and the events do not cover the twelve months that tell its yearly total: give "
              "snow.full_cover_mm, about 0.9 of that total, or a warm-up of a year, or `with_snow: false`");
}

inline Phrase full_cover_taken(double depth_mm) {
    return tr("snow.full_cover_mm is taken as 0.9 of the yearly snowfall: {:.1f} mm in the snowiest sub-catchment",
              depth_mm);
}

inline Phrase starts_without_snow(std::string_view event, std::string_view day) {
    return tr("event '{}' starts with no snow on the ground, on {}: if there was any, give a `warm_up` from before the "
              "winter",
              event, day);
}

inline Phrase starts_from_a_guess(std::string_view event, std::string_view method) {
    return tr("event '{}' has under six months to fill the stores of {}, so its flows rest on initial.production_fill "
              "and initial.routing_fill: give `warm_up.from`, or start a year before `score_from`",
              event, method);
}

inline Phrase not_its_own_step(std::string_view method, double own_minutes) {
    return tr("{} is made for steps of {:g} minutes, and gives other floods at other steps: use only parameters that "
              "were fitted at the steps of this file",
              method, own_minutes);
}

inline Phrase odd_evapotranspiration(std::string_view event, double yearly_mm) {
    return tr(
        "event '{}' has an evapotranspiration of {:.0f} mm a year, which few climates have: check its unit, and head "
        "a series of rates `pet (mm/day)`",
        event, yearly_mm);
}

inline Phrase other_hemisphere(double latitude_degrees) {
    return tr("the temperature is highest in the winter of the latitude {:g}: north is positive", latitude_degrees);
}

inline Phrase large_exchange(std::string_view event, double percent) {
    return tr(
        "event '{}': the exchange with the outside of the basin is {:+.0f} % of the rain, which may hide a wrong area, "
        "rain, evapotranspiration or rating",
        event, percent);
}

inline Phrase snow_piles_up(std::string_view event, double percent) {
    return tr(
        "event '{}' ends with {:.0f} % of its precipitation still in store, so its snow may never melt: check the "
        "temperature and temperature_height_m",
        event, percent);
}

inline Phrase peaks() { return tr("peaks"); }

inline Phrase volumes() { return tr("volumes"); }

inline Phrase simulating_events() { return tr("Simulating the events"); }

inline Phrase in_warm_up(std::string_view event, const Phrase& text) {
    return tr("in the warm-up of '{}', {}", event, text);
}

inline Phrase injection_missing(std::string_view event, std::string_view gaps, double first_m3s) {
    return tr("the flow to inject is missing in the warm-up of '{}' over {}: a gap that ends at the event gets its "
              "first flow, {:.4g} m³/s, and any other the model's own flow",
              event, gaps, first_m3s);
}

inline Phrase level_after_warm_up(std::string_view reservoir, std::string_view event, double before_m, double after_m) {
    return tr("reservoir '{}' starts the warm-up of '{}' at {:g} m, and the event itself at {:.2f} m", reservoir, event,
              before_m, after_m);
}

inline Phrase hydrograph_held(double flow_m3s) {
    return tr("this hydrograph holds its first flow, {:g} m³/s, through the whole warm-up, which may fill a reservoir",
              flow_m3s);
}

} // namespace gradex::study::message
