// The fits to peaks over a threshold, and the plots that help to choose one.
#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using namespace frequency;
using Kind = Trace::Kind;

Drawing draw_thresholds(const AnalysisResult& result, double confidence, const Voice& say) {
    const std::vector<ThresholdTrial>& trials = result.thresholds;
    const Numbers x = numbers_of(trials, &ThresholdTrial::threshold_m3s);
    Trace chosen{Kind::rule, say("threshold of a fit"), {nth_pen(1).colour, 1.2, "5 3"}};
    for (const Estimate& estimate : result.estimates) {
        if (known(estimate.sample.threshold_m3s)) chosen.x.push_back(estimate.sample.threshold_m3s);
    }
    Chart chart;
    chart.title = say("Choosing the threshold");
    chart.x.label = say("Threshold (m³/s)");
    const auto add = [&](std::string label, double ThresholdTrial::*value, Interval ThresholdTrial::*limits) {
        Panel& panel = chart.panels.emplace_back();
        panel.y.label = std::move(label);
        panel.height = 110;
        if (limits != nullptr)
            panel.traces.push_back(
                {Kind::band, say("{:g} % interval", 100 * confidence), nth_pen(0), x,
                 numbers_of(trials, [&](const ThresholdTrial& trial) { return (trial.*limits).lower; }),
                 numbers_of(trials, [&](const ThresholdTrial& trial) { return (trial.*limits).upper; })});
        panel.traces.push_back({Kind::line, "", line_pen(0), x, numbers_of(trials, value)});
        panel.traces.push_back(chosen);
    };
    add(say("Mean excess"), &ThresholdTrial::mean_excess_m3s, &ThresholdTrial::mean_excess_limits);
    add(say("Shape"), &ThresholdTrial::shape, &ThresholdTrial::shape_limits);
    add("Q100 (m³/s)", &ThresholdTrial::q100_m3s, nullptr);
    add(say("Peaks a year"), &ThresholdTrial::per_year, nullptr);
    add(say("Dispersion"), &ThresholdTrial::dispersion, nullptr);
    return draw(chart, say);
}

Drawing draw_return_levels(const Estimate& estimate, std::span<const RankedPeak> peaks, double longest,
                           double confidence, Pen pen, const Voice& say) {
    pen.marker = Marker::no_marker;
    const double shortest = std::max(1.05 / estimate.sample.per_year, 0.1);
    const Numbers x =
        numbers_of(evenly_spaced(std::log(shortest), std::log(std::max(longest, peaks.front().recurrence_years)), 24),
                   [](double logarithm) { return std::exp(logarithm); });
    Trace curve{Kind::line, method_label(estimate, say), pen, x};
    Trace band{Kind::band, say("{:g} % interval", 100 * confidence), pen, x};
    for (const double recurrence : x) {
        const double period = annual_period_of(recurrence);
        const Interval limits = estimate.interval_or_none(period, confidence);
        curve.y.push_back(estimate.flow_m3s(period));
        band.y.push_back(limits.lower);
        band.upper.push_back(limits.upper);
    }
    Trace gauged{Kind::points, say("peaks"), point_pen(ink, Marker::ring)};
    Trace historical{Kind::points, say("historical floods"), point_pen(ink, Marker::triangle)};
    for (const RankedPeak& peak : peaks.first(std::min<std::size_t>(peaks.size(), 2000))) {
        Trace& points = peak.historical ? historical : gauged;
        points.x.push_back(peak.recurrence_years);
        points.y.push_back(peak.flow_m3s);
    }
    Panel panel{Axis{peak_axis(say)}, {band, curve, gauged, historical}, 280};
    if (const double highest = std::fmax(max_of(curve.y), peaks.front().flow_m3s); max_of(band.upper) > 2 * highest)
        panel.y.high = 2 * highest;
    return draw({say("Peaks over {} m³/s", say.number(estimate.sample.threshold_m3s)),
                 Axis{say("Mean recurrence (years)"), Scale::logarithmic},
                 {std::move(panel)}},
                say);
}

} // namespace

void add_peaks_section(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const double confidence = analysis.confidences.back();
    if (std::ranges::all_of(result.summaries, [](const FitSummary& fit) { return fit.peaks.empty(); })) return;
    document.section("peaks", say("Peaks over a threshold"));
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const Estimate& estimate = result.estimates[fit];
        if (result.summaries[fit].peaks.empty()) continue;
        document.figure("peaks-" + estimate.id,
                        say("Fit {}: {} peaks in {:.4g} years.", estimate.id, estimate.sample.flows_m3s.size(),
                            analysis.record.years_of_peaks()),
                        draw_return_levels(estimate, result.summaries[fit].peaks, analysis.return_periods.back(),
                                           confidence, method_pen(estimate.id, ids_of(result.estimates)), say));
    }
    if (result.thresholds.size() > 1)
        document.figure("thresholds",
                        say("Above a sound threshold, the mean excess follows a straight line, Pareto's shape and the "
                            "flood stay level, and the dispersion of the yearly counts is near 1."),
                        draw_thresholds(result, confidence, say));
}

} // namespace gradex::report
