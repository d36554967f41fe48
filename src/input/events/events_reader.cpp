#include "input/events/events_reader.hpp"

#include "core/limits.hpp"
#include "formats/series/series_reader.hpp"
#include "input/catchment/catchment_keys.hpp"
#include "input/catchment/catchment_reader.hpp"
#include "input/events/event_rain.hpp"
#include "input/events/event_weather.hpp"
#include "input/hydraulics/observed_levels.hpp"
#include "input/report_reader.hpp"
#include "model/methods.hpp"
#include "study/events/warm_up.hpp"

#include <numeric>

namespace gradex::input {
namespace {

Steps steps_between(Time start, Time end, double step_s, std::size_t subcatchments, const Location& where) {
    const double count = seconds_between(start, end) / step_s;
    if (count < 1) fail(where, tr("this period must end at least one step after it starts"));
    if (count > real(limits::steps) || count * real(subcatchments) > real(limits::stored_values)) {
        fail(where, tr_n("{:.0f} steps of {} sub-catchment pass the limit of {} steps or {} values: raise "
                         "step_minutes, or shorten the period",
                         "{:.0f} steps of {} sub-catchments pass the limit of {} steps or {} values: raise "
                         "step_minutes, or shorten the period",
                         subcatchments, count, subcatchments, limits::steps, limits::stored_values));
    }
    if (std::abs(count - std::round(count)) > 1e-6)
        fail(where, tr("this period is not a whole number of steps of {:g} minutes: move its end", step_s / 60));
    return {start, step_s, whole(std::round(count))};
}

/// Whole steps that end where the event starts. They are the event's own, unless the user or their number says
/// otherwise.
Steps warm_up_steps(const Setting& warm_up, const study::Event& event, std::size_t subcatchments, Log& log) {
    const Time start = event.steps.start;
    double step_s = known_or(std::round(60 * warm_up["step_minutes"].number()), event.steps.step_s);
    const Time from =
        warm_up["from"] ? warm_up["from"].time() : midnight(hydrological_year(shifted(start, -step_s), 9), 9);
    const double length_s = seconds_between(from, start);
    if (std::fmod(step_s, event.steps.step_s) != 0)
        fail(warm_up["step_minutes"].where(),
             tr("the step of a warm-up must be a multiple of the event's, {:g} minutes", event.steps.step_s / 60));
    if (length_s < step_s)
        fail(warm_up.where(),
             tr("a warm-up must start at least one step, {:g} minutes, before its event", step_s / 60));
    const double most_steps = std::min(real(limits::steps), real(limits::stored_values) / 4 / real(subcatchments));
    if (!warm_up["step_minutes"] && step_s < seconds_per_hour && length_s / step_s > most_steps) {
        step_s *= std::ceil(seconds_per_hour / step_s);
        log.note(warm_up.where(),
                 tr("the warm-up of '{}' is too long for the event's step, and runs in steps of {:g} minutes", event.id,
                    step_s / 60));
    }
    return steps_between(shifted(start, -std::floor(length_s / step_s) * step_s), start, step_s, subcatchments,
                         warm_up.where());
}

model::Forcing forcing_of(const Steps& steps, const study::Catchment& catchment) {
    model::Forcing forcing{steps.step_s, study::pet_over(catchment.pet_mm_per_month, steps),
                           std::vector<std::size_t>(catchment.network.subcatchments.size())};
    std::iota(forcing.zones.begin(), forcing.zones.end(), std::size_t{0});
    return forcing;
}

study::Event read_event_times(const Setting& item, double step_s, const study::Catchment& catchment, Log& log) {
    study::Event event{item["id"].text(),
                       item.where(),
                       steps_between(item["start"].time(), item["end"].time(), step_s,
                                     catchment.network.subcatchments.size(), item.where()),
                       item["role"].choice() == "validation",
                       item["weight"].number(),
                       read_initial(item["initial"])};
    for (const auto& entry : event.initial)
        warn_if_idle(catchment, {entry.first}, item["initial"][model::info(entry.first).key()], log);
    event.forcing = forcing_of(event.steps, catchment);
    if (item["warm_up"].is_map() || item["warm_up"].flag()) {
        const Steps before = warm_up_steps(item["warm_up"], event, catchment.network.subcatchments.size(), log);
        if (const model::LossMethod* loss = catchment.whole_model(); loss != nullptr && before.step_s != step_s)
            fail(item["warm_up"]["step_minutes"].where(), tr("at a longer step the stores of {} would end too low: "
                                                             "give the warm-up the event's step, {:g} minutes",
                                                             loss->name, step_s / 60));
        event.warm_up = {before, forcing_of(before, catchment), {}};
    }
    if (item["score_from"]) {
        const double first = std::ceil(seconds_between(event.steps.start, item["score_from"].time()) / step_s);
        if (first < 0 || first >= real(event.steps.count))
            fail(item["score_from"].where(), tr("score_from lies outside the event"));
        event.first_scored = whole(first);
    }
    return event;
}

void add_rain(const Setting& root, EventsInput& input, Reading& reading) {
    const study::Catchment& catchment = input.study.catchment;
    const std::vector<Setting> items = root["events"].items();
    std::vector<Steps> periods;

    for (std::size_t e = 0; e < items.size(); ++e) {
        const study::Event& event = input.study.events[e];
        periods.push_back(event.steps);
        if (event.warm_up && !items[e]["warm_up"]["rain"]) periods.push_back(event.warm_up->steps);
    }
    const RainSources sources(root["rain"], catchment, input.geography, periods, reading);
    if (const model::LossMethod* loss = catchment.whole_model();
        loss != nullptr && sources.longest_step_s() > periods.front().step_s)
        reading.log.warn(
            root["step_minutes"].where(),
            tr("{} runs in steps of {:g} minutes on rain measured over {:g}: set step_minutes to the step of the rain",
               loss->name, periods.front().step_s / 60, sources.longest_step_s() / 60));
    Faults faults;
    for (std::size_t e = 0; e < items.size(); ++e) {
        study::Event& event = input.study.events[e];
        faults.attempt([&] {
            RainSources::Rain rain = sources.over(event.steps, event.id, reading.log);
            event.rain = std::move(rain.depths_mm);
            event.gauge_totals = std::move(rain.totals);
            event.bias_factor = rain.bias_factor;
            if (!event.warm_up) return;
            const Setting own = items[e]["warm_up"]["rain"];
            const auto before = [&](const RainSources& from) {
                return from.over_warm_up(event.warm_up->steps, event.id, reading.log);
            };
            event.warm_up->rain =
                own ? before(RainSources(own, catchment, input.geography, std::span(&event.warm_up->steps, 1), reading))
                    : before(sources);
        });
    }
    faults.raise();
}

void add_flows(const Setting& root, study::EventStudy& study, Reading& reading, Faults& faults) {
    const model::Network& network = study.catchment.network;
    for (study::Event& event : study.events) event.observed_m3s.resize(network.stations.size());
    for (const Setting& source : root["observed"].items()) {
        faults.attempt([&] {
            const std::size_t station = station_index(network, source.name(), source.where());
            const Series flows = read_series(source.source(), Quantity::flow, reading);
            for (study::Event& event : study.events) event.observed_m3s[station] = mean_over_steps(flows, event.steps);
            if (flows.stamps != Stamps::instant && flows.step_s > study.events.front().steps.step_s)
                warn_of_long_means(source.where(), flows.step_s, reading.log);
        });
    }
    for (const Setting& source : root["inject"].items()) {
        faults.attempt([&] {
            const std::size_t node = network.place(source.name(), source.where());
            if (network.has_channel_below(node) && std::ranges::any_of(network.reaches, [&](const model::Reach& reach) {
                    return reach.channel && reach.to == network.nodes()[node].id;
                }))
                fail(source.where(), tr("no flow can be injected inside a saint_venant river: give the reaches that "
                                        "come to '{}' another method",
                                        source.name()));
            const Series flows = read_series(source.source(), Quantity::flow, reading);
            for (study::Event& event : study.events) {
                event.forcing.injections.push_back({node, mean_over_steps(flows, event.steps)});
                if (event.warm_up)
                    study::inject_in_warm_up(event, mean_over_steps(flows, event.warm_up->steps), flows.where,
                                             reading.log);
                const std::string gaps = describe_gaps(event.forcing.injections.back().flow_m3s, event.steps);
                if (!gaps.empty())
                    faults.add(flows.where,
                               tr("the flow to inject is missing for '{}' over {}: fill it, or shorten the event",
                                  event.id, gaps));
            }
            reading.log.note(
                source.where(),
                tr("a measured flow replaces all that reaches '{}', which is therefore not scored", source.name()));
        });
    }
}

} // namespace

void warn_of_long_means(const Location& where, double step_s, Log& log) {
    log.warn(where, tr("these flows are means over {:g} minutes, longer than the model's step: their peaks are lower "
                       "than the river's",
                       step_s / 60));
}

const Keys& event_keys() {
    static const Keys table = [] {
        Keys keys;
        add_catchment_reference(keys, false);
        keys.number("area_km2", "km²", above(0, 1e7), "",
                    "In place of `catchment`: one basin whose station is `outlet`, with `gr4j` from steps of 12 hours "
                    "and `gr4h` under that");
        keys.number("step_minutes", "min", {1, 1440}, "60", "Step of the model");
        add_rain_source_keys(keys, "");
        add_climate_keys(keys);
        add_weather_keys(keys, "", true);
        keys.source("observed.*", "", "Flows measured at the station NAME");
        keys.source("inject.*", "", "Flows that replace all that reaches the node or station NAME");
        keys.section("events", required, "The periods to simulate; one of several months is a continuous run");
        keys.text("events.[].id", required, "Name of the event");
        keys.time("events.[].start", required, "Start of its first step");
        keys.time("events.[].end", required, "End of its last step");
        keys.time("events.[].score_from", "", "Steps that start before this are left out of the scores");
        keys.choice("events.[].role", "calibration|validation", "calibration",
                    "A validation event is scored but kept out of the fit");
        keys.number("events.[].weight", "", above(0, 1e6), "1", "Its weight in the fit");
        keys.section("events.[].initial", "", "Its own values for the keys of `initial`");
        add_weather_keys(keys, "events.[].", false);
        keys.flag("events.[].warm_up", "false",
                  "Runs the whole catchment up to the event first; `initial` and the levels of reservoirs then "
                  "describe the start of the warm-up");
        keys.time("events.[].warm_up.from", "", "Start of the warm-up; the preceding 1 September by default");
        keys.number("events.[].warm_up.step_minutes", "min", {1, 1440}, "",
                    "Step of the warm-up; the event's by default. A multiple of it makes a calibration faster");
        add_rain_source_keys(keys, "events.[].warm_up.",
                             "Rain for the warm-up, with the keys of `rain`; the study's own by default");
        add_observed_level_keys(keys);
        keys.choice("calibration.objective", choices_of(study::objectives()), "nse",
                    "The score whose weighted mean is maximised");
        keys.texts("calibration.stations", "", "", "Stations to fit; all that are observed by default");
        keys.number("calibration.stations.*", "", {0, 1e6}, "", "Or the weight of the station NAME");
        keys.number("calibration.level_weight", "", {0, 1e6}, "1",
                    "The weight of each stage record, and of the marks of an event together");
        keys.number("calibration.level_error_m", "m", above(0, 100), "0.5",
                    "Levels score 1 − (their root mean square error / this)²");
        keys.section("calibration.parameters", "", "What to fit; by default, the usual numbers of the methods in use");
        keys.numbers("calibration.parameters.*", "", {}, "",
                     "`[low, high]` for a number such as `rural.beta`, `groups.upper.rural.beta`, `initial.saturation` "
                     "or `events.ID.initial.saturation`");
        keys.integer("calibration.searches", {1, 1024}, "16", "Independent searches; each thread takes four at a time");
        keys.integer("calibration.evaluations", {20, 100000}, "",
                     "Model runs in each search; 150, and 150 more for each parameter, by default");
        keys.number("calibration.tolerance", "", above(0, 1), "0.02",
                    "Sets that score within this of the best are acceptable");
        keys.seed("calibration.seed");
        add_report_keys(keys, "summary events levels catchment");
        return keys;
    }();
    return table;
}

EventsInput read_event_catchment(const Setting& root, Reading& reading) {
    EventsInput input;
    static_cast<void>(root.one_of({"area_km2", "catchment"}));
    input.catchment_tree = catchment_tree_of(root, reading);
    study::EventStudy& study = input.study;
    study.name = root.title();
    study.where = root.where();
    study.catchment = read_catchment(input.catchment_tree, reading);
    refuse_basins_to_size(study.catchment);
    study::Catchment& catchment = study.catchment;
    if (!root["name"]) study.name = catchment.name;
    catchment.has_snow = asks_for_snow(root);
    if (const Yaml* snow = input.catchment_tree.find("snow");
        snow != nullptr && !root["temperature"] && !root["with_snow"])
        reading.log.warn(snow->where, tr("this catchment has parameters of snow, and without `temperature` all falls "
                                         "as rain: give it, with the `heights` of the fit, or `with_snow: false`"));
    apply_weather(root, catchment, reading.log);
    return input;
}

EventsInput read_events(const Setting& root, Reading& reading) {
    EventsInput input = read_event_catchment(root, reading);
    study::EventStudy& study = input.study;
    const study::Catchment& catchment = study.catchment;
    if (catchment.network.stations.empty())
        fail(catchment.where, tr("events give their results at stations, and this catchment has none: add `stations`"));

    Faults faults;
    for (const Setting& item : root["events"].items()) {
        if (index_of(study.events, item["id"].text(), &study::Event::id) != none)
            faults.add(item.where(), tr("the event id '{}' is repeated", item["id"].text()));
        faults.attempt([&] {
            study.events.push_back(
                read_event_times(item, std::round(60 * root["step_minutes"].number()), catchment, reading.log));
        });
    }
    if (root["events"].items().empty()) faults.add(root["events"].where(), tr("the list of events is empty"));
    faults.raise();
    add_flows(root, study, reading, faults);
    read_observed_levels(root, study, reading, faults);

    if (root["calibration"]) faults.attempt([&] { input.calibration = read_calibration(root, study, reading.log); });
    faults.attempt([&] {
        input.geography = read_geography(input.catchment_tree, catchment, reading);
        add_rain(root, input, reading);
        add_climate(root, study, reading);
    });
    faults.raise();
    return input;
}

} // namespace gradex::input
