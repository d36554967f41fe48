// The floods at each place, and the reservoirs.
#include "report/catchment/catchment_section.hpp"
#include "report/catchment/facts.hpp"
#include "report/rain/rain_report.hpp"
#include "report/stochastic/stochastic_report.hpp"

namespace gradex::report {
namespace {

using study::Quantile;

constexpr std::size_t most_drawn_nodes = 12;

std::string answer_of(const ScenarioView& view, const Voice& say) {
    const std::size_t node = view.main_node();
    const Quantile& flood = view.result.nodes[node].peaks_m3s[view.main_period()];
    const std::string place = at_place(view.network, node, say);
    const std::string years = say.years(view.study.return_periods[view.main_period()]);
    if (!known(flood.best))
        return say("{}, the flood of {} passes the table of a structure, and is not given.", place, years);
    std::string best =
        say("{}, the flood of {} is {} m³/s ({}).", place, years, say.number(flood.best), view.flow_kind(node, say));
    if (!known(flood.predictive)) return best;
    return best + say(" Its {:g} % interval is {} to {}. The predictive flood, which counts that uncertainty and is "
                      "the one to design for, is {} m³/s.",
                      100 * view.study.confidence, say.number(flood.limits.lower), say.number(flood.limits.upper),
                      say.number(flood.predictive));
}

TextTable floods_at_key_nodes(const ScenarioView& view, const Voice& say) {
    TextTable table{say("Floods (m³/s)"), {say("Place"), say("Flow"), "km²"}, 2, {}};
    for (const double period : view.study.return_periods) table.headers.push_back(fmt::format("Q{:.8g}", period));
    for (const std::size_t node : view.scenario.key_nodes) {
        Names best{place_name(view.network, node), view.flow_kind(node, say),
                   say.number(view.network.nodes()[node].area_km2)};
        Names predictive{"", say("predictive"), ""};
        for (const Quantile& flood : view.result.nodes[node].peaks_m3s) {
            best.push_back(say.number(flood.best));
            predictive.push_back(say.number(flood.predictive));
        }
        table.rows.push_back(std::move(best));
        if (view.study.members > 0) table.rows.push_back(std::move(predictive));
    }
    return table;
}

TextTable floods_of_variants(const ScenarioView& view, const Voice& say) {
    const std::size_t period = view.main_period();
    TextTable table{
        say("Variants, {}: best estimates (m³/s) and their change", say.years(view.study.return_periods[period])),
        {say("Place"), say("Reference")},
        1,
        {}};
    for (const ScenarioView& variant : view.variants()) table.headers.push_back(variant.scenario.id);
    for (const std::size_t node : view.scenario.key_nodes) {
        const double before_m3s = view.result.nodes[node].peaks_m3s[period].best;
        Names& row = table.rows.emplace_back(Names{place_name(view.network, node), say.number(before_m3s)});
        for (const ScenarioView& variant : view.variants()) {
            const std::size_t own = variant.node_like(node);
            const double after_m3s = own == none ? missing : variant.result.nodes[own].peaks_m3s[period].best;
            const double change = 100 * (after_m3s / before_m3s - 1);
            row.push_back(say.number(after_m3s) + (std::isfinite(change)
                                                       ? say(" ({:+.1f}\u00A0%)", std::abs(change) < 0.05 ? 0 : change)
                                                       : ""));
            if (own != none && known_or(variant.result.nodes[own].peak_coefficient, 1) !=
                                   known_or(view.result.nodes[node].peak_coefficient, 1))
                row.back() += ", " + variant.flow_kind(own, say);
        }
    }
    return table;
}

Facts facts_of(const ScenarioView& view, const Voice& say) {
    const study::Scenario& scenario = view.scenario;
    study::Catchment fitted = scenario.catchment;
    fitted.parameters = view.result.parameters;
    Facts facts = catchment_facts(fitted, say);
    const study::ClimateChange& change = scenario.climate;
    facts.push_back({say("Climate"), "", say("warming"), say("{:g} °C", change.warming_c)});
    facts.push_back({say("Climate"), "", say("factor on heavy rain"), say.plain(change.heavy_rain_factor)});
    facts.push_back({say("Climate"), "", say("factor on ordinary rain"), say.plain(change.ordinary_rain_factor)});
    facts.push_back({say("Climate"), "", say("factor on evapotranspiration"), say.plain(change.pet_factor)});
    if (scenario.target) {
        add_rain_facts(facts, scenario.target->zones, say);
        add_abatement_fact(facts, scenario.target->abatement, say);
    }
    for (const std::size_t node : scenario.key_nodes) {
        const double given = node < scenario.peak_coefficients.size() ? scenario.peak_coefficients[node] : missing;
        facts.push_back({say("Node"), scenario.catchment.network.nodes()[node].id, say("peak coefficient"),
                         known(given) ? say.plain(given) : say("not imposed")});
    }
    return facts;
}

std::string interval_note(const ScenarioView& view, const Voice& say) {
    return view.study.members > 0 ? say(". Intervals are at {:g} %", 100 * view.study.confidence) : "";
}

void add_node_details(Document& document, const ScenarioView& view, std::size_t node) {
    const Voice& say = document.say;
    const study::NodeFrequency& own = view.result.nodes[node];
    const std::string& id = view.network.nodes()[node].id;
    document.paragraph(place_name(view.network, node), Paragraph::Tone::heading);
    document.figure("frequency-" + id, say("The annual floods of {} generated years.", view.study.years),
                    draw_frequency(view, node, say));
    TextTable table{say("Flows (m³/s), and volumes (10³ m³) by duration") + interval_note(view, say),
                    {say("Return period"), say("Flow"), say("predictive")},
                    1,
                    {}};
    for (const std::size_t steps : view.study.duration_steps)
        table.headers.push_back(duration_label(view.study.hours_of(steps), say));
    for (std::size_t p = 0; p < view.study.return_periods.size(); ++p) {
        const Quantile& flood = own.peaks_m3s[p];
        Names& row = table.rows.emplace_back(Names{say.years(view.study.return_periods[p]),
                                                   say.with_limits(flood.best, flood.limits.lower, flood.limits.upper),
                                                   say.number(flood.predictive)});
        for (const std::vector<Quantile>& volumes : own.volumes_m3) row.push_back(say.number(volumes[p].best / 1000));
    }
    document.show(std::move(table));
    double period = missing;
    for (const study::TypicalFlood& flood : view.result.typical) {
        if (flood.node == node && !(std::abs(std::log(period / 100)) < std::abs(std::log(flood.return_period / 100))))
            period = flood.return_period;
    }
    if (known(period))
        document.figure("typical-" + id, say("Generated floods with this peak, as means over the step."),
                        draw_typical_floods(view, node, period, say));
}

std::string period_in_words(const ScenarioView& view, double period, const Voice& say) {
    return std::isinf(period) ? fmt::format("> {}", view.study.years) : say.number(period);
}

void add_pool(Document& document, const ScenarioView& view, std::size_t reservoir) {
    const Voice& say = document.say;
    const study::PoolFrequency& pool = view.result.pools[reservoir];
    const std::string name =
        view.network.reservoirs[reservoir].id + (view.scenario.id.empty() ? "" : " (" + view.scenario.id + ")");
    document.paragraph(name, Paragraph::Tone::heading);
    for (const auto& [level_m, crest, period] : pool.levels) {
        if (!crest) continue;
        std::string text = say("Reservoir {} passes its crest at {:.2f} m with a return period of {} years", name,
                               level_m, period_in_words(view, period.best, say));
        if (known(period.limits.lower))
            text += fmt::format(" [{} – {}]", period_in_words(view, period.limits.lower, say),
                                period_in_words(view, period.limits.upper, say));
        document.paragraph(text + ".");
        document.print(text + ".");
    }
    TextTable table{say("The highest level of a year, and all that spills in it") + interval_note(view, say),
                    {say("Return period"), say("Highest level (m)"), say("Interval"), say("Stored (10³ m³)"),
                     say("Spilled (10³ m³)"), say("Inflow over a step (m³/s)")},
                    1,
                    {}};
    for (std::size_t p = 0; p < view.study.return_periods.size(); ++p) {
        const Quantile& level = pool.level_m[p];
        table.rows.push_back({say.years(view.study.return_periods[p]), say.fixed(level.best, 2),
                              known(level.limits.lower)
                                  ? say.fixed(level.limits.lower, 2) + " – " + say.fixed(level.limits.upper, 2)
                                  : "",
                              say.number(pool.volume_m3[p].best / 1000), say.number(pool.spilled_m3[p].best / 1000),
                              say.number(pool.inflow_m3s[p].best)});
    }
    document.show(std::move(table));
    if (view.study.return_periods.size() > 1 && known(pool.level_m[1].best))
        document.figure("levels-" + name, say("The highest level of a year."), draw_levels(view, reservoir, say));
}

} // namespace

void add_flood_sections(Document& document, const ScenarioView& view) {
    const Voice& say = document.say;
    document.section("summary", say("Result"));
    const study::ModelError& error = view.all.error;
    std::string answer = answer_of(view, say);
    if (!error.measured) answer += say(" No annual floods check this model: read the warnings first.");
    else if (std::ranges::any_of(error.stations, &study::StationFloods::is_poor))
        answer += say(" Observed floods do not bear this model out: read the warnings first.");
    document.paragraph(answer, Paragraph::Tone::answer);
    document.print(answer);
    document.show(floods_at_key_nodes(view, say), "quantiles.csv");
    document.print(floods_at_key_nodes(view, say));
    std::vector<ScenarioView> views = view.variants();
    if (!views.empty()) {
        document.show(floods_of_variants(view, say), "variants.csv");
        document.print(floods_of_variants(view, say));
        for (const ScenarioView& variant : views)
            add_variant_in_words(document, variant.scenario.id, facts_of(view, say), facts_of(variant, say));
    }
    const std::vector<std::size_t>& nodes = view.scenario.key_nodes;
    document.section("floods", say("Floods at each place"));
    for (const std::size_t node : std::span(nodes).first(std::min(nodes.size(), most_drawn_nodes)))
        add_node_details(document, view, node);

    views.push_back(view);
    if (std::ranges::all_of(views, [](const ScenarioView& own) { return own.result.pools.empty(); })) return;
    document.section("reservoirs", say("Reservoirs"));
    for (std::size_t i = 0; i < views.size(); ++i) { // the reference first
        const ScenarioView& own = views[(i + views.size() - 1) % views.size()];
        for (std::size_t r = 0; r < own.result.pools.size(); ++r) add_pool(document, own, r);
    }
}

} // namespace gradex::report
