#pragma once
// The one way in which design storms are run: for the reference, a variant, a member of an ensemble, or a trial of
// `match`.
//
// Each case meets each storm, and each such run is made at each level of abatement. Four runs share a pass of the
// model, and the passes share the cores. A run lasts for the longest storm and for the time that its flood should need
// to pass. If a node is still near its peak by then, all are run again for longer.

#include "study/design/abatement.hpp"
#include "study/design/floods.hpp"
#include "study/design/storm_rain.hpp"

#include <map>

namespace gradex::study {

/// How much of the floods is wanted.
struct Wanted {
    /// Otherwise the runs stop once the peaks have passed.
    bool volumes = false;
    /// The nodes whose hydrographs are kept.
    std::vector<std::size_t> recorded;
    /// A set length, or `none`.
    std::size_t steps = none;
};

class StormRunner {
public:
    StormRunner(const DesignStudy& study, Log& log)
        : StormRunner(study, study.catchment.network, AbatementLevels(study), log) {}
    /// `network` is the study's, or one cut from it with the same nodes.
    StormRunner(const DesignStudy& study, const model::Network& network, AbatementLevels levels, Log& log);

    [[nodiscard]] Floods run(std::span<const Case> cases, const Wanted& wanted = {});

private:
    /// Nodes whose flood was cut short, or `none`.
    struct Unfinished {
        std::size_t rising = none;
        std::size_t receding = none;
    };

    [[nodiscard]] Floods run_to_the_end(std::span<const Case> cases, const Wanted& wanted);
    Unfinished run_once(std::span<const Case> cases, std::span<const std::size_t> recorded, Floods& floods);
    [[nodiscard]] const StormRain& rain(double return_period, std::size_t storm, std::size_t level);

    const DesignStudy& study_;
    const model::Network& network_;
    AbatementLevels levels_;
    Log& log_;
    std::size_t storm_steps_ = 0;
    std::size_t tail_steps_ = 0;
    std::map<std::tuple<double, std::size_t, std::size_t>, StormRain> rain_;
};

} // namespace gradex::study
