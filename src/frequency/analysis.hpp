#pragma once

#include "frequency/fits/bayes.hpp"
#include "frequency/fits/gradex.hpp"
#include "frequency/sample/checks.hpp"
#include "frequency/sample/positions.hpp"
#include "inference/marginals.hpp"
#include "inference/segmentation.hpp"

namespace gradex::frequency {

struct FitPlan {
    enum class Kind { classical, bayes, gradex, progressive_gradex };
    std::string id;
    Location where;
    Kind kind = Kind::classical;
    const Law* law = nullptr;
    const Estimator* estimator = nullptr;
    Selection selection;
    ClassicalOptions classical;
    BayesOptions bayes;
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
};

/// One fit of an analysis. A failure is an InputError.
[[nodiscard]] Estimate carry_out(const Analysis& analysis, const FitPlan& plan, Log& log);

/// Every fit and check. A fit that fails goes to `log.failed`; if all do, their faults are thrown.
[[nodiscard]] AnalysisResult analyse(const Analysis& analysis, Log& log);

} // namespace gradex::frequency
