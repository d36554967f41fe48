// A pure delay (usual): O(t) = I(t - K), with K = length / celerity. With K = n + f steps, the mean outflow of a step
// is (1 - f) I[t - n] + f I[t - n - 1].
//
// State: the inflows of the last n + 1 steps. Before the first of the run, the inflow was the steady flow.
#include "model/methods.hpp"
#include "model/stores/recent.hpp"

namespace gradex::model {

void lag_routing(const RoutingJob& job, Memory<Lanes>& memory, Storage& storage) {
    const std::size_t steps = job.flow_m3s.size();
    std::vector<Lanes>& inflows = memory.recent;
    change_step(inflows, job.step_ratio);
    prepend(inflows, job.flow_m3s);
    std::size_t needed = 0;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        const double delay = job.reach.length_m / job.values[Parameter::celerity_m_s][lane] / job.step_s;
        const std::size_t full = whole(delay);
        const double fraction = delay - real(full);
        const double steady_m3s = job.steady_m3s[lane];
        const auto inflow = [&](std::size_t age) { return age < inflows.size() ? inflows[age][lane] : steady_m3s; };
        // What had entered and not yet left, so many steps ago.
        const auto held = [&](std::size_t ago) {
            const std::size_t remembered = std::min(full, inflows.size() - ago);
            double sum = fraction * inflow(ago + full) + real(full - remembered) * steady_m3s;
            for (std::size_t age = ago; age < ago + remembered; ++age) sum += inflow(age);
            return sum;
        };
        storage.before.set(lane, held(steps));
        storage.after.set(lane, held(0));
        for (std::size_t ago = 0; ago < steps; ++ago)
            job.flow_m3s[steps - 1 - ago].set(lane, std::lerp(inflow(ago + full), inflow(ago + full + 1), fraction));
        needed = std::max(needed, full + 1);
        storage.at_rest.set(lane, delay * job.final_m3s[lane]);
        for (std::size_t age = 0; age <= std::min(full, inflows.size()); ++age)
            storage.most.set(lane, std::max(storage.most[lane], inflow(age)));
    }
    inflows.resize(std::min(inflows.size(), needed));
}

} // namespace gradex::model
