#pragma once

#include "core/numerics/statistics.hpp"
#include "core/time.hpp"
#include "inference/segmentation.hpp"
#include "rating/curve.hpp"

namespace gradex::rating {

struct Gauging {
    Stage stage;
    double flow_m3s = 0;
    double sd_m3s = 0;
    std::optional<Time> time;
};

struct RatingModel {
    Location where;
    Form form;
    /// The form's own, then g1 and g2.
    std::vector<inference::Unknown> unknowns;
    inference::SamplerOptions sampler;
};

/// A curve, and the time in which it holds.
struct RatedPeriod {
    Time from = Time::min();
    Time to = Time::max();
    /// The 95 % limits of its start, in years, if that is a shift that was found.
    Interval start;
    std::vector<Gauging> gaugings;
    inference::Posterior posterior;

    [[nodiscard]] double highest_gauged_m() const {
        return max_of(numbers_of(gaugings, [](const Gauging& gauging) { return gauging.stage.upstream_m; }));
    }
};

/// With no gaugings, the posterior is the prior restricted to valid curves.
[[nodiscard]] RatedPeriod fit_curve(const RatingModel& model, std::vector<Gauging> gaugings, Log& log);

/// A curve for each period between the `shifts` given, and between those that `search` finds, if it is set.
/// The gaugings are in time order.
[[nodiscard]] std::vector<RatedPeriod> fit_periods(const RatingModel& model, const std::vector<Gauging>& gaugings,
                                                   const std::vector<Time>& shifts,
                                                   const std::optional<inference::SegmentationOptions>& search,
                                                   Log& log);

/// A flow from the curve at the mode, with its 95 % limits.
struct RatedFlow {
    double flow_m3s = missing;
    /// From the parameters alone, and with every error.
    Interval parametric;
    Interval total;
};

[[nodiscard]] std::vector<RatedFlow> rate(const Form& form, const inference::Posterior& posterior,
                                          std::span<const Stage> stages, std::uint64_t seed,
                                          std::span<const double> stage_sd_m = {});

/// The flow at each gauging's stage, at the mode.
[[nodiscard]] Numbers fitted_flows(const Form& form, const RatedPeriod& period);

} // namespace gradex::rating
