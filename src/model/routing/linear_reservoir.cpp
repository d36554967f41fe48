// A reach as one linear reservoir (usual): S = K O, with K = length / celerity. See LinearStore for the exact step.
//
// State: the storage S, in m³/s times steps.
#include "model/methods.hpp"
#include "model/stores/linear_store.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void linear_reservoir_routing(const RoutingJob& job, Memory<Lanes>& memory, Storage& storage) {
    const Lanes constant_s = job.reach.length_m / job.values[Parameter::celerity_m_s];
    if (memory.stores.empty()) memory.stores.push_back(job.steady_m3s * constant_s / job.step_s);
    storage.before = storage.after = memory.stores.front() * job.step_ratio;
    LinearStore(constant_s, job.step_s).route(storage.after, job.flow_m3s);
    memory.stores.front() = storage.after;
    storage.at_rest = job.final_m3s * constant_s / job.step_s;
    storage.most = storage.after * job.step_s / constant_s;
}

} // namespace gradex::model
