#include "report/frequency/frequency_report.hpp"

namespace gradex::report {
namespace {

using namespace frequency;

void add_quantiles(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    ResultTable& table =
        document.table("quantiles", {"fit", "return_period", "q_m3s", "confidence", "lower_m3s", "upper_m3s",
                                     "predictive_m3s", "standard_error_m3s", "interval", "law", "estimator"});
    ResultTable parts("uncertainty_parts",
                      {"fit", "return_period", "confidence", "lower_m3s", "upper_m3s", "sampling_lower_m3s",
                       "sampling_upper_m3s", "rating_lower_m3s", "rating_upper_m3s", "rating_share"});
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const Estimate& estimate = result.estimates[fit];
        for (const Quantile& quantile : result.summaries[fit].quantiles) {
            for (std::size_t c = 0; c < analysis.confidences.size(); ++c) {
                const Interval limits = known(quantile.flow_m3s) ? quantile.limits[c] : Interval();
                table.add({estimate.id, quantile.return_period, quantile.flow_m3s, analysis.confidences[c],
                           limits.lower, limits.upper, quantile.predictive_m3s, quantile.standard_error_m3s,
                           estimate.interval_kind, estimate.law, estimate.method});
                if (quantile.parts.empty()) continue;
                const auto& [sampling, rating, share] = quantile.parts[c];
                parts.add({estimate.id, quantile.return_period, analysis.confidences[c], limits.lower, limits.upper,
                           sampling.lower, sampling.upper, rating.lower, rating.upper, share});
            }
        }
    }
    if (parts.rows() > 0) document.tables.push_back(std::move(parts));
}

void add_answer(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    if (result.answer.fit == none) return;
    ResultTable& table =
        document.table("answer", {"return_period", "q_m3s", "confidence", "lower_m3s", "upper_m3s", "fit", "estimate"});
    for (const Quantile& quantile : result.summaries[result.answer.fit].quantiles) {
        const double flow_m3s = result.answer.predictive ? quantile.predictive_m3s : quantile.flow_m3s;
        table.add({quantile.return_period, flow_m3s >= 0 ? flow_m3s : missing, analysis.confidences.back(),
                   quantile.limits.back().lower, quantile.limits.back().upper, result.estimates[result.answer.fit].id,
                   result.answer.predictive ? "predictive" : "quantile"});
    }
}

void add_thresholds_and_region(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    if (!result.thresholds.empty()) {
        ResultTable& table = document.table("thresholds", {"threshold_m3s", "peaks", "peaks_per_year",
                                                           "mean_excess_m3s", "shape", "q100_m3s", "dispersion"});
        for (const ThresholdTrial& trial : result.thresholds)
            table.add({trial.threshold_m3s, real(trial.peaks), trial.per_year, trial.mean_excess_m3s, trial.shape,
                       trial.q100_m3s, trial.dispersion});
    }
    if (!result.pooled) return;
    ResultTable& table = document.table("region", {"station", "years", "index_flood_m3s", "l_cv", "l_skewness"});
    for (const SiteRatios& site : result.pooled->sites)
        table.add({site.id, real(site.years), site.mean_m3s, site.l_cv, site.l_skew});
    ResultTable& growth = document.table("growth_curve", {"return_period", "growth"});
    for (const double period : analysis.return_periods)
        growth.add({period, result.pooled->growth.flow(analysis.annual_period(period))});
}

void add_fits(Document& document, const AnalysisResult& result) {
    ResultTable& parameters = document.table("parameters", {"fit", "name", "value", "mean", "sd", "ess", "rhat"});
    ResultTable& goodness = document.table(
        "goodness", {"fit", "law", "method", "anderson_darling", "p_value", "kolmogorov_smirnov", "aic"});
    ResultTable peaks("peaks", {"fit", "time", "flow_m3s"});
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const Estimate& estimate = result.estimates[fit];
        for (const auto& [name, value] : estimate.parameters) {
            if (const inference::Marginal* drawn = find_named(result.summaries[fit].marginals, name)) {
                parameters.add({estimate.id, name, value, drawn->mean, drawn->sd, drawn->convergence.effective_sample,
                                drawn->convergence.rhat});
            } else {
                parameters.add({estimate.id, name, value, {}, {}, {}, {}});
            }
        }
        goodness.add({estimate.id, estimate.law, estimate.method, estimate.goodness.anderson_darling,
                      estimate.goodness.p_value, estimate.goodness.kolmogorov_smirnov, estimate.goodness.aic});
        for (const Peak& peak : estimate.sample.peaks) peaks.add({estimate.id, peak.time, peak.flow_m3s});
    }
    if (peaks.rows() > 0) document.tables.push_back(std::move(peaks));
}

void add_sample_details(Document& document, const AnalysisResult& result) {
    ResultTable& positions =
        document.table("positions", {"year", "flow_m3s", "kind", "exceedance", "return_period", "lower_m3s",
                                     "upper_m3s", "shortest_return_period", "longest_return_period"});
    for (const Position& position : result.positions) {
        const Year& flood = position.flood;
        const auto bound = [&](double value) { return flood.exact() ? missing : value; };
        positions.add({flood.shown_year(), flood.exact() ? flood.lower_m3s : missing,
                       position.historical ? "historical" : "gauged", position.exceedance, position.return_period(),
                       bound(flood.lower_m3s), bound(flood.upper_m3s), 1 / position.range.upper,
                       1 / position.range.lower});
    }
    if (known(result.seasons.mean_day)) {
        ResultTable& seasons = document.table("seasonality", {"month", "annual_maxima"});
        for (std::size_t month = 0; month < result.seasons.by_month.size(); ++month)
            seasons.add({real(month + 1), real(result.seasons.by_month[month])});
    }
    if (!result.shapes.floods.empty()) {
        ResultTable& floods =
            document.table("floods", {"time", "peak_m3s", "hours_above_half", "peak_coefficient", "over_hours"});
        for (const FloodShape& flood : result.shapes.floods)
            floods.add({flood.peak.time, flood.peak.flow_m3s, flood.duration_hours, flood.peak_coefficient,
                        result.shapes.duration_hours});
    }
    if (result.segmentation) {
        ResultTable& shifts =
            document.table("shifts", {"year", "lower_year", "upper_year", "mean_before", "mean_after"});
        for (std::size_t i = 0; i < result.segmentation->shifts.size(); ++i) {
            const inference::Shift& shift = result.segmentation->shifts[i];
            shifts.add({shift.time, shift.when.lower, shift.when.upper, result.segmentation->means[i],
                        result.segmentation->means[i + 1]});
        }
    }
}

} // namespace

void add_maxima_table(Document& document, const Record& record) {
    ResultTable& table = document.table(
        "maxima", {"year", "flow_m3s", "date", "lower_m3s", "upper_m3s", "rating", "complete", "coverage"});
    for (const Year& year : record.years) {
        const auto bound = [&](double value) { return year.exact() ? missing : value; };
        table.add({year.shown_year(), year.exact() ? year.lower_m3s : missing, year.time ? Cell(*year.time) : Cell(),
                   bound(year.lower_m3s), bound(year.upper_m3s),
                   year.rating == none ? Cell() : Cell(record.rating_errors[year.rating].period),
                   year.complete ? "yes" : "no", year.coverage});
    }
}

void add_frequency_tables(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    add_quantiles(document, analysis, result);
    add_fits(document, result);
    ResultTable& tests = document.table("tests", {"test", "p_value", "statistic"});
    for (const TestResult& test : result.tests) tests.add({test.name, test.p_value, test.statistic});
    add_maxima_table(document, analysis.record);
    add_sample_details(document, result);
    add_answer(document, analysis, result);
    add_thresholds_and_region(document, analysis, result);
}

} // namespace gradex::report
