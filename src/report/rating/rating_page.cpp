#include "report/frequency/statistics_figures.hpp"
#include "report/rating/rating_report.hpp"

namespace gradex::report {
namespace {

using namespace rating;
using Kind = Trace::Kind;

std::string stage_axis(const Voice& say) { return say("Stage (m)"); }

std::string period_name(const RatingResult& result, std::size_t p, const Voice& say) {
    const RatedPeriod& period = result.periods[p];
    if (result.periods.size() == 1) return say("Rating curve");
    const std::string from = p == 0 ? "…" : say.date(period.from);
    return say("Period {} ({} to {})", p + 1, from, p + 1 == result.periods.size() ? "…" : say.date(period.to));
}

std::string table_name(const RatingResult& result, const CurveTable& table, const Voice& say) {
    const double downstream_m = table.stages.front().downstream_m;
    const std::string period = period_name(result, table.period, say);
    return known(downstream_m) ? say("{}, downstream stage {:g} m", period, downstream_m) : period;
}

Drawing draw_curve(const RatingResult& result, const CurveTable& table, Scale scale, const Voice& say) {
    const RatedPeriod& period = result.periods[table.period];
    const Numbers stages = numbers_of(table.stages, &Stage::upstream_m);
    const auto band = [&](std::string label, const Interval RatedFlow::*which, double opacity) {
        return Trace{Kind::band,
                     std::move(label),
                     nth_pen(0),
                     stages,
                     numbers_of(table.flows, [&](const RatedFlow& flow) { return (flow.*which).lower; }),
                     numbers_of(table.flows, [&](const RatedFlow& flow) { return (flow.*which).upper; }),
                     opacity};
    };
    const Numbers gauged_m = numbers_of(period.gaugings, [](const Gauging& g) { return g.stage.upstream_m; });
    const auto gauged = [&](double sds) {
        return numbers_of(period.gaugings, [sds](const Gauging& g) { return g.flow_m3s + sds * g.sd_m3s; });
    };
    const Numbers flows = numbers_of(table.flows, &RatedFlow::flow_m3s);
    const double lowest = std::fmax(min_of(gauged(0)) / 3, max_of(flows) / (period.gaugings.empty() ? 1e3 : 1e5));
    Panel panel{Axis{flow_axis(say), scale, scale == Scale::linear ? 0 : lowest},
                {band(say("total 95 % band"), &RatedFlow::total, 0.16),
                 band(say("parametric 95 % band"), &RatedFlow::parametric, 0.36),
                 {Kind::line, say("most probable curve"), {ink, 1.5}, stages, flows},
                 {Kind::whiskers, "", {nth_pen(1).colour, 1}, gauged_m, gauged(-2), gauged(2)},
                 {Kind::points, say("gaugings, with their 95 % limits"), point_pen(nth_pen(1).colour, Marker::circle),
                  gauged_m, gauged(0)}},
                270};
    if (!period.gaugings.empty())
        panel.traces.push_back({Kind::rule, say("highest gauging"), {ink, 1, "2 2.5"}, {period.highest_gauged_m()}});
    for (const Transition& transition : result.transitions) {
        if (transition.period != table.period || transition.downstream_m != table.stages.front().downstream_m) continue;
        panel.traces.push_back({.kind = Kind::rule,
                                .label = say("end of the backwater"),
                                .pen = line_pen(3),
                                .x = {transition.stage_m},
                                .framed = false});
    }
    return draw({table_name(result, table, say), Axis{stage_axis(say)}, {std::move(panel)}}, say);
}

TextTable curve_table(const RatingResult& result, const CurveTable& table, const Voice& say) {
    constexpr std::size_t most_rows = 14;
    TextTable shown{say("{}: flows (m³/s) with their total 95 % limits", table_name(result, table, say)),
                    {stage_axis(say), say("Flow"), say("Lower"), say("Upper"), ""},
                    0,
                    {}};
    const std::size_t stride = whole(round_step(std::max(1.0, real(table.stages.size()) / most_rows)));
    for (std::size_t i = (table.stages.size() - 1) % stride; i < table.stages.size(); i += stride) {
        const std::string remark = table.extrapolated[i] ? say("extrapolated") : "";
        shown.rows.push_back({say.fixed(table.stages[i].upstream_m, 2), say.number(table.flows[i].flow_m3s),
                              say.number(table.flows[i].total.lower), say.number(table.flows[i].total.upper),
                              table.without_fall[i] ? say("no fall") : remark});
    }
    return shown;
}

void add_residuals(Document& document, const RatingStudy& study, const RatingResult& result) {
    const Voice& say = document.say;
    const bool dated = study.gaugings.front().time.has_value();
    Panel panel{Axis{say("Gauged less curve (% of their mean)")}, {{Kind::rule, "", {ink, 0.9}, {}, {0}}}, 260};
    for (std::size_t p = 0; p < result.periods.size(); ++p) {
        const RatedPeriod& period = result.periods[p];
        Trace points{Kind::points, result.periods.size() > 1 ? period_name(result, p, say) : "",
                     point_pen(nth_pen(p).colour, nth_pen(p).marker)};
        for (std::size_t i = 0; i < period.gaugings.size(); ++i) {
            points.x.push_back(dated ? on_time_axis(period.gaugings[i].time.value_or(Time()))
                                     : period.gaugings[i].stage.upstream_m);
            // Over the curve alone, one gauging near the stage of no flow would flatten all the others.
            points.y.push_back(result.summaries[p].residuals[i].percent_of_mean);
        }
        if (p > 0) panel.traces.push_back({Kind::rule, say("shift"), {ink, 1, "5 3"}, {on_time_axis(period.from)}});
        panel.traces.push_back(std::move(points));
    }
    const Axis x = dated ? Axis{say("Date"), Scale::time} : Axis{stage_axis(say)};
    document.figure("residuals", say("Each gauging against the curve of its period."),
                    draw({say("Residuals"), x, {std::move(panel)}}, say));
}

void add_conversions(Document& document, const RatingStudy& study, const RatingResult& result) {
    const Voice& say = document.say;
    if (!result.record && study.marks.empty()) return;
    document.section("flows", say("From stages to flows"));
    if (const auto& record = result.record) {
        const Numbers times = numbers_of(record->flows.times, on_time_axis);
        const Panel panel{
            Axis{flow_axis(say), Scale::linear, 0},
            {{Kind::band, say("total 95 % band"), nth_pen(0), times, numbers_of(record->bands, &Interval::lower),
              numbers_of(record->bands, &Interval::upper), 0.35},
             {Kind::line, say("most probable flow"), {ink, 0.9}, times, record->flows.values}},
            250};
        document.figure("flows",
                        say("The series of flows. frequency.yaml takes its annual maxima and their realisations on to "
                            "a frequency analysis."),
                        draw({study.name, Axis{say("Time (UTC)"), Scale::time}, {panel}}, say));
    }
    TextTable marks{say("Flood marks, with their 95 % limits"), {say("Year"), stage_axis(say), flow_axis(say)}, 1, {}};
    for (std::size_t i = 0; i < study.marks.size(); ++i) {
        marks.rows.push_back(
            {std::to_string(study.marks[i].year), say.fixed(study.marks[i].stage.upstream_m, 2),
             say.with_limits(result.marks[i].flow_m3s, result.marks[i].total.lower, result.marks[i].total.upper)});
    }
    document.show(std::move(marks), "marks.csv");
}

void add_period(Document& document, const RatingStudy& study, const RatingResult& result, std::size_t p) {
    const Voice& say = document.say;
    if (result.periods.size() > 1) document.paragraph(period_name(result, p, say), Paragraph::Tone::heading);
    Names equations;
    for (const CurvePiece& piece : result.summaries[p].pieces) {
        const std::string equation = equation_of(piece, say);
        equations.push_back(known(piece.from_m) ? say("from {:.3f} m: {}", piece.from_m, equation) : equation);
    }
    for (const Transition& one : result.transitions) {
        if (one.period == p)
            equations.push_back(say("transition for h2 = {:g} m: h1 = {} m", one.downstream_m,
                                    say.with_limits(one.stage_m, one.limits.lower, one.limits.upper)));
    }
    if (p + 1 == result.periods.size())
        std::ranges::for_each(equations, [&](const std::string& line) { document.print("  " + line); });
    document.bullets(std::move(equations));
    for (std::size_t t = 0; t < result.tables.size(); ++t) {
        if (result.tables[t].period != p) continue;
        const std::string name = result.tables.size() > 1 ? fmt::format("curve-{}", t + 1) : "curve";
        const std::string elsewhere = std::holds_alternative<TwinGauge>(study.model.form)
                                          ? " " + say("Each gauging has its own downstream stage, so under backwater "
                                                      "it need not lie on this curve.")
                                          : "";
        document.figure(name, say("The curve and its bands.") + elsewhere,
                        draw_curve(result, result.drawn[t], Scale::linear, say));
        document.figure(name + "-log", say("The same, with flows in logarithms."),
                        draw_curve(result, result.drawn[t], Scale::logarithmic, say));
        document.show(curve_table(result, result.tables[t], say));
    }
}

} // namespace

void add_rating_page(Document& document, const RatingStudy& study, const RatingResult& result) {
    const Voice& say = document.say;
    document.title = study.name;
    document.subtitle = say("Rating curve");
    const CurveTable& latest = result.tables.back();
    const RatedFlow& top = latest.flows.back();
    document.section("summary", say("Curve"));
    std::string answer = say("At a stage of {:.2f} m the flow is {} m³/s, with a 95 % band from {} to {}.",
                             latest.stages.back().upstream_m, say.number(top.flow_m3s), say.number(top.total.lower),
                             say.number(top.total.upper));
    if (!result.periods.back().gaugings.empty())
        answer += " " + say("The highest gauging is at {:.2f} m.", result.periods.back().highest_gauged_m());
    if (result.periods.size() > 1) answer += " " + say("This is the latest of {} periods.", result.periods.size());
    document.paragraph(answer, Paragraph::Tone::answer);
    document.print(
        say.counted("{}: {} gauging", "{}: {} gaugings", study.gaugings.size(), study.name, study.gaugings.size()));

    TextTable periods{say("Periods; a shift that was found has 95 % limits"),
                      {say("Period"), say("Limits of its start"), say("Gaugings")},
                      2,
                      {}};
    for (std::size_t p = 0; result.periods.size() > 1 && p < result.periods.size(); ++p) {
        const Interval start = result.periods[p].start;
        periods.rows.push_back({period_name(result, p, say),
                                known(start.lower) ? say.date(from_decimal_year(start.lower)) + " – " +
                                                         say.date(from_decimal_year(start.upper))
                                                   : "",
                                std::to_string(result.periods[p].gaugings.size())});
    }
    if (!periods.rows.empty()) document.print(periods);
    document.show(std::move(periods));
    for (std::size_t p = 0; p < result.periods.size(); ++p) add_period(document, study, result, p);
    document.print(curve_table(result, latest, say));
    add_conversions(document, study, result);

    document.section("fits", say("Fit"));
    if (!study.gaugings.empty()) add_residuals(document, study, result);
    for (std::size_t p = 0; p < result.periods.size(); ++p) {
        document.show(posterior_table(period_name(result, p, say), result.summaries[p].parameters, say));
        document.figure(result.periods.size() > 1 ? fmt::format("posterior-{}", p + 1) : "posterior",
                        say("Prior against posterior."),
                        draw_posterior(period_name(result, p, say), result.summaries[p].parameters, say));
    }
    document.appendix("methods", say("Methods"));
    document.bullets(
        {std::holds_alternative<FlowTable>(study.model.form)
             ? say("The curve is a table of flows, times one uncertain factor.")
             : say("The curve follows the BaRatin method (Le Coz and others, 2014), or its form for twin gauges "
                   "(Mansanarez and others, 2017)."),
         say("Each gauging has its own uncertainty, and the curve a structural error whose standard deviation is g1 + "
             "g2 Q. The parametric band leaves that error out, and the total band holds it."),
         say("Above the highest gauging, the bands hold only if no other control comes into play.")});
}

} // namespace gradex::report
