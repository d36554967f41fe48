#pragma once
// What a warm-up has to assume, and says so.

#include "study/events/events.hpp"

namespace gradex::study {

/// Carries the event's last injection into its warm-up, with what was measured then. Where nothing was, the model's own
/// flow stands in; but from the last measurement up to the event, the event's first flow does, so that the river
/// below starts as full as it was (our own).
void inject_in_warm_up(Event& event, Numbers measured_m3s, const Location& where, Log& log);

/// Says what the warm-up has made of each reservoir.
void judge_warm_up(const model::Network& network, const Event& event, const model::RunReport& report, Log& log);

} // namespace gradex::study
