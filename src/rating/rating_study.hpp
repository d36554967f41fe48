#pragma once
// The rating of a flow station, from its gaugings to every number that is reported.

#include "inference/marginals.hpp"
#include "rating/propagation.hpp"

namespace gradex::rating {

/// The stage of an old flood, from a mark or an archive.
struct FloodMark {
    int year = 0;
    Stage stage;
    double sd_m = 0;
};

struct RatingStudy {
    std::string name;
    RatingModel model;
    std::vector<Gauging> gaugings;
    std::vector<Time> shifts;
    std::optional<inference::SegmentationOptions> shift_search;
    /// Where the curve is tabulated.
    Numbers stages_m;
    /// For twin gauges: the downstream stages for which it is.
    Numbers downstream_stages_m;
    std::optional<StageRecord> record;
    std::vector<FloodMark> marks;
};

struct CurveTable {
    std::size_t period = 0;
    std::vector<Stage> stages;
    std::vector<RatedFlow> flows;
    /// For each stage: whether it lies above the highest gauging, and whether twin gauges give it no flow.
    std::vector<bool> extrapolated;
    std::vector<bool> without_fall;
};

/// A gauging q against the flow Q of the curve at the mode.
struct Residual {
    double curve_m3s = missing;
    /// 100 (q − Q)/Q
    double percent = missing;
    /// The same over the mean of q and Q, which stays within ±200 even near the stage of no flow.
    double percent_of_mean = missing;
};

struct PeriodSummary {
    std::vector<inference::Marginal> parameters;
    /// At the mode.
    std::vector<CurvePiece> pieces;
    /// One for each gauging of the period.
    std::vector<Residual> residuals;
};

struct Transition {
    std::size_t period;
    double downstream_m;
    double stage_m;
    Interval limits;
};

struct RatingResult {
    std::vector<RatedPeriod> periods;
    /// One for each period.
    std::vector<PeriodSummary> summaries;
    /// At the stages asked for, and at enough stages to draw.
    std::vector<CurveTable> tables;
    std::vector<CurveTable> drawn;
    std::vector<Transition> transitions;
    std::optional<FlowRecord> record;
    std::vector<RatedFlow> marks;
};

[[nodiscard]] RatingResult rate_station(const RatingStudy& study, Log& log);

} // namespace gradex::rating
