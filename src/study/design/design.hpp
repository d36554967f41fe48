#pragma once

#include "study/design/ensemble.hpp"

namespace gradex::study {

/// The storms of every return period.
struct Floods {
    std::size_t storms = 0;
    std::size_t steps = 0;
    std::vector<StormRun> runs;

    [[nodiscard]] std::span<const StormRun> of(std::size_t period) const {
        return std::span(runs).subspan(period * storms, storms);
    }
    [[nodiscard]] double peak_m3s(std::size_t period, std::size_t node) const { return envelope_m3s(of(period), node); }
};

/// A flood that the results list: a return period, or the exceptional one as a multiple of the 100-year flood.
struct DesignFlood {
    std::size_t period = 0;
    double factor = 1;
    bool exceptional = false;
};
[[nodiscard]] std::vector<DesignFlood> design_floods(const DesignStudy& study);

struct DesignResult {
    Numbers saturations;
    Floods floods;
    /// By return period and storm, with the abatement of the largest basin.
    std::vector<StormRain> rain;
    /// The model comes first among each gauge's estimates.
    std::vector<StationEstimates> stations;
    /// Hydrographs by exported node, of the water that no exported node upstream has had.
    Floods laterals;
    std::optional<Ensemble> ensemble;
};

[[nodiscard]] DesignResult run_design(const DesignStudy& study, Log& log);

/// The same study with something changed.
struct Variant {
    std::string id;
    DesignStudy study;
    /// Unless the variant sets its own saturation, it keeps that of the reference: solving again would hide the change.
    bool own_saturation = false;
};

struct VariantResult {
    Floods floods;
    /// For each node of the reference, that of the variant or `none`.
    std::vector<std::size_t> nodes;
};

[[nodiscard]] VariantResult run_variant(const DesignStudy& reference, const DesignResult& result,
                                        const Variant& variant, Log& log);

/// Builds every storm, so that an impossible one is found without a run.
void check_storms(const DesignStudy& study, Log& log);

} // namespace gradex::study
