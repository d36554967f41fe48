// What a design study says of its cross-sections.
#include "render/csv.hpp"
#include "render/figure/chart.hpp"
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"
#include "report/hydraulics/levels_section.hpp"

namespace gradex::report {
namespace {

std::vector<FloodLevels> levels_of_floods(const DesignView& view) {
    const std::size_t sections = view.network.sections().size();
    std::vector<FloodLevels> all;
    for (const study::DesignFlood& flood : view.floods) {
        const auto own = std::span(view.result.levels).subspan(flood.index * sections, sections);
        all.push_back(FloodLevels{view.flood_name(flood), view.period_cell(flood), {own.begin(), own.end()}});
    }
    return all;
}

} // namespace

void add_design_levels(Document& document, const DesignView& view) {
    add_levels_table(document, view.network, "return_period", levels_of_floods(view), ids_of(view.study.storms));
}

gis::MapLayer design_levels_layer(const DesignView& view, const input::Geography& geography, const Voice& say) {
    return levels_layer(view.network, geography, "return_period", levels_of_floods(view), ids_of(view.study.storms),
                        say);
}

void add_stage_flow_tables(Document& document, const DesignView& view, bool french_csv) {
    formats::SafeNames names;
    for (std::size_t i = 0; i < view.result.ratings.size(); ++i) {
        const study::StageFlowTable& rating = view.result.ratings[i];
        if (rating.levels_m.empty()) continue;
        ResultTable table("", {"stage_m", "flow_m3s", "lower_m3s", "upper_m3s"});
        for (std::size_t row = 0; row < rating.levels_m.size(); ++row)
            table.add({rating.levels_m[row], rating.flows_m3s[row], rating.lower_m3s[row], rating.upper_m3s[row]});
        document.files.push_back(
            {"stage_flow/" + names.of(view.network.sections()[view.study.rated_sections[i]].id()) + ".csv",
             to_csv(table, french_csv)});
    }
}

void add_design_levels_section(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    add_levels_section(document, view.network, levels_of_floods(view), view.reference);
    for (std::size_t i = 0; i < view.result.ratings.size(); ++i) {
        const study::StageFlowTable& rating = view.result.ratings[i];
        if (rating.levels_m.empty()) continue;
        const std::string& id = view.network.sections()[view.study.rated_sections[i]].id();
        Panel panel{.y = {flow_axis(say), Scale::linear, 0}, .height = 220};
        panel.traces.push_back({Trace::Kind::band, say("Strickler ± {:g} %", 100 * view.study.roughness_error),
                                line_pen(0), rating.levels_m, rating.lower_m3s, rating.upper_m3s});
        panel.traces.push_back({Trace::Kind::line, say("steady flow"), line_pen(0), rating.levels_m, rating.flows_m3s});
        document.figure("stage-flow-" + id, say("Section {}: the flow at each level.", id),
                        draw(Chart{id, Axis{say("Level (m)")}, {panel}}, say));
    }
}

} // namespace gradex::report
