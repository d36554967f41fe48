// From the plan of a fit to the method that makes it.
#include "frequency/analysis.hpp"
#include "frequency/messages.hpp"
#include "frequency/peaks/messages.hpp"
#include "frequency/peaks/process.hpp"
#include "frequency/sample/low_floods.hpp"

namespace gradex::frequency {
namespace {

using Kind = FitPlan::Kind;

/// Whether a year has bounds that a classical fit cannot use.
bool has_bounded_years(const Record& record) {
    Log unheard;
    const Sample sample = select_sample(record, {}, {}, unheard);
    return sample.flows_m3s.size() + sample.low.count < record.counted_years().size();
}

Estimate fit_by_posterior(const Analysis& analysis, const Record& record, const FitPlan& plan, Log& log) {
    BayesOptions options = plan.bayes;
    if (plan.region_prior)
        options.growth = growth_prior(pool_sites(analysis.region, plan.classical.draws, analysis.seed, plan.where));
    Estimate estimate;
    if (plan.selection.several_a_year()) {
        const auto fit = plan.kind == Kind::bayes ? fit_process_by_bayes : fit_process_by_likelihood;
        estimate =
            fit(*plan.law, record, select_sample(record, plan.selection, plan.where, log), options, plan.where, log);
        if (plan.estimator != nullptr) estimate.method = plan.estimator->name;
    } else {
        estimate = fit_bayes(*plan.law, record, options, plan.where, log);
    }
    const bool uncertain_flows = !record.rating_errors.empty() || !record.realisations.empty();
    for (const bool takes : {options.use_history && !record.history.empty(), uncertain_flows, has_bounded_years(record),
                             plan.region_prior})
        estimate.further_data += takes ? 1 : 0;
    estimate.takes_rain = options.tail_slope.has_value();
    return estimate;
}

/// A Pareto law starts at its threshold. Any other sample of several floods a year lacks the lower part of the law.
void warn_if_biased(const Record& record, const FitPlan& plan, Estimate& estimate, Log& log) {
    if (!plan.selection.several_a_year() || (plan.selection.over_threshold() && plan.law->family.starts_at_location))
        return;
    const double process_m3s = process_q100_m3s(*plan.law, record, estimate.sample);
    log.warn(plan.where, message::pooled_peaks_are_biased(plan.id) +
                             (known(process_m3s) ? message::process_gives(estimate.flow_m3s(100), process_m3s)
                                                 : message::use_process()));
    estimate.doubtful = true;
}

Estimate fit_by_kind(const Analysis& analysis, const Record& record, const FitPlan& plan, Log& log) {
    if (plan.kind == Kind::bayes || plan.kind == Kind::point_process)
        return fit_by_posterior(analysis, record, plan, log);
    if (!record.history.empty() || !record.rating_errors.empty() || !record.realisations.empty())
        log.note(plan.where, message::takes_gauged_flows_alone(plan.id));
    Sample sample = select_sample(record, plan.selection, plan.where, log);
    if (plan.kind == Kind::regional) {
        if (sample.low.count > 0) fail(plan.where, message::region_takes_measured_years());
        Estimate estimate = regional_estimate(pool_region(analysis, plan.classical.draws));
        estimate.further_data = 1;
        return estimate;
    }
    if (plan.kind != Kind::classical) {
        if (!analysis.gradex) fail(plan.where, message::needs_gradex_key());
        return fit_gradex(*plan.estimator, std::move(sample), *analysis.gradex, plan.kind == Kind::progressive_gradex,
                          plan.classical, plan.where, log);
    }
    Estimate estimate = fit_classical(*plan.law, *plan.estimator, std::move(sample), plan.classical, plan.where, log);
    warn_if_biased(record, plan, estimate, log);
    if (estimate.goodness.p_value < 0.05) {
        log.warn(plan.where, message::fit_rejected(plan.id, estimate.goodness.p_value));
        estimate.doubtful = true;
    }
    return estimate;
}

/// What makes a fit of any kind doubtful. Twenty times the largest flood is our own bound.
void judge(const Analysis& analysis, const FitPlan& plan, Estimate& estimate, Log& log) {
    if (plan.kind == Kind::regional || plan.region_prior) {
        const Pooled pooled = pool_region(analysis, plan.classical.draws);
        warn_unless_homogeneous(pooled, analysis.record.where, log);
        estimate.doubtful = estimate.doubtful || pooled.homogeneity.statistic >= 2;
    }
    if (analysis.record.series && plan.selection.several_a_year() && !plan.selection.independence.decluster)
        estimate.doubtful = true;
    const double largest_m3s = max_of(numbers_of(analysis.record.years, &Year::typical_m3s));
    if (estimate.flow_m3s(100) > 20 * largest_m3s) {
        log.warn(plan.where, message::fit_runs_away(plan.id, estimate.flow_m3s(100), largest_m3s));
        estimate.doubtful = true;
    }
}

} // namespace

Pooled pool_region(const Analysis& analysis, std::size_t draws) {
    std::vector<Site> sites{{analysis.name, analysis.record.counted_years()}};
    std::erase_if(sites.front().years, [](const Year& year) { return !year.exact(); });
    check_sample(law_named("gev"), analysis.record.exact_flows(), analysis.record.where);
    sites.insert(sites.end(), analysis.region.begin(), analysis.region.end());
    return pool_sites(sites, draws, analysis.seed, analysis.record.where);
}

std::vector<Estimate> carry_out_all(const Analysis& analysis, Faults& failed, Log& log) {
    std::vector<Estimate> estimates;
    Faults unasked;
    for (const FitPlan& plan : analysis.fits)
        (plan.optional ? unasked : failed).attempt([&] { estimates.push_back(carry_out(analysis, plan, log)); });
    for (const Remark& fault : unasked.all()) log.warn(fault.where, fault.text);
    const auto takes_history = [](const FitPlan& plan) {
        return (plan.kind == Kind::bayes || plan.kind == Kind::point_process) && plan.bayes.use_history;
    };
    if (!analysis.record.history.empty() && !analysis.fits.empty() &&
        std::ranges::none_of(analysis.fits, takes_history))
        log.warn(analysis.record.history.front().where, message::history_unused());
    return estimates;
}

Estimate carry_out(const Analysis& analysis, const FitPlan& plan, Log& log) {
    try {
        std::optional<Record> censored;
        if (plan.selection.censors())
            censored = with_low_floods_censored(analysis.record, plan.selection, plan.where, log);
        Estimate estimate = fit_by_kind(analysis, censored ? *censored : analysis.record, plan, log);
        estimate.id = plan.id;
        judge(analysis, plan, estimate, log);
        return estimate;
    } catch (const Refusal& refusal) {
        const std::size_t left_out = analysis.record.years.size() - analysis.record.counted_years().size();
        fail(refusal.remarks().front().where, message::fit_failed(plan.id, refusal.remarks().front().text, left_out));
    }
}

} // namespace gradex::frequency
