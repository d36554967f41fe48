// A fixed share of the rain runs off (usual): runoff = runoff_coefficient × rain.
//
// State: none.
#include "model/methods.hpp"

namespace gradex::model {

GRADEX_VECTOR_LOOP void constant_loss(const LossJob& job, LossState& /*state*/, LossTotals& totals) {
    const Lanes coefficient = job.values[Parameter::runoff_coefficient];
    Lanes rain_mm;
    for (std::size_t t = 0; t < job.rain_mm.size(); ++t) {
        job.fast_mm[t] = coefficient * job.rain_mm[t];
        job.direct_mm[t] = 0;
        rain_mm += job.rain_mm[t];
    }
    totals = {rain_mm, (1 - coefficient) * rain_mm, 0};
}

} // namespace gradex::model
