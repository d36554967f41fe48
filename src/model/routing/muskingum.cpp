// Muskingum (usual; tested on Ponce, Engineering Hydrology, table 9-1): S = K (X I + (1 - X) O), with K = length /
// celerity, in each of `subreaches` equal parts. With k = K / dt, and S in m³/s times steps at the start of a step,
//   O = (S + (1/2 - k X) I) / (k (1 - X) + 1/2),
// which is the three-coefficient recurrence. Where that would draw water backwards, O is zero and the water stays.
//
// State: the storage of each part.
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void muskingum_routing(const RoutingJob& job, Memory<Lanes>& memory, Storage& storage) {
    const Lanes parts = each(job.values[Parameter::subreaches], [](double count) { return std::round(count); });
    const Lanes k = job.reach.length_m / job.values[Parameter::celerity_m_s] / job.step_s / parts;
    const Lanes x = job.values[Parameter::muskingum_x];
    const Lanes of_storage = 1 / (k * (1 - x) + 0.5);
    const Lanes of_inflow = (0.5 - k * x) * of_storage;
    const std::size_t most_parts = whole(std::max({parts[0], parts[1], parts[2], parts[3]}));
    storage.at_rest = k * parts * job.final_m3s;
    const bool fresh = memory.stores.empty();
    memory.stores.resize(std::max(most_parts, memory.stores.size()));
    // The state may come from a run with more parts: the last one then takes their water.
    for (std::size_t part = memory.stores.size(); part-- > 1;)
        memory.stores[part - 1] += where_above(parts, real(part), 0, memory.stores[part]);
    memory.stores.resize(most_parts);
    for (std::size_t part = 0; part < most_parts; ++part) {
        Lanes held = fresh ? k * job.steady_m3s : memory.stores[part] * job.step_ratio;
        held = where_above(parts, real(part), held, 0); // a lane with fewer parts lets the flow through
        storage.before += held;
        for (Lanes& flow : job.flow_m3s) {
            const Lanes outflow = max(min(held * of_storage + flow * of_inflow, held + flow), 0);
            const Lanes routed = where_above(parts, real(part), outflow, flow);
            held += flow - routed;
            flow = routed;
        }
        storage.after += held;
        // The outflow that this storage gives if the inflow falls to the final flow.
        storage.most = max(storage.most, max(held / k, held * of_storage + job.final_m3s * of_inflow));
        memory.stores[part] = held;
    }
}

} // namespace gradex::model
