#pragma once
// One event through the model: its warm-up first, then the event itself from the state that this leaves.

#include "core/task.hpp"
#include "study/events/events.hpp"

namespace gradex::study {

struct EventRun {
    /// For each node asked for.
    std::vector<Numbers> flows_m3s;
    model::RunReport report;
};

/// One run for each set of parameters, of which there are up to `lane_count`. `task`, if any, is told of the steps.
[[nodiscard]] std::vector<EventRun> run_event(const model::Network& network, const Event& event,
                                              std::span<const model::ParameterSet> sets,
                                              std::span<const std::size_t> nodes, Task* task = nullptr,
                                              double runoff_factor = 1);

} // namespace gradex::study
