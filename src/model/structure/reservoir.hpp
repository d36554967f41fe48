#pragma once
// A level pool (usual): dV/dt = I - O(z), the level z following the volume V along the reservoir's table. O adds up:
//   a weir,     C B h √(2 g h), h being the height over its crest;
//   an orifice, C A √(2 g h), h being the height over its centre; while only a share f of it is under water, f^1.5
//               times what it passes when just covered, as a weir would;
//   a table of flow against level.
// The inflow is constant within a step, over which an adaptive Runge-Kutta method (Cash-Karp) integrates.

#include "model/elements.hpp"

namespace gradex::model {

struct ReservoirReport {
    double highest_level_m = 0;
    double highest_volume_m3 = 0;
    /// What left over weirs and other spillways.
    double spilled_m3 = 0;
    double peak_inflow_m3s = 0;
    double peak_outflow_m3s = 0;
    double first_level_m = 0;
    /// For a design flood: the highest level is the one that the imposed flows alone lead to.
    bool filled_by_steady_flow = false;

    /// Adds the piece that follows.
    void extend(const ReservoirReport& next);
};

struct ReservoirState {
    double volume_m3 = 0;
    /// The sub-step that the integration will try first.
    double trial_s = infinity;
};

[[nodiscard]] ReservoirState pool_at_start(const Reservoir& reservoir);

/// The flow of all outlets at a level.
[[nodiscard]] double outflow_m3s(const Reservoir& reservoir, double at_m);
/// That of its weirs and other spillways.
[[nodiscard]] double spill_m3s(const Reservoir& reservoir, double at_m);
[[nodiscard]] double level_m(const Reservoir& reservoir, double volume_m3);
/// The table that ends at the lowest level.
[[nodiscard]] const Curve& lowest_table(const Reservoir& reservoir);
/// Refuses a level above that table.
[[noreturn]] void refuse_level(const Reservoir& reservoir);

struct PoolOptions {
    /// Spill counts only above this flow.
    double steady_spill_m3s = 0;
    /// If not empty, it is given the level at the end of each step.
    std::span<double> levels_m;
    /// For runs of thousands of years: each sub-step is right to 1e-5 in place of 1e-10, and a pool that responds
    /// within a hundredth of a step is taken to its end at once.
    bool hasty = false;
};

/// Turns mean inflows into mean outflows. A level above any of the reservoir's tables is a Refusal.
[[nodiscard]] ReservoirReport route_level_pool(const Reservoir& reservoir, double step_s, std::span<double> flow_m3s,
                                               ReservoirState& pool, const PoolOptions& options = {});

} // namespace gradex::model
