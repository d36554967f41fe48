#include "report/rain/rain_report.hpp"

namespace gradex::report {
namespace {

using study::DesignRain;
using study::RainStudy;

/// With the limits, or without them for a terminal.
TextTable depth_table(const RainStudy& study, const DesignRain& result, bool with_limits, const Voice& say) {
    TextTable table{with_limits ? say("Depths (mm), with their {:g} % intervals", 100 * study.confidence)
                                : say("Depths (mm)"),
                    {say("Duration")},
                    1,
                    {}};
    for (const double period : study.return_periods) table.headers.push_back(say.years(period));
    for (const study::DesignDepth& depth : result.depths) {
        if (depth.return_period == study.return_periods.front())
            table.rows.push_back({duration_label(depth.hours, say)});
        table.rows.back().push_back(with_limits
                                        ? say.with_limits(depth.depth_mm, depth.limits.lower, depth.limits.upper)
                                        : say.number(depth.depth_mm));
    }
    return table;
}

void add_depths(Document& document, const RainStudy& study, const DesignRain& result) {
    const Voice& say = document.say;
    const study::DesignDepth& headline =
        *std::ranges::min_element(result.depths, {}, [](const study::DesignDepth& depth) {
            return std::abs(std::log(depth.hours / 24)) + std::abs(std::log(depth.return_period / 100));
        });
    const std::string answer =
        say("The rain of {} for a return period of {} is {} mm, with a {:g} % interval from {} to {}.",
            duration_label(headline.hours, say), say.years(headline.return_period), say.number(headline.depth_mm),
            100 * study.confidence, say.number(headline.limits.lower), say.number(headline.limits.upper));
    document.section("summary", say("Design rain"));
    document.paragraph(answer, Paragraph::Tone::answer);
    document.print(answer);
    document.show(depth_table(study, result, true, say), "idf.csv");
    document.print(depth_table(study, result, false, say));
    const std::size_t years = result.maxima.years.size();
    if (study.return_periods.back() >= 3 * real(years))
        document.paragraph(
            say("{} is far beyond the {} years of this record: compare these depths with those of the region.",
                say.years(study.return_periods.back()), years));
    if (study.durations_hours.size() > 1)
        document.figure("idf",
                        say("The curves, with their {:g} % intervals, over the maxima that they are fitted to.",
                            100 * study.confidence),
                        draw_rain_curves(study, result, say));
    document.figure(
        "gumbel-paper",
        say("The maxima of some durations at Gringorten's positions, with the allowance for fixed steps and gaps."),
        draw_rain_paper(study, result, say));
}

void add_coefficients(Document& document, const RainStudy& study, const DesignRain& result) {
    const Voice& say = document.say;
    document.section("montana", say("Montana coefficients and rain gradex"));
    TextTable montana{say("Depth (mm) = a t^(1−b), with t in minutes. The error is the largest gap from the curves"),
                      {say("Return period"), say("Durations"), "a", "b", say("Error (%)")},
                      2,
                      montana_rows(result.montana, say)};
    document.show(std::move(montana), "montana.csv");
    TextTable gradex{
        say("Each duration alone, by Gumbel's law and moments (mm). The gradex is its scale"),
        {say("Duration"), say("Mean, as measured"), say("Weiss's factor"), "Gradex", say.years(10), say.years(100)},
        1,
        {}};
    for (const study::DurationFit& fit : result.by_duration)
        gradex.rows.push_back({duration_label(fit.hours, say), say.number(fit.measured_mean_mm),
                               say.fixed(study.step_factor(fit.hours), 3),
                               say.with_limits(fit.gradex_mm, fit.gradex_limits.lower, fit.gradex_limits.upper),
                               say.number(fit.p10_mm), say.number(fit.p100_mm)});
    document.show(std::move(gradex), "gradex.csv");
}

std::string doubt_in_words(study::Doubt::Kind kind, const Voice& say) {
    using Kind = study::Doubt::Kind;
    if (kind == Kind::far_above_the_rest) return say("far above the other years");
    if (kind == Kind::after_a_gap) return say("first reading after a gap, which may hold its rain");
    if (kind == Kind::partly_missing) return say("partly missing, so perhaps too low");
    return kind == Kind::repeated ? say("the same depth in step after step") : say("no rain for months");
}

void add_record(Document& document, const RainStudy& study, const DesignRain& result) {
    const Voice& say = document.say;
    document.section("data", say("Data and checks"));
    document.figure("record", say("The maxima as measured, and the share of each year that was recorded."),
                    draw_rain_years(study, result, say));
    TextTable doubts{say("Doubtful values. All are kept, unless `exclude` names their time"),
                     {say("End (UTC)"), say("Doubt"), say("Duration"), "mm"},
                     2,
                     {}};
    for (const study::Doubt& doubt : result.doubts)
        doubts.rows.push_back({iso(doubt.end), doubt_in_words(doubt.kind, say), duration_label(doubt.hours, say),
                               say.number(doubt.depth_mm)});
    document.show(std::move(doubts), "doubtful.csv");
}

void add_rain_methods(Document& document, const RainStudy& study, const DesignRain& result) {
    const Voice& say = document.say;
    const auto& [mean, growth] = result.curves;
    document.appendix("methods", say("Methods"));
    document.bullets({say("Maxima are taken in sliding windows, over steps of {}.",
                          duration_label(study.rain.steps.step_s / seconds_per_hour, say)),
                      study.fixed_steps ? say("Over n steps they are raised by Weiss's factor n/(n − 1/8).")
                                        : say("They are not raised for the fixed steps."),
                      say("A year with gaps had fewer chances of a storm: its maxima are raised to those of the same "
                          "probability in a whole year."),
                      say("After Koutsoyiannis, one GEV serves all durations d, with an intensity that falls as 1/(d + "
                          "θ)^η. By L-moments, its shape is {:.3f}, θ is {:.3g} h and η is {:.3f}.",
                          growth.shape, mean.theta_hours, mean.eta),
                      say("The intervals come from {} simulated records, made of whole years drawn again, which keep "
                          "their ranks over the durations. They "
                          "hold only if that law is the right one.",
                          study.draws)});
}

} // namespace

std::vector<Names> montana_rows(std::span<const study::MontanaRange> laws, const Voice& say) {
    std::vector<Names> rows;
    for (const study::MontanaRange& law : laws)
        rows.push_back({say.years(law.return_period),
                        duration_label(law.from_minutes / 60, say) + " – " + duration_label(law.to_minutes / 60, say),
                        say.number(law.a, 4), say.fixed(law.b, 3), say.fixed(100 * law.error, 1)});
    return rows;
}

void add_rain_page(Document& document, const RainStudy& study, const DesignRain& result) {
    const Voice& say = document.say;
    const std::size_t years = result.maxima.years.size();
    document.title = study.name;
    document.subtitle = say("Design rain");
    document.print(say.counted("{}: {} year", "{}: {} years", years, study.name, years));
    add_depths(document, study, result);
    add_coefficients(document, study, result);
    add_record(document, study, result);
    add_rain_methods(document, study, result);
}

} // namespace gradex::report
