#pragma once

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
};

struct Transition {
    std::size_t period;
    double downstream_m;
    double stage_m;
    Interval limits;
};

struct RatingResult {
    std::vector<RatedPeriod> periods;
    /// At the stages asked for, and at enough stages to draw.
    std::vector<CurveTable> tables;
    std::vector<CurveTable> drawn;
    std::vector<Transition> transitions;
    std::optional<FlowRecord> record;
    std::vector<RatedFlow> marks;
};

[[nodiscard]] RatingResult rate_station(const RatingStudy& station, Log& log);

} // namespace gradex::rating
