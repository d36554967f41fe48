// The cross-checks of a design study, and its review.
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

std::string formula_label(const study::CrossCheck& check, const Voice& say) {
    if (check.formula == study::Formula::rational) return say("Rational");
    if (check.formula == study::Formula::myer) return check.gauge.empty() ? "Myer" : "Myer (" + check.gauge + ")";
    return check.formula == study::Formula::caquot ? "Caquot" : "Crupedix";
}

std::string formula_inputs(const study::CrossCheck& check, const DesignView& view, const Voice& say) {
    if (check.formula == study::Formula::myer)
        return say("{} m³/s on {} km²", say.number(check.gauge_m3s), say.number(check.gauge_km2));
    const std::string mark = check.extrapolated ? " *" : "";
    if (check.formula == study::Formula::crupedix)
        return say("R = {:g}, {:.1f} mm in a day", view.study.crosschecks.crupedix_r, check.rain_mm) + mark;
    return say("C = {:.2f}, {:.1f} mm in {:.0f} min", check.coefficient, check.rain_mm, check.minutes) +
           (check.base_flow_m3s > 0 ? say(", plus the base flow") : "") + mark;
}

double model_m3s(const DesignView& view, double period, std::size_t node) {
    return study::natural_peak_m3s(view.study, view.result.basins[node], view.result.floods,
                                   index_of(view.study.return_periods, period), node);
}

/// That of the model first. Desbordes' lag is for towns, and NaN stands for a formula that lacks a measure.
std::vector<std::pair<std::string_view, double>> times_of(const study::Basin& basin) {
    std::vector<std::pair<std::string_view, double>> minutes{{"model", basin.tc_min > 0 ? basin.tc_min : missing}};
    for (const model::TimeFormula& formula : model::time_formulas()) {
        const double own = formula.minutes(basin.form);
        const bool applies = std::isfinite(own) && (formula.name != "desbordes" || basin.form.imperviousness >= 0.2);
        minutes.emplace_back(formula.name, applies ? own : missing);
    }
    return minutes;
}

TextTable times_at_key_nodes(const DesignView& view, const Voice& say) {
    TextTable table{say("Times of concentration (min), each with the speed of the water that it implies (m/s)"),
                    {say("Place"), say("Length (m)"), say("Slope (%)"), say("Model"), say("Giandotti, by slope"),
                     "Giandotti", "Passini", "Ventura", "Kirpich", "Desbordes"},
                    1,
                    {}};
    for (const std::size_t node : view.study.key_nodes) {
        const study::Basin& basin = view.result.basins[node];
        if (!known(basin.form.slope)) continue;
        Names& row = table.rows.emplace_back(Names{view.place_name(node), say.fixed(1000 * basin.form.length_km, 0),
                                                   say.fixed(100 * basin.form.slope, 1)});
        for (const auto& [name, minutes] : times_of(basin))
            row.push_back(known(minutes) ? say.number(minutes, 2) + " (" + say.number(basin.speed_m_s(minutes), 2) + ")"
                                         : "–");
    }
    return table;
}

} // namespace

TextTable crosschecks_at_key_nodes(const DesignView& view, const Voice& say) {
    std::set<double> periods(view.study.return_periods.begin(), view.study.return_periods.end());
    for (const std::size_t node : view.study.key_nodes) {
        for (const study::CrossCheck& check : view.result.crosschecks[node]) periods.insert(check.return_period);
    }
    const double shown = periods.contains(10) ? 10 : *periods.begin();
    TextTable table{say("Cross-checks: peak flows (m³/s) that arrive at each place"),
                    {say("Place"), say("Method"), say("Inputs for {}", say.years(shown))},
                    3,
                    {}};
    for (const double period : periods) table.headers.push_back(fmt::format("Q{:.8g}", period));
    for (const std::size_t node : view.study.key_nodes) {
        const std::vector<study::CrossCheck>& checks = view.result.crosschecks[node];
        if (checks.empty()) continue;
        Names& first = table.rows.emplace_back(Names{view.place_name(node), say("Model"), ""});
        for (const double period : periods) first.push_back(say.number(model_m3s(view, period, node)));
        for (std::size_t i = 0; i < checks.size(); ++i) {
            if (i == 0 || checks[i].formula != checks[i - 1].formula)
                table.rows.emplace_back(Names{"", formula_label(checks[i], say)}).resize(table.headers.size());
            Names& row = table.rows.back();
            if (checks[i].return_period == shown) row[2] = formula_inputs(checks[i], view, say);
            row[3 + static_cast<std::size_t>(std::distance(periods.begin(), periods.find(checks[i].return_period)))] =
                say.number(checks[i].flow_m3s);
        }
    }
    return table;
}

void add_review_section(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    document.section("review", say("Review"));
    Names findings;
    for (const DesignView& own : view.with_variants()) {
        for (const study::Finding& finding : own.result.findings) {
            if (!own.variant.empty() && index_of(view.result.findings, finding.text, &study::Finding::text) != none)
                continue;
            // What follows its colon is advice on keys, which the warnings give.
            const std::string text = say.sentence(finding.text);
            const std::string seen = std::string(trim(text.substr(0, text.find(": ")))) + ".";
            findings.push_back(own.variant.empty() ? seen : say("Variant “{}”.", own.variant) + " " + seen);
        }
    }
    document.paragraph(
        say("The review looks at the runoff coefficients, Q100/Q10, the specific flows, the speed of the water, the "
            "floods along the river, the soil's parameters, and the distance from the cross-checks and the stations.") +
        " " +
        (findings.empty() ? say("It finds nothing to question.")
                          : say("It raises these questions, whose likely causes are among the warnings.")));
    if (!findings.empty()) document.bullets(std::move(findings), true);
    TextTable checks = crosschecks_at_key_nodes(view, say);
    if (std::ranges::any_of(checks.rows, [](const Names& row) { return row[2].ends_with('*'); }))
        checks.caption += say("; * marks a rain beyond the durations given");
    if (checks.rows.empty()) document.paragraph(say("None of the main places lies in the domain of a cross-check."));
    document.show(std::move(checks), "crosschecks.csv");
    document.show(without_empty_columns(times_at_key_nodes(view, say)), "concentration.csv");
}

void add_review_tables(Document& document, const DesignView& view) {
    const std::vector<model::Node>& nodes = view.network.nodes();
    ResultTable& checks = document.table("crosschecks", {"node", "method", "return_period", "q_m3s", "model_m3s",
                                                         "area_km2", "runoff_coefficient", "duration_min", "rain_mm",
                                                         "extrapolated", "base_flow_m3s", "gauge"});
    ResultTable& times =
        document.table("concentration", {"node", "formula", "tc_min", "speed_m_s", "length_m", "slope"});
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        for (const study::CrossCheck& check : view.result.crosschecks[node])
            checks.add({nodes[node].id, std::string(check.name()), check.return_period, check.flow_m3s,
                        model_m3s(view, check.return_period, node), nodes[node].area_km2, check.coefficient,
                        check.minutes, check.rain_mm, check.extrapolated ? "yes" : "no", check.base_flow_m3s,
                        check.gauge});
        const study::Basin& basin = view.result.basins[node];
        for (const auto& [name, minutes] : times_of(basin)) {
            if (minutes > 0)
                times.add({nodes[node].id, std::string(name), minutes, basin.speed_m_s(minutes),
                           1000 * basin.form.length_km, basin.form.slope});
        }
    }
    ResultTable& review = document.table("review", {"check", "nodes", "return_period", "value", "limit", "finding"});
    for (const study::Finding& finding : view.result.findings) {
        Names ids;
        for (const std::size_t node : finding.nodes) ids.push_back(nodes[node].id);
        review.add({std::string(finding.check), list_of(ids, 200), finding.return_period, finding.value, finding.limit,
                    document.say(finding.text)});
    }
}

} // namespace gradex::report
