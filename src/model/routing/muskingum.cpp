// Muskingum, S = K (X I + (1 - X) O). Written on the storage, it is the usual three-coefficient recurrence, except
// that water which that recurrence would draw backwards stays in the reach.
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void muskingum_routing(const RoutingJob& job, Lanes& stored) {
    const Lanes parts = each(job.values[Parameter::subreaches], [](double count) { return std::round(count); });
    const Lanes k = job.reach.length_m / job.values[Parameter::celerity_m_s] / job.step_s / parts;
    const Lanes x = job.values[Parameter::muskingum_x];
    const Lanes of_storage = 1 / (k * (1 - x) + 0.5);
    const Lanes of_inflow = (0.5 - k * x) * of_storage;
    const std::size_t most_parts = whole(std::max({parts[0], parts[1], parts[2], parts[3]}));
    stored = 0;
    for (std::size_t part = 0; part < most_parts; ++part) {
        Lanes storage = k * job.steady_m3s;
        stored -= storage;
        for (Lanes& flow : job.flow_m3s) {
            const Lanes outflow = max(min(storage * of_storage + flow * of_inflow, storage + flow), 0);
            const Lanes routed = where_above(parts, real(part), outflow, flow);
            storage += flow - routed;
            flow = routed;
        }
        stored += storage;
    }
}

} // namespace gradex::model
