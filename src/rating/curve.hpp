#pragma once

#include "core/messages/log.hpp"
#include "inference/posterior.hpp"

#include <variant>

namespace gradex::rating {

/// The stage at the staff gauge, and at its twin downstream if it has one.
struct Stage {
    double upstream_m = missing;
    double downstream_m = missing;
};

/// a (h − b)^c
struct PowerLaw {
    double a = 0;
    double b_m = 0;
    double c = 0;
};

/// The equation of a curve over one range of stages: a sum of power laws.
struct CurvePiece {
    /// The last two are those of twin gauges, under their transition and above it.
    enum class Regime { single_gauge, backwater, free_flow };
    Regime regime = Regime::single_gauge;
    std::vector<PowerLaw> terms;
    /// NaN for an end that is open, or that moves with the downstream stage.
    double from_m = missing;
    double to_m = missing;
    /// Under backwater, the sum is multiplied by √((h1 − h2 − delta_m)/length_m).
    double delta_m = missing;
    double length_m = missing;
};

/// BaRatin: a sum of power laws. Row r of the matrix says which controls act from the r-th activation stage up.
/// Its parameters are k, a and c of each control.
struct Controls {
    static constexpr std::size_t most = 12;
    std::vector<std::vector<bool>> matrix;

    /// The offsets b that make the curve continuous. Empty if the parameters allow none.
    [[nodiscard]] std::optional<std::array<double, most>> offsets(std::span<const double> parameters) const;
    bool flows(std::span<const double> parameters, std::span<const Stage> stages, std::span<double> flows_m3s) const;
    [[nodiscard]] std::vector<CurvePiece> pieces(std::span<const double> parameters) const;
};

/// BaRatin-SFD: a stage-fall-discharge law under backwater, and a power law above a transition stage.
struct TwinGauge {
    static constexpr std::array<std::string_view, 8> names{"kb",      "h0",     "m",       "length_m",
                                                           "delta_m", "free_a", "free_h0", "free_m"};

    /// The stage from which the flow is free of backwater. NaN if it never is.
    [[nodiscard]] static double transition_m(std::span<const double> parameters, double downstream_m);
    static bool flows(std::span<const double> parameters, std::span<const Stage> stages, std::span<double> flows_m3s);
    [[nodiscard]] static std::vector<CurvePiece> pieces(std::span<const double> parameters);
    /// The stage at which the water stands level between the two gauges.
    [[nodiscard]] static double level_m(std::span<const double> parameters, double downstream_m);
};

/// Flows by stage from a hydraulic model. Its one parameter multiplies them.
struct FlowTable {
    Location where;
    Numbers stages_m;
    Numbers flows_m3s;

    bool flows(std::span<const double> parameters, std::span<const Stage> stages, std::span<double> flows) const;
    /// A table has no equation.
    [[nodiscard]] static std::vector<CurvePiece> pieces(std::span<const double> /*parameters*/) { return {}; }
};

using Form = std::variant<Controls, TwinGauge, FlowTable>;

/// Fills in the flow at each stage. False if the parameters make no curve.
inline bool flows_at(const Form& form, std::span<const double> parameters, std::span<const Stage> stages,
                     std::span<double> flows_m3s) {
    return std::visit([&](const auto& kind) { return kind.flows(parameters, stages, flows_m3s); }, form);
}

/// The standard deviation of the structural error, g1 + g2 Q. g1 and g2 come after the form's own parameters.
[[nodiscard]] inline double structural_sd(std::span<const double> parameters, double flow_m3s) {
    return parameters[parameters.size() - 2] + parameters.back() * flow_m3s;
}

} // namespace gradex::rating
