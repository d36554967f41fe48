#pragma once

#include "frequency/fits/bayes.hpp"
#include "frequency/fits/gradex.hpp"
#include "frequency/sample/checks.hpp"
#include "frequency/sample/positions.hpp"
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

struct AnalysisResult {
    std::vector<Estimate> estimates;
    std::vector<Position> positions;
    std::vector<TestResult> tests;
    std::vector<FloodCount> counts;
    Seasonality seasons;
    FloodShapes shapes;
    std::optional<inference::Segmentation> segmentation;
};

/// One fit of an analysis. A failure is an InputError.
[[nodiscard]] Estimate carry_out(const Analysis& analysis, const FitPlan& plan, Log& log);

/// Every fit and check. A fit that fails goes to `log.failed`; if all do, their faults are thrown.
[[nodiscard]] AnalysisResult analyse(const Analysis& analysis, Log& log);

} // namespace gradex::frequency
