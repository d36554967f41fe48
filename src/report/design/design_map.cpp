// The map of a design study, and what it tells of each node on a screen.
#include "report/catchment/maps.hpp"
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

Card card_of(const DesignView& view, const Spot& spot, const Numbers& flow_m3s, const Voice& say) {
    const std::size_t node = spot.index;
    const auto retained = view.retained_at(node);
    TextTable table{
        say("{}, {} km²: peak flows (m³/s)", view.place_name(node), say.number(view.network.nodes()[node].area_km2)),
        {say("Flood"), say("Model"), say("Retained")},
        1,
        {}};
    for (const study::DesignFlood& flood : view.floods)
        table.rows.push_back({view.flood_name(flood), say.number(view.peak_m3s(flood, node)),
                              retained.empty() ? "" : retained_number(retained[flood.index], say)});
    Card card{spot.at, without_empty_columns(std::move(table)), std::nullopt};
    if (flow_m3s.empty()) return card;
    const Numbers shown_m3s(flow_m3s.begin(),
                            flow_m3s.begin() + static_cast<std::ptrdiff_t>(steps_worth_showing(flow_m3s)));
    const Trace flow{Trace::Kind::line, "", line_pen(0), view.middles_hours(shown_m3s.size()), shown_m3s};
    const std::string& storm = view.study.storms[view.result.floods.critical_storm(view.reference, node)].id;
    card.sketch = draw_sketch(Chart{"",
                                    Axis{say("Hours; {} of the model, storm {}",
                                             view.flood_name(view.floods[view.reference]), shorten(storm, 20)),
                                         Scale::linear, 0},
                                    {Panel{Axis{flow_axis(say), Scale::linear, 0}, {flow}, 110}}},
                              say);
    return card;
}

} // namespace

void add_overview_figure(Document& document, const DesignView& view, std::span<const Numbers> hydrographs) {
    const Voice& say = document.say;
    const auto specific = [&](std::size_t node) {
        return frequency::pseudo_specific_flow(view.result.floods.peak_m3s(view.reference, node),
                                               view.network.nodes()[node].area_km2);
    };
    Theme theme{say("Pseudo-specific flow of the model, {}", say.years(view.study.return_periods[view.reference])),
                say("m³/s over km² to the power 0.8"),
                {}};
    const std::optional<input::Geography>& geography = view.input.geography;
    if (geography) {
        theme.values = numbers_of(view.network.subcatchments, [&](const model::Subcatchment& one) {
            return specific(view.network.find(one.node));
        });
    } else {
        for (std::size_t node = 0; node < view.network.nodes().size(); ++node) theme.values.push_back(specific(node));
    }
    Drawing drawing =
        geography ? draw(map_of(*geography, view.network, say), theme, say) : draw_diagram(view.network, theme, say);
    constexpr std::size_t most_cards = 400;
    std::vector<Card> cards;
    for (const bool key : {false, true}) { // where spots overlap, the last is the one that opens
        for (const Spot& spot : drawing.spots) {
            if ((index_of(view.study.key_nodes, spot.index) != none) == key &&
                (key || drawing.spots.size() <= most_cards))
                cards.push_back(card_of(view, spot, hydrographs[spot.index], say));
        }
    }
    document.figure(geography ? "map" : "network",
                    geography ? say("Each sub-catchment has the colour of the pseudo-specific flow at its node.")
                              : say("The network, flowing from left to right; not to scale."),
                    std::move(drawing), std::move(cards));
}

} // namespace gradex::report
