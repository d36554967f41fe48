#include "frequency/analysis.hpp"

#include "core/task.hpp"
#include "frequency/messages.hpp"

namespace gradex::frequency {
namespace {

Estimate fit_by_kind(const Analysis& analysis, const FitPlan& plan, Log& log) {
    const Record& record = analysis.record;
    if (plan.kind == FitPlan::Kind::bayes) return fit_bayes(*plan.law, record, plan.bayes, plan.where, log);
    if (!record.history.empty() || !record.rating_errors.empty() || !record.realisations.empty()) {
        log.note(plan.where, message::takes_gauged_flows_alone(plan.id));
    }
    Sample sample = select_sample(record, plan.selection, plan.where, log);
    if (plan.kind == FitPlan::Kind::classical)
        return fit_classical(*plan.law, *plan.estimator, std::move(sample), plan.classical, plan.where, log);

    if (!analysis.gradex) fail(plan.where, message::needs_gradex_key());
    const Distribution gumbel = fit_law(*plan.law, *plan.estimator, sample.flows_m3s, plan.where);
    auto plausible = bootstrap(gumbel, *plan.estimator, sample, plan.classical.draws, plan.classical.seed).plausible;
    Estimate estimate = extrapolate(gumbel, std::move(plausible), *analysis.gradex,
                                    plan.kind == FitPlan::Kind::progressive_gradex, plan.classical.seed);
    estimate.method = plan.estimator->name;
    estimate.sample = std::move(sample);
    return estimate;
}

double middle_of(const Record& record, const Year& year) {
    return year.time ? decimal_year(*year.time) : year.year + 0.5 + (record.first_month - 1) / 12.0;
}

/// Floods over each threshold, wherever their dates are known; else the largest fifth of the annual maxima.
std::vector<FloodCount> count_floods(const Record& record, std::span<const Estimate> estimates) {
    std::vector<FloodCount> counts;
    const std::vector<Year> years = record.counted_years();
    if (years.empty() || !record.dated) return counts;
    const double from = decimal_year(midnight(years.front().year, record.first_month));
    const double to = decimal_year(midnight(years.back().year + 1, record.first_month));
    const auto add = [&](FloodCount count, bool with_gauged) {
        for (const Year& year : years) {
            if (with_gauged && !std::isinf(year.lower_m3s) && year.typical_m3s() >= count.threshold_m3s)
                count.times.push_back(middle_of(record, year));
        }
        count.times = sorted(count.times);
        count.name = counts.empty() ? "poisson" : "poisson_" + count.name;
        if (count.times.size() >= 3) counts.push_back(std::move(count));
    };
    for (std::size_t i = 0; i < record.history.size(); ++i) {
        const History& period = record.history[i];
        if (!period.from || period.flood_years.size() != period.exceedances) continue;
        const double end = *period.from + period.years.median();
        const bool meets_record = std::abs(end - years.front().year) <= 1;
        Numbers times = numbers_of(period.floods, [](const Year& flood) { return flood.year + 0.5; });
        for (const double year : period.flood_years) times.push_back(year + 0.5);
        add({fmt::format("history{}", i + 1), static_cast<double>(*period.from), meets_record ? to : end,
             period.threshold_m3s.median(), times},
            meets_record);
    }
    for (const Estimate& estimate : estimates) {
        if (!known(estimate.sample.threshold_m3s)) continue;
        add({estimate.id, from, to, estimate.sample.threshold_m3s,
             numbers_of(estimate.sample.peaks, [](const Peak& peak) { return decimal_year(peak.time); })},
            false);
    }
    if (counts.empty() && std::ranges::all_of(years, &Year::exact))
        add({"", from, to, quantile_of_sorted(sorted(numbers_of(years, &Year::typical_m3s)), 0.8), {}}, true);
    return counts;
}

void check_record(const Record& record, AnalysisResult& result, Log& log) {
    const Numbers flows = record.exact_flows();
    if (flows.size() >= 5 && record.dated) result.tests = {mann_kendall(flows), pettitt(flows)};
    result.counts = count_floods(record, result.estimates);
    for (const FloodCount& count : result.counts) {
        result.tests.push_back(count.test());
        result.count_bands.push_back(count.whole_band());
    }
    for (const TestResult& test : result.tests) {
        if (test.p_value >= 0.05) continue;
        log.warn(record.where, message::test_rejects_record(test.name, test.p_value));
    }
}

Quantile quantile_of(const Estimate& estimate, double period, const Numbers& confidences) {
    Quantile quantile{period, estimate.flow_m3s(period)};
    if (estimate.predictive_m3s) quantile.predictive_m3s = estimate.predictive_m3s(period);
    if (estimate.standard_error_m3s) quantile.standard_error_m3s = estimate.standard_error_m3s(period);
    for (const double confidence : confidences) {
        quantile.limits.push_back(estimate.interval_or_none(period, confidence));
        if (estimate.parts) quantile.parts.push_back(estimate.parts(period, confidence));
    }
    return quantile;
}

std::vector<FitSummary> summarise(const Analysis& analysis, std::span<const Estimate> estimates, Log& log) {
    Task task("quantiles", message::computing_quantiles(), real(estimates.size() * analysis.return_periods.size()));
    std::vector<FitSummary> summaries;
    for (const Estimate& estimate : estimates) {
        FitSummary& summary = summaries.emplace_back();
        if (estimate.posterior) summary.marginals = inference::marginals_of(*estimate.posterior);
        for (const double period : analysis.return_periods) {
            summary.quantiles.push_back(quantile_of(estimate, period, analysis.confidences));
            if (!(summary.quantiles.back().flow_m3s >= 0))
                log.warn(analysis.record.where, message::no_usable_flow(estimate.id, period));
            task.advance();
        }
    }
    return summaries;
}

} // namespace

Estimate carry_out(const Analysis& analysis, const FitPlan& plan, Log& log) {
    try {
        Estimate estimate = fit_by_kind(analysis, plan, log);
        estimate.id = plan.id;
        return estimate;
    } catch (const Refusal& refusal) {
        const std::size_t left_out = analysis.record.years.size() - analysis.record.counted_years().size();
        fail(refusal.remarks().front().where, message::fit_failed(plan.id, refusal.remarks().front().text, left_out));
    }
}

AnalysisResult analyse(const Analysis& analysis, Log& log) {
    const Record& record = analysis.record;
    AnalysisResult result{record.counted_years().size()};
    for (const FitPlan& plan : analysis.fits)
        log.failed.attempt([&] { result.estimates.push_back(carry_out(analysis, plan, log)); });
    if (result.estimates.empty()) log.failed.raise();
    result.summaries = summarise(analysis, result.estimates, log);
    result.positions = plotting_positions(record, analysis.plotting_offset, analysis.seed);
    check_record(record, result, log);
    result.seasons = seasonality(record.counted_years());
    if (record.series)
        result.shapes = flood_shapes(*record.series, record.counted_years(), analysis.flood_duration_hours);
    if (analysis.segmentation)
        result.segmentation = inference::segment(analysis.segmentation->values, analysis.segmentation->options);
    return result;
}

} // namespace gradex::frequency
