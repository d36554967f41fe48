#pragma once
// A diversion takes D(Q) of the flow Q that reaches it, D being straight between the rows of its table (usual). It
// stores nothing, and so has no state.

#include "model/elements.hpp"
#include "model/outlook.hpp"

namespace gradex::model {

[[nodiscard]] Lanes diverted_m3s(const Diversion& diversion, const Lanes& arriving_m3s);

/// Moves the diverted part of a flow to `taken_m3s`. A flow beyond the table is a Refusal.
void take_from(const Diversion& diversion, LaneSeries flow_m3s, LaneSeries taken_m3s);

/// Likewise for what is to come.
void take_from(const Diversion& diversion, Outlook& outlook, Outlook& taken);

} // namespace gradex::model
