#pragma once
// The one way in which design storms are run: for the reference, a variant, a member of an ensemble, or a trial of
// `match`.
//
// Each case meets each storm. Four such runs make a batch, and the batches share the cores. A batch first lasts for the
// longest storm and for the time that its flood should need to pass. It then goes on, in longer and longer pieces,
// until its tallies say that no peak, level or volume can change any more. Hydrographs all have one length, which
// shows every peak and its recession; if the first piece was too short for that, they are made again.
//
// The exceptional flood multiplies what enters the network, and routes it (our own; the Cance study, whose network is
// linear, multiplies the 100-year hydrograph, which is then the same).

#include "study/design/runs/batch.hpp"
#include "study/design/runs/storm_rain.hpp"

#include <map>

namespace gradex::study {

/// How much of the floods is wanted.
struct Wanted {
    /// Otherwise the runs stop once the peaks and levels are known.
    bool volumes = false;
    /// The nodes whose hydrographs are kept. With any, so are the series of the reservoirs.
    std::vector<std::size_t> recorded;
    /// A set length, whatever is left to come; or `none`.
    std::size_t steps = none;
};

class StormRunner {
public:
    StormRunner(const DesignStudy& study, Log& log) : StormRunner(study, levels_of(study), study.step_s, log) {}
    StormRunner(const DesignStudy& study, std::vector<Level> levels, double step_s, Log& log);

    /// An exceptional flood that goes beyond the table of a structure gets a warning, and NaN from that structure down.
    [[nodiscard]] Floods run(std::span<const Case> cases, const Wanted& wanted = {});

private:
    /// What a batch found that its hydrographs need.
    struct Ending {
        std::size_t steps = 0;
        std::size_t receding = none;
        std::size_t doubtful = none;
    };

    [[nodiscard]] Floods route(std::span<const Case> cases, const Wanted& wanted);
    std::vector<Ending> run_batches(std::span<const Case> cases, const Wanted& wanted, Floods& floods);
    [[nodiscard]] std::optional<Ending> run_to_the_end(Batch& batch, const Wanted& wanted, bool may_go_on) const;
    [[nodiscard]] const StormRain& rain(double return_period, std::size_t storm, std::size_t level);

    const DesignStudy& study_;
    const model::Network& network_;
    std::vector<Level> levels_;
    double step_s_;
    Log& log_;
    std::size_t storm_steps_ = 0;
    /// After the storm, in the first piece: with hydrographs, and without.
    std::size_t tail_steps_ = 0;
    std::size_t peak_tail_steps_ = 0;
    std::map<std::tuple<double, std::size_t, std::size_t>, StormRain> rain_;
};

} // namespace gradex::study
