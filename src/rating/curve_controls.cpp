// BaRatin (published, Le Coz and others 2014). From the activation stage k[r] up to the next,
//     Q(h) = Σ M[r][j] a[j] (h − b[j])^c[j]
// over the controls j, the matrix M saying which of them act. There is no flow under the first activation stage.
#include "rating/curve.hpp"

namespace gradex::rating {
namespace {

double control_flow(std::span<const double> parameters, std::size_t control, double head_m) {
    return parameters[3 * control + 1] * std::pow(std::max(head_m, 0.0), parameters[3 * control + 2]);
}

} // namespace

/// At its activation stage, a control must carry the flow s of the controls that end there:
///     s = Σ (M[j − 1][i] − M[j][i]) a[i] (k[j] − b[i])^c[i],   b[j] = k[j] − (s/a[j])^(1/c[j])
/// The first control, and one that only adds to the others, have s = 0 and so b = k.
std::optional<std::array<double, Controls::most>> Controls::offsets(std::span<const double> parameters) const {
    std::array<double, most> b{};
    for (std::size_t j = 0; j < matrix.size(); ++j) {
        const double k = parameters[3 * j];
        const double a = parameters[3 * j + 1];
        const double c = parameters[3 * j + 2];
        if (a <= 0 || c <= 0 || (j > 0 && k <= parameters[3 * j - 3])) return std::nullopt;
        double taken_over_m3s = 0;
        for (std::size_t i = 0; i < j; ++i) {
            if (matrix[j - 1][i] != matrix[j][i])
                taken_over_m3s += (matrix[j][i] ? -1 : 1) * control_flow(parameters, i, k - b[i]);
        }
        if (taken_over_m3s < 0) return std::nullopt;
        b[j] = k - std::pow(taken_over_m3s / a, 1 / c);
    }
    return b;
}

bool Controls::flows(std::span<const double> parameters, std::span<const Stage> stages,
                     std::span<double> flows_m3s) const {
    const auto b = offsets(parameters);
    if (!b) return false;
    for (std::size_t i = 0; i < stages.size(); ++i) {
        const double h = stages[i].upstream_m;
        std::size_t active = 0;
        while (active < matrix.size() && h >= parameters[3 * active]) ++active;
        flows_m3s[i] = known(h) ? 0 : missing;
        for (std::size_t j = 0; j < active; ++j) {
            if (matrix[active - 1][j]) flows_m3s[i] += control_flow(parameters, j, h - (*b)[j]);
        }
    }
    return true;
}

std::vector<CurvePiece> Controls::pieces(std::span<const double> parameters) const {
    const auto b = offsets(parameters);
    if (!b) return {};
    std::vector<CurvePiece> all(matrix.size());
    for (std::size_t r = 0; r < matrix.size(); ++r) {
        all[r].from_m = parameters[3 * r];
        if (r > 0) all[r - 1].to_m = all[r].from_m;
        for (std::size_t j = 0; j <= r; ++j) {
            if (matrix[r][j]) all[r].terms.push_back({parameters[3 * j + 1], (*b)[j], parameters[3 * j + 2]});
        }
    }
    return all;
}

} // namespace gradex::rating
