// The report of a design study, from the catchment and the rain to the flows retained.
#include "model/loss/soil_capacity.hpp"
#include "report/catchment/catchment_section.hpp"
#include "report/catchment/maps.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

void add_summary(Document& document, const DesignView& view, std::span<const Numbers> hydrographs) {
    const Voice& say = document.say;
    document.section("summary", say("Summary"));
    if (const std::string retained = retained_answer(view, say); !retained.empty()) {
        document.paragraph(retained, Paragraph::Tone::answer);
    } else {
        const std::size_t node = view.main_node();
        const Interval band = view.band_m3s({view.reference}, node);
        document.paragraph(
            say("{}, which drains {} km², the peak flow for a return period of {} is {} m³/s.",
                at_place(view.network, node, say), say.number(view.network.nodes()[node].area_km2),
                say.years(view.study.return_periods[view.reference]),
                say.with_limits(view.result.floods.peak_m3s(view.reference, node), band.lower, band.upper)),
            Paragraph::Tone::answer);
    }
    if (view.study.retained.empty()) document.show(peaks_at_key_nodes(view, say, true), "peaks.csv");
    else document.show(retained_table(view, say), "retained.csv");
    add_overview_figure(document, view, hydrographs);
    if (known(view.study.exceptional_factor)) {
        document.paragraph(say(
            "Qexc is the exceptional flood. In the model, it is {:g} times all that enters the network in the 100-year "
            "flood, routed through its reaches and structures.",
            view.study.exceptional_factor));
    }
}

void add_basin(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    document.section("catchment", say("The catchment"));
    describe_catchment(document, view.study.catchment);
    TextTable table{say("The basin of each main place. The slope is that of the parts of the path that have one, and "
                        "Tc the model's before its factors"),
                    {say("Place"), say("Area (km²)"), say("Length (m)"), say("Slope (%)"), say("Imperv."), "Tc (min)"},
                    1,
                    {}};
    for (const std::size_t node : view.study.key_nodes) {
        const study::Basin& basin = view.result.basins[node];
        table.rows.push_back({view.place_name(node), say.number(view.network.nodes()[node].area_km2),
                              say.fixed(1000 * basin.form.length_km, 0), say.number(100 * basin.form.slope, 2),
                              say.fixed(basin.form.imperviousness, 2), say.number(basin.tc_min, 2)});
    }
    document.show(without_empty_columns(std::move(table)), "concentration.csv");
    const Theme land{say("Curve number"), "CN",
                     numbers_of(view.network.subcatchments,
                                [](const model::Subcatchment& one) { return model::curve_number_from_j(one.j_mm); })};
    if (view.input.geography && known(max_of(land.values)))
        document.figure("map-curve-number", say("The sub-catchments, their rivers and their nodes."),
                        draw(map_of(*view.input.geography, view.network, say), land, say));
}

void add_model_floods(Document& document, const DesignView& view) {
    constexpr std::size_t most_hydrographs = 16;
    const Voice& say = document.say;
    document.section("floods", say("The floods of the model"));
    document.paragraph(say(
        "Every storm is run through the catchment. The flood of a place is the largest of their peaks, and the storm "
        "that gives it is its critical storm."));
    if (!view.study.retained.empty()) document.show(peaks_at_key_nodes(view, say, true), "peaks.csv");
    TextTable critical{
        say("The critical storm of each flood, and the initial saturation of the soil"), {say("Place")}, 1, {}};
    for (const double period : view.study.return_periods) critical.headers.push_back(say.years(period));
    for (const std::size_t node : view.study.key_nodes) {
        Names& row = critical.rows.emplace_back(Names{view.place_name(node)});
        for (std::size_t period = 0; period < view.study.return_periods.size(); ++period)
            row.push_back(view.study.storms[view.result.floods.critical_storm(period, node)].id);
    }
    Names& wetness = critical.rows.emplace_back(Names{say("Saturation (%)")});
    for (const double saturation : view.result.saturations) wetness.push_back(say.fixed(100 * saturation, 1));
    if (const std::optional<study::Match>& match = view.study.saturation.match)
        document.paragraph(say("The saturation is solved so that the model meets the estimate “{}” at {}.",
                               in_words(match->method, say), view.place_name(match->node)));
    document.show(std::move(critical), "peaks.csv");
    if (view.network.nodes().size() > 1) add_profile_figure(document, view);

    document.section("hydrographs", say("Hydrographs"));
    for (const std::size_t node :
         std::span(view.study.key_nodes).first(std::min(view.study.key_nodes.size(), most_hydrographs))) {
        if (view.floods.size() > 1) add_floods_figure(document, view, node);
        add_hydrograph_figure(document, view, node);
    }
}

void add_all_nodes(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    document.appendix("nodes", say("All nodes"));
    TextTable table{say("Peak flows (m³/s) at each node; storm, runoff, whole volume with drainage, runoff "
                        "coefficient, reaction time and "
                        "pseudo-specific flow for {}",
                        say.years(view.study.return_periods[view.reference])),
                    {say("Node"), say("Storm"), "km²"},
                    2,
                    {}};
    for (const study::DesignFlood& flood : view.floods) table.headers.push_back(view.flood_name(flood));
    table.headers.insert(table.headers.end(),
                         {say("Runoff (10³ m³)"), say("Volume (10³ m³)"), "C", say("Reaction (h)"), say("Q/S^0.8")});
    if (view.result.ensemble) table.headers.push_back(say("Band"));
    const auto runs = view.result.floods.of(view.reference);
    for (const std::size_t node : in_natural_order(ids_of(view.network.nodes()))) {
        if (table.rows.size() > Document::most_rows) break;
        const model::Node& place = view.network.nodes()[node];
        const std::size_t storm = view.result.floods.critical_storm(view.reference, node);
        const study::Flood& critical = runs[storm].floods[node];
        Names& row = table.rows.emplace_back(Names{place.id, view.study.storms[storm].id, say.number(place.area_km2)});
        for (const study::DesignFlood& flood : view.floods) row.push_back(say.number(view.peak_m3s(flood, node)));
        row.insert(row.end(), {say.number(critical.runoff_m3 / 1000), say.number(critical.volume_m3 / 1000),
                               say.fixed(critical.runoff_coefficient(), 2), say.fixed(critical.reaction_hours, 1),
                               say.fixed(frequency::pseudo_specific_flow(critical.peak_m3s, place.area_km2), 1)});
        if (view.result.ensemble)
            row.push_back(say.number(view.band_m3s({view.reference}, node).lower) + "–" +
                          say.number(view.band_m3s({view.reference}, node).upper));
    }
    document.show(std::move(table), "peaks.csv");
}

} // namespace

void add_design_page(Document& document, const DesignView& view, std::span<const Numbers> hydrographs) {
    const Voice& say = document.say;
    document.title = view.study.name;
    document.subtitle = say("Design-flood study");
    add_summary(document, view, hydrographs);
    add_basin(document, view);
    add_rain_section(document, view);
    add_model_floods(document, view);
    add_stations_section(document, view);
    add_review_section(document, view);
    if (view.study.uncertainty && view.result.ensemble)
        add_uncertainty_section(document, view, *view.study.uncertainty, *view.result.ensemble);
    add_retained_section(document, view);
    add_variants_section(document, view);
    add_sizing_section(document, view);
    add_reservoir_section(document, view);
    add_design_levels_section(document, view);
    add_inflows_section(document, view);
    add_methods_section(document, view);
    add_all_nodes(document, view);
    document.appendix("subcatchments", say("Sub-catchments and reaches"));
    add_subcatchments(document, view.study.catchment, "subcatchment_values.csv");
}

} // namespace gradex::report
