#pragma once
// The flows that the author retains, and the factors that bring the exported hydrographs to them.

#include "core/numerics/statistics.hpp"
#include "study/design/design_study.hpp"

namespace gradex::study {

struct DesignResult;

struct RetainedFlow {
    /// NaN where none is retained.
    double flow_m3s = missing;
    /// The id of an estimate or of a cross-check; `typed`; or `ratio`, for an exceptional flood that follows Q100.
    std::string method;
    bool predictive = false;
    Interval limits;
    double confidence = missing;
    double model_m3s = missing;

    [[nodiscard]] double ratio() const { return flow_m3s / model_m3s; }
};

/// By place, then by design flood.
using RetainedFlows = std::vector<std::vector<RetainedFlow>>;

/// Warns of flows that fall as the floods get rarer or down the river, and of those far from the model's.
[[nodiscard]] RetainedFlows retained_flows(const DesignStudy& study, const DesignResult& result, Log& log);

/// What multiplies the hydrographs of one flood at one exported node.
struct InflowFactor {
    double total = 1;
    /// For the water that joins below the exported nodes upstream.
    double split = 1;
    /// The retained place that it comes from, or `none`.
    std::size_t place = none;
};

/// By design flood, then by exported node.
using InflowFactors = std::vector<std::vector<InflowFactor>>;

[[nodiscard]] InflowFactors inflow_factors(const DesignStudy& study, const DesignResult& result, Log& log);
/// A variant takes the factors of the reference, so that its inflows differ from those only by what it changes.
[[nodiscard]] InflowFactors inflow_factors_of_variant(const DesignStudy& variant, const DesignStudy& reference,
                                                      const DesignResult& result, Log& log);

} // namespace gradex::study
