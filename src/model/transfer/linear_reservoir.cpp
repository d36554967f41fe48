// One linear reservoir whose constant is the response time.
#include "model/linear_store.hpp"
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void linear_reservoir_transfer(const TransferJob& job, Lanes& in_transit) {
    in_transit = 0;
    LinearStore(job.response_s, job.step_s).route(in_transit, job.series);
}

} // namespace gradex::model
