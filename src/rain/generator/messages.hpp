#pragma once
// What a weather generator has to tell the user of its record.

#include "core/messages/phrase.hpp"

namespace gradex::rain::message {

inline Phrase record_too_short(double years, std::size_t month, double days) {
    return tr("the weather needs a record of at least five years of every month, and this one has {:.1f} years in all "
              "and {:.0f} days of month {}: give a longer one, in `weather.rain` if the events keep their own",
              years, days, month);
}

inline Phrase season_missing(std::string_view month_and_day) {
    return tr("the record has hardly any rain measured within two weeks of {} (month-day), in any year: the weather "
              "cannot be made without that season",
              month_and_day);
}

inline Phrase short_gaps_bridged(double percent) {
    return tr(
        "{:.2g} % of the rain is missing in gaps of up to six hours, which are dry unless it rained on both sides",
        percent);
}

inline Phrase days_left_out(double percent, double years) {
    return tr("{:.2g} % of the days lack rain and are left out: the weather rests on the other {:.1f} years", percent,
              years);
}

inline Phrase days_without_temperature(double years) {
    return tr("{:.2g} years of rain have no temperature and are left out: to keep them, give `with_snow: false`",
              years);
}

inline Phrase too_little_rain() { return tr("this record has too few storms to fit a tail to them: check its unit"); }

} // namespace gradex::rain::message
