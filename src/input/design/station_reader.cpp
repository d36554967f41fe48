#include "input/design/station_reader.hpp"

#include "core/messages/suggestion.hpp"
#include "formats/series/record_reader.hpp"
#include "frequency/fits/gradex_inputs.hpp"
#include "frequency/laws/given_gumbel.hpp"
#include "input/frequency/frequency_reader.hpp"
#include "input/frequency/gradex_reader.hpp"

namespace gradex::input {
namespace {

frequency::Distribution given_gumbel(const Setting& keys) {
    const double q2 = keys["q2_m3s"].needed(tr("beside q10_m3s")).number();
    const double q10 = keys["q10_m3s"].needed(tr("beside q2_m3s")).number();
    if (q10 <= q2) fail(keys.where(), tr("q10_m3s must exceed q2_m3s"));
    return frequency::gumbel_through(q2, q10);
}

frequency::Region read_region(const Setting& item, const study::StationData& station, const model::Node& node,
                              Log& log) {
    const Setting keys = item["regional"];
    frequency::Region region{station.area_km2,
                             known_or(item["length_m"].number(), node.longest_path_m) / 1000,
                             keys["daily_p10_mm"].number(),
                             keys["daily_p100_mm"].number(),
                             keys["annual_rain_mm"].number(),
                             keys["temperature_c"].number(),
                             keys["montana_b"].number(),
                             keys["crupedix_r"].number(),
                             keys["socose_xi"].number(),
                             keys["speed_p0_mm"].number()};
    if (keys["annual_rain_mm"] || keys["temperature_c"] || keys["montana_b"]) {
        for (const char* name : {"annual_rain_mm", "temperature_c", "montana_b"})
            static_cast<void>(keys[name].needed(tr("for Socose")));
        if (!(region.length_km > 0))
            static_cast<void>(
                item["length_m"].needed(tr("for Socose, since some sub-catchments upstream have no length")));
    }
    if (region.daily_p100_mm <= region.daily_p10_mm) fail(keys.where(), tr("daily_p100_mm must exceed daily_p10_mm"));
    if (!known(region.daily_p100_mm) && station.gradex) {
        region.daily_p100_mm = frequency::daily_p100_mm(region.daily_p10_mm, *station.gradex);
        log.note(keys.where(), tr("for SPEED, daily rain grows from 10 to 100 years in the ratio of the Gradex depths, "
                                  "where daily_p100_mm is not given"));
    }
    return region;
}

frequency::Analysis read_named_fits(const Setting& keys, std::uint64_t seed, Reading& reading) {
    Yaml tree = load_yaml(keys.file(), keys.where(), reading);
    if (tree.find("seed") == nullptr) tree.children.push_back(yaml_scalar("seed", std::to_string(seed)));
    frequency::Analysis analysis = read_analysis(Setting(tree, frequency_keys()), reading);
    const Names wanted = keys["fits"].texts();
    for (const std::string& id : wanted) {
        if (index_of(analysis.fits, id, &frequency::FitPlan::id) == none)
            fail(keys["fits"].where(), tr("that analysis has no fit '{}': {}", id, suggest(id, ids_of(analysis.fits))));
    }
    std::erase_if(analysis.fits,
                  [&](const frequency::FitPlan& plan) { return !wanted.empty() && index_of(wanted, plan.id) == none; });
    return analysis;
}

} // namespace

void add_station_keys(Keys& keys) {
    const std::string at = "stations.*.";
    keys.number(at + "area_km2", "km²", above(0, 1e7), "",
                "Gauged area of the catchment's station NAME; that of its node by default");
    keys.number(at + "length_m", "m", above(0, 1e7), "", "Its longest flow path; that of the network by default");
    keys.source(at + "maxima", "", "Its annual maxima, or any record of its flows");
    add_year_start_key(keys, at);
    keys.choice(at + "gumbel.method", choices_of(frequency::estimators()), "moments_small_sample",
                "How Gumbel's law is fitted to them");
    keys.number(at + "gumbel.q2_m3s", "m³/s", above(0), "", "Or a law that is given, by its 2-year flood");
    keys.number(at + "gumbel.q10_m3s", "m³/s", above(0), "", "And its 10-year flood");
    add_gradex_keys(keys, at + "gradex.");
    keys.number(at + "regional.daily_p10_mm", "mm", above(0, 2000), required,
                "10-year daily rain, for Crupedix, Socose and SPEED; a 24-hour depth over 1.14");
    keys.number(at + "regional.daily_p100_mm", "mm", above(0, 5000), "",
                "100-year daily rain, for SPEED; in the ratio of the Gradex depths by default");
    keys.number(at + "regional.annual_rain_mm", "mm", above(0, 20000), "", "For Socose");
    keys.number(at + "regional.temperature_c", "°C", above(0, 35), "", "Mean temperature, for Socose");
    keys.number(at + "regional.montana_b", "", above(0, 1), "", "For Socose");
    keys.number(at + "regional.crupedix_r", "", above(0, 20), "1", "Regional coefficient of Crupedix");
    keys.number(at + "regional.socose_xi", "", above(0, 5), "1", "The coefficient that Socose reads from a chart");
    keys.number(at + "regional.speed_p0_mm", "mm", {0, 1000}, "60", "Runoff threshold of SPEED");
    keys.file(at + "frequency", "", "A frequency analysis whose fits join the comparison, as `fit:ID`");
    keys.file(at + "frequency.file", required, "That file, when `fits` goes with it");
    keys.texts(at + "frequency.fits", "", "", "The fits to take; all by default");
    keys.source(at + "stochastic", "",
                "A `quantiles.csv` of `gradex stochastic` for this station, such as that of the short form");
    keys.text(at + "earlier.[].name", required, "An earlier study, which joins the comparison as `study:NAME`");
    keys.section(at + "earlier.[].q_m3s", required, "Its floods");
    keys.number(at + "earlier.[].q_m3s.*", "m³/s", above(0), "", "The one whose return period is NAME");
    keys.text(at + "floods.[].name", required, "A past flood, whose return period each method gives");
    keys.number(at + "floods.[].flow_m3s", "m³/s", above(0), required, "Its peak");
}

study::StationData read_station(const Setting& item, const study::DesignStudy& study, Reading& reading) {
    const model::Network& network = study.catchment.network;
    const model::Station& place = network.station(item.name(), item.where());
    const model::Node& node = network.nodes()[network.find(place.node)];
    study::StationData station{.id = place.id,
                               .name = place.name,
                               .where = item.where(),
                               .node = network.find(place.node),
                               .area_km2 = known_or(item["area_km2"].number(), node.area_km2),
                               .estimator = find_named(frequency::estimators(), item["gumbel"]["method"].choice())};
    if (std::abs(node.area_km2 / station.area_km2 - 1) > 0.1) {
        reading.log.warn(item.where(), tr("station '{}' gauges {:.4g} km², and its node drains {:.4g} km²: the model "
                                          "and the statistics are not of the same basin",
                                          station.id, station.area_km2, node.area_km2));
    }
    if (item["maxima"])
        station.record = read_record(Table(item["maxima"].source(), reading),
                                     {.first_month = read_first_month(item["year_starts"])}, reading.log);
    if (item["gumbel"]["q2_m3s"] || item["gumbel"]["q10_m3s"]) station.gumbel = given_gumbel(item["gumbel"]);
    if (item["gradex"]) {
        if (!station.record && !station.gumbel)
            fail(item["gradex"].where(), tr("Gradex starts from a Gumbel law: give `maxima` or `gumbel`"));
        station.gradex =
            read_gradex(item["gradex"], station.area_km2, station.record ? &*station.record : nullptr, reading);
    }
    if (item["regional"]) station.region = read_region(item, station, node, reading.log);
    if (item["frequency"]) station.analysis = read_named_fits(item["frequency"], study.seed, reading);
    for (const Setting& earlier : item["earlier"].items()) {
        const auto [periods, flows] = earlier["q_m3s"].by_return_period();
        if (!std::ranges::is_sorted(flows)) fail(earlier.where(), tr("these floods must grow with the return period"));
        station.earlier.push_back(frequency::estimate_through("study:" + earlier["name"].text(), periods, flows));
    }
    for (const Setting& flood : item["floods"].items())
        station.floods.push_back({flood["name"].text(), flood["flow_m3s"].number()});
    return station;
}

} // namespace gradex::input
