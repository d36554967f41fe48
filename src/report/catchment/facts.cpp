#include "report/catchment/facts.hpp"

#include "model/loss/soil_capacity.hpp"
#include "model/methods.hpp"

namespace gradex::report {
namespace {

/// Leaves out what is not known.
class FactList {
public:
    explicit FactList(const Voice& say) : say_(say) {}

    void start(std::string kind, std::string name) {
        kind_ = std::move(kind);
        name_ = std::move(name);
    }
    void add(const std::string& what, const std::string& value, Numbers details = {}) {
        if (!value.empty()) facts.push_back({kind_, name_, what, value, std::move(details)});
    }
    void add(const std::string& what, double value, std::string_view unit = "") {
        if (known(value))
            add(what,
                (unit == "m" ? say_.plain(value) : say_("{:.4g}", value)) + (unit.empty() ? "" : "\u00A0") +
                    std::string(unit),
                {value});
    }
    void add(model::Parameter id, double value) { add(say_("“{}”", parameter_in_words(id, say_)), value); }
    /// A short table is given whole, and a long one by its highest point.
    void add(const std::string& what, const model::Curve& curve, std::string_view x_unit, std::string_view y_unit) {
        constexpr std::size_t most_points = 6;
        if (curve.x.empty()) return;
        const auto point = [&](std::size_t i) {
            return say_("{:.8g} {} at {:.8g} {}", curve.y[i], y_unit, curve.x[i], x_unit);
        };
        Names points;
        for (std::size_t i = 0; i < curve.x.size(); ++i) points.push_back(point(i));
        Numbers details = curve.x;
        details.insert(details.end(), curve.y.begin(), curve.y.end());
        add(what,
            points.size() <= most_points
                ? list_of(points)
                : say_("up to {}, in {} points", point(index_of(curve.y, max_of(curve.y))), points.size()),
            details);
    }

    Facts facts;

private:
    const Voice& say_;
    std::string kind_;
    std::string name_;
};

void add_reservoir_facts(FactList& list, const model::Reservoir& reservoir, const Voice& say) {
    list.start(say("Reservoir"), reservoir.id);
    list.add(say("node"), reservoir.node);
    list.add(say("volume"), reservoir.volume_m3, "m", "m³");
    list.add(say("initial level"), reservoir.initial_level_m, "m");
    for (std::size_t i = 0; i < reservoir.outlets.size(); ++i) {
        const std::string outlet = say("outlet {},", i + 1);
        if (const auto* orifice = std::get_if<model::Orifice>(&reservoir.outlets[i]))
            list.add(outlet,
                     say("an orifice of {:g} m², {:.3g} m high, with its invert at {:g} m and a coefficient of {:g}",
                         orifice->area_m2, orifice->height_m, orifice->invert_m, orifice->coefficient));
        else if (const auto* weir = std::get_if<model::Weir>(&reservoir.outlets[i]))
            list.add(outlet, say("a weir {:g} m wide, with its crest at {:g} m and a coefficient of {:g}",
                                 weir->width_m, weir->crest_m, weir->coefficient));
        else list.add(outlet, std::get<model::OutletTable>(reservoir.outlets[i]).flow_m3s, "m", "m³/s");
    }
}

void add_plan_facts(FactList& list, const study::BasinPlan& plan, const Voice& say) {
    list.start(say("Basin to size"), plan.id);
    list.add(say("node"), plan.node);
    list.add(say("return period"), say.years(plan.return_period));
    if (known(plan.outflow_before_years))
        list.add(say("permitted outflow"), say("equal to the earlier Q{:g}", plan.outflow_before_years));
    else if (known(plan.outflow_l_s_ha)) list.add(say("permitted outflow"), plan.outflow_l_s_ha, "l/s/ha");
    else list.add(say("permitted outflow"), plan.outflow_m3s, "m³/s");
    list.add(say("emptying"), plan.has_orifice ? say("by an orifice") : say("at a constant flow"));
    list.add(say("lowest level"), plan.bottom_m, "m");
    list.add(model::Parameter::runoff_coefficient, plan.runoff_coefficient);
    if (known(plan.spillway_years)) list.add(say("flood of the spillway"), say.years(plan.spillway_years));
    list.add(say("head on the spillway"), plan.spillway_head_m, "m");
    list.add(say("depth of water"), plan.depth_m, "m");
}

void add_openings(FactList& list, const hydraulics::Crossing& crossing, const std::string& reach, const Voice& say) {
    list.add(say("position"), say("{:g} m below {}", crossing.distance_m, reach));
    for (std::size_t i = 0; i < crossing.openings.size(); ++i) {
        const hydraulics::Opening& hole = crossing.openings[i];
        const std::string size =
            hole.round ? say("{:g} m in diameter", hole.width_m)
                       : (std::isinf(hole.height_m) ? say("{:g} m wide", hole.width_m)
                                                    : say("{:g} m wide and {:g} m high", hole.width_m, hole.height_m));
        list.add(say("opening {},", i + 1),
                 say("{}, with its sill at {:g} m and a coefficient of {:.3g}", size, hole.sill_m,
                     std::isinf(hole.height_m) ? hole.mu / hydraulics::weir(0, 0, 1).mu : hole.mu));
    }
}

void add_river_facts(FactList& list, const model::Network& network, const Voice& say) {
    for (const model::Reach& reach : network.reaches) {
        if (!reach.channel) continue;
        for (const hydraulics::Crossing& crossing : reach.channel->survey.crossings) {
            list.start(say("Structure"), crossing.id);
            add_openings(list, crossing, reach.from, say);
        }
        for (const hydraulics::SideStore& store : reach.channel->survey.stores) {
            list.start(say("Side store"), store.inlet.id);
            add_openings(list, store.inlet, reach.from, say);
            list.add(say("volume"), model::Curve{Location(), store.levels_m, store.volumes_m3}, "m", "m³");
        }
    }
    for (const model::RiverEnd& end : network.river_ends) {
        list.start(say("Downstream condition at"), end.node);
        if (const auto* fixed = std::get_if<hydraulics::FixedLevel>(&end.boundary))
            list.add(say("level"), fixed->level_m, "m");
        if (const auto* uniform = std::get_if<hydraulics::UniformFlow>(&end.boundary))
            list.add(say("slope of uniform flow"), 100 * uniform->slope, "%");
        if (const auto* rating = std::get_if<hydraulics::Rating>(&end.boundary))
            list.add(say("rating"), model::Curve{Location(), rating->levels_m, rating->flows_m3s}, "m", "m³/s");
    }
}

} // namespace

Facts structure_facts(const study::Catchment& catchment, const Voice& say) {
    const model::Network& network = catchment.network;
    FactList list(say);
    for (const model::Reservoir& reservoir : network.reservoirs) {
        if (index_of(catchment.to_size, reservoir.id, &study::BasinPlan::id) == none)
            add_reservoir_facts(list, reservoir, say);
    }
    for (const study::BasinPlan& plan : catchment.to_size) add_plan_facts(list, plan, say);
    for (const model::Diversion& diversion : network.diversions) {
        list.start(say("Diversion"), diversion.id);
        list.add(say("node"), diversion.node);
        list.add(say("destination"), diversion.to.empty() ? say("outside the catchment") : diversion.to);
        list.add(say("flow taken"), diversion.diverted_m3s, "m³/s", "m³/s");
    }
    for (const model::Node& node : network.nodes()) {
        for (std::size_t i = 0; i < node.inflows.size(); ++i) {
            const model::Inflow& inflow = network.inflows[node.inflows[i]];
            list.start(say("Imposed flow at node"), i == 0 ? node.id : fmt::format("{} ({})", node.id, i + 1));
            if (inflow.base_flow_m3s != 0) list.add(say("base flow"), inflow.base_flow_m3s, "m³/s");
            list.add(say("hydrograph"), inflow.flow_m3s, "h", "m³/s");
        }
    }
    add_river_facts(list, network, say);
    return std::move(list.facts);
}

Facts catchment_facts(const study::Catchment& catchment, const Voice& say) {
    FactList list(say);
    list.start(say("Parameters"), "");
    for (const model::ParameterInfo& parameter : model::parameter_table()) {
        if (parameter.id != model::Parameter::saturation)
            list.add(parameter.id, catchment.parameters.basin[parameter.id]);
    }
    for (const auto& [key, value] : catchment.parameters.by_group)
        list.add(key_in_words(catchment.name_of(key), say), value);
    const auto add_own = [&](const model::Overrides& overrides) {
        if (overrides.group != none) list.add(say("group"), catchment.groups[overrides.group]);
        for (const auto& [id, value] : overrides.own) list.add(id, value);
    };
    for (const model::Subcatchment& land : catchment.network.subcatchments) {
        list.start(say("Sub-catchment"), land.id);
        list.add(say("type"), land.urban ? say("urban") : say("rural"));
        list.add(say("node"), land.node);
        list.add(say("area"), land.area_km2, "km²");
        list.add(say("length"), land.length_m, "m");
        list.add(say("slope"), 100 * land.slope, "%");
        list.add(say("imperviousness"), land.imperviousness);
        list.add("CN", model::curve_number_from_j(land.j_mm));
        const auto add_applied = [&](const std::string& what, double applied, std::string_view unit, double given,
                                     model::Parameter factor) {
            if (!known(applied)) return;
            list.add(what, applied, unit);
            list.facts.back().details = {given, real(static_cast<std::size_t>(factor)), real(land.overrides.group)};
            for (const auto& [id, value] : land.overrides.own) {
                if (id == factor) list.facts.back().details.push_back(value);
            }
            list.facts.back().changes_with_details_only = true;
        };
        add_applied(say("J with its factor"), catchment.applied_j_mm(land), "mm", land.j_mm,
                    model::Parameter::j_factor);
        add_applied(say("Tc with its factor"), catchment.applied_response_min(land), "min", land.response_min,
                    land.response_factor());
        list.add(say("rain zone"), land.rain_zone);
        list.add(say("losses"), in_words(land.loss->name, say));
        list.add(say("transfer"), in_words(land.transfer->name, say));
        if (land.pervious)
            list.add(say("runoff of the pervious ground"), in_words(land.pervious->loss->name, say),
                     {land.pervious->response_min});
        add_own(land.overrides);
    }
    for (const model::Reach& reach : catchment.network.reaches) {
        list.start(say("Reach from"), reach.from);
        list.add(say("destination"), reach.to);
        list.add(say("length"), reach.length_m, "m");
        list.add(say("slope"), 100 * reach.slope, "%");
        list.add(say("propagation"), in_words(reach.method->name, say));
        if (reach.channel) list.add(say("sections of the calculation"), std::to_string(reach.channel->stations.size()));
        add_own(reach.overrides);
    }
    for (const model::PlacedSection& placed : catchment.network.sections()) {
        list.start(say("Section"), placed.id());
        list.add(say("distance"), placed.shape->distance_m, "m");
        list.add(say("lowest level"), placed.shape->bed_m(), "m");
        Numbers outline;
        for (const hydraulics::SurveyPoint& point : placed.shape->points)
            outline.insert(outline.end(), {point.offset_m, point.level_m});
        list.add(say("outline"), say("of {} points", placed.shape->points.size()), outline);
        const Numbers stricklers = numbers_of(placed.shape->points, &hydraulics::SurveyPoint::strickler);
        list.add("Strickler", say("from {:g} to {:g}", min_of(stricklers), max_of(stricklers)), stricklers);
    }
    std::ranges::move(structure_facts(catchment, say), std::back_inserter(list.facts));
    return std::move(list.facts);
}

void add_abatement_fact(Facts& facts, const study::Abatement& abatement, const Voice& say) {
    const std::string area = abatement.by_node ? say("by node") : say("over {:g} km²", abatement.area_km2);
    facts.push_back({say("Rain"), "", say("abatement"),
                     abatement.by_node || abatement.area_km2 > 0
                         ? (abatement.above_hours > 0 ? say("{}, above {:g} h", area, abatement.above_hours) : area)
                         : say("none")});
}

void add_rain_facts(Facts& facts, std::span<const rain::Depths> zones, const Voice& say) {
    for (const rain::Depths& zone : zones) {
        Numbers laws;
        for (const rain::DepthCurve& curve : zone.curves()) {
            for (const auto& piece : curve.pieces)
                laws.insert(laws.end(),
                            {curve.return_period, piece.from_hours, piece.to_hours, piece.a_mm, piece.exponent});
        }
        const auto& longest = zone.curves().back().pieces.back();
        const double hours = std::min(longest.to_hours, std::max(24.0, longest.from_hours));
        const double depth_mm = longest.a_mm * std::pow(hours, known_or(longest.exponent, 0));
        facts.push_back(
            {say("Rain zone"), zone.zone(), say("curves"),
             say("giving {:.4g} mm in {:g} h for {}", depth_mm, hours, say.years(zone.curves().back().return_period)),
             laws});
    }
}

} // namespace gradex::report
