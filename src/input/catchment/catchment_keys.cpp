#include "input/catchment/catchment_keys.hpp"

#include "input/hydraulics/hydraulics_reader.hpp"
#include "model/methods.hpp"
#include "model/transfer/response_time.hpp"

namespace gradex::input {
namespace {

std::vector<Field> with_parameters(std::vector<Field> fields, const Names& sections) {
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (index_of(sections, parameter.section()) == none) continue;
        const bool celerity = parameter.id == model::Parameter::celerity_m_s;
        fields.push_back({parameter.key(),
                          celerity ? "celerity celerite" : "",
                          celerity ? Quantity::speed : Quantity::plain,
                          {parameter.lowest, parameter.highest},
                          ""});
    }
    return fields;
}

void add_method_keys(Keys& keys) {
    const std::string losses = choices_of(model::loss_methods());
    const std::string transfers = choices_of(model::transfer_methods());
    const std::string formulas = choices_of(model::time_formulas());
    keys.choice("rural.loss", losses, "soil_store", "How rain becomes runoff");
    keys.choice("rural.transfer", transfers, "socose", "How runoff reaches the node");
    keys.choice("rural.tc_formula", formulas, "giandotti_slope", "Time of concentration where `tc_min` is empty");
    keys.choice("urban.loss", losses, "horner", "How rain becomes runoff");
    keys.choice("urban.transfer", transfers, "linear_reservoir", "How runoff reaches the node");
    keys.choice("urban.lag", formulas, "passini", "Lag where `tc_min` is empty");
    keys.flag("urban.pervious_runoff", "false",
              "Whether the ground that `horner` leaves unsealed runs off as rural land, with the row's J or curve "
              "number; otherwise it yields nothing");
    keys.choice("routing.method", choices_of(model::routing_methods()), "linear_reservoir",
                "How reaches move the flood");
    keys.section(
        "groups.*", "",
        "Values of the numbers above for the rows whose `group` is NAME, under `rural`, `urban`, `routing` and `snow`");
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (!parameter.of_catchment()) continue;
        const Range range{parameter.lowest, parameter.highest};
        keys.number(parameter.name, parameter.unit, range, fmt::format("{:g}", parameter.fallback), parameter.meaning);
        keys.number("groups.*." + std::string(parameter.name), parameter.unit, range, "", "");
    }
    keys.section("changes.*", "", "New values for any columns of the sub-catchment whose id is NAME");
    for (const Field& column : subcatchment_fields()) {
        if (column.quantity == Quantity::text) keys.text("changes.*." + std::string(column.name), "", "");
        else keys.number("changes.*." + std::string(column.name), unit_of(column.quantity), column.range, "", "");
    }
}

void add_size_keys(Keys& keys) {
    const std::string at = "reservoirs.[].size.";
    const Range years = above(1, 1e7);
    keys.number(at + "return_period", "years", years, required,
                "In place of a table and outlets: `run` finds the volume that holds this flood");
    keys.number(at + "outflow_m3s", "m³/s", above(0, 1e5), "", "The permitted outflow");
    keys.number(at + "outflow_l_s_ha", "l/s/ha", above(0, 1000), "", "Or that for each hectare that drains to it");
    keys.number(at + "outflow_before_years", "years", years, "",
                "Or, in a variant, the reference's flood of this return period at the node");
    keys.number(at + "depth_m", "m", {0.05, 100}, "", "Depth of the water when it is full; 1 by default");
    keys.choice(at + "outlet", "constant|orifice", "",
                "`orifice` by default if depth_m is given, and otherwise `constant`");
    keys.number(at + "bottom_m", "m", {-1000, 9000}, "0", "Level of its bottom");
    keys.number(at + "runoff_coefficient", "", above(0, 1), "",
                "For the rain method; that of the cross-checks by default");
    keys.number(at + "spillway.return_period", "years", years, "",
                "The flood that its spillway passes; the study's longest by default");
    keys.number(at + "spillway.head_m", "m", {0.02, 10}, "0.3", "Under this height of water");
}

void add_structure_keys(Keys& keys) {
    keys.text("reservoirs.[].id", required, "Name of a level pool");
    keys.text("reservoirs.[].node", required,
              "The node whose whole flow it takes; that node's results are its outflow");
    keys.source("reservoirs.[].table", "", "Columns `level_m`, and `volume_m3` or `area_m2`; needed without `size`");
    keys.number("reservoirs.[].initial_level_m", "m", {}, "", "The bottom of the table by default");
    keys.flag("reservoirs.[].planned", "false",
              "Not built yet: `match` is solved without it, and no station below is held to its record");
    keys.section("reservoirs.[].outlets", "",
                 "Each an `orifice`, a `weir`, a `constant` flow or a `table`; needed without `size`");
    const std::string outlet = "reservoirs.[].outlets.[].";
    keys.number(outlet + "orifice.invert_m", "m", {}, required, "Level of its bottom");
    keys.number(outlet + "orifice.area_m2", "m²", above(0, 1e4), required, "Its opening");
    keys.number(outlet + "orifice.height_m", "m", above(0, 100), "", "Its height; that of a circle by default");
    keys.number(outlet + "orifice.coefficient", "", above(0, 1), "0.6",
                "Q = coefficient × area × √(2g × head over its centre)");
    keys.number(outlet + "weir.crest_m", "m", {}, required, "Level of its crest");
    keys.number(outlet + "weir.width_m", "m", above(0, 1e4), required, "Its width");
    keys.number(outlet + "weir.coefficient", "", above(0, 1), "0.385", "Q = coefficient × width × √(2g) × head^1.5");
    keys.number(outlet + "constant.flow_m3s", "m³/s", above(0, 1e5), required, "The flow of a regulator or a pump");
    keys.number(outlet + "constant.invert_m", "m", {}, "",
                "The level from which it runs; the bottom of the table by default");
    keys.source(outlet + "table", "", "Columns `level_m` and `flow_m3s`, starting from no flow");
    keys.flag(outlet + "spillway", "false", "Whether the flow of a table counts as spill, as that of a weir does");
    add_size_keys(keys);
    keys.text("diversions.[].id", required, "Name of a diversion");
    keys.text("diversions.[].node", required, "Where it takes water; that node's results are what is left");
    keys.text("diversions.[].to", "", "The node that gets the water; it leaves the catchment by default");
    keys.source("diversions.[].table", required, "Columns `inflow_m3s` and `diverted_m3s`");
    keys.text("inflows.[].node", required, "Where water enters whatever the rain");
    keys.number("inflows.[].base_flow_m3s", "m³/s", {0, 1e6}, "0", "A constant flow");
    keys.source("inflows.[].hydrograph", "", "Columns `time_hours` and `flow_m3s`; its end values hold beyond it");
}

} // namespace

const std::vector<Field>& subcatchment_fields() {
    using namespace field;
    static const std::vector<Field> fields =
        with_parameters({id,
                         node,
                         kind,
                         field::area,
                         length,
                         slope,
                         height,
                         imperviousness,
                         j,
                         curve_number,
                         tc,
                         rain_zone,
                         group,
                         {"loss", "", Q::text, {}, "Its own loss method"},
                         {"transfer", "", Q::text, {}, "Its own transfer method"},
                         {"tc_formula", "lag", Q::text, {}, "Its own formula for `tc_min`"},
                         {"pervious_runoff", "", Q::text, {}, "Its own `urban.pervious_runoff`: `true` or `false`"}},
                        {"rural", "urban"});
    return fields;
}

const std::vector<Field>& reach_fields() {
    using namespace field;
    static const std::vector<Field> fields = with_parameters(
        {from, to, length, slope, group, {"method", "", Q::text, {}, "Its own routing method"}}, {"routing"});
    return fields;
}

const Keys& catchment_keys() {
    static const Keys table = [] {
        Keys keys;
        keys.source("subcatchments", "", "The table of sub-catchments");
        keys.number("area_km2", "km²", above(0, 1e7), "", "Or the area of a single one, whose id is `outlet`");
        keys.source("reaches", "", "The table of reaches");
        keys.layer("geometry", "", "Polygons of the sub-catchments, for radar rain, grids and maps");
        keys.text("geometry.id", "id", "The field that holds their ids");
        keys.file("relief", "", "A grid of heights, which only shades the maps");
        keys.text("stations.[].id", required, "Name of a gauging station in studies and results");
        keys.text("stations.[].name", "", "Its full name");
        keys.text("stations.[].node", required, "Its node");
        keys.texts("outlets", "", "", "Nodes that are meant to drain nowhere, although they look like a slip");
        keys.numbers("pet_mm_per_month", "mm", {0, 500}, "",
                     "Potential evapotranspiration from January to December, for events");
        add_method_keys(keys);
        add_structure_keys(keys);
        add_hydraulics_keys(keys);
        keys.text("remarks.[].from", required,
                  "The command that wrote this catchment and made the remark, which each study repeats");
        keys.flag("remarks.[].warning", "false", "Otherwise it is an assumption");
        keys.text("remarks.[].en", required, "Its text");
        keys.text("remarks.[].fr", "", "The same in French");
        return keys;
    }();
    return table;
}

const Names& overlay_keys() {
    static const Names names{"rural",     "urban",      "routing",    "snow",    "groups",
                             "changes",   "reservoirs", "diversions", "inflows", "pet_mm_per_month",
                             "hydraulics"};
    return names;
}

void add_catchment_reference(Keys& keys, bool is_required) {
    keys.file("catchment", is_required ? required : "",
              fmt::format("The catchment. Its keys `{}` may be given here too, over its own",
                          fmt::join(overlay_keys(), "`, `")));
    for (const std::string& name : overlay_keys()) keys.add(name, Type::anything, "", {}, "", "");
}

} // namespace gradex::input
