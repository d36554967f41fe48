#include "frequency/answer.hpp"

#include "frequency/laws/law.hpp"

namespace gradex::frequency {
namespace {

/// The method of the trial that a fit is most like.
const TrialScore& nearest_score(const Estimate& estimate, bool predictive) {
    std::string name = estimate.law;
    if (estimate.method == "bayes")
        name = std::string(estimate.takes_rain ? "bayes_rain" : "bayes") + (predictive ? "/predictive" : "");
    else if (!name.ends_with("gradex")) name = name != "regional" && law_named(name).has_shape ? "gev" : "gumbel";
    return trial_scores.at(index_of(trial_scores, name, &TrialScore::method));
}

} // namespace

const TrialScore* trial_score(const Estimate& estimate, bool predictive) {
    const bool tried = estimate.law.ends_with("gradex") || (estimate.law == "gumbel" && estimate.method == "moments") ||
                       (estimate.law == "gev" && (estimate.method == "lmoments" || estimate.method == "bayes"));
    return tried && estimate.sample.peaks.empty() ? &nearest_score(estimate, predictive) : nullptr;
}

Answer choose_answer(std::span<const Estimate> estimates, double return_period) {
    Answer best;
    std::tuple<bool, int, double, double> best_rank;
    for (std::size_t fit = 0; fit < estimates.size(); ++fit) {
        const Estimate& estimate = estimates[fit];
        const bool predictive = static_cast<bool>(estimate.predictive_m3s);
        const TrialScore& score = nearest_score(estimate, predictive);
        const std::tuple rank(estimate.doubtful || !(estimate.flow_m3s(return_period) > 0),
                              -static_cast<int>(estimate.further_data), score.loss, score.exceeded);
        if (best.fit != none && rank >= best_rank) continue;
        best = {fit, predictive};
        best_rank = rank;
    }
    best.takes_more = std::ranges::any_of(
        estimates, [&](const Estimate& other) { return other.further_data < estimates[best.fit].further_data; });
    return best;
}

} // namespace gradex::frequency
