#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using namespace frequency;

void add_fit_details(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    document.section("fits", say("Fits"));
    TextTable table{say("Parameters and goodness of fit. A positive shape ξ is a heavy tail; Hosking and French tools "
                        "give k = −ξ. For Pearson's laws it is the skewness. A small p rejects the law"),
                    {say("Fit"), say("Law"), say("Method"), say("Location"), say("Scale"), "ξ", "k", "A²", "p", "AIC"},
                    3,
                    {}};
    for (const Estimate& estimate : result.estimates) {
        const auto parameter = [&](std::string_view name) {
            const std::size_t i = index_of(estimate.parameters, name, &std::pair<std::string, double>::first);
            return i == none ? missing : estimate.parameters[i].second;
        };
        table.rows.push_back(
            {estimate_in_words(estimate.id, say), in_words(estimate.law, say), in_words(estimate.method, say),
             say.number(parameter("location"), 4), say.number(parameter("scale"), 4), say.fixed(parameter("shape"), 3),
             say.fixed(parameter("shape_hosking"), 3), say.fixed(estimate.goodness.anderson_darling, 2),
             say.fixed(estimate.goodness.p_value, 2), say.fixed(estimate.goodness.aic, 1)});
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
    Names items{analysis.by_recurrence
                    ? say("A return period is the mean time between floods that pass the flow. Gumbel paper shows the "
                          "annual maximum.")
                    : say("Quantiles are those of the annual maximum, whichever sample a fit takes.")};
    if (used("percentile"))
        items.push_back(say("Percentile intervals hold the laws fitted to simulated samples, as HydroPortail's do. For "
                            "rare floods they lie too low."));
    if (used("simulated_regions"))
        items.push_back(say("The regional interval comes from simulated regions, whose stations are as correlated and "
                            "as different as these."));
    if (std::ranges::any_of(result.estimates, [](const Estimate& estimate) { return estimate.sample.low.count > 0; }))
        items.push_back(say("Censored years count only as lying under their bound. By moments, this is the expected "
                            "moments algorithm of Bulletin 17C."));
    if (std::ranges::any_of(analysis.fits,
                            [](const FitPlan& plan) { return plan.kind == FitPlan::Kind::point_process; }))
        items.push_back(say("A point process is fitted at the summit of its likelihood. Its interval is a credible "
                            "one, under priors that say as little as they can."));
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
                            "from several Markov chains. The predictive flood is the one that is passed once in its "
                            "return period on average over all the plausible laws."));
    if (const std::size_t count = analysis.record.realisations.size(); count > 0)
        items.push_back(say.counted(
            "The uncertainty of the flows enters through {} realisation, fitted on its own.",
            "The uncertainty of the flows enters through {} realisations, each fitted on its own and then pooled.",
            count, count));
    if (std::ranges::any_of(analysis.fits, [](const FitPlan& plan) { return plan.bayes.tail_slope.has_value(); })) {
        items.push_back(say("The rain gradex acts as a prior on the slope of the law between 100 and 1000 years. This "
                            "method is Gradex's own, and is not published."));
    }
    document.appendix("methods", say("Methods"));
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
        add_answer_section(document, analysis, result);
        add_fit_details(document, analysis, result);
        add_peaks_section(document, analysis, result);
    }
    if (result.pooled) add_region_section(document, analysis, *result.pooled);
    add_sample_section(document, analysis, result);
    add_methods(document, analysis, result);
}

} // namespace gradex::report
