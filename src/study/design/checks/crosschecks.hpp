#pragma once
// The floods that the hand formulas give at each node, from the catchment and the design rain.

#include "study/design/checks/basins.hpp"
#include "study/design/runs/floods.hpp"

namespace gradex::study {

enum class Formula { rational, caquot, crupedix, myer };
inline constexpr std::array<std::string_view, 4> formula_names{"rational", "caquot", "crupedix", "myer"};

struct CrossCheck {
    Formula formula = Formula::rational;
    double return_period = 0;
    double flow_m3s = missing;
    /// What it was worked from, where the formula has it: C, and a rain.
    double coefficient = missing;
    double minutes = missing;
    double rain_mm = missing;
    /// Whether that rain is shorter or longer than any that was given.
    bool extrapolated = false;
    /// The part of the flow that is added to a formula of runoff alone.
    double base_flow_m3s = 0;
    /// For Myer.
    std::string gauge;
    double gauge_km2 = missing;
    double gauge_m3s = missing;

    [[nodiscard]] std::string_view name() const { return formula_names.at(static_cast<std::size_t>(formula)); }
};

/// By node: those whose domain it lies in. Crupedix is for 10 years, whatever the `periods`.
[[nodiscard]] std::vector<std::vector<CrossCheck>> cross_checks(const DesignStudy& study, std::span<const Basin> basins,
                                                                std::span<const StationEstimates> stations,
                                                                std::span<const double> periods);

/// The model's flood that a formula stands for: the one that arrives at a node, before a reservoir there. NaN where
/// the flow is not natural.
[[nodiscard]] double natural_peak_m3s(const DesignStudy& study, const Basin& basin, const Floods& floods,
                                      std::size_t period, std::size_t node);

/// Whether an estimate at a station comes from its own floods, and not from the model, a formula or an earlier study.
[[nodiscard]] bool is_from_record(const frequency::Estimate& estimate);

} // namespace gradex::study
