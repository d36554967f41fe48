#include "rating/fit.hpp"

#include "core/numerics/random.hpp"
#include "core/task.hpp"
#include "rating/messages.hpp"

namespace gradex::rating {
namespace {

std::vector<Stage> stages_of(std::span<const Gauging> gaugings) {
    std::vector<Stage> stages;
    for (const Gauging& gauging : gaugings) stages.push_back(gauging.stage);
    return stages;
}

/// Warns of chains that did not converge, and of a parameter whose median lies in the outer 1 % of its prior.
void judge(const RatingModel& model, const RatedPeriod& period, Log& log) {
    const inference::Posterior& posterior = period.posterior;
    if (!posterior.draws.converged) {
        const auto& convergence = posterior.draws.convergence;
        log.warn(model.where, message::chains_not_converged(
                                  min_of(numbers_of(convergence, &inference::Convergence::effective_sample)),
                                  max_of(numbers_of(convergence, &inference::Convergence::rhat))));
    }
    for (std::size_t i = 0; i + 2 < posterior.unknowns.size(); ++i) {
        const auto& [name, prior, guess, scale] = posterior.unknowns[i];
        const double median = median_of(posterior.draws.values[i]);
        if (prior.is_fixed() || prior.is_flat() || std::abs(prior.cdf(median) - 0.5) < 0.49) continue;
        log.warn(model.where, message::gaugings_contradict_prior(name, median, prior.text()));
    }
}

/// Where the residuals of one curve change level. Each has the uncertainty of its gauging and of the curve. Only the
/// curve's mode is needed, so its chains are short.
std::vector<inference::Shift> residual_shifts(const RatingModel& model, const std::vector<Gauging>& gaugings,
                                              const inference::SegmentationOptions& options, Task& task, double share) {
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
    return inference::segment(residuals, options, task, share).shifts;
}

std::vector<Gauging> between(const std::vector<Gauging>& gaugings, Time from, Time to) {
    std::vector<Gauging> inside;
    std::ranges::copy_if(gaugings, std::back_inserter(inside),
                         [&](const Gauging& g) { return !g.time || (*g.time >= from && *g.time < to); });
    return inside;
}

/// Ends a period at `time`, where a new one starts.
void cut(std::vector<RatedPeriod>& periods, std::size_t index, Time time, Interval when) {
    const Time end = std::exchange(periods[index].to, time);
    periods.insert(periods.begin() + static_cast<std::ptrdiff_t>(index) + 1, {.from = time, .to = end, .start = when});
}

/// Published (Darienzo): the residuals of a period's curve are segmented in time. If that cuts it, each part gets its
/// own curve and is searched in turn, until nothing splits.
void cut_at_shifts(const RatingModel& model, const std::vector<Gauging>& gaugings,
                   const inference::SegmentationOptions& search, std::vector<RatedPeriod>& periods) {
    Task task("shifts", message::seeking_shifts());
    double share_left = 1; // the number of searches is not known, so each counts for part of what is left
    for (std::size_t i = 0; i < periods.size();) {
        const std::vector<Gauging> own = between(gaugings, periods[i].from, periods[i].to);
        const double share = own.empty() ? 0 : 0.6 * share_left * real(own.size()) / real(gaugings.size());
        share_left -= share;
        const std::vector<inference::Shift> found = residual_shifts(model, own, search, task, share);
        for (auto shift = found.rbegin(); shift != found.rend(); ++shift)
            cut(periods, i, from_decimal_year(shift->time), shift->when);
        if (found.empty()) ++i;
    }
    task.finish();
}

} // namespace

/// Published (Le Coz and others 2014). A gauging q with the uncertainty u is normal around the curve's flow Q:
///     variance = u² + (g1 + g2 Q)²,   ln likelihood = −½ Σ ((q − Q)²/variance + ln variance)
/// g1 and g2 are the structural error, by which the form of the curve misses the river. They are fitted with the rest.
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
    // A vague prior is no place to start from: g1 starts at 1 % of the median flow, and g2 at 3 %.
    std::vector<inference::Unknown> unknowns = model.unknowns;
    const Numbers flows = numbers_of(gaugings, &Gauging::flow_m3s);
    const std::array<double, 2> guesses{0.01 * median_of(flows), 0.03};
    for (std::size_t i = 0; i < 2; ++i) {
        inference::Unknown& error = unknowns[unknowns.size() - 2 + i];
        const bool vague = error.prior.is_flat() || error.prior.kind == inference::Prior::Kind::uniform;
        if (gaugings.empty() && vague) {
            error.prior = inference::Prior::fixed(0);
            log.warn(model.where, message::priors_alone());
        } else if (vague && guesses[i] > 0 && error.prior.log_density(guesses[i]) > -infinity) {
            error.guess = guesses[i];
            error.scale = guesses[i] / 2;
        }
    }
    auto posterior = inference::infer(unknowns, log_likelihood, model.sampler, gaugings.empty() ? 1 : 6);
    if (!posterior) fail(model.where, message::priors_allow_no_curve());
    RatedPeriod period{.gaugings = std::move(gaugings), .posterior = std::move(*posterior)};
    judge(model, period, log);
    return period;
}

std::vector<RatedPeriod> fit_periods(const RatingModel& model, const std::vector<Gauging>& gaugings,
                                     const std::vector<Time>& shifts,
                                     const std::optional<inference::SegmentationOptions>& search, Log& log) {
    std::vector<RatedPeriod> periods(1);
    for (const Time shift : shifts) cut(periods, periods.size() - 1, shift, {});
    if (search) cut_at_shifts(model, gaugings, *search, periods);
    for (RatedPeriod& period : periods) {
        RatedPeriod fitted = fit_curve(model, between(gaugings, period.from, period.to), log);
        period.gaugings = std::move(fitted.gaugings);
        period.posterior = std::move(fitted.posterior);
    }
    return periods;
}

Numbers fitted_flows(const Form& form, const RatedPeriod& period) {
    Numbers flows(period.gaugings.size());
    flows_at(form, period.posterior.mode, stages_of(period.gaugings), flows);
    return flows;
}

/// Each draw of the parameters gives a flow Q(h), and those make the parametric band. The total band is that of
///     Q + (g1 + g2 Q) z,   at least 0,   with Q = Q(h + sd z′)
/// z and z′ being standard normal, and sd the uncertainty of the stage where it has one.
std::vector<RatedFlow> rate(const Form& form, const inference::Posterior& posterior, std::span<const Stage> stages,
                            std::uint64_t seed, std::span<const double> stage_sd_m) {
    constexpr std::size_t draws = 4000;
    std::vector<Numbers> parametric(stages.size(), Numbers(draws));
    std::vector<Numbers> total = parametric;
    std::vector<Stage> misread(stages.begin(), stages.end());
    Numbers flows(stages.size());
    Random random(seed);
    for (std::size_t draw = 0; draw < draws; ++draw) {
        if (draw % 256 == 0) stop_if_cancelled();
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
