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
    return tr("the data do not constrain {}: values from {:.3g} to {:.3g} fit as well", parameter, lowest, highest);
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

inline Phrase station_always_off(std::string_view station, std::size_t events, const Phrase& what,
                                 double lowest_percent, double highest_percent) {
    return tr("station '{}' disagrees with the model in the same direction at all {} events ({} from {:+.0f} % to "
              "{:+.0f} %): its rating may be wrong",
              station, events, what, lowest_percent, highest_percent);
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
