#pragma once

#include "model/simulation.hpp"
#include "study/design/design_study.hpp"

#include <map>

namespace gradex::study {

/// One return period with one set of parameters, to be run under every storm.
struct Case {
    double return_period = 0;
    model::ParameterSet parameters;
};

/// The flood of one storm at one node.
struct Flood {
    double peak_m3s = 0;
    /// Since the start of the storm, to the middle of the step.
    double peak_hours = 0;
    double volume_m3 = 0;
};

/// The results of one case under one storm.
struct StormRun {
    std::vector<Flood> floods;        ///< by node
    std::vector<Numbers> hydrographs; ///< by recorded node
    std::vector<model::ReservoirReport> reservoirs;
    model::Balance balance;
};

/// The rain of one storm at one return period and abatement.
struct StormRain {
    model::Rainfall depths_mm;
    double peak_hours = 0;
};

/// Runs the storms of a study, for as long as the floods need.
class StormRunner {
public:
    /// `network` is the study's, or one cut from it with the same nodes.
    StormRunner(const DesignStudy& study, const model::Network& network, Log& log);

    /// By case, then by storm. The run lengthens until no node is still near its peak and, with `whole_recession`,
    /// until the recession is over as well.
    [[nodiscard]] std::vector<StormRun> run(std::span<const Case> cases, std::span<const std::size_t> recorded = {},
                                            bool whole_recession = false);
    /// The same for a set length and one abatement.
    [[nodiscard]] std::vector<StormRun> run_as(std::span<const Case> cases, std::span<const std::size_t> recorded,
                                               std::size_t steps, double area_km2);
    /// Leaves out the abatements that this node does not need.
    void keep_to(std::size_t node);

    [[nodiscard]] const StormRain& rain(double return_period, std::size_t storm, double area_km2);
    /// The area that abates the rain for a node.
    [[nodiscard]] double abatement_km2(std::size_t node) const;
    [[nodiscard]] std::size_t steps() const { return storm_steps_ + tail_steps_; }

private:
    /// Nodes whose flood was cut short, or `none`.
    struct Unfinished {
        std::size_t rising = none;
        std::size_t receding = none;
    };

    Unfinished run_once(std::span<const Case> cases, std::span<const std::size_t> recorded, std::size_t steps,
                        const Numbers& areas_km2, std::vector<StormRun>& runs);
    [[nodiscard]] Numbers weights(const Numbers& areas_km2, std::size_t level) const;

    const DesignStudy& study_;
    const model::Network& network_;
    Log& log_;
    /// The abatements that are run. With one for each node, the others are interpolated between them.
    Numbers areas_km2_;
    std::size_t storm_steps_ = 0;
    std::size_t tail_steps_ = 0;
    std::map<std::tuple<double, std::size_t, double>, StormRain> rain_;
};

/// The storm with the largest peak at a node, among the runs of one case.
[[nodiscard]] std::size_t critical_storm(std::span<const StormRun> runs, std::size_t node);
[[nodiscard]] inline double envelope_m3s(std::span<const StormRun> runs, std::size_t node) {
    return runs[critical_storm(runs, node)].floods[node].peak_m3s;
}

} // namespace gradex::study
