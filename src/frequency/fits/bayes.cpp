#include "frequency/fits/bayes.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "frequency/fits/classical.hpp"
#include "frequency/fits/likelihood.hpp"
#include "frequency/messages.hpp"

namespace gradex::frequency {
namespace {

using inference::Posterior;
using inference::Prior;
using inference::Unknown;
using SharedPosterior = std::shared_ptr<const Posterior>;

/// In the order that Likelihood takes. The search starts from a fit by L-moments with a shape of zero.
std::vector<Unknown> unknowns_of(const Law& law, const Record& record, const BayesOptions& options,
                                 const Location& where) {
    const Numbers typical = numbers_of(record.counted_years(), &Year::typical_m3s);
    check_sample(law, typical, where);
    const Moments sample = sample_l_moments(sorted(numbers_of(typical, [&](double flow) { return law.reduce(flow); })));
    const Moments standard = law.family.l_moments(0);
    const double scale = sample.spread / standard.spread;
    const double location =
        law.family.starts_at_location ? min_of(typical) - scale / 10 : sample.centre - scale * standard.centre;
    std::vector<Unknown> unknowns{{"location", options.location, location, scale / 4},
                                  {"scale", options.scale, scale, scale / 4},
                                  {"shape", law.has_shape ? options.shape : Prior::fixed(0), 0, 0.1}};
    for (const RatingError& error : record.rating_errors) unknowns.push_back({error.period, error.factor});
    for (std::size_t i = 0; options.use_history && i < record.history.size(); ++i) {
        unknowns.push_back({fmt::format("threshold{}_m3s", i + 1), record.history[i].threshold_m3s});
        unknowns.push_back({fmt::format("years{}", i + 1), record.history[i].years});
    }
    return unknowns;
}

/// Every pass over the draws comes through here, so this is where it can be cancelled.
Distribution draw_of(const Law& law, const Posterior& posterior, std::size_t draw) {
    if (draw % 8192 == 0) stop_if_cancelled();
    const auto& values = posterior.draws.values;
    return {&law, values[0][draw], values[1][draw], values[2][draw]};
}

Numbers flows_of(const Law& law, const Posterior& posterior, double return_period) {
    Numbers flows(posterior.draws.size());
    for (std::size_t i = 0; i < flows.size(); ++i) flows[i] = draw_of(law, posterior, i).flow(return_period);
    return flows;
}

/// The flow Q at which the mean of 1 − F(Q) over the draws is 1/T (published: Lang and Le Coz 2024; Lucas). Unlike the
/// quantile of the mode, it holds the uncertainty of the parameters.
double predictive_flow(const Law& law, const Posterior& posterior, double return_period) {
    const Numbers flows = flows_of(law, posterior, return_period);
    const auto excess = [&](double flow) {
        double exceeded = 0;
        for (std::size_t i = 0; i < flows.size(); ++i) exceeded -= std::expm1(draw_of(law, posterior, i).log_cdf(flow));
        return exceeded / real(flows.size()) - 1 / return_period;
    };
    const Interval likely = central_interval(flows, 0.999);
    if (excess(likely.lower) > 0 && excess(likely.upper) < 0) return find_root(excess, likely.lower, likely.upper, 24);
    return excess(min_of(flows)) > 0 && excess(max_of(flows)) < 0 ? find_root(excess, min_of(flows), max_of(flows), 24)
                                                                  : median_of(flows);
}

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

Estimate fit_bayes(const Law& law, const Record& record, const BayesOptions& options, const Location& where, Log& log) {
    auto fitted =
        inference::infer(unknowns_of(law, record, options, where), Likelihood(law, record, options), options.sampler);
    if (!fitted) fail(where, message::priors_exclude_floods());
    const SharedPosterior best = std::make_shared<Posterior>(std::move(*fitted));
    const std::size_t realisations = record.realisations.size();
    const SharedPosterior posterior =
        realisations == 0 ? best : std::make_shared<Posterior>(pool_realisations(law, record, options, *best, where));
    const Distribution mode{&law, best->mode[0], best->mode[1], best->mode[2]};

    // A likelihood with no summit sends the mode, or a chain, far from the other draws: such a fit is refused.
    const Numbers rhats = numbers_of(best->draws.convergence, &inference::Convergence::rhat);
    const Interval likely = central_interval(flows_of(law, *best, 100), 0.9999);
    if (max_of(rhats) > 1.2 || mode.flow(100) < likely.lower * (1 - 1e-9) ||
        mode.flow(100) > likely.upper * (1 + 1e-9)) {
        fail(where, message::chains_disagree(max_of(rhats)));
    }
    if (!posterior->draws.converged) {
        const double smallest =
            min_of(numbers_of(posterior->draws.convergence, &inference::Convergence::effective_sample));
        log.warn(where, message::chains_not_converged(smallest, max_of(rhats)));
    }

    Estimate estimate{
        .law = std::string(law.name), .method = "bayes", .interval_kind = "credible", .posterior = posterior};
    estimate.flow_m3s = [mode](double period) { return mode.flow(period); };
    estimate.interval = [&law, posterior](double period, double confidence) {
        return central_interval(flows_of(law, *posterior, period), confidence);
    };
    estimate.predictive_m3s = [&law, posterior](double period) { return predictive_flow(law, *posterior, period); };
    if (realisations > 1) {
        estimate.parts = [&law, best, posterior, realisations](double period, double confidence) {
            return split_uncertainty(flows_of(law, *best, period), flows_of(law, *posterior, period), realisations,
                                     confidence);
        };
    }
    name_parameters(estimate, mode, *posterior);
    estimate.sample.flows_m3s = record.exact_flows();
    if (estimate.sample.flows_m3s.size() == record.counted_years().size())
        estimate.goodness = goodness_of(mode, estimate.sample.flows_m3s);
    return estimate;
}

} // namespace gradex::frequency
