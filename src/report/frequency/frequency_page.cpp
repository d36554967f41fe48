#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using namespace frequency;

/// The index of 100 years, or else of the longest return period.
std::size_t headline_period(const Analysis& analysis) {
    return std::min(index_of(analysis.return_periods, 100.0), analysis.return_periods.size() - 1);
}

TextTable quantile_table(const Analysis& analysis, const AnalysisResult& result, const Voice& say) {
    const double confidence = analysis.confidences.back();
    TextTable table{
        say("Peak flows (m³/s), with their {:g} % intervals", 100 * confidence), {say("Return period")}, 1, {}};
    for (const Estimate& estimate : result.estimates) table.headers.push_back(estimate.id);
    for (std::size_t period = 0; period < analysis.return_periods.size(); ++period) {
        Names& row = table.rows.emplace_back(Names{say.years(analysis.return_periods[period])});
        for (const FitSummary& fit : result.summaries) {
            const Quantile& quantile = fit.quantiles[period];
            row.push_back(
                say.with_limits(quantile.flow_m3s, quantile.limits.back().lower, quantile.limits.back().upper));
        }
    }
    return table;
}

void add_answer(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const std::size_t headline = headline_period(analysis);
    const double period = analysis.return_periods[headline];
    const double confidence = analysis.confidences.back();
    const Numbers flows =
        numbers_of(result.summaries, [&](const FitSummary& fit) { return fit.quantiles[headline].flow_m3s; });
    const Interval limits = result.summaries.front().quantiles[headline].limits.back();
    document.section(say("Flood quantiles"));
    document.paragraph(
        flows.size() == 1
            ? say("The peak flow for a return period of {} is {} m³/s, with a {:g} % interval from {} to {}.",
                  say.years(period), say.number(flows[0]), 100 * confidence, say.number(limits.lower),
                  say.number(limits.upper))
            : say("The peak flow for a return period of {} is from {} to {} m³/s, according to the fit.",
                  say.years(period), say.number(min_of(flows)), say.number(max_of(flows))),
        Paragraph::Tone::answer);
    document.show(quantile_table(analysis, result, say));
    document.print(quantile_table(analysis, result, say));
    document.figure("gumbel-paper", say("The fits, with the observed floods at Hirsch's plotting positions."),
                    draw(gumbel_paper(analysis.name, result.positions, result.estimates, analysis.return_periods.back(),
                                      confidence, say),
                         say));

    TextTable parts{
        say("Where the {:g} % interval comes from, {} (m³/s)", 100 * confidence, say.years(period)),
        {say("Fit"), say("Total"), say("Sampling alone"), say("Rating alone"), say("Share of the rating (%)")},
        1,
        {}};
    const auto span = [&](Interval range) { return say.number(range.lower) + " – " + say.number(range.upper); };
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const Quantile& quantile = result.summaries[fit].quantiles[headline];
        if (quantile.parts.empty()) continue;
        const UncertaintyParts& split = quantile.parts.back();
        parts.rows.push_back({result.estimates[fit].id, span(quantile.limits.back()), span(split.sampling),
                              span(split.rating), say.fixed(100 * split.rating_share, 0)});
    }
    if (!parts.rows.empty()) document.print(parts);
    document.show(std::move(parts));
}

void add_fit_details(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    document.section(say("Fits"));
    TextTable table{say("Parameters and goodness of fit. A positive shape ξ is a heavy tail; Hosking and French tools "
                        "give k = −ξ. A small p rejects the law"),
                    {say("Fit"), say("Law"), say("Method"), say("Location"), say("Scale"), "ξ", "k", "A²", "p", "AIC"},
                    3,
                    {}};
    for (const Estimate& estimate : result.estimates) {
        const auto parameter = [&](std::string_view name) {
            const std::size_t i = index_of(estimate.parameters, name, &std::pair<std::string, double>::first);
            return i == none ? missing : estimate.parameters[i].second;
        };
        table.rows.push_back({estimate.id, estimate.law, estimate.method, say.number(parameter("location"), 4),
                              say.number(parameter("scale"), 4), say.fixed(parameter("shape"), 3),
                              say.fixed(parameter("shape_hosking"), 3),
                              say.fixed(estimate.goodness.anderson_darling, 2), say.fixed(estimate.goodness.p_value, 2),
                              say.fixed(estimate.goodness.aic, 1)});
    }
    document.show(std::move(table));
    if (const auto& gradex = analysis.gradex) {
        document.paragraph(say("Gradex: {:.4g} and {:.4g} mm of rain in {:.3g} h for 10 and 100 years, a peak "
                               "coefficient of {:.2f} and {:g} km² give a slope of {:.4g} m³/s, within ± {:.0f} %.",
                               gradex->p10_mm, gradex->p100_mm, gradex->duration_hours, gradex->peak_coefficient,
                               gradex->area_km2, gradex->slope_m3s(), gradex->uncertainty_percent()));
    }
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const std::string& id = result.estimates[fit].id;
        const std::vector<inference::Marginal>& marginals = result.summaries[fit].marginals;
        if (marginals.empty()) continue;
        document.show(posterior_table(say("Bayesian fit {}", id), marginals, say));
        document.figure("posterior-" + id, say("Prior against posterior."),
                        draw_posterior(say("Bayesian fit {}", id), marginals, say));
    }
}

void add_methods(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const auto used = [&](std::string_view kind) {
        return index_of(result.estimates, kind, &Estimate::interval_kind) != none;
    };
    Names items{say("Quantiles are those of the annual maximum, whichever sample a fit takes.")};
    if (used("standard_error"))
        items.push_back(say("Gumbel by moments has a normal interval, from the standard error of the quantile."));
    if (used("bernier_veron"))
        items.push_back(say("Gumbel by small-sample moments has the interval of Bernier and Véron, which lies too "
                            "high: at 90 %, it holds the true 100-year flood about 80 % of the time."));
    if (used("bootstrap"))
        items.push_back(say(
            "Other classical intervals come from a parametric bootstrap, and hold only if the law is the right one."));
    if (used("credible"))
        items.push_back(say("A Bayesian quantile is that of the posterior mode, and its interval is a credible one, "
                            "from several Markov chains. Predictive quantiles are in quantiles.csv."));
    if (const std::size_t count = analysis.record.realisations.size(); count > 0)
        items.push_back(say.counted(
            "The uncertainty of the flows enters through {} realisation, fitted on its own.",
            "The uncertainty of the flows enters through {} realisations, each fitted on its own and then pooled.",
            count, count));
    if (std::ranges::any_of(analysis.fits, [](const FitPlan& plan) { return plan.bayes.tail_slope.has_value(); })) {
        items.push_back(say("The rain gradex acts as a prior on the slope of the law between 100 and 1000 years. This "
                            "method is Gradex's own, and is not published."));
    }
    document.section(say("Methods"));
    document.bullets(std::move(items));
}

} // namespace

void add_frequency_page(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    document.title = analysis.name;
    document.subtitle = say("Flood frequency");
    document.print(
        say.counted("{}: {} year", "{}: {} years", result.counted_years, analysis.name, result.counted_years));
    if (!result.estimates.empty()) {
        add_answer(document, analysis, result);
        add_fit_details(document, analysis, result);
    }
    add_sample_section(document, analysis, result);
    add_methods(document, analysis, result);
}

} // namespace gradex::report
