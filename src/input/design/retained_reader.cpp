#include "input/design/retained_reader.hpp"

#include "input/catchment/shown_nodes.hpp"

namespace gradex::input {
namespace {

using namespace formats;

/// The place among the design floods of the one that a key names, or `none`, with a warning.
std::size_t flood_named(const Setting& item, bool typed, const study::DesignStudy& study, Log& log) {
    if (typed && item.name() == "exceptional") {
        if (known(study.exceptional_factor)) return study.return_periods.size();
        log.warn(item.where(), tr("this is not retained, since the study has no exceptional_factor"));
        return none;
    }
    const double period = parse_plain(item.name()).value_or(missing);
    if (!(period > 1))
        fail(item.where(), tr("unknown key '{}': a return period above 1 is expected here", shorten(item.name())));
    const std::size_t flood = index_of(study.return_periods, period);
    if (flood == none)
        log.warn(item.where(),
                 tr("this is not retained, since {:g} years is not among the study's return_periods", period));
    return flood;
}

study::RetainedPlace read_place(const Setting& keys, const study::DesignStudy& study, Log& log) {
    const model::Network& network = study.catchment.network;
    study::RetainedPlace place{keys.name(), keys.where(), network.place(keys.name(), keys.where())};
    place.station = index_of(study.stations, place.id, &study::StationData::id);
    if (place.station == none || study.stations[place.station].node != place.node)
        place.station = index_of(study.stations, place.node, &study::StationData::node);
    place.predictive = keys["predictive"].flag();
    place.reason = keys["reason"].text();
    if (const std::size_t twin = index_of(study.retained, place.node, &study::RetainedPlace::node); twin != none)
        fail(place.where,
             tr("'{}' and '{}' are the same place: retain its flows once", study.retained[twin].id, place.id));
    if (!keys["method"] && keys["methods"].items().empty() && keys["q_m3s"].items().empty())
        fail(place.where, tr("one of these keys is needed here: {}", list_of({"method", "methods", "q_m3s"})));
    if (place.reason.empty())
        log.warn(place.where,
                 tr("the flows retained at '{}' have no `reason`, which a reviewer will ask for", place.id));

    place.choices.assign(study::design_floods(study).size(),
                         {keys["method"].where(), missing, keys["method"].text(), true});
    for (const bool typed : {false, true}) {
        for (const Setting& item : keys[typed ? "q_m3s" : "methods"].items()) {
            const std::size_t flood = flood_named(item, typed, study, log);
            if (flood == none) continue;
            if (!place.choices[flood].by_default)
                fail(item.where(), tr("the return period {} is given twice", item.name()));
            place.choices[flood] = {item.where(), typed ? item.number() : missing, typed ? "" : item.text(), false};
        }
    }
    return place;
}

} // namespace

void add_retained_keys(Keys& keys) {
    keys.text("retained.*.method", "",
              "The flows retained at the station or node NAME: `model`, or any method that `match` takes");
    keys.text("retained.*.methods.*", "", "Another method for the return period NAME");
    keys.number("retained.*.q_m3s.*", "m³/s", above(0, 1e6), "",
                "Or a typed flow for the return period NAME, or for `exceptional`");
    keys.flag("retained.*.predictive", "false", "Takes the predictive flood of each method that has one");
    keys.text("retained.*.reason", "", "Why, for the report");
    keys.flag("exports.scale_to_retained", "false", "Multiplies the inflows, so that they reach the retained flows");
}

void read_retained(const Setting& root, study::DesignStudy& study, Log& log) {
    Faults faults;
    for (const Setting& item : root["retained"].items())
        faults.attempt([&] { study.retained.push_back(read_place(item, study, log)); });
    faults.raise();
    for (const study::RetainedPlace& place : study.retained) {
        add_once(study.key_nodes, place.node);
        if (!study.recorded.empty()) add_once(study.recorded, place.node);
    }
    const Setting scale = root["exports"]["scale_to_retained"];
    study.scales_exports = scale.flag();
    if (study.scales_exports && study.retained.empty())
        fail(scale.where(), tr("there is nothing to scale to: give the flows under `retained`"));
}

} // namespace gradex::input
