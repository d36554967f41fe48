// Scores of simulated flows s against observed flows o (usual). Each is 1 for a perfect model.
//   Nash and Sutcliffe:  NSE = 1 - Σ (o - s)² / Σ (o - mean o)².
//   Kling and Gupta:     KGE = 1 - √((r - 1)² + (sd s / sd o - 1)² + (mean s / mean o - 1)²), r being the correlation.
//   Our own:             F = 1 - √(mean (S - O)²) / mean O, over the annual maxima S and O, each put in order of size;
//                        `kge_floods` is (3 KGE + F) / 4.
#include "study/events/scores.hpp"

#include "core/numerics/statistics.hpp"

#include <array>
#include <utility>

namespace gradex::study {
namespace {

/// The maxima of both series are taken over the steps that were observed. Putting them in order scores their law, and
/// not their years: a score year by year would favour a model whose floods vary too little. A year with under half its
/// steps may hold no flood, so it joins the next one; or, at the end, the one before.
double flood_score(std::span<const double> observed, std::span<const double> simulated, const ScoredYears& years) {
    Numbers observed_maxima;
    Numbers simulated_maxima;
    double top_observed = 0;
    double top_simulated = 0;
    for (std::size_t year = 0, t = 0, seen = 0; year <= years.starts.size(); ++year) {
        const bool last = year == years.starts.size();
        for (const std::size_t end = last ? observed.size() : years.starts[year]; t < end; ++t) {
            if (!known(observed[t])) continue;
            ++seen;
            top_observed = std::max(top_observed, observed[t]);
            top_simulated = std::max(top_simulated, simulated[t]);
        }
        if (2 * real(seen) < years.steps_each && !(last && observed_maxima.empty())) continue;
        observed_maxima.push_back(std::exchange(top_observed, 0));
        simulated_maxima.push_back(std::exchange(top_simulated, 0));
        seen = 0;
    }
    observed_maxima.back() = std::max(observed_maxima.back(), top_observed);
    simulated_maxima.back() = std::max(simulated_maxima.back(), top_simulated);
    std::ranges::sort(observed_maxima);
    std::ranges::sort(simulated_maxima);
    double errors = 0;
    for (std::size_t i = 0; i < observed_maxima.size(); ++i) errors += square(simulated_maxima[i] - observed_maxima[i]);
    return 1 - std::sqrt(errors / real(observed_maxima.size())) / mean_of(observed_maxima);
}

} // namespace

Scores score(std::span<const double> observed, std::span<const double> simulated, const ScoredYears& years) {
    Scores scores{.sum_observed = 0, .sum_simulated = 0};
    std::size_t top_observed = none;
    std::size_t top_simulated = none;
    for (std::size_t t = 0; t < observed.size(); ++t) {
        if (!known(observed[t])) continue;
        ++scores.steps;
        scores.sum_observed += observed[t];
        scores.sum_simulated += simulated[t];
        if (top_observed == none || observed[t] > observed[top_observed]) top_observed = t;
        if (top_simulated == none || simulated[t] > simulated[top_simulated]) top_simulated = t;
    }
    if (scores.steps == 0) return {};
    scores.peak_observed = observed[top_observed];
    scores.peak_simulated = simulated[top_simulated];
    // A long event has several floods, and the model's largest may not be the river's. The timing is that of the
    // observed one, which is taken to last while the flow stays over a quarter of its peak, and as long again each
    // side.
    std::size_t first = top_observed;
    std::size_t last = top_observed;
    while (first > 0 && !(observed[first - 1] < scores.peak_observed / 4)) --first;
    while (last + 1 < observed.size() && !(observed[last + 1] < scores.peak_observed / 4)) ++last;
    const std::size_t margin = std::max<std::size_t>(last - first + 1, 12);
    first -= std::min(first, margin);
    const auto around = simulated.subspan(first, std::min(last + margin + 1, observed.size()) - first);
    scores.peak_step = top_observed;
    scores.peak_simulated_then = std::ranges::max(around);
    scores.peak_delay_steps =
        real(first) + static_cast<double>(std::ranges::max_element(around) - around.begin()) - real(top_observed);

    const double mean_observed = scores.sum_observed / real(scores.steps);
    const double mean_simulated = scores.sum_simulated / real(scores.steps);
    double errors = 0;
    double weighted_errors = 0;
    double spread = 0;
    double weighted_spread = 0;
    double simulated_spread = 0;
    double together = 0;
    for (std::size_t t = 0; t < observed.size(); ++t) {
        if (!known(observed[t])) continue;
        const double off = observed[t] - mean_observed;
        errors += square(observed[t] - simulated[t]);
        weighted_errors += square(observed[t] - simulated[t]) * (observed[t] + mean_observed);
        spread += square(off);
        weighted_spread += square(off) * (observed[t] + mean_observed);
        simulated_spread += square(simulated[t] - mean_simulated);
        together += off * (simulated[t] - mean_simulated);
    }
    if (spread <= 1e-20 * square(scores.sum_observed)) return scores;
    const double correlation = simulated_spread > 0 ? together / std::sqrt(spread * simulated_spread) : 0;
    scores.nse = 1 - errors / spread;
    scores.peak_weighted = 1 - weighted_errors / weighted_spread;
    scores.kge =
        1 - std::hypot(correlation - 1, std::sqrt(simulated_spread / spread) - 1, mean_simulated / mean_observed - 1);
    if (years.steps_each > 0) scores.kge_floods = (3 * scores.kge + flood_score(observed, simulated, years)) / 4;
    return scores;
}

std::span<const ScoreKind> objectives() {
    static constexpr std::array<ScoreKind, 4> kinds{{{"nse", &Scores::nse},
                                                     {"kge", &Scores::kge},
                                                     {"peak_weighted", &Scores::peak_weighted},
                                                     {"kge_floods", &Scores::kge_floods}}};
    return kinds;
}

} // namespace gradex::study
