// One linear reservoir, S = K Q, whose constant K is the response time. The Cance study gives it to urban
// sub-catchments (published; its constant is reconstructed). See LinearStore for the exact step.
//
// State: the storage S, in mm.
#include "model/methods.hpp"
#include "model/stores/linear_store.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void linear_reservoir_transfer(const TransferJob& job, Memory<Lanes>& memory, Storage& transit) {
    memory.stores.resize(1);
    transit.before = transit.after = memory.stores.front();
    LinearStore(job.response_s, job.step_s).route(transit.after, job.series);
    memory.stores.front() = transit.after;
    transit.most = transit.after * min(job.step_s / max(job.response_s, 1e-100), 1);
}

} // namespace gradex::model
