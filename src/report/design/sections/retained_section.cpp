// The flows that the author retains, and the inflows that follow from them.
#include "render/authors_words.hpp"
#include "report/catchment/catchment_section.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

std::string source_of(const study::RetainedFlow& flow, const Voice& say) {
    return in_words(flow.method, say) + (flow.predictive ? " (" + say("predictive") + ")" : "");
}

/// Where the retained flow of the report's return period lies among all the estimates of its place.
std::string among_the_others(const DesignView& view, std::size_t p, const Voice& say) {
    const study::RetainedPlace& place = view.study.retained[p];
    const study::RetainedFlow& flow = view.result.retained[p][view.reference];
    if (!known(flow.flow_m3s)) return "";
    const double period = view.study.return_periods[view.reference];
    std::multimap<double, std::string> estimates;
    if (place.station == none) {
        estimates.emplace(flow.model_m3s, say("Model"));
        for (const study::CrossCheck& check : view.result.crosschecks[place.node]) {
            if (check.return_period == period && known(check.flow_m3s))
                estimates.emplace(check.flow_m3s, in_words(check.name(), say));
        }
    } else {
        for (const frequency::Estimate& estimate : view.result.stations[place.station].estimates) {
            if (known(estimate.flow_m3s(period)))
                estimates.emplace(estimate.flow_m3s(period), in_words(estimate.id, say));
        }
    }
    std::string text = say("{}, the flow retained for {} is {} m³/s ({}).", at_place(view.network, place.node, say),
                           say.years(period), retained_number(flow, say), source_of(flow, say));
    if (flow.predictive) estimates.emplace(flow.flow_m3s, source_of(flow, say));
    if (estimates.size() < 2) return text;
    const auto& [lowest_m3s, lowest] = *estimates.begin();
    const auto& [highest_m3s, highest] = *estimates.rbegin();
    return text + say(" The estimates run from {} m³/s ({}) to {} m³/s ({}).", say.number(lowest_m3s), lowest,
                      say.number(highest_m3s), highest);
}

} // namespace

std::string retained_answer(const DesignView& view, const Voice& say) {
    std::size_t main = none;
    const auto area_of = [&](std::size_t p) {
        return p == none ? -1 : view.network.nodes()[view.study.retained[p].node].area_km2;
    };
    for (std::size_t p = 0; p < view.study.retained.size(); ++p) {
        if (known(view.result.retained[p][view.reference].flow_m3s) && area_of(p) > area_of(main)) main = p;
    }
    if (main == none) return "";
    return say("{}, which drains {} km², the flow retained for a return period of {} is {} m³/s.",
               at_place(view.network, view.study.retained[main].node, say), say.number(area_of(main)),
               say.years(view.study.return_periods[view.reference]),
               retained_number(view.result.retained[main][view.reference], say));
}

TextTable retained_table(const DesignView& view, const Voice& say) {
    TextTable table{say("Retained flows (m³/s)"), {say("Place"), "km²"}, 1, {}};
    for (const study::DesignFlood& flood : view.floods) table.headers.push_back(view.flood_name(flood));
    for (std::size_t p = 0; p < view.study.retained.size(); ++p) {
        const std::size_t node = view.study.retained[p].node;
        Names& row =
            table.rows.emplace_back(Names{view.place_name(node), say.number(view.network.nodes()[node].area_km2)});
        for (const study::RetainedFlow& flow : view.result.retained[p]) row.push_back(retained_number(flow, say));
    }
    return table;
}

void add_retained_section(Document& document, const DesignView& view) {
    if (view.study.retained.empty()) return;
    const Voice& say = document.say;
    document.section("retained", say("Retained flows"));
    for (std::size_t p = 0; p < view.study.retained.size(); ++p) {
        const study::RetainedPlace& place = view.study.retained[p];
        document.paragraph(view.place_name(place.node), Paragraph::Tone::heading);
        if (const std::string range = among_the_others(view, p, say); !range.empty()) document.paragraph(range);
        std::ranges::move(blocks_of(place.reason), std::back_inserter(document.sections.back().blocks));
        TextTable table{say("{}: the flows retained, and their source", view.place_name(place.node)),
                        {say("Flood"), say("Source"), say("Retained (m³/s)"), say("Interval of the source"),
                         say("Model (m³/s)"), say("Over the model's")},
                        2,
                        {}};
        for (const study::DesignFlood& flood : view.floods) {
            const study::RetainedFlow& flow = view.result.retained[p][flood.index];
            const std::string limits = known(flow.limits.lower)
                                           ? say("{} – {} ({:g} %)", say.number(flow.limits.lower),
                                                 say.number(flow.limits.upper), 100 * flow.confidence)
                                           : "";
            table.rows.push_back({view.flood_name(flood), source_of(flow, say), retained_number(flow, say), limits,
                                  say.number(flow.model_m3s), say.fixed(flow.ratio(), 2)});
        }
        document.show(without_empty_columns(std::move(table)));
    }
}

void add_inflows_section(Document& document, const DesignView& view) {
    const study::DesignStudy& study = view.study;
    if (study.exported.empty()) return;
    const Voice& say = document.say;
    document.section("inflows", say("Inflows for the hydraulic model"));
    document.paragraph(
        say("The folder “inflows” holds the hydrographs for a hydraulic model: “total” files give the whole flow "
            "at each node, and “split” files upstream and lateral inflows that count no water twice."));
    if (view.input.exports.least_flow_m3s > 0)
        document.paragraph(
            say("No total or upstream inflow falls under {:g} m³/s.", view.input.exports.least_flow_m3s));
    if (view.result.inflow_factors.empty()) {
        if (!study.retained.empty())
            document.paragraph(say("They are the model's own, and are not brought to the retained flows."));
        return;
    }
    document.paragraph(
        say("They are multiplied so as to reach the retained flows. A node takes the factor of the first retained "
            "place at or "
            "below it, in every storm and variant. The other hydrographs of this report are the model's own."));
    TextTable table{
        say("Factors on the inflows; in brackets, that of the lateral inflow where it differs"), {say("Place")}, 1, {}};
    for (const std::size_t node : study.exported) table.rows.push_back({view.place_name(node)});
    for (const study::DesignFlood& flood : view.floods) {
        if (!flood.is_exported(study)) continue;
        table.headers.push_back(view.flood_name(flood));
        for (std::size_t e = 0; e < study.exported.size(); ++e) {
            const study::InflowFactor& factor = view.result.inflow_factors[flood.index][e];
            table.rows[e].push_back(say.fixed(factor.total, 3) + (std::abs(factor.split - factor.total) < 5e-4
                                                                      ? ""
                                                                      : " (" + say.fixed(factor.split, 3) + ")"));
        }
    }
    document.show(std::move(table), "inflow_factors.csv");
}

void add_retained_table(Document& document, const DesignView& view) {
    if (view.study.retained.empty()) return;
    ResultTable& table =
        document.table("retained", {"place", "node", "return_period", "q_m3s", "method", "predictive", "confidence",
                                    "lower_m3s", "upper_m3s", "model_m3s", "ratio", "reason"});
    for (std::size_t p = 0; p < view.study.retained.size(); ++p) {
        const study::RetainedPlace& place = view.study.retained[p];
        for (const study::DesignFlood& flood : view.floods) {
            const study::RetainedFlow& flow = view.result.retained[p][flood.index];
            if (known(flow.flow_m3s))
                table.add({place.id, view.network.nodes()[place.node].id, view.period_cell(flood), flow.flow_m3s,
                           flow.method, flow.predictive ? "yes" : "no",
                           known(flow.limits.lower) ? flow.confidence : missing, flow.limits.lower, flow.limits.upper,
                           flow.model_m3s, flow.ratio(), printable(trim(place.reason))});
        }
    }
}

std::string retained_number(const study::RetainedFlow& flow, const Voice& say) {
    return flow.method == "typed" ? say.plain(flow.flow_m3s) : say.number(flow.flow_m3s);
}

} // namespace gradex::report
