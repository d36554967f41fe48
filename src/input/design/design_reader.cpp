#include "input/design/design_reader.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"

#include "input/catchment/catchment_keys.hpp"
#include "input/catchment/catchment_reader.hpp"
#include "input/catchment/shown_nodes.hpp"
#include "input/design/crosscheck_reader.hpp"
#include "input/design/design_rain.hpp"
#include "input/design/retained_reader.hpp"
#include "input/design/simulated_floods.hpp"
#include "input/design/station_reader.hpp"
#include "input/design/variant_reader.hpp"
#include "input/report_reader.hpp"
#include "model/methods.hpp"
#include "study/design/step.hpp"

namespace gradex::input {
namespace {

struct Purpose {
    bool peaks_only = false;
    bool variant = false;
    /// A variant on the catchment of the reference, whose removals are told apart.
    bool same_catchment = false;
    /// A variant that takes the saturations which `match` found for the reference.
    bool keeps_match = false;
};

study::Match read_match(const Setting& root, Purpose purpose, const study::DesignStudy& study, Reading& reading) {
    const Setting keys = root["initial"]["saturation"]["match"];
    const Setting place = keys.one_of({"station", "node"});
    study::Match match{.method = keys["method"].text(),
                       .predictive = keys["predictive"].flag(),
                       .return_period = keys["return_period"].number()};
    if (keys["node"]) {
        match.node = study.catchment.network.place(place.text(), place.where());
        match.station = index_of(study.stations, match.node, &study::StationData::node);
    } else {
        match.station = index_of(study.stations, place.text(), &study::StationData::id);
        if (match.station == none)
            fail(place.where(),
                 tr("this study has no station '{}': {}", place.text(), suggest(place.text(), ids_of(study.stations))));
        match.node = study.stations[match.station].node;
    }
    if (purpose.keeps_match) return match;
    if (match.method == "stochastic") match.estimate = simulated_target(root, match.node, study, reading);
    else if (match.station == none && index_of(study::formula_names, match.method) == none)
        fail(place.where(), tr("node '{}' has no station, so only `stochastic`, `rational`, `caquot`, `crupedix` or "
                               "`myer` can be matched there",
                               place.text()));
    return match;
}

void read_saturation(const Setting& root, Purpose purpose, study::DesignStudy& study, Reading& reading) {
    const Setting keys = root["initial"]["saturation"];
    study::SaturationRule& rule = study.saturation;
    rule.where = keys.where();
    if (!keys.is_map()) {
        rule.saturations = {keys.number()};
    } else if (!keys["match"]) {
        std::tie(rule.return_periods, rule.saturations) = keys.by_return_period();
    } else {
        if (keys.items().size() > 1) fail(keys.where(), tr("give saturations by return period or `match`, not both"));
        rule.match = read_match(root, purpose, study, reading);
    }
}

void read_parameter_sets(const Table& table, const study::Catchment& catchment, study::Uncertainty& plan, Log& log) {
    table.require_rows();
    plan.sets.resize(table.rows());
    Faults faults;
    for (std::size_t column = 0; column < table.cells().headers.size(); ++column) {
        const std::string& name = table.cells().headers[column];
        if (name.empty() || name == "set" || name == "objective") continue;
        if (name.find("initial.") != std::string::npos || name.find("snow.") != std::string::npos ||
            name == "rain.factor") {
            log.note(table.cells().header_where(),
                     tr("{} belongs to the events of the calibration, and is not varied here", name));
            continue;
        }
        plan.set_keys.push_back(parameter_named(name, table.cells().header_where(), catchment));
        if (!catchment.responds_to(plan.set_keys.back()))
            log.warn(table.cells().header_where(),
                     tr("{} reaches no element: no method uses it, or every row sets its own", name));
        const model::ParameterInfo& parameter = model::info(plan.set_keys.back().id);
        const Numbers values =
            table.numbers({column}, {name, "", Quantity::plain, {parameter.lowest, parameter.highest}, ""}, faults);
        for (std::size_t row = 0; row < values.size(); ++row) {
            if (!known(values[row])) faults.add(table.where(row), tr("{} has no value in this row", name));
            plan.sets[row].push_back(values[row]);
        }
    }
    faults.raise();
}

study::Uncertainty read_uncertainty(const Setting& keys, const study::Catchment& catchment, Reading& reading) {
    study::Uncertainty plan{keys.where(), keys["members"].count(), keys["confidence"].number()};
    if (keys["parameter_sets"])
        read_parameter_sets(Table(keys["parameter_sets"].source(), reading), catchment, plan, reading.log);
    Faults faults;
    for (const Setting& item : keys["vary"].items()) {
        faults.attempt([&] {
            const model::ParameterKey key = parameter_named(item.name(), item.where(), catchment);
            if (item.prior().is_flat() || item.prior().is_fixed())
                fail(item.where(), tr("{} needs a law to vary by, such as {{uniform: [low, high]}}", item.name()));
            if (index_of(plan.set_keys, key) != none)
                fail(item.where(), tr("{} already comes from parameter_sets", item.name()));
            warn_if_idle(catchment, key, item, reading.log);
            plan.inputs.push_back({item.where(), key, item.prior()});
        });
    }
    faults.raise();
    if (plan.inputs.empty() && plan.set_keys.empty())
        fail(keys.where(), tr("an ensemble needs something to vary: give `vary` or `parameter_sets`"));
    if (real(plan.members) * (1 - plan.confidence) < 10 - 1e-9)
        reading.log.warn(keys.where(), tr("{} members are few for a {:g} % band", plan.members, 100 * plan.confidence));
    return plan;
}

void choose_nodes(const Setting& root, Purpose purpose, study::DesignStudy& study, Log& log) {
    const model::Network& network = study.catchment.network;
    ShownNodes shown = shown_nodes(root["exports"], root["hydrographs"], network, purpose.variant, log);
    study.key_nodes = std::move(shown.key);
    study.exported = std::move(shown.exported);
    for (const study::BasinPlan& plan : study.catchment.to_size) add_once(study.key_nodes, network.find(plan.node));
    const bool all = root["hydrographs"].texts() == Names{"all"};
    study.recorded = all ? network.order() : study.key_nodes;
    if (purpose.peaks_only) study.recorded.clear();
    if (purpose.peaks_only || root["exports"]["formats"].texts().empty()) study.exported.clear();
}

void choose_rated_sections(const Setting& keys, Purpose purpose, study::DesignStudy& study) {
    study.roughness_error = keys["roughness_percent"].number() / 100;
    const model::Network& network = study.catchment.network;
    for (const std::string& id : purpose.peaks_only ? Names() : keys["sections"].texts()) {
        if (!purpose.variant || index_of(network.sections(), id, &model::PlacedSection::id) != none)
            add_once(study.rated_sections, network.section(id, keys["sections"].where()));
    }
}

void read_study(const Setting& root, Purpose purpose, DesignInput& input, Reading& reading) {
    study::DesignStudy& study = input.study;
    input.catchment_tree = catchment_tree_of(root, reading, purpose.same_catchment);
    study.name = root.title();
    study.where = root.where();
    study.catchment = read_catchment(input.catchment_tree, reading);
    if (const model::LossMethod* loss = study.catchment.whole_model()) {
        fail(root["catchment"].where(),
             tr("{} runs on a record of weather, and takes no design storm: use `gradex simulate`, or calibrate "
                "another loss, such as soil_store",
                loss->name));
    }
    study.return_periods = root["return_periods"].ascending();
    study.exceptional_factor = root["exceptional_factor"].number();
    study.step_s = 60 * known_or(root["step_minutes"].number(), 5);
    study.step_given = static_cast<bool>(root["step_minutes"]);
    study.step_where = root["step_minutes"].where();
    study.recession_hours = root["recession_hours"].number();
    study.confidence = root["confidence"].number();
    study.seed = root["seed"].count();
    if (known(study.exceptional_factor) && index_of(study.return_periods, 100.0) == none) {
        study.return_periods.insert(std::ranges::lower_bound(study.return_periods, 100.0), 100);
        reading.log.note(root["exceptional_factor"].where(),
                         tr("100 years is added to the return periods, since the exceptional flood rests on it"));
    }
    apply_weather(root, study.catchment, reading.log);
    if (root["pet_mm_per_month"])
        reading.log.warn(root["pet_mm_per_month"].where(),
                         tr("pet_mm_per_month reaches no element: design storms have no evaporation"));
    const auto geography = [&]() -> const std::optional<Geography>& {
        if (!input.geography) input.geography = read_geography(input.catchment_tree, study.catchment, reading);
        return input.geography;
    };

    Faults faults;
    const bool has_rain = faults.attempt([&] { read_design_rain(root["rain"], study, geography, reading); });
    const bool has_storms = faults.attempt([&] { read_storms(root["storms"], study, reading); });
    bool has_stations = true;
    for (const Setting& item : root["stations"].items())
        has_stations =
            faults.attempt([&] { study.stations.push_back(read_station(item, study, reading)); }) && has_stations;
    for (const model::Station& station : study.catchment.network.stations) { // the others still get the model's flows
        const std::size_t node = study.catchment.network.find(station.node);
        if (!root["stations"][station.id])
            study.stations.push_back(
                {station.id, station.name, station.where, node, study.catchment.network.nodes()[node].area_km2});
    }
    if (has_stations && !purpose.variant) faults.attempt([&] { add_simulated_floods(root, study, reading); });
    if (has_stations) faults.attempt([&] { read_saturation(root, purpose, study, reading); });
    faults.attempt([&] { study.crosschecks = read_crosschecks(root["crosschecks"], study); });
    faults.attempt([&] { choose_rated_sections(root["stage_flow"], purpose, study); });
    faults.attempt([&] { choose_nodes(root, purpose, study, reading.log); });
    if (root["uncertainty"])
        faults.attempt([&] { study.uncertainty = read_uncertainty(root["uncertainty"], study.catchment, reading); });
    if (has_storms && !study.step_given) study::choose_step(study, reading.log);
    if (has_storms) study::check_forcing(study, reading.log);
    if (has_rain && has_storms) faults.attempt([&] { study::check_storms(study, reading.log); });
    if (!purpose.peaks_only && !purpose.variant) faults.attempt(geography);
    faults.raise();
}

/// A permitted outflow that is the flood before a variant needs that flood in the reference.
void check_floods_before(const study::DesignStudy& study, const study::DesignStudy* reference) {
    for (const study::BasinPlan& plan : study.catchment.to_size) {
        if (!known(plan.outflow_before_years)) continue;
        if (reference == nullptr)
            fail(plan.where, tr("outflow_before_years is the flood before a variant: put this basin in that variant"));
        if (index_of(reference->return_periods, plan.outflow_before_years) == none)
            fail(plan.where, tr("{:g} years is not among the study's return_periods", plan.outflow_before_years));
        if (reference->catchment.network.find(plan.node) == none)
            fail(plan.where,
                 tr("the reference has no node '{}', and so no flood there: give size.outflow_m3s", plan.node));
        const model::Network& before = reference->catchment.network;
        if (before.nodes()[before.find(plan.node)].diversion != none)
            fail(plan.where, tr("the flood at node '{}' is what its diversion leaves, and a basin comes before that: "
                                "give size.outflow_m3s",
                                plan.node));
    }
}

study::Variant read_variant(const Setting& root, const Setting& item, const DesignInput& reference, bool peaks_only,
                            Reading& reading) {
    study::Variant variant;
    variant.id = item.name();
    variant.where = item.where();
    const std::size_t warnings = reading.log.warnings().size();
    study::for_variant(variant.id, reading.log, [&](Log& log) {
        Reading own;
        const VariantTree changed = variant_tree(*root.yaml(), item, own);
        DesignInput input;
        read_study(Setting(changed.tree, design_keys()),
                   {peaks_only, true, !changed.own_catchment, !changed.own_saturation}, input, own);
        study::warn_of_removals(reference.study.catchment, input.study.catchment, item.where(), own.log);
        check_floods_before(input.study, &reference.study);
        variant.study = std::move(input.study);
        variant.own_saturation = changed.own_saturation;
        for (const std::size_t node : reference.study.recorded) { // such as that of a reservoir which it removes
            const std::size_t same =
                variant.study.catchment.network.find(reference.study.catchment.network.nodes()[node].id);
            if (same != none && variant.study.recorded.size() < variant.study.catchment.network.nodes().size())
                add_once(variant.study.recorded, same);
        }
        // Its Bayesian fits would be those of the reference again, and serve only its own `match`.
        variant.study.crosschecks.myer_asked = false;
        for (study::StationData& station : variant.study.stations) {
            if (!variant.own_saturation || !variant.study.saturation.match) station.analysis.reset();
        }
        reading.inputs.merge(own.inputs);
        log.append(own.log);
    });
    variant.warned = reading.log.warnings().size() > warnings;
    return variant;
}

} // namespace

const Keys& design_keys() {
    static const Keys table = [] {
        Keys keys;
        add_catchment_reference(keys);
        keys.numbers("return_periods", "years", above(1, 1e7), required, "The floods to compute");
        keys.number("exceptional_factor", "", {1, 100}, "",
                    "Adds the exceptional flood: this many times what enters the network in the 100-year one, routed");
        keys.number(
            "step_minutes", "min", {0.1, 1440}, "",
            "Step of the model; by default at most 5, from the fastest sub-catchment and the shortest intense rain");
        keys.number("recession_hours", "h", {0, 1e5}, "0",
                    "Least time that hydrographs show after the longest storm. It changes no peak, level or volume");
        add_design_rain_keys(keys);
        add_weather_keys(keys, "", true);
        keys.number("initial.saturation.*", "", {0, model::info(model::Parameter::saturation).highest}, "",
                    "Or its value for the return period NAME; straight in u(T) between and beyond those given");
        keys.text("initial.saturation.match.station", "",
                  "Or solves it, so that the model meets an estimate at this station");
        keys.text("initial.saturation.match.node", "",
                  "Or at this node, which needs no station for `stochastic` or a cross-check");
        keys.text("initial.saturation.match.method", required,
                  "That estimate: `gumbel`, `gradex`, `progressive_gradex`, `speed`, `stochastic`, `fit:ID` or "
                  "`study:NAME`; or a cross-check: `rational`, `caquot`, `crupedix` or `myer`");
        keys.number("initial.saturation.match.return_period", "years", above(1, 1e7), "",
                    "Solves this one alone, and carries its saturation to the others; 10 for `crupedix`");
        keys.flag("initial.saturation.match.predictive", "false", "Aims at the predictive flood of that estimate");
        keys.source("stochastic", "",
                    "The `quantiles.csv` of `gradex stochastic`, whose floods join the comparison by node");
        add_station_keys(keys);
        add_crosscheck_keys(keys);
        keys.number("confidence", "", above(0, 0.999), "0.9", "Level of the intervals at stations");
        keys.add("variants.*", Type::anything, "", {}, "",
                 "The study again as the variant NAME, with any of these keys changed. Its structures add to the "
                 "others by id");
        keys.integer("uncertainty.members", {2, real(limits::members)}, "200", "Size of a Latin-hypercube ensemble");
        keys.number("uncertainty.confidence", "", above(0, 0.999), "0.9", "Level of its band");
        keys.prior(
            "uncertainty.vary.*", "", {}, "",
            "The law of the number NAME, such as `rain.factor`, `initial.saturation_factor` or `rural.j_factor`");
        keys.source("uncertainty.parameter_sets", "", "Whole sets to draw from: the `acceptable.csv` of a calibration");
        keys.texts("hydrographs", "", "",
                   "Nodes whose hydrographs are kept besides those of stations, outlets and reservoirs; or `all`");
        keys.texts("stage_flow.sections", "", required,
                   "Cross-sections whose stage-flow table is written, in the form that `rating` reads");
        keys.number("stage_flow.roughness_percent", "%", {1, 60}, "20",
                    "How far the Strickler coefficients may be off, for its band");
        add_retained_keys(keys);
        add_export_keys(keys);
        keys.numbers("exports.return_periods", "years", above(1, 1e7), "",
                     "The floods to write; by default all, with the exceptional one");
        keys.seed("seed");
        add_report_keys(keys, "summary catchment rain floods hydrographs stations review uncertainty retained variants "
                              "sizing reservoirs levels inflows nodes subcatchments");
        return keys;
    }();
    return table;
}

DesignInput read_design(const Setting& root, bool peaks_only, Reading& reading) {
    DesignInput input;
    read_study(root, {peaks_only}, input, reading);
    check_floods_before(input.study, nullptr);
    input.exports = export_plan_of(root["exports"]);
    Faults faults;
    input.study.export_periods = export_periods_of(root["exports"], input.study.return_periods, faults);
    faults.attempt([&] { read_retained(root, input.study, reading.log); });
    for (const Setting& item : root["variants"].items())
        faults.attempt([&] { input.variants.push_back(read_variant(root, item, input, peaks_only, reading)); });
    faults.raise();
    return input;
}

} // namespace gradex::input
