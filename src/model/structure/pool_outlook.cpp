// The outlook through a reservoir. Its outflow O grows with its volume V, so:
//   - V tends to where O equals the final inflow. Where O is level, as under the lowest outlet, that is a range, and V
//     stops at what the water to come gives it, within that range;
//   - V cannot pass both its present value and that at which O equals the highest inflow to come;
//   - nor can it gain more than the surplus upstream, once it has reached the steady state of the final inflow.
#include "model/structure/pool_outlook.hpp"

#include "model/messages.hpp"
#include "model/structure/reservoir.hpp"

namespace gradex::model {
namespace {

/// A pool by its volume, up to the end of its tables.
class Pool {
public:
    explicit Pool(const Reservoir& reservoir)
        : reservoir_(reservoir), top_m3_(reservoir.volume_m3.at(lowest_table(reservoir).x.back())) {}

    [[nodiscard]] double top_m3() const { return top_m3_; }
    [[nodiscard]] double outflow(double volume_m3) const { return outflow_m3s(reservoir_, level(volume_m3)); }
    [[nodiscard]] double spill(double volume_m3) const { return spill_m3s(reservoir_, level(volume_m3)); }

    /// The least volume that lets out this flow, and the greatest that lets out no more. Infinite beyond the tables.
    [[nodiscard]] double least_for(double flow_m3s) const {
        return boundary([&](double volume_m3) { return outflow(volume_m3) >= flow_m3s; }).second;
    }
    [[nodiscard]] double greatest_for(double flow_m3s) const {
        return boundary([&](double volume_m3) { return outflow(volume_m3) > flow_m3s; }).first;
    }

private:
    [[nodiscard]] double level(double volume_m3) const { return level_m(reservoir_, std::min(volume_m3, top_m3_)); }

    /// The volumes just under and just over that from which a condition holds, by bisection.
    template <class Condition>
    [[nodiscard]] std::pair<double, double> boundary(const Condition& holds) const {
        double low = reservoir_.volume_m3.y.front();
        double high = top_m3_;
        if (holds(low)) return {low, low};
        if (!holds(high)) return {infinity, infinity};
        for (int halving = 0; halving < 56; ++halving) {
            const double middle = (low + high) / 2;
            (holds(middle) ? high : low) = middle;
        }
        return {low, high};
    }

    const Reservoir& reservoir_;
    double top_m3_;
};

} // namespace

double steady_spill_m3s(const Reservoir& reservoir, double inflow_m3s) {
    const Pool pool(reservoir);
    return inflow_m3s > 0 ? pool.spill(pool.least_for(inflow_m3s)) : 0;
}

Outlook look_through(const Reservoir& reservoir, const Lanes& volume_m3, PoolOutlook& ahead) {
    const Pool pool(reservoir);
    const Outlook& in = ahead.inflow;
    Outlook out = in;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const double now_m3 = volume_m3[lane];
        const double steady_m3 = pool.least_for(in.final_m3s[lane]);
        const double final_m3 =
            std::max(steady_m3, std::min(now_m3 + in.to_come_m3()[lane], pool.greatest_for(in.final_m3s[lane])));
        if (std::isinf(steady_m3))
            fail(lowest_table(reservoir).where,
                 message::steady_flow_overtops(reservoir.id, in.final_m3s[lane], lowest_table(reservoir).x.back()));
        if (final_m3 - in.doubt_m3[lane] > pool.top_m3() * (1 + 1e-9)) refuse_level(reservoir);
        const double most_m3 = std::min(std::max(now_m3, pool.greatest_for(in.most_m3s[lane])),
                                        std::max(now_m3, steady_m3) + in.surplus_m3[lane] + in.doubt_m3[lane]);
        ahead.final_m3.set(lane,
                           std::max(steady_m3, std::min(final_m3, now_m3 + in.to_come_m3()[lane] - in.doubt_m3[lane])));
        ahead.steady_m3.set(lane, steady_m3);
        ahead.most_m3.set(lane, most_m3);
        out.most_m3s.set(lane, std::max(pool.outflow(most_m3), in.final_m3s[lane]));
        out.least_m3s.set(lane, std::min(pool.outflow(now_m3), in.least_m3s[lane]));
        // What the pool will keep of the surplus never comes out.
        const double kept_m3 = std::clamp(final_m3 - std::max(now_m3, steady_m3), 0.0, in.surplus_m3[lane]);
        out.surplus_m3.set(lane, in.surplus_m3[lane] - kept_m3 + std::max(now_m3 - final_m3, 0.0));
        out.deficit_m3.set(lane, in.deficit_m3[lane] + std::max(final_m3 - now_m3 - kept_m3, 0.0));

        // Nothing more spills; or all that leaves does; or only the run can tell.
        const bool over = pool.spill(most_m3) <= pool.spill(steady_m3) * (1 + 1e-9);
        const bool all = !over && pool.spill(most_m3) == pool.outflow(most_m3) && out.deficit_m3[lane] == 0;
        ahead.spill_m3.set(lane, all ? out.surplus_m3[lane] : 0);
        ahead.spill_doubt_m3.set(lane, over ? 0 : in.doubt_m3[lane] + (all ? 0 : out.surplus_m3[lane]));
    }
    return out;
}

} // namespace gradex::model
