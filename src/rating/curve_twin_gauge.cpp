// Twin gauges (published, Mansanarez and others 2017). With h1 the stage, and h2 that of the gauge downstream:
//     under backwater     Q = kb (h1 − h0)^m √((h1 − h2 − delta)/length)
//     in free flow        Q = free_a (h1 − free_h0)^free_m
// The flow is free from the transition up: the first stage above max(h0, free_h0, h2 + delta) at which the two laws
// meet. At that lowest stage and under it, there is no flow.
#include "rating/curve.hpp"

namespace gradex::rating {
namespace {

struct Twin {
    explicit Twin(std::span<const double> p)
        : kb(p[0]), h0(p[1]), m(p[2]), length_m(p[3]), delta_m(p[4]), free_a(p[5]), free_h0(p[6]), free_m(p[7]) {}

    [[nodiscard]] bool valid() const { return kb > 0 && m > 0 && length_m > 0 && free_a > 0 && free_m > 0; }
    [[nodiscard]] double backwater(double h1, double h2) const {
        return kb * std::pow(h1 - h0, m) * std::sqrt((h1 - h2 - delta_m) / length_m);
    }
    [[nodiscard]] double free(double h1) const { return free_a * std::pow(std::max(h1 - free_h0, 0.0), free_m); }
    [[nodiscard]] double lowest(double h2) const { return std::max({h0, free_h0, h2 + delta_m}); }

    /// Where the ratio of the two laws has a summit, or NaN. The slope of its logarithm is
    ///     m/(h1 − h0) + ½/(h1 − h2 − delta) − free_m/(h1 − free_h0)
    /// whose numerator is a h1² + b h1 + c. The summit is the root at which that falls through zero.
    [[nodiscard]] double summit(double h2) const {
        const double dry = h2 + delta_m;
        const double a = m + 0.5 - free_m;
        const double b = -(m * (dry + free_h0) + 0.5 * (h0 + free_h0) - free_m * (h0 + dry));
        const double c = m * dry * free_h0 + 0.5 * h0 * free_h0 - free_m * h0 * dry;
        const double root = 2 * c / (std::sqrt(b * b - 4 * a * c) - b);
        return root > lowest(h2) ? root : missing;
    }

    /// Whether the two laws have met at or below h1. The ratio has one summit at most, so no root is needed.
    [[nodiscard]] bool past_transition(double h1, double h2, double backwater_m3s, double free_m3s) const {
        if (backwater_m3s >= free_m3s) return true;
        const double top = summit(h2);
        return top < h1 && backwater(top, h2) >= free(top);
    }

    double kb, h0, m, length_m, delta_m, free_a, free_h0, free_m;
};

} // namespace

double TwinGauge::transition_m(std::span<const double> parameters, double downstream_m) {
    const Twin twin(parameters);
    const auto excess = [&](double h1) { return twin.backwater(h1, downstream_m) - twin.free(h1); };
    const double low = twin.lowest(downstream_m) + 1e-9;
    if (excess(low) >= 0) return low;
    for (const double high : {twin.summit(downstream_m), low + 100}) {
        if (excess(high) > 0) return find_root(excess, low, high);
    }
    return missing;
}

bool TwinGauge::flows(std::span<const double> parameters, std::span<const Stage> stages, std::span<double> flows_m3s) {
    const Twin twin(parameters);
    if (!twin.valid()) return false;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        const auto [h1, h2] = stages[i];
        if (!known(h1 + h2) || h1 <= twin.lowest(h2)) {
            flows_m3s[i] = known(h1 + h2) ? 0 : missing;
            continue;
        }
        const double backwater = twin.backwater(h1, h2);
        const double free = twin.free(h1);
        flows_m3s[i] = twin.past_transition(h1, h2, backwater, free) ? free : backwater;
    }
    return true;
}

std::vector<CurvePiece> TwinGauge::pieces(std::span<const double> parameters) {
    const Twin twin(parameters);
    return {{.regime = CurvePiece::Regime::backwater,
             .terms = {{twin.kb, twin.h0, twin.m}},
             .delta_m = twin.delta_m,
             .length_m = twin.length_m},
            {.regime = CurvePiece::Regime::free_flow, .terms = {{twin.free_a, twin.free_h0, twin.free_m}}}};
}

double TwinGauge::level_m(std::span<const double> parameters, double downstream_m) {
    return downstream_m + Twin(parameters).delta_m;
}

} // namespace gradex::rating
