#pragma once

#include "model/simulation.hpp"

namespace gradex::model {

/// One pass over the network: a piece of up to four runs. Spare lanes repeat the last run.
class Pass {
public:
    /// Gives the states that have not started their size. Throws std::logic_error for runs that do not fit together.
    Pass(const Network& elements, const Forcing& drive, std::span<const Run> given, Piece piece, const Scope& within);

    [[nodiscard]] const Run& run(std::size_t lane) const { return runs[std::min(lane, runs.size() - 1)]; }
    /// The parameters of the element in each lane. Most elements have the basin's; for the others, `room` is filled.
    [[nodiscard]] const LaneValues& values_of(const std::array<const Overrides*, lane_count>& elements,
                                              LaneValues& room) const;
    [[nodiscard]] bool skips(std::size_t node) const { return !scope.skipped.empty() && scope.skipped[node]; }

    LaneValues basin_values;
    Lanes factor;
    /// Both factors, which the flow of a sub-catchment gets.
    Lanes land_factor;
    const Network& network;
    const Forcing& forcing;
    const Scope& scope;
    std::span<const Run> runs;
    std::size_t first;
    std::size_t steps;
    double step_s;
    /// Whether the runs have states to leave their end in, and whether they go on from them.
    bool remembers;
    bool continues;
    /// The step of the piece before, over this one's: a whole number.
    double step_ratio = 1;
    double clock_steps = 0;

private:
    void resolve(const std::array<const Overrides*, lane_count>& elements, LaneValues& lanes) const;
};

/// Copies what one element remembers into a lane, and back.
void load_lane(Memory<Lanes>& lanes, std::size_t lane, const Memory<double>& one);
void save_lane(const Memory<Lanes>& lanes, std::size_t lane, Memory<double>& one);

} // namespace gradex::model
