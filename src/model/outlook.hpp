#pragma once
// What is still to come at a place once the rain has stopped, from the water stored upstream (our own).
//
// With no more rain, every store tends to the steady state of the imposed flows. No reach can raise a flow above the
// highest that it holds or will get, and a reservoir's level cannot pass that at which it lets out the most that it
// will get, nor that which all the water upstream would give it. These bounds tell when a run may stop. The volume to
// come is known exactly wherever what lies upstream is linear over the flows that remain.

#include "model/lanes.hpp"

namespace gradex::model {

struct Outlook {
    /// The steady flow that the river returns to.
    Lanes final_m3s;
    /// All later flows lie between these.
    Lanes least_m3s;
    Lanes most_m3s;
    /// The most that can still pass above the final flow, and the most that can be missing under it.
    Lanes surplus_m3;
    Lanes deficit_m3;
    /// How far off `to_come_m3` may be.
    Lanes doubt_m3;

    /// What will still pass, over the final flow.
    [[nodiscard]] Lanes to_come_m3() const { return surplus_m3 - deficit_m3; }

    /// Two rivers meet.
    void operator+=(const Outlook& other) {
        final_m3s += other.final_m3s;
        least_m3s += other.least_m3s;
        most_m3s += other.most_m3s;
        surplus_m3 += other.surplus_m3;
        deficit_m3 += other.deficit_m3;
        doubt_m3 += other.doubt_m3;
    }

    /// A store on the way holds this much more than it will in the end, or less.
    void add_stored(const Lanes& excess_m3) {
        surplus_m3 += max(excess_m3, 0);
        deficit_m3 += max(0 - excess_m3, 0);
    }
};

/// The same for the pool of a reservoir.
struct PoolOutlook {
    Outlook inflow;
    /// The volume that the final inflow alone gives it.
    Lanes steady_m3;
    /// A volume that it is sure to tend to, and the most that it can reach.
    Lanes final_m3;
    Lanes most_m3;

    /// What will still spill, over any steady spill, and how far off that may be.
    Lanes spill_m3;
    Lanes spill_doubt_m3;
};

/// Drainage later than this, a century, belongs to no flood.
inline constexpr double horizon_s = 100 * 365.25 * 86400;

} // namespace gradex::model
