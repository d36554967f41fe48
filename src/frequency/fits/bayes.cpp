#include "frequency/fits/bayes.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "frequency/fits/classical.hpp"
#include "frequency/fits/likelihood.hpp"
#include "frequency/fits/posterior_flows.hpp"
#include "frequency/messages.hpp"

namespace gradex::frequency {
namespace {

using inference::Posterior;
using inference::Prior;
using inference::Unknown;

/// Uncertain flows (published: Lang and Le Coz 2024; Lucas). Each realisation of the series is fitted on its own, and
/// gives the same number of draws. They are laid end to end, with the mode of the best series. The effective samples
/// add up, and the R-hat is the worst.
Posterior pool_realisations(const Law& law, const Record& record, const BayesOptions& options, const Posterior& best,
                            const Location& where) {
    const std::size_t count = record.realisations.size();
    const double effective_each = std::max(60.0, options.sampler.effective_sample / real(count));
    const std::size_t kept = whole(1.5 * effective_each);
    Posterior pooled{
        best.unknowns, best.mode, {.values = std::vector<Numbers>(best.unknowns.size(), Numbers(count * kept))}};
    std::vector<inference::Draws> summaries(count);
    Task task("realisations", message::fitting_realisations(), real(count));
    parallel_for(count, [&](std::size_t i) {
        const inference::SamplerOptions sampler{Random(options.sampler.seed, i).seed(), effective_each, 2,
                                                options.sampler.most_evaluations / 20};
        const auto one = inference::infer_near(best, Likelihood(law, record, options, record.realisations[i]), sampler);
        if (!one) fail(where, message::priors_exclude_realisation(i + 1));
        for (std::size_t d = 0; d < best.unknowns.size(); ++d) {
            for (std::size_t k = 0; k < kept; ++k)
                pooled.draws.values[d][i * kept + k] = one->draws.values[d][k * one->draws.size() / kept];
        }
        summaries[i] = {.convergence = one->draws.convergence, .converged = one->draws.converged};
        task.advance();
    });
    pooled.draws.converged = best.draws.converged && std::ranges::all_of(summaries, &inference::Draws::converged);
    for (std::size_t d = 0; d < best.unknowns.size(); ++d) {
        const Numbers sizes = numbers_of(
            summaries, [&](const auto& one) { return std::min(one.convergence[d].effective_sample, real(kept)); });
        pooled.draws.convergence.push_back(
            {sum_of(sizes), max_of(numbers_of(summaries, [&](const auto& one) { return one.convergence[d].rhat; }))});
    }
    return pooled;
}

/// Our own. Sampling alone is the interval of the best series, and the rating alone that of the realisations' medians.
///     share of the rating = 1 − (mean variance of ln Q within a realisation)/(variance of ln Q over all draws)
UncertaintyParts split_uncertainty(const Numbers& best_series, const Numbers& pooled, std::size_t realisations,
                                   double confidence) {
    const auto logs = [](std::span<const double> flows) {
        return numbers_of(flows, [](double flow) { return std::log(flow); });
    };
    const std::size_t kept = pooled.size() / realisations;
    Numbers medians;
    double within = 0;
    for (std::size_t i = 0; i < realisations; ++i) {
        const auto own = std::span(pooled).subspan(i * kept, kept);
        medians.push_back(median_of({own.begin(), own.end()}));
        within += square(sd_of(logs(own))) / real(realisations);
    }
    const double rating_share = std::clamp(1 - within / square(sd_of(logs(pooled))), 0.0, 1.0);
    return {central_interval(best_series, confidence), central_interval(medians, confidence), rating_share};
}

void name_parameters(Estimate& estimate, const Distribution& mode, const Posterior& posterior) {
    estimate.parameters = named_parameters(mode);
    for (std::size_t d = 3; d < posterior.unknowns.size(); ++d)
        estimate.parameters.emplace_back(posterior.unknowns[d].name, posterior.mode[d]);
    estimate.parameters.emplace_back("tail_slope_m3s", tail_slope_m3s(mode));
}

} // namespace

/// (Q1000 − Q100)/(u(1000) − u(100))
double tail_slope_m3s(const Distribution& distribution) {
    return (distribution.flow(1000) - distribution.flow(100)) / (gumbel_variate(1000) - gumbel_variate(100));
}

/// The search starts from a fit by L-moments with a shape of zero.
std::vector<Unknown> law_unknowns(const Law& law, const Record& record, const BayesOptions& options,
                                  const Location& where) {
    const Numbers typical = numbers_of(record.counted_years(), &Year::typical_m3s);
    check_sample(law, typical, where);
    const Moments sample = sample_l_moments(sorted(numbers_of(typical, [&](double flow) { return law.reduce(flow); })));
    const Moments standard = law.family.l_moments(0);
    const double scale = sample.spread / standard.spread;
    const double location =
        law.family.starts_at_location ? min_of(typical) - scale / 10 : sample.centre - scale * standard.centre;
    return {{"location", options.location, location, scale / 4},
            {"scale", options.scale, scale, scale / 4},
            {"shape", law.has_shape ? options.shape : Prior::fixed(0), 0, 0.1}};
}

void add_history_unknowns(const Record& record, const BayesOptions& options, std::vector<Unknown>& unknowns) {
    for (std::size_t i = 0; options.use_history && i < record.history.size(); ++i) {
        const History& period = record.history[i];
        unknowns.push_back({fmt::format("threshold{}_m3s", i + 1), period.threshold_m3s});
        if (period.usual_threshold_m3s() < period.threshold_m3s.median())
            unknowns.back().guess = (period.usual_threshold_m3s() + period.threshold_m3s.quantile(0.025)) / 2;
        unknowns.push_back({fmt::format("years{}", i + 1), period.years});
    }
}

Estimate fit_bayes(const Law& law, const Record& record, const BayesOptions& options, const Location& where, Log& log) {
    std::vector<Unknown> unknowns = law_unknowns(law, record, options, where);
    for (const RatingError& error : record.rating_errors) unknowns.push_back({error.period, error.factor});
    add_history_unknowns(record, options, unknowns);
    auto fitted = inference::infer(unknowns, Likelihood(law, record, options), options.sampler);
    if (!fitted) fail(where, message::priors_exclude_floods());
    const auto annual = [&](double location, double scale, double shape) {
        return Distribution{&law, location, scale, shape};
    };
    const Distribution mode = annual(fitted->mode[0], fitted->mode[1], fitted->mode[2]);
    const SharedLaws best = laws_drawn(*fitted, annual);
    check_posterior(law, *fitted, mode, *best, where);
    const std::size_t realisations = record.realisations.size();
    const auto posterior = std::make_shared<const Posterior>(
        realisations == 0 ? std::move(*fitted) : pool_realisations(law, record, options, *fitted, where));
    warn_unless_converged(*posterior, where, log);
    const SharedLaws laws = realisations == 0 ? best : laws_drawn(*posterior, annual);

    Estimate estimate = estimate_from_draws(law, mode, laws);
    estimate.posterior = posterior;
    if (realisations > 1) {
        estimate.parts = [best, laws, realisations](double period, double confidence) {
            return split_uncertainty(flows_of(*best, period), flows_of(*laws, period), realisations, confidence);
        };
    }
    name_parameters(estimate, mode, *posterior);
    estimate.sample.flows_m3s = record.exact_flows();
    // With rating errors, the recorded flows are not those that the law describes.
    if (estimate.sample.flows_m3s.size() == record.counted_years().size() && record.rating_errors.empty())
        estimate.goodness = goodness_of(mode, estimate.sample.flows_m3s);
    return estimate;
}

} // namespace gradex::frequency
