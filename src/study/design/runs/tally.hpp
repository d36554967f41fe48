#pragma once
// The floods of up to four runs at one level, piece after piece, and whether they are known for good.
//
// A peak or a level is known once what is still to come (see `model::Outlook`) cannot raise it. A volume is what has
// passed above the steady flow that the river returns to, plus what is to come; it is known once the second term is.
//
// Where a flow or a level only creeps towards a limit, that limit is its highest value.

#include "study/design/runs/abatement.hpp"
#include "study/design/runs/floods.hpp"

namespace gradex::study {

/// Where the floods stand after a piece. Each index is that of a node at which it is so, or `none`.
struct Standing {
    /// A peak or a level may still rise.
    std::size_t open = none;
    /// A volume is still in doubt.
    std::size_t doubtful = none;
    /// The flow above the sustained one is still over a twentieth of the peak.
    std::size_t receding = none;
    /// Whether a peak or a level rose during the piece.
    bool rose = false;
};

class Tally {
public:
    Tally(const Level& level, double step_s);

    /// Takes a node's flow in a piece that follows `steps_before` others.
    void take(const model::NodeFlow& at, std::size_t steps_before, Standing& standing);
    /// Takes the reports that end a piece.
    void take(std::vector<model::RunReport> reports, Standing& standing);
    /// Adds this level's part to the results. The times of the peaks are those since the start of the storm.
    void add_to(std::span<StormRun> runs);

private:
    struct AtNode {
        model::Lanes peak_m3s;
        model::Lanes peak_step;
        model::Lanes sum;
        model::Lanes final_m3s;
        model::Lanes volume_m3;
        model::Lanes runoff_m3;
    };

    const Level& level_;
    double step_s_;
    std::vector<AtNode> nodes_;
    std::vector<model::PoolOutlook> pools_;
    std::vector<model::RunReport> reports_;
};

} // namespace gradex::study
