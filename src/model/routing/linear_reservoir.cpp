// A reach as one linear reservoir, with K = length / celerity.
#include "model/linear_store.hpp"
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void linear_reservoir_routing(const RoutingJob& job, Lanes& stored) {
    const Lanes constant_s = job.reach.length_m / job.values[Parameter::celerity_m_s];
    const Lanes at_start = job.steady_m3s * constant_s / job.step_s;
    Lanes storage = at_start;
    LinearStore(constant_s, job.step_s).route(storage, job.flow_m3s);
    stored = storage - at_start;
}

} // namespace gradex::model
