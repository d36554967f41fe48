#pragma once
// Reservoirs and diversions over a long run.
//
// Some flood of ten thousand years will pass most tables. So the run carries each table on along its last segment, and
// no result is given, at a structure or below it, for a return period at which that happens.

#include "study/stochastic/frequency_curve.hpp"
#include "study/stochastic/runs/annual_maxima.hpp"

namespace gradex::study {

[[nodiscard]] model::Network with_open_tables(model::Network network);

/// The return periods from which results are withheld.
struct Validity {
    double best_years = infinity;
    /// For the upper limit and the predictive flood.
    double upper_years = infinity;

    /// One quantile for each return period.
    [[nodiscard]] std::vector<Quantile> within(std::vector<Quantile> quantiles, std::span<const double> periods) const;
};

using CurveOf = std::function<FrequencyCurve(std::size_t measure, const FrequencyCurve* guide)>;

/// By node.
[[nodiscard]] std::vector<Validity> validity_of(const StochasticStudy& study, const model::Network& network,
                                                const CurveOf& curve_of, Log& log);

struct LevelPeriod {
    double level_m = missing;
    /// Whether a spillway starts there.
    bool crest = false;
    Quantile return_period;
};

struct PoolFrequency {
    /// By return period: the highest level and volume of a year, all that it spills, and its highest inflow.
    std::vector<Quantile> level_m;
    std::vector<Quantile> volume_m3;
    std::vector<Quantile> spilled_m3;
    std::vector<Quantile> inflow_m3s;
    /// In ascending order.
    std::vector<LevelPeriod> levels;
};

/// `validity` is by node.
[[nodiscard]] PoolFrequency pool_frequency(const StochasticStudy& study, const model::Network& network,
                                           std::size_t reservoir, const CurveOf& curve_of,
                                           std::span<const Validity> validity);

} // namespace gradex::study
