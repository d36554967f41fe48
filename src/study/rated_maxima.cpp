#include "study/rated_maxima.hpp"

#include "frequency/sample/samples.hpp"

namespace gradex::study {

frequency::Record rated_maxima(const rating::RatingStudy& study, const rating::RatingResult& result, Log& log) {
    if (!study.record || !result.record) return {};
    const rating::FlowRecord& flows = *result.record;
    return frequency::record_of_rated_flows(flows.flows, study.record->first_month, flows.first_year,
                                            flows.annual_maxima_m3s, log);
}

} // namespace gradex::study
