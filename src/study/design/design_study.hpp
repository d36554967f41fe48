#pragma once
// The inputs of a design-flood study.

#include "inference/prior.hpp"
#include "rain/depths.hpp"
#include "rain/storms/storm.hpp"
#include "study/catchment.hpp"
#include "study/design/retained/plan.hpp"
#include "study/design/stations.hpp"

namespace gradex::study {

struct Abatement {
    /// Zero for none.
    double area_km2 = 0;
    /// Each node's own drained area, in place of one for all.
    bool by_node = false;
    double above_hours = 0;
};

/// Storms that differ only in duration, shortest first.
struct Sweep {
    Location where;
    std::size_t first = 0;
    std::size_t count = 0;
};

struct Match {
    /// `none` at a node without one.
    std::size_t station = none;
    std::size_t node = none;
    std::string method;
    bool predictive = false;
    /// One that was read, in place of those of the station.
    std::optional<frequency::Estimate> estimate;
    /// The only one to solve, whose saturation then serves them all. NaN to solve each.
    double return_period = missing;
};

/// What the hand formulas take beside the catchment and the rain.
struct CrossCheckPlan {
    Location where;
    /// Runoff coefficients by ascending return period, in place of those of the land; or empty.
    Numbers periods;
    Numbers coefficients;
    double crupedix_r = 1;
    bool myer_asked = false;
    double myer_exponent = 0.8;
    /// Empty for the nearest, and for its best estimate.
    std::string myer_station;
    std::string myer_method;
    /// A gauge outside the catchment, in place of its stations.
    std::optional<frequency::Estimate> neighbour;
    double neighbour_km2 = missing;
};

struct SaturationRule {
    Location where;
    /// Ascending, with one saturation each.
    Numbers return_periods{10};
    Numbers saturations{0};
    std::optional<Match> match;
};

struct VariedInput {
    Location where;
    model::ParameterKey key;
    inference::Prior law;
};

struct Uncertainty {
    Location where;
    std::size_t members = 0;
    double confidence = 0.9;
    std::vector<VariedInput> inputs;
    /// Whole sets of values to choose from, one value for each key.
    std::vector<model::ParameterKey> set_keys;
    std::vector<Numbers> sets;
};

struct DesignStudy {
    std::string name;
    Location where;
    Catchment catchment;
    Numbers return_periods;
    /// NaN for no exceptional flood. With one, the return periods include 100.
    double exceptional_factor = missing;
    double step_s = 300;
    /// Otherwise the step is the one that the study calls for.
    bool step_given = true;
    Location step_where;
    /// The least time to run after the longest storm.
    double recession_hours = 0;
    std::vector<rain::Depths> zones;
    /// For each sub-catchment.
    std::vector<std::size_t> zone_of;
    Abatement abatement;
    std::vector<rain::Storm> storms;
    std::vector<Sweep> sweeps;
    SaturationRule saturation;
    std::vector<StationData> stations;
    CrossCheckPlan crosschecks;
    double confidence = 0.9;
    /// The nodes of stations, outlets and others that the results dwell on.
    std::vector<std::size_t> key_nodes;
    /// The nodes whose hydrographs are kept, and those of them that feed a hydraulic model.
    std::vector<std::size_t> recorded;
    std::vector<std::size_t> exported;
    /// The return periods to export, or empty for all and the exceptional flood.
    Numbers export_periods;
    std::vector<RetainedPlace> retained;
    /// Whether the exported hydrographs are brought to the retained flows.
    bool scales_exports = false;
    /// The cross-sections whose stage-flow table is wanted, and the share by which their roughness may be off.
    std::vector<std::size_t> rated_sections;
    double roughness_error = 0;
    std::optional<Uncertainty> uncertainty;
    std::uint64_t seed = 1;
};

} // namespace gradex::study
