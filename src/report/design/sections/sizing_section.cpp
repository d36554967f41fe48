// The basins that a design study has sized.
#include "render/csv.hpp"
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

std::string basin_name(const DesignView& view, const study::SizedBasin& basin) {
    return basin.plan.id + (view.variant.empty() ? "" : " (" + view.variant + ")");
}

void add_duration_figure(Document& document, const study::SizedBasin& basin, const std::string& name) {
    const Voice& say = document.say;
    Panel panel{.y = {say("Volume (m³)"), Scale::linear, 0}, .height = 240};
    const auto add = [&](const study::VolumeCurve& curve, std::string label) {
        Trace trace{Trace::Kind::line, std::move(label), line_pen(panel.traces.size())};
        for (std::size_t i = 0; i < curve.hours.size(); ++i) {
            if (!(curve.volumes_m3[i] > 0) || curve.hours[i] < 0.08) continue;
            trace.x.push_back(curve.hours[i]);
            trace.y.push_back(curve.volumes_m3[i]);
        }
        if (!trace.x.empty()) panel.traces.push_back(std::move(trace));
    };
    for (const study::VolumeCurve& curve : basin.by_routing.curves) {
        if (known(curve.family.intense_hours)) add(curve, say("double triangle of {:g} h", curve.family.total_hours));
        else add(curve, curve.family.shape->name == "block" ? say("steady rain") : say("triangle"));
    }
    if (basin.by_rain_method.volume_m3 > 0) add(basin.by_rain_method.curves.front(), say("rain method"));
    panel.traces.push_back({Trace::Kind::points,
                            say("retained: {}", basin.storm.id),
                            point_pen(ink, Marker::circle),
                            {basin.by_routing.critical_hours},
                            {basin.by_routing.volume_m3}});
    const Chart chart{name + ", " + say.years(basin.plan.return_period),
                      Axis{say("Duration of the rain, or of its intense period (h)"), Scale::logarithmic},
                      {panel}};
    document.figure("sizing-" + name,
                    say("{}: the volume that each duration needs, by routing and by the rain method.", name),
                    draw(chart, say));
}

void describe_basin(Document& document, const DesignView& view, const study::SizedBasin& basin) {
    const Voice& say = document.say;
    const study::BasinPlan& plan = basin.plan;
    const std::string name = basin_name(view, basin);
    document.paragraph(name, Paragraph::Tone::heading);
    if (!basin.reservoir)
        return document.paragraph(
            say("Its largest inflow, {} m³/s, is within the permitted outflow: it needs no volume.",
                say.number(basin.peak_inflow_m3s)));
    Names items{say("It needs {} m³ to hold the flood of {} to {} m³/s. The storm that sizes it is {}, and the largest "
                    "inflow of any storm is {} m³/s.",
                    say.number(basin.by_routing.volume_m3), say.years(plan.return_period),
                    say.number(basin.outflow_m3s), basin.storm.id, say.number(basin.peak_inflow_m3s))};
    const std::string surface_m2 = say.number(basin.by_routing.volume_m3 / plan.depth_m);
    items.push_back(
        basin.orifice ? say("With {:g} m of water over {} m², a round orifice of {} mm at the bottom passes that flow.",
                            plan.depth_m, surface_m2, say.number(1000 * basin.orifice->height_m))
                      : say("Its outflow is constant, and it is modelled as {:g} m of water over {} m².", plan.depth_m,
                            surface_m2));
    items.push_back(say("A spillway {} m wide passes the whole inflow of {}, {} m³/s, under {:g} m of water. The banks "
                        "need a freeboard above that.",
                        say.number(basin.spillway.width_m), say.years(basin.spillway_years),
                        say.number(basin.spillway_m3s), plan.spillway_head_m));
    if (known(basin.by_rain_method.volume_m3))
        items.push_back(say("The rain method takes an active area of {} ha and a constant outflow.",
                            say.number(basin.active_area_ha)));
    document.bullets(std::move(items));
    add_duration_figure(document, basin, name);
    document.figure(
        "sized-" + name, say("{}: under the storm that sizes it, {}.", name, basin.storm.id),
        draw_pool(*basin.reservoir, basin.series, view.study.step_s, name + ", " + say.years(plan.return_period), say));
}

formats::Yaml as_ordinary_reservoir(const study::SizedBasin& basin, const model::Reservoir& reservoir,
                                    const std::string& table) {
    using formats::yaml_map;
    using formats::yaml_scalar;
    const auto number = [](const char* key, double value) { return yaml_scalar(key, fmt::format("{:.10g}", value)); };
    formats::Yaml outlets{formats::Yaml::Kind::list, "outlets"};
    const auto add = [&](formats::Yaml outlet) { outlets.children.push_back(yaml_map("", {std::move(outlet)})); };
    if (basin.orifice)
        add(yaml_map("orifice",
                     {number("invert_m", basin.orifice->invert_m), number("area_m2", basin.orifice->area_m2)}));
    else add(yaml_map("constant", {number("flow_m3s", basin.outflow_m3s)}));
    add(yaml_map("weir", {number("crest_m", basin.spillway.crest_m), number("width_m", basin.spillway.width_m)}));
    return yaml_map("", {yaml_scalar("id", reservoir.id), yaml_scalar("node", reservoir.node),
                         yaml_scalar("planned", "true"), yaml_scalar("table", table),
                         number("initial_level_m", reservoir.initial_level_m), outlets});
}

} // namespace

TextTable sized_basins(const DesignView& view, const Voice& say) {
    TextTable table{say("Retention basins"),
                    {say("Basin"), say("Method"), say("Return period"), say("Outflow (m³/s)"), say("Volume (m³)"),
                     say("Critical rain (h)"), say("Emptying (h)")},
                    3,
                    {}};
    for (const DesignView& own : view.with_variants()) {
        for (const study::SizedBasin& basin : own.result.sized) {
            for (const study::SizedVolume* sized : {&basin.by_routing, &basin.by_rain_method}) {
                if (!known(sized->volume_m3)) continue;
                table.rows.push_back(
                    {basin_name(own, basin), sized == &basin.by_routing ? say("routing") : say("rain method"),
                     say.years(basin.plan.return_period), say.number(basin.outflow_m3s), say.number(sized->volume_m3),
                     say.number(sized->critical_hours, 2), say.number(sized->emptying_hours, 2)});
            }
        }
    }
    return table;
}

void add_sizing_section(Document& document, const DesignView& view) {
    constexpr std::size_t most_described = 16;
    const Voice& say = document.say;
    TextTable table = sized_basins(view, say);
    if (table.rows.empty()) return;
    document.section("sizing", say("Sizing"));
    document.paragraph(
        say("Routing passes the model's floods through the basin, under the study's storms, and under storms of every "
            "duration; its volume is the one that the floods of this report go through. The rain method is the largest "
            "gap between the rain on the active area and a constant outflow."));
    document.show(std::move(table), "sizing.csv");
    std::size_t described = 0;
    for (const DesignView& own : view.with_variants()) {
        for (const study::SizedBasin& basin : own.result.sized) {
            if (++described <= most_described) describe_basin(document, own, basin);
        }
    }
}

void add_sizing_table(Document& document, const DesignView& view) {
    ResultTable table("sizing", {"reservoir", "method", "volume_m3", "emptying_hours", "variant", "return_period",
                                 "outflow_m3s", "critical_hours", "active_area_ha", "storm", "peak_inflow_m3s",
                                 "depth_m", "orifice_area_m2", "orifice_diameter_m", "spillway_return_period",
                                 "spillway_m3s", "spillway_width_m", "spillway_head_m"});
    for (const DesignView& own : view.with_variants()) {
        for (const study::SizedBasin& basin : own.result.sized) {
            const auto add = [&](const char* method, const study::SizedVolume& sized, const std::vector<Cell>& more) {
                std::vector<Cell> row{basin.plan.id,     method,
                                      sized.volume_m3,   sized.emptying_hours,
                                      own.variant,       basin.plan.return_period,
                                      basin.outflow_m3s, sized.critical_hours};
                row.insert(row.end(), more.begin(), more.end());
                row.resize(table.columns().size(), missing);
                table.add(std::move(row));
            };
            if (known(basin.by_rain_method.volume_m3))
                add("rain_method", basin.by_rain_method, {basin.active_area_ha, ""});
            std::vector<Cell> routed{missing, basin.storm.id, basin.peak_inflow_m3s};
            if (basin.reservoir)
                routed.insert(routed.end(), {basin.plan.depth_m, basin.orifice ? basin.orifice->area_m2 : missing,
                                             basin.orifice ? basin.orifice->height_m : missing, basin.spillway_years,
                                             basin.spillway_m3s, basin.spillway.width_m, basin.plan.spillway_head_m});
            add("routing", basin.by_routing, routed);
        }
    }
    if (table.rows() > 0) document.tables.push_back(std::move(table));
}

void add_sized_reservoirs(Document& document, const DesignView& view) {
    formats::SafeNames names;
    formats::Yaml list{formats::Yaml::Kind::list, "reservoirs"};
    for (const study::SizedBasin& basin : view.result.sized) {
        if (!basin.reservoir) continue;
        const std::string file = names.of(basin.plan.id) + ".csv";
        const model::Curve& volumes = basin.reservoir->volume_m3;
        ResultTable table("", {"level_m", "volume_m3"});
        for (std::size_t i = 0; i < volumes.x.size(); ++i) table.add({volumes.x[i], volumes.y[i]});
        document.files.push_back({"sized/" + file, to_csv(table, false)});
        list.children.push_back(as_ordinary_reservoir(basin, *basin.reservoir, file));
    }
    if (list.children.empty()) return;
    document.files.push_back({"sized/reservoirs.yaml",
                              formats::to_yaml(formats::yaml_map("", {formats::yaml_scalar("format", "1"), list}))});
}

} // namespace gradex::report
