#pragma once

#include "study/design/ensemble.hpp"

namespace gradex::study {

/// A flood that the results list: a return period, or the exceptional one as a multiple of the 100-year flood.
struct DesignFlood {
    /// Its place among the floods, and that of its return period.
    std::size_t index = 0;
    std::size_t period = 0;
    bool exceptional = false;
};
/// The return periods in order, then the exceptional flood if there is one.
[[nodiscard]] std::vector<DesignFlood> design_floods(const DesignStudy& study);

struct DesignResult {
    Numbers saturations;
    /// One case for each design flood.
    Floods floods;
    /// By return period and storm: what falls, with `rain.factor`, at the abatement of the largest basin.
    std::vector<StormRain> rain;
    /// The model comes first among each station's estimates.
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

struct VariantResult : DesignResult {
    /// For each node of the reference, that of the variant or `none`.
    std::vector<std::size_t> nodes;

    /// The change of a peak at a node of the reference. NaN if the variant lacks the node.
    [[nodiscard]] double change_percent(const DesignResult& reference, std::size_t flood, std::size_t node) const;
};

/// Of the variant's warnings, those that the reference does not have go to `log` under its name.
[[nodiscard]] VariantResult run_variant(const DesignStudy& reference, const DesignResult& result,
                                        const Variant& variant, Log& log);

} // namespace gradex::study
