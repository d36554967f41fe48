#pragma once

#include "frequency/answer.hpp"
#include "frequency/fits/bayes.hpp"
#include "frequency/fits/gradex.hpp"
#include "frequency/peaks/thresholds.hpp"
#include "frequency/pool/pool.hpp"
#include "frequency/sample/checks.hpp"
#include "frequency/sample/positions.hpp"
#include "inference/marginals.hpp"
#include "inference/segmentation.hpp"

namespace gradex::frequency {

struct FitPlan {
    enum class Kind { classical, bayes, gradex, progressive_gradex, point_process, regional };
    std::string id;
    Location where;
    Kind kind = Kind::classical;
    const Law* law = nullptr;
    const Estimator* estimator = nullptr;
    Selection selection;
    ClassicalOptions classical;
    BayesOptions bayes;
    /// Whether a Bayesian fit takes its growth curve's prior from the other stations.
    bool region_prior = false;
    /// For a fit that nobody asked for, whose failure is only a warning.
    bool optional = false;
};

struct SegmentationPlan {
    std::vector<inference::UncertainValue> values;
    inference::SegmentationOptions options;
};

struct Analysis {
    std::string name;
    Record record;
    std::optional<Gradex> gradex;
    std::vector<FitPlan> fits;
    std::optional<SegmentationPlan> segmentation;
    Numbers return_periods;
    Numbers confidences;
    double plotting_offset = 0.44;
    /// The duration over which peak coefficients are taken, or NaN for that of the floods.
    double flood_duration_hours = missing;
    std::uint64_t seed = 1;
    /// The other stations of its region.
    std::vector<Site> region;
    /// Whether a return period is the mean time between floods, and not between years that have one.
    bool by_recurrence = false;

    /// That of the annual maximum which has the same flow.
    [[nodiscard]] double annual_period(double period) const {
        return by_recurrence ? annual_period_of(period) : period;
    }
    /// The index of 100 years, or else of the longest return period.
    [[nodiscard]] std::size_t headline() const {
        return std::min(index_of(return_periods, 100.0), return_periods.size() - 1);
    }
};

/// What a fit gives for one return period. What its method does not offer is NaN, or empty.
struct Quantile {
    double return_period = missing;
    double flow_m3s = missing;
    double predictive_m3s = missing;
    double standard_error_m3s = missing;
    /// One for each confidence of the analysis.
    std::vector<Interval> limits;
    std::vector<UncertaintyParts> parts;
};

struct FitSummary {
    /// One for each return period of the analysis.
    std::vector<Quantile> quantiles;
    /// Empty unless the fit is Bayesian.
    std::vector<inference::Marginal> marginals;
    /// Empty unless it takes the peaks over a threshold.
    std::vector<RankedPeak> peaks;
};

struct AnalysisResult {
    /// The years of the record that the fits take.
    std::size_t counted_years = 0;
    std::vector<Estimate> estimates;
    /// One for each estimate.
    std::vector<FitSummary> summaries;
    std::vector<Position> positions;
    std::vector<TestResult> tests;
    std::vector<FloodCount> counts;
    /// One for each count.
    std::vector<CountBand> count_bands;
    Seasonality seasons;
    FloodShapes shapes;
    std::optional<inference::Segmentation> segmentation;
    Answer answer;
    std::optional<Pooled> pooled;
    std::vector<ThresholdTrial> thresholds;
};

/// One fit of an analysis. A failure is an InputError.
[[nodiscard]] Estimate carry_out(const Analysis& analysis, const FitPlan& plan, Log& log);

/// All its fits. The failure of one that was asked for goes to `failed`.
[[nodiscard]] std::vector<Estimate> carry_out_all(const Analysis& analysis, Faults& failed, Log& log);

/// The record's own measured years, pooled with the stations of its region.
[[nodiscard]] Pooled pool_region(const Analysis& analysis, std::size_t draws);

/// Every fit and check. A fit that fails goes to `log.failed`; if all do, their faults are thrown.
[[nodiscard]] AnalysisResult analyse(const Analysis& analysis, Log& log);

} // namespace gradex::frequency
