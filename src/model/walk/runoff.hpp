#pragma once
// Rain to flow in the sub-catchments: the loss, then the transfer.
//
// A method always works on four lanes. Several runs put the same sub-catchment in all four. One run alone would leave
// three idle, so it puts in them the next four sub-catchments of the walk that share their methods. Lanes never meet,
// so both ways give the same bytes.

#include "model/methods.hpp"
#include "model/parts.hpp"
#include "model/walk/buffer.hpp"
#include "model/walk/pass.hpp"

namespace gradex::model {

/// The accounts of one part of a sub-catchment over a piece, in one lane for each run.
struct Yield {
    Lanes rain_mm;
    Lanes lost_mm;
    Lanes sustained_mm;
    /// In its stores and on its way at the start, and the gain since.
    Lanes held_mm;
    Lanes gained_mm;
    /// The filled shares of its soil and top stores at the start.
    Lanes saturation;
    Lanes rfu_fill;
    Lanes runoff_mm;
    /// If the scope looks ahead: all that it will still give the river, and the most in any step.
    Lanes to_come_mm;
    Lanes most_mm;
    Lanes exchanged_mm;

    /// One lane, in all.
    [[nodiscard]] Yield spread(std::size_t lane) const;
};

class Runoff {
public:
    explicit Runoff(const Pass& pass);

    /// Adds the flow of a part, times the runs' factors, to a series. They must be asked for in the order of the walk.
    [[nodiscard]] Yield add(const Part& part, LaneSeries flow_m3s);

private:
    /// The part in each lane.
    using Bundle = std::array<const Part*, lane_count>;

    struct Outflow {
        explicit Outflow(std::size_t steps) : fast_mm(steps), direct_mm(steps) {}
        Yield yield;
        Buffer fast_mm;
        Buffer direct_mm;
    };

    /// The sub-catchments that share their methods, in the order of the walk, and the outflow of the current four.
    struct Queue {
        Outflow outflow;
        const LossMethod* loss;
        const TransferMethod* transfer;
        std::vector<Part> members;
        std::size_t next = 0;
    };

    [[nodiscard]] Queue& queue_of(const Part& part);
    void compute(const Bundle& bundle, Outflow& outflow);
    [[nodiscard]] std::span<const Lanes> rain_on(const Bundle& bundle);
    /// Gives the water that reaches the ground.
    [[nodiscard]] std::span<const Lanes> through_snow(const Bundle& bundle, const LaneValues& values,
                                                      SnowTotals& totals);
    void load(const Bundle& bundle, LossState& loss);
    void save(const Bundle& bundle, const LossState& loss);

    LaneValues own_values_;
    const Pass& pass_;
    std::vector<Queue> queues_;
    Memory<Lanes> transfer_;
    Memory<Lanes> hydrographs_;
    Memory<Lanes> snow_;
    Buffer rain_mm_;
    Buffer rain_and_melt_mm_;
    Buffer pet_mm_;
    Buffer temperature_c_;
    /// The zones whose rain is in `rain_mm_`.
    std::array<std::size_t, lane_count> zones_{none};
};

} // namespace gradex::model
