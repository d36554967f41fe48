#include "rating/fit.hpp"

#include "core/numerics/random.hpp"

namespace gradex::rating {
namespace {

std::vector<Stage> stages_of(std::span<const Gauging> gaugings) {
    std::vector<Stage> stages;
    for (const Gauging& gauging : gaugings) stages.push_back(gauging.stage);
    return stages;
}

void judge(const RatingModel& model, const RatedPeriod& period, Log& log) {
    const inference::Posterior& posterior = period.posterior;
    if (!posterior.draws.converged) {
        const auto& convergence = posterior.draws.convergence;
        log.warn(model.where, tr("the chains did not converge (effective sample {:.0f}, R-hat {:.3f}): the bands are "
                                 "rough; narrow the priors, or use fewer controls",
                                 min_of(numbers_of(convergence, &inference::Convergence::effective_sample)),
                                 max_of(numbers_of(convergence, &inference::Convergence::rhat))));
    }
    for (std::size_t i = 0; i + 2 < posterior.unknowns.size(); ++i) {
        const auto& [name, prior, guess, scale] = posterior.unknowns[i];
        const double median = median_of(posterior.draws.values[i]);
        if (prior.is_fixed() || prior.is_flat() || std::abs(prior.cdf(median) - 0.5) < 0.49) continue;
        log.warn(model.where, tr("the gaugings contradict the prior of {}: they put it at {:.4g}, against {}", name,
                                 median, prior.text()));
    }
}

/// Where the residuals of one curve change level.
std::vector<inference::Shift> residual_shifts(const RatingModel& model, const std::vector<Gauging>& gaugings,
                                              const inference::SegmentationOptions& options) {
    if (gaugings.size() < 2 * options.fewest_values) return {};
    RatingModel rough = model;
    rough.sampler.effective_sample = 50;
    rough.sampler.most_evaluations = 60'000;
    Log unheard;
    const RatedPeriod period = fit_curve(rough, gaugings, unheard);
    const Numbers fitted = fitted_flows(model.form, period);
    std::vector<inference::UncertainValue> residuals;
    for (std::size_t i = 0; i < gaugings.size(); ++i) {
        const double sd = std::hypot(gaugings[i].sd_m3s, structural_sd(period.posterior.mode, fitted[i]));
        residuals.push_back({decimal_year(gaugings[i].time.value_or(Time())), gaugings[i].flow_m3s - fitted[i], sd});
    }
    return inference::segment(residuals, options).shifts;
}

std::vector<Gauging> between(const std::vector<Gauging>& gaugings, Time from, Time to) {
    std::vector<Gauging> inside;
    std::ranges::copy_if(gaugings, std::back_inserter(inside),
                         [&](const Gauging& g) { return !g.time || (*g.time >= from && *g.time < to); });
    return inside;
}

} // namespace

RatedPeriod fit_curve(const RatingModel& model, std::vector<Gauging> gaugings, Log& log) {
    const std::vector<Stage> stages = stages_of(gaugings);
    const auto log_likelihood = [&](std::span<const double> parameters) {
        thread_local Numbers flows;
        flows.resize(stages.size());
        if (parameters.back() < 0 || structural_sd(parameters, 0) < 0 ||
            !flows_at(model.form, parameters, stages, flows))
            return -infinity;
        double sum = 0;
        for (std::size_t i = 0; i < flows.size(); ++i) {
            const double variance = square(gaugings[i].sd_m3s) + square(structural_sd(parameters, flows[i]));
            sum -= (square(gaugings[i].flow_m3s - flows[i]) / variance + std::log(variance)) / 2;
        }
        return sum;
    };
    std::vector<inference::Unknown> unknowns = model.unknowns;
    const Numbers flows = numbers_of(gaugings, &Gauging::flow_m3s);
    const std::array<double, 2> guesses{0.01 * median_of(flows), 0.03};
    for (std::size_t i = 0; i < 2; ++i) {
        inference::Unknown& error = unknowns[unknowns.size() - 2 + i];
        const bool vague = error.prior.is_flat() || error.prior.kind == inference::Prior::Kind::uniform;
        if (gaugings.empty() && vague) {
            error.prior = inference::Prior::fixed(0);
            log.warn(model.where, tr("without gaugings the curve rests on its priors alone, and its bands hold no "
                                     "structural error unless `structural_error` gives values"));
        } else if (vague && guesses[i] > 0 && error.prior.log_density(guesses[i]) > -infinity) {
            error.guess = guesses[i];
            error.scale = guesses[i] / 2;
        }
    }
    auto posterior = inference::infer(unknowns, log_likelihood, model.sampler, gaugings.empty() ? 1 : 6);
    if (!posterior)
        fail(model.where, tr("no curve agrees with these priors: activation stages must increase, and coefficients and "
                             "exponents be positive"));
    RatedPeriod period{.gaugings = std::move(gaugings), .posterior = std::move(*posterior)};
    judge(model, period, log);
    return period;
}

std::vector<RatedPeriod> fit_periods(const RatingModel& model, const std::vector<Gauging>& gaugings,
                                     const std::vector<Time>& shifts,
                                     const std::optional<inference::SegmentationOptions>& search, Log& log) {
    std::vector<RatedPeriod> periods(1);
    const auto cut = [&](std::size_t index, Time time, Interval when) {
        const Time end = std::exchange(periods[index].to, time);
        periods.insert(periods.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                       {.from = time, .to = end, .start = when});
    };
    for (const Time shift : shifts) cut(periods.size() - 1, shift, {});
    for (std::size_t i = 0; i < periods.size();) {
        const std::vector<Gauging> own = between(gaugings, periods[i].from, periods[i].to);
        const auto found = search ? residual_shifts(model, own, *search) : std::vector<inference::Shift>();
        for (auto shift = found.rbegin(); shift != found.rend(); ++shift)
            cut(i, from_decimal_year(shift->time), shift->when);
        if (!found.empty()) continue;
        RatedPeriod fitted = fit_curve(model, own, log);
        periods[i].gaugings = std::move(fitted.gaugings);
        periods[i++].posterior = std::move(fitted.posterior);
    }
    return periods;
}

Numbers fitted_flows(const Form& form, const RatedPeriod& period) {
    Numbers flows(period.gaugings.size());
    flows_at(form, period.posterior.mode, stages_of(period.gaugings), flows);
    return flows;
}

std::vector<RatedFlow> rate(const Form& form, const inference::Posterior& posterior, std::span<const Stage> stages,
                            std::uint64_t seed, std::span<const double> stage_sd_m) {
    constexpr std::size_t draws = 4000;
    std::vector<Numbers> parametric(stages.size(), Numbers(draws));
    std::vector<Numbers> total = parametric;
    std::vector<Stage> misread(stages.begin(), stages.end());
    Numbers flows(stages.size());
    Random random(seed);
    for (std::size_t draw = 0; draw < draws; ++draw) {
        const Numbers parameters = posterior.draws.point(draw * posterior.draws.size() / draws);
        const double stage_error = random.normal();
        const double structural_error = random.normal(); // one for all stages, so that the band is smooth
        flows_at(form, parameters, stages, flows);
        for (std::size_t i = 0; i < stages.size(); ++i) parametric[i][draw] = flows[i];
        for (std::size_t i = 0; i < stage_sd_m.size(); ++i)
            misread[i].upstream_m = stages[i].upstream_m + stage_sd_m[i] * stage_error;
        if (!stage_sd_m.empty()) flows_at(form, parameters, misread, flows);
        for (std::size_t i = 0; i < stages.size(); ++i)
            total[i][draw] = std::max(0.0, flows[i] + structural_sd(parameters, flows[i]) * structural_error);
    }
    flows_at(form, posterior.mode, stages, flows);
    std::vector<RatedFlow> rated;
    for (std::size_t i = 0; i < stages.size(); ++i)
        rated.push_back(
            {flows[i], central_interval(std::move(parametric[i]), 0.95), central_interval(std::move(total[i]), 0.95)});
    return rated;
}

} // namespace gradex::rating
