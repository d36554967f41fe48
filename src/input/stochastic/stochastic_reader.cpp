#include "input/stochastic/stochastic_reader.hpp"

#include "core/limits.hpp"
#include "input/catchment/shown_nodes.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/stochastic/record_reader.hpp"
#include "input/stochastic/scenario_reader.hpp"
#include "model/methods.hpp"

namespace gradex::input {
namespace {

/// A file with no basin, and none of the keys that need one, asks for the weather alone.
bool has_model(const Setting& root) {
    const Names of_a_model{"area_km2", "catchment",   "observed", "events",
                           "variants", "calibration", "pet",      "temperature"};
    return std::ranges::any_of(of_a_model, [&](const std::string& key) { return static_cast<bool>(root[key]); });
}

EventsInput read_basin(const Setting& root, Reading& reading) {
    if (root["events"]) return read_events(root, reading);
    if (root["inject"]) fail(root["inject"].where(), tr("`inject` serves only the `events` of a calibration"));
    if (const Setting own = root["weather"]["rain"])
        fail(own.where(), tr("without `events`, `rain` would not be used: give the record there"));
    if (const Setting factor = root["rain"]["factor"]; factor && !has_model(root))
        reading.log.warn(factor.where(),
                         tr("rain.factor belongs to the model, and does not change the weather that is reported"));
    Yaml tree = *root.yaml();
    if (!has_model(root)) tree.children.push_back(yaml_scalar("area_km2", "1"));
    EventsInput input = read_event_catchment(Setting(tree, stochastic_keys()), reading);
    input.geography = read_geography(input.catchment_tree, input.study.catchment, reading);
    return input;
}

bool gives_parameters(const Setting& root) {
    const Yaml* rural = root["rural"].yaml();
    return rural != nullptr && std::ranges::any_of(rural->children, [](const Yaml& key) {
               return find_named(model::parameter_table(), "rural." + key.key) != nullptr;
           });
}

void plan_calibration(const Setting& root, StochasticInput& input, Log& log) {
    study::StochasticStudy& study = input.study;
    EventsInput& fit = input.fit;
    const bool usual = root["calibration"] || (root["area_km2"] && root["observed"] && !gives_parameters(root));
    if (!(root["calibrate"] ? root["calibrate"].flag() : usual)) {
        fit.calibration.reset();
        fit.study.events.clear();
        if (root["area_km2"] && !gives_parameters(root))
            log.warn(root.where(), tr("the model is not fitted and has its default parameters, so these floods are not "
                                      "this river's: give `observed`, or the parameters under `rural`"));
        else if (root["observed"])
            log.note(root["observed"].where(),
                     tr("the parameters are taken as given: `calibrate: true` would fit them"));
        return;
    }
    if (!root["events"] && study.gauged_run) fit.study.events = {*study.gauged_run};
    if (fit.study.events.empty())
        fail(root["observed"].where(),
             tr("there is nothing to calibrate on: `observed` has no flows from {} to {}, the "
                "record of rain after its first year",
                iso_date(shifted(study.record.steps.start, 365 * seconds_per_day)),
                iso_date(study.record.steps.end())));
    if (!fit.calibration) fit.calibration = read_calibration(root, fit.study, log);
    if (!root["calibration"]["seed"]) fit.calibration->seed = study.seed;
    fit.calibration->warns_of_parameters = false;
    for (study::GaugedFlows& gauged : study.gauged) {
        gauged.corrects = fit.calibration->station_weights[gauged.station] > 0;
        if (gauged.width > 1 && !root["events"])
            warn_of_long_means(gauged.where, real(gauged.width) * study.step_s(), log);
    }
}

std::vector<std::size_t> read_durations(const Setting& key, double step_s) {
    const Numbers usual = step_s < 6 * seconds_per_hour ? Numbers{6, 24, 72} : Numbers{24, 72, 240};
    std::vector<std::size_t> steps;
    for (const double hours : key ? key.ascending() : usual) {
        const double count = hours * seconds_per_hour / step_s;
        if (key && (count < 0.99 || std::abs(count - std::round(count)) > 0.01))
            fail(key.where(),
                 tr("a volume over {:g} h is not a whole number of steps of {:g} minutes", hours, step_s / 60));
        add_once(steps, whole(std::round(count)));
    }
    return steps;
}

void read_sizes(const Setting& root, study::StochasticStudy& study, Log& log) {
    const double least_years = std::ceil(10 * study.return_periods.back());
    study.years = root["years"] ? root["years"].count() : whole(std::max(least_years, 1e4));
    if (!root["return_periods"])
        std::erase_if(study.return_periods, [&](double period) { return 10 * period > real(study.years); });
    else if (real(study.years) < least_years)
        fail(root["years"].where(), tr("a return period of {:g} years takes a run of at least {:.0f}",
                                       study.return_periods.back(), least_years));
    study.warm_up_years = root["warm_up_years"].count();
    study.members = root["members"].count();
    study.confidence = root["confidence"].number();
    if (study.members > 0 && real(study.members) * (1 - study.confidence) < 4 - 1e-9)
        log.warn(root["members"].where(),
                 tr("{} members are few for a {:g} % band", study.members, 100 * study.confidence));
}

void check_size(const study::StochasticStudy& study, const Location& where) {
    for (const study::Scenario& scenario : study.scenarios) {
        // Each exported node has its floods at every other, for about a month, as a table and in several formats.
        const double exported = square(real(scenario.exported.size())) * real(study.typical_periods.size());
        if (exported * known_or(study.typical_hours, 720) / study.hours_of(1) > real(limits::stored_values) / 10)
            fail(where, tr("the typical floods of {} nodes would not fit in memory: lessen exports.nodes, "
                           "exports.return_periods or exports.hours",
                           scenario.exported.size()));
        const std::size_t nodes = scenario.catchment.network.nodes().size();
        if (real(nodes) * real(study.years + 30 * study.members) * real(1 + study.duration_steps.size()) >
            real(limits::stored_values))
            fail(where, tr("the maxima of {} years at {} nodes pass the limit of {} values: lessen `years` or "
                           "`durations_hours`",
                           study.years, nodes, limits::stored_values));
    }
}

} // namespace

StochasticInput read_stochastic(const Setting& root, Reading& reading) {
    StochasticInput input{read_basin(root, reading), {}, export_plan_of(root["exports"])};
    study::StochasticStudy& study = input.study;
    study.name = input.fit.study.name;
    study.where = root.where();
    study.has_model = has_model(root);
    study.events_share_rain = !root["weather"]["rain"];
    study.tail_shape = root["weather"]["shape"].number();
    study.corrects_bias = root["correct_floods"].flag();
    study.model_error = root["model_error_percent"].number() / 100;
    study.first_month = root["year_starts"] ? read_first_month(root["year_starts"]) : study.first_month;
    study.seed = root["seed"].count();
    study.return_periods = root["return_periods"].ascending();
    read_sizes(root, study, reading.log);
    if (root["inject"])
        reading.log.warn(root["inject"].where(),
                         tr("generated years have no measured flow: the model's own takes the place of `inject`. To "
                            "check it there, give those flows under `observed`"));

    study.scenarios.push_back(read_reference(root, input.fit, reading));
    read_weather_record(root, input.fit, study, reading);
    study.duration_steps = read_durations(root["durations_hours"], study.step_s());
    if (!study.has_model) return input;
    read_gauged_flows(root, input.fit.study.events, study, reading);
    plan_calibration(root, input, reading.log);

    Faults faults;
    study.typical_periods = sorted(export_periods_of(root["exports"], study.return_periods, faults));
    study.typical_hours = root["exports"]["hours"].number();
    if (!root["exports"]["return_periods"]) study.typical_periods = study.return_periods;
    for (const Setting& item : root["variants"].items())
        faults.attempt([&] { study.scenarios.push_back(read_stochastic_variant(root, item, study, reading)); });
    faults.raise();
    check_size(study, root["years"].where());
    // The factor of `rain` corrects that source alone. On another record, a variant keeps only its change to it.
    const double factor =
        study.events_share_rain ? 1 : study.reference().catchment.parameters.basin[model::Parameter::rain_factor];
    for (study::Scenario& scenario : study.scenarios)
        scenario.catchment.parameters.basin[model::Parameter::rain_factor] /= factor;
    return input;
}

} // namespace gradex::input
