#pragma once

#include "model/network.hpp"
#include "model/structure/reservoir.hpp"

namespace gradex::model {

/// Depths in mm, by zone and step. Steps past the end of a series are dry.
using Rainfall = std::vector<Numbers>;

/// The time axis and the weather that runs have in common.
struct Period {
    double step_s = 0;
    /// Potential evapotranspiration: one value for each step of the run.
    Numbers pet_mm;
    /// The rain zone of each sub-catchment.
    std::vector<std::size_t> zones;

    [[nodiscard]] std::size_t steps() const { return pet_mm.size(); }
};

/// Weather before the run, which only the stores of the sub-catchments see.
struct WarmUp {
    Period period;
    Rainfall rain;
};

/// A measured flow that replaces all that reaches a node.
struct Injection {
    std::size_t node = none;
    Numbers flow_m3s;
};

struct Setting {
    Period period;
    std::optional<WarmUp> warm_up;
    std::vector<Injection> injections;
};

struct Run {
    const ParameterSet* parameters = nullptr;
    const Rainfall* rain = nullptr;
};

/// Volumes in m³.
struct Balance {
    double rain = 0;
    /// Imposed and injected flows.
    double inflow = 0;
    double lost = 0;
    /// At outlets, through diversions out of the catchment, or replaced by an injection.
    double outflow = 0;
    double gained = 0;
    /// In the stores at the start.
    double held = 0;

    /// What is unaccounted for, over the rain; over all the water involved if that is mostly not rain.
    [[nodiscard]] double error_fraction() const;
};

struct RunReport {
    Balance balance;
    /// Means by area over the soil stores at the start of the run, after any warm-up.
    double saturation = missing;
    double rfu_fill = missing;
    std::vector<ReservoirReport> reservoirs;
};

/// The flow that leaves a node, in one lane for each run.
struct NodeFlow {
    std::size_t node;
    std::span<const Lanes> flow_m3s;
    /// Drainage, groundwater and imposed flow from upstream in the last step.
    const Lanes& sustained_m3s;
};

/// Simulates up to `lane_count` runs at once, and shows `observe` each node in turn.
/// Throws std::runtime_error if a water balance does not close.
std::vector<RunReport> simulate(const Network& network, const Setting& setting, std::span<const Run> runs,
                                const std::function<void(const NodeFlow&)>& observe);

struct FlowSummary {
    Lanes peak_m3s;
    Lanes peak_step;
    /// In m³/s times steps.
    Lanes sum;
};
void summarise(std::span<const Lanes> flow_m3s, FlowSummary& summary);

} // namespace gradex::model
