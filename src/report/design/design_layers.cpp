// The floods of a design study as layers for a GIS.
#include "report/catchment/layers.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

/// `q100`, or `q_exceptional`.
std::string column_of(const DesignView& view, const study::DesignFlood& flood) {
    std::string name = flood.exceptional ? "q_exceptional" : fold(view.flood_name(flood));
    std::ranges::replace(name, '.', '_');
    return name;
}

/// Builds a layer whose rows each end with the design flows of a node.
class FlowLayer {
public:
    FlowLayer(const DesignView& view, const Voice& say, gis::ShapeKind kind, std::string name, Names columns)
        : view_(view), say_(say), with_retained_(kind == gis::ShapeKind::point && !view.study.retained.empty()),
          layer_{kind, ResultTable(std::move(name), with_flows(std::move(columns))), {}} {}

    void add(std::vector<Cell> row, std::size_t node, const Shape& shape) {
        const double area_km2 = view_.network.nodes()[node].area_km2;
        row.emplace_back(area_km2);
        for (const study::DesignFlood& flood : view_.floods) {
            row.emplace_back(view_.peak_m3s(flood, node));
            if (view_.result.ensemble)
                row.insert(row.end(), {view_.band_m3s(flood, node).lower, view_.band_m3s(flood, node).upper});
        }
        row.emplace_back(
            frequency::pseudo_specific_flow(view_.result.floods.peak_m3s(view_.reference, node), area_km2));
        const auto retained = view_.retained_at(node);
        for (std::size_t flood = 0; with_retained_ && flood < view_.floods.size(); ++flood)
            row.emplace_back(retained.empty() ? missing : retained[flood].flow_m3s);
        layer_.table.add(std::move(row));
        layer_.shapes.push_back(shape);
    }
    gis::MapLayer take(const std::string& by, const std::string& label) {
        return styled(std::move(layer_), by, label, say_, titles_);
    }

private:
    Names with_flows(Names columns) {
        const auto add_column = [&](std::string name, std::string title) {
            columns.push_back(std::move(name));
            titles_.push_back(std::move(title));
        };
        columns.emplace_back("drained_km2");
        for (const study::DesignFlood& flood : view_.floods) {
            const std::string name = column_of(view_, flood);
            add_column(name + "_m3s", say_("{} of the model (m³/s)", view_.flood_name(flood)));
            if (!view_.result.ensemble) continue;
            add_column(name + "_lower_m3s", say_("{}, lower limit (m³/s)", view_.flood_name(flood)));
            add_column(name + "_upper_m3s", say_("{}, upper limit (m³/s)", view_.flood_name(flood)));
        }
        add_column("pseudo_specific", say_("Pseudo-specific flow Q/S^0.8"));
        for (const study::DesignFlood& flood : view_.floods) {
            if (with_retained_)
                add_column(column_of(view_, flood) + "_retained_m3s",
                           say_("{} retained (m³/s)", view_.flood_name(flood)));
        }
        return columns;
    }

    const DesignView& view_;
    const Voice& say_;
    bool with_retained_;
    Names titles_;
    gis::MapLayer layer_;
};

} // namespace

void add_design_layers(Document& document, const DesignView& view) {
    if (!view.input.geography) return;
    const input::Geography& geography = *view.input.geography;
    const model::Network& network = view.network;
    FlowLayer land(view, document.say, gis::ShapeKind::polygon, "subcatchments", {"id", "node", "area_km2"});
    for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
        const model::Subcatchment& one = network.subcatchments[i];
        land.add({one.id, one.node, one.area_km2}, network.find(one.node), geography.polygons[i]);
    }
    FlowLayer rivers(view, document.say, gis::ShapeKind::line, "reaches", {"from", "to", "length_m"});
    for (std::size_t i = 0; i < network.reaches.size(); ++i) {
        const model::Reach& reach = network.reaches[i];
        rivers.add({reach.from, reach.to, reach.length_m}, network.find(reach.from), geography.reaches[i]);
    }
    FlowLayer nodes(view, document.say, gis::ShapeKind::point, "nodes", {"node"});
    for (std::size_t i = 0; i < network.nodes().size(); ++i) nodes.add({network.nodes()[i].id}, i, geography.nodes[i]);
    const study::DesignFlood& shown = view.floods[view.reference];
    const std::string flow = column_of(view, shown);
    const auto label_by = [&](const std::string& column, const std::string& name) {
        return fmt::format(
            R"(node || '\n{1} = ' || format_number("{0}", CASE WHEN "{0}" < 1 THEN 3 WHEN "{0}" < 100 THEN 1 ELSE 0 END) || ' m³/s')",
            column, name);
    };
    std::string label = label_by(flow + "_m3s", view.flood_name(shown));
    if (!view.study.retained.empty())
        label =
            fmt::format("coalesce({}, {})",
                        label_by(flow + "_retained_m3s", document.say("{} retained", view.flood_name(shown))), label);
    std::vector layers{land.take("pseudo_specific", ""), rivers.take(flow + "_m3s", ""), nodes.take("", label)};
    if (!network.sections().empty()) layers.push_back(design_levels_layer(view, geography, document.say));
    document.files.push_back({"design.gpkg", gis::backend().geopackage(layers, geography.crs)});
}

} // namespace gradex::report
