#pragma once
// Rain to flow at every node, for a whole run or for one piece of it.

#include "model/network.hpp"
#include "model/state.hpp"

namespace gradex::model {

/// Depths in mm, by zone and step. Steps past the end of a series are dry.
using Rainfall = std::vector<Numbers>;

/// A measured flow that replaces all that reaches a node, in each step for which it is known.
struct Injection {
    std::size_t node = none;
    Numbers flow_m3s;
};

/// The time axis, and all that drives the runs but their rain.
struct Forcing {
    double step_s = 0;
    /// Potential evapotranspiration: one value for each step.
    Numbers pet_mm;
    /// The rain zone of each sub-catchment.
    std::vector<std::size_t> zones;
    std::vector<Injection> injections;

    [[nodiscard]] std::size_t steps() const { return pet_mm.size(); }
};

/// Some steps of a forcing and of its rain: by default, all.
struct Piece {
    std::size_t first = 0;
    std::size_t steps = none;
};

struct Run {
    const ParameterSet* parameters = nullptr;
    /// Null for dry weather.
    const Rainfall* rain = nullptr;
    /// Where the run starts, and where its end is left. Without one, or with one that has not started, the stores
    /// start as the parameters say, and each reach carries the steady flow imposed upstream.
    State* state = nullptr;
};

/// The flow that leaves a node during the piece, in one lane for each run.
struct NodeFlow {
    std::size_t node;
    std::span<const Lanes> flow_m3s;
    /// Drainage, groundwater and imposed flow from upstream in the last step.
    const Lanes& sustained_m3s;
};
using Observer = std::function<void(const NodeFlow&)>;

/// Simulates up to `lane_count` runs at once, and shows `observe` each node in turn. Their states must all be at the
/// same time; the step is that of the piece before, or a whole fraction of it.
/// Each report covers its run from the start.
/// Throws Breakdown if a water balance does not close. After any exception, the states are of no further use.
std::vector<RunReport> simulate(const Network& network, const Forcing& forcing, std::span<const Run> runs,
                                const Observer& observe, Piece piece = {});

struct FlowSummary {
    Lanes peak_m3s;
    Lanes peak_step;
    /// In m³/s times steps.
    Lanes sum;
};
void summarise(std::span<const Lanes> flow_m3s, FlowSummary& summary);

} // namespace gradex::model
