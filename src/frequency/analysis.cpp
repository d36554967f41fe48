#include "frequency/analysis.hpp"

#include "core/task.hpp"
#include "frequency/messages.hpp"

#include <numeric>

namespace gradex::frequency {
namespace {

double middle_of(const Record& record, const Year& year) {
    return year.time ? decimal_year(*year.time) : year.year + 0.5 + (record.first_month - 1) / 12.0;
}

/// Empty for a record with no year missing.
Numbers covered_by_year(const std::vector<Year>& years) {
    const auto span = static_cast<std::size_t>(years.back().year - years.front().year) + 1;
    if (span == years.size()) return {};
    Numbers covered(span + 1);
    for (const Year& year : years)
        covered[static_cast<std::size_t>(year.year - years.front().year) + 1] = year.coverage;
    std::partial_sum(covered.begin(), covered.end(), covered.begin());
    return covered;
}

/// Floods over each threshold, wherever their dates are known; else the largest fifth of the annual maxima.
std::vector<FloodCount> count_floods(const Record& record, std::span<const Estimate> estimates) {
    std::vector<FloodCount> counts;
    const std::vector<Year> years = record.counted_years();
    if (years.empty() || !record.dated) return counts;
    const double from = decimal_year(midnight(years.front().year, record.first_month));
    const double to = decimal_year(midnight(years.back().year + 1, record.first_month));
    const auto add = [&](FloodCount count, bool with_gauged) {
        if (count.from == from && count.to == to) count.covered_years = covered_by_year(years);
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
             period.usual_threshold_m3s(), times},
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
        const bool repeats = index_of(std::span(std::as_const(result.tests).data(), &test), test.p_value,
                                      &TestResult::p_value) != none; // fits may share a threshold
        if (test.p_value >= 0.05 || repeats) continue;
        log.warn(record.where, message::test_rejects_record(message::test_in_words(test.name), test.p_value));
    }
}

Quantile quantile_of(const Estimate& estimate, double asked, const Analysis& analysis) {
    const double period = analysis.annual_period(asked);
    Quantile quantile{asked, estimate.flow_m3s(period)};
    if (estimate.predictive_m3s) quantile.predictive_m3s = estimate.predictive_m3s(period);
    if (estimate.standard_error_m3s) quantile.standard_error_m3s = estimate.standard_error_m3s(period);
    for (const double confidence : analysis.confidences) {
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
        if (known(estimate.sample.threshold_m3s))
            summary.peaks = ranked_peaks(estimate.sample, analysis.record.history, analysis.plotting_offset);
        for (const double period : analysis.return_periods) {
            summary.quantiles.push_back(quantile_of(estimate, period, analysis));
            if (!(summary.quantiles.back().flow_m3s >= 0))
                log.warn(analysis.record.where, message::no_usable_flow(estimate.id, period));
            task.advance();
        }
    }
    return summaries;
}

} // namespace

AnalysisResult analyse(const Analysis& analysis, Log& log) {
    const Record& record = analysis.record;
    AnalysisResult result{record.counted_years().size()};
    result.estimates = carry_out_all(analysis, log.failed, log);
    if (result.estimates.empty()) log.failed.raise();

    result.answer =
        choose_answer(result.estimates, analysis.annual_period(analysis.return_periods[analysis.headline()]));
    result.summaries = summarise(analysis, result.estimates, log);
    result.positions = plotting_positions(record, analysis.plotting_offset, analysis.seed);
    check_record(record, result, log);
    if (!analysis.region.empty()) {
        result.pooled = pool_region(analysis, 1000);
        result.tests.push_back(result.pooled->homogeneity);
        warn_unless_homogeneous(*result.pooled, record.where, log);
    }
    const auto over_threshold = std::ranges::find_if(analysis.fits, &Selection::over_threshold, &FitPlan::selection);
    if (over_threshold != analysis.fits.end() && (record.series || !record.peaks.empty()))
        result.thresholds = try_thresholds(record, over_threshold->selection.independence, analysis.confidences.back());
    result.seasons = seasonality(record.counted_years());
    if (record.series)
        result.shapes = flood_shapes(*record.series, record.counted_years(), analysis.flood_duration_hours);
    if (analysis.segmentation)
        result.segmentation = inference::segment(analysis.segmentation->values, analysis.segmentation->options);
    return result;
}

} // namespace gradex::frequency
