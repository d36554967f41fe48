#include "inference/convergence.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"

#include <numeric>

namespace gradex::inference {

/// Usual. Each of the N draws is replaced by the normal score of its rank r, Φ⁻¹((r − 3/8)/(N + 1/4)), and each chain
/// is split into two halves of n draws, so that a chain that drifts disagrees with itself. With W the mean variance
/// within the halves, and V = W (n − 1)/n + the variance of their means:
///     R-hat = √(V/W), which falls to 1 as the chains come to agree
///     effective sample = N/τ, with τ = 1 + 2 Σ ρ(t) and ρ(t) = 1 − (W − autocovariance at lag t)/V
/// τ is the number of draws that are worth one independent draw.
Convergence diagnose(std::span<const double> draws, std::size_t chains) {
    Numbers scores = ranks_of(draws);
    for (double& score : scores) score = normal_quantile((score - 0.375) / (real(draws.size()) + 0.25));
    const std::size_t length = draws.size() / chains / 2;
    if (length < 4) return {};
    std::vector<std::span<double>> halves;
    Numbers means;
    for (std::size_t half = 0; half < 2 * chains; ++half) {
        halves.push_back(std::span(scores).subspan(half / 2 * (draws.size() / chains) + half % 2 * length, length));
        means.push_back(mean_of(halves.back()));
        for (double& score : halves.back()) score -= means.back();
    }
    const double total = real(2 * chains * length);
    const auto autocovariance = [&](std::size_t lag) {
        double sum = 0;
        for (const auto& half : halves) {
            const auto later = half.subspan(lag);
            sum += std::transform_reduce(later.begin(), later.end(), half.begin(), 0.0);
        }
        return sum / total;
    };
    const double variance = autocovariance(0);
    if (!(variance > 1e-20)) return {};
    const double within = variance * real(length) / real(length - 1);
    const double pooled = variance + square(sd_of(means));
    const auto autocorrelation = [&](std::size_t lag) { return 1 - (within - autocovariance(lag)) / pooled; };

    // Geyer's rule: add pairs of lags while their sums stay positive and fall. Chains that disagree never get there.
    constexpr std::size_t longest_lag = 1000;
    double time = -1;
    double pair = infinity;
    std::size_t lag = 0;
    for (; lag + 1 < std::min(length, longest_lag); lag += 2) {
        stop_if_cancelled();
        pair = std::min(pair, autocorrelation(lag) + autocorrelation(lag + 1));
        if (pair <= 0) break;
        time += 2 * pair;
    }
    // If they are still positive, they are taken to fade in a straight line over the rest of the half.
    if (pair > 0) time += pair * real(length - lag);
    return {total / std::max(time, 1.0), std::sqrt(pooled / within)};
}

} // namespace gradex::inference
