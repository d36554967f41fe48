#pragma once
// The statistical and regional estimates that the model is set beside.

#include "frequency/analysis.hpp"
#include "frequency/regional.hpp"

namespace gradex::study {

struct PastFlood {
    std::string name;
    double flow_m3s = 0;
};

struct StationData {
    std::string id;
    std::string name;
    Location where;
    std::size_t node = none;
    double area_km2 = missing;
    std::optional<frequency::Record> record;
    const frequency::Estimator* estimator = nullptr;
    /// A Gumbel law given in place of a record.
    std::optional<frequency::Distribution> gumbel;
    std::optional<frequency::Gradex> gradex;
    std::optional<frequency::Region> region;
    /// With only the fits that the study names.
    std::optional<frequency::Analysis> analysis;
    std::vector<frequency::Estimate> earlier;
    std::vector<PastFlood> floods;
};

struct StationEstimates {
    std::vector<frequency::Estimate> estimates;
    std::vector<frequency::Position> positions;
};

/// Every method that the station has the data for. One that fails goes to `log.failed`.
[[nodiscard]] StationEstimates estimate_at(const StationData& station, std::uint64_t seed, Log& log);

} // namespace gradex::study
