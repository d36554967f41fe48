// A pure delay of length / celerity. A fraction of a step shares each flow between two steps.
#include "model/methods.hpp"

namespace gradex::model {

void lag_routing(const RoutingJob& job, Lanes& stored) {
    const std::size_t steps = job.flow_m3s.size();
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const double delay =
            std::min(job.reach.length_m / job.values[Parameter::celerity_m_s][lane] / job.step_s, real(steps));
        const std::size_t full = whole(delay);
        const double fraction = delay - real(full);
        const auto inflow = [&](std::size_t t, std::size_t back) {
            return back > t ? job.steady_m3s[lane] : job.flow_m3s[t - back][lane];
        };
        double held = fraction * inflow(steps - 1, full);
        for (std::size_t back = 0; back < full; ++back) held += inflow(steps - 1, back);
        stored.set(lane, held - delay * job.steady_m3s[lane]);
        for (std::size_t t = steps; t-- > 0;)
            job.flow_m3s[t].set(lane, std::lerp(inflow(t, full), inflow(t, full + 1), fraction));
    }
}

} // namespace gradex::model
