#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using namespace frequency;

std::string estimate_label(const Estimate& estimate, bool predictive, const Voice& say) {
    return predictive ? estimate_in_words(estimate.id, say) + " (" + say("predictive") + ")"
                      : method_label(estimate, say);
}

TextTable quantile_table(const Analysis& analysis, const AnalysisResult& result, const Voice& say) {
    TextTable table{say("Peak flows (m³/s), with their {:g} % intervals", 100 * analysis.confidences.back()),
                    {analysis.by_recurrence ? say("Mean recurrence") : say("Return period")},
                    1,
                    {}};
    for (const double period : analysis.return_periods) table.rows.push_back({say.years(period)});
    for (std::size_t fit = 0; fit < result.estimates.size(); ++fit) {
        const Estimate& estimate = result.estimates[fit];
        table.headers.push_back(estimate_label(estimate, false, say));
        if (estimate.predictive_m3s) table.headers.push_back(estimate_label(estimate, true, say));
        for (std::size_t period = 0; period < table.rows.size(); ++period) {
            const Quantile& quantile = result.summaries[fit].quantiles[period];
            table.rows[period].push_back(
                say.with_limits(quantile.flow_m3s, quantile.limits.back().lower, quantile.limits.back().upper));
            if (estimate.predictive_m3s) table.rows[period].push_back(say.number(quantile.predictive_m3s));
        }
    }
    return table;
}

std::string reason_for(const AnalysisResult& result, const Voice& say) {
    const Answer& answer = result.answer;
    const Estimate& chosen = result.estimates[answer.fit];
    if (chosen.doubtful) return say("Every fit here is biased or rejected: see the warnings before using it.");
    std::string reason;
    if (answer.takes_more) reason = say("This fit is retained because it takes data that others leave out.");
    else if (result.estimates.size() > 1 && trial_score(chosen, answer.predictive) != nullptr)
        reason = say("Of these fits, its method came closest to the later floods in a blind trial on {} rivers.",
                     trial_rivers);
    else if (result.estimates.size() > 1)
        reason = say("Of these fits, its method is the most like those that did best in a blind trial on {} rivers.",
                     trial_rivers);
    if (answer.predictive)
        reason += " " + say("The predictive flood allows for the uncertainty of the law; the most probable one is "
                            "passed too often.");
    else if (!chosen.law.ends_with("gradex") && !answer.takes_more)
        reason += " " + say("The predictive flood of `method: bayes` does better in a blind trial on real rivers.");
    return std::string(trim(reason));
}

void add_uncertainty_parts(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const std::size_t headline = analysis.headline();
    const double period = analysis.return_periods[headline];
    const double confidence = analysis.confidences.back();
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
        parts.rows.push_back({estimate_in_words(result.estimates[fit].id, say), span(quantile.limits.back()),
                              span(split.sampling), span(split.rating), say.fixed(100 * split.rating_share, 0)});
    }
    if (!parts.rows.empty()) document.print(parts);
    document.show(std::move(parts));
}

} // namespace

std::string caution_beyond_record(std::span<const Estimate> estimates, std::size_t years, double return_period,
                                  const Voice& say) {
    if (return_period < 3 * real(years)) return "";
    Names scores;
    for (const Estimate& estimate : estimates) {
        for (const bool predictive : {false, true}) {
            const TrialScore* score =
                predictive && !estimate.predictive_m3s ? nullptr : trial_score(estimate, predictive);
            if (score != nullptr)
                scores.push_back(say("{:.1f} for {}", score->exceeded, estimate_label(estimate, predictive, say)));
        }
    }
    const auto score_of = [](std::string_view method) {
        return trial_scores.at(index_of(trial_scores, method, &TrialScore::method)).exceeded;
    };
    if (scores.empty())
        scores.push_back(say("{:.1f} for Gumbel and {:.1f} for the GEV", score_of("gumbel"), score_of("gev")));
    return say("{} is far beyond the {} years of this record. On {} real rivers with {} gauged years, 100-year "
               "estimates were passed this many times as often as they should be: {}.",
               say.years(return_period), years, trial_rivers, trial_years,
               fmt::format("{}", fmt::join(scores, say("; "))));
}

void add_answer_section(Document& document, const Analysis& analysis, const AnalysisResult& result) {
    const Voice& say = document.say;
    const double confidence = analysis.confidences.back();
    const Answer& answer = result.answer;
    const Quantile& quantile = result.summaries[answer.fit].quantiles[analysis.headline()];
    const std::string text = say(
        "The peak flow for a return period of {} is {} m³/s, by the fit {}, with a {:g} % interval from {} to {}.",
        say.years(quantile.return_period), say.number(answer.predictive ? quantile.predictive_m3s : quantile.flow_m3s),
        estimate_label(result.estimates[answer.fit], answer.predictive, say), 100 * confidence,
        say.number(quantile.limits.back().lower), say.number(quantile.limits.back().upper));
    document.section("summary", say("Flood quantiles"));
    document.paragraph(text, Paragraph::Tone::answer);
    document.print(text);
    const auto explain = [&](const std::string& words) {
        if (words.empty()) return;
        document.paragraph(words);
        document.print(words);
    };
    explain(reason_for(result, say));
    document.show(quantile_table(analysis, result, say));
    document.print(quantile_table(analysis, result, say));
    const auto far = std::ranges::lower_bound(analysis.return_periods, 3 * real(result.counted_years));
    if (far != analysis.return_periods.end())
        explain(caution_beyond_record(result.estimates, result.counted_years, *far, say));

    Chart paper = gumbel_paper(analysis.name, result.positions, result.estimates, ids_of(result.estimates),
                               analysis.annual_period(analysis.return_periods.back()), confidence, say);
    if (answer.predictive) {
        const Numbers& drawn = paper.panels.front().traces.front().x;
        const Numbers periods = numbers_of(
            evenly_spaced(gumbel_variate(drawn.front()), gumbel_variate(drawn.back()), 12), return_period_of);
        paper.panels.front().traces.push_back({Trace::Kind::line,
                                               estimate_label(result.estimates[answer.fit], true, say),
                                               {ink, 2.2},
                                               periods,
                                               numbers_of(periods, result.estimates[answer.fit].predictive_m3s)});
    }
    document.figure("gumbel-paper", say("The fits, with the observed floods at their plotting positions."),
                    draw(paper, say));
    add_uncertainty_parts(document, analysis, result);
}

} // namespace gradex::report
