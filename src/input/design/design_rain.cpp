#include "input/design/design_rain.hpp"

#include "core/limits.hpp"
#include "core/messages/suggestion.hpp"
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/grid/rain_grids.hpp"
#include "formats/series/series_reader.hpp"
#include "input/design/rain_table.hpp"
#include "rain/storms/recorded.hpp"

#include <numeric>

namespace gradex::input {
namespace {

std::vector<rain::Montana> montana_laws(const Setting& list, Log& log) {
    std::vector<rain::Montana> laws;
    for (const Setting& item : list.items()) {
        const rain::Montana printed{.return_period = item["return_period"].number(),
                                    .a = item["a"].number(),
                                    .b = item["b"].number(),
                                    .from_hours = item["from_minutes"].number() / 60,
                                    .to_hours = item["to_minutes"].number() / 60,
                                    .where = item.where()};
        const bool intensity = item["form"].choice() == "intensity";
        laws.push_back(
            rain::in_depth_form(printed, intensity ? rain::MontanaForm::intensity : rain::MontanaForm::depth, log));
    }
    return laws;
}

std::vector<rain::DepthPoint> depths_in_grids(const Setting& zone, const study::DesignStudy& study,
                                              const Geography& geography, Task& task, Reading& reading) {
    Shape land;
    for (std::size_t i = 0; i < study.zone_of.size(); ++i) {
        if (study.zone_of[i] == study.zones.size())
            std::ranges::copy(geography.polygons[i].paths, std::back_inserter(land.paths));
    }
    std::vector<rain::DepthPoint> points;
    for (const Setting& item : zone["grids"].items()) {
        const fs::path file = item["file"].file();
        reading.open_with_sidecars(file, item.where());
        const auto raster = gis::backend().open_raster(file, "");
        settle_crs(raster->grid, read_crs(zone["crs"]), file, reading.log);
        const double hours = item["duration_hours"].number();
        const GridMeaning meaning = meaning_of(*raster, 0, file, zone["mm_per_unit"].number());
        if (!meaning.unit_known)
            reading.log.note(zone.where(), tr("the grids of zone '{}' are read in mm", zone.name()));
        const rain::AreaMean mean =
            mean_depths(*raster, 0, meaning, hours * seconds_per_hour,
                        weights_on(raster->grid, {land}, geography.crs, file, reading.log), file)
                .front();
        if (mean.coverage < 0.5 || !(mean.value > 0))
            fail(item.where(), tr("'{}' has rain over only {:.0f} % of zone '{}'", file.string(),
                                  mean.value > 0 ? 100 * mean.coverage : 0, zone.name()));
        if (!mean.covers(1))
            reading.log.warn(item.where(), tr("'{}' misses {:.1f} % of zone '{}', which takes the mean of the rest",
                                              file.filename().string(), 100 * (1 - mean.coverage), zone.name()));
        points.push_back({hours, item["return_period"].number(), mean.value, item.where()});
        task.advance();
    }
    return points;
}

/// The zones that have land, in the order of the file.
std::vector<Setting> assign_zones(const Setting& zones, study::DesignStudy& study, Log& log) {
    const std::vector<Setting> all = zones.items();
    Names names;
    for (const Setting& zone : all) names.push_back(zone.name());
    const std::size_t fallback = index_of(names, "default");
    Faults faults;
    std::set<std::string> unknown;
    std::vector<bool> used(all.size());
    for (const model::Subcatchment& subcatchment : study.catchment.network.subcatchments) {
        std::size_t zone =
            subcatchment.rain_zone.empty() && names.size() == 1 ? 0 : index_of(names, subcatchment.rain_zone);
        zone = zone == none ? fallback : zone;
        if (zone != none) used[zone] = true;
        else if (unknown.insert(subcatchment.rain_zone).second)
            faults.add(subcatchment.where,
                       tr("the rain_zone '{}' of '{}' is not in rain.zones of {}: {}", subcatchment.rain_zone,
                          subcatchment.id, zones.where().file, suggest(subcatchment.rain_zone, names)));
        study.zone_of.push_back(zone);
    }
    faults.raise();
    std::vector<Setting> kept;
    std::vector<std::size_t> renumbered;
    for (std::size_t zone = 0; zone < all.size(); ++zone) {
        renumbered.push_back(kept.size());
        if (used[zone]) kept.push_back(all[zone]);
        else log.warn(all[zone].where(), tr("no sub-catchment lies in rain zone '{}'", names[zone]));
    }
    for (std::size_t& zone : study.zone_of) zone = renumbered[zone];
    return kept;
}

void take_record(const Setting& item, double step_s, rain::Storm& storm, Reading& reading) {
    const Series series =
        read_series(item["series"].needed(tr("for a recorded storm")).source(), Quantity::depth, reading);
    const Time start = item["start"] ? item["start"].time() : series.interval_start(0);
    const Time end = item["end"] ? item["end"].time() : series.interval_end(series.times.size() - 1);
    const double count = std::ceil(seconds_between(start, end) / step_s);
    if (count < 1 || count > real(limits::steps))
        fail(item.where(),
             tr("a recorded storm takes from 1 step to the limit of {}: check `start` and `end`", limits::steps));
    // The record keeps all its detail, in parts of a step that fit its own, for a step that turns out to be shorter.
    const double finest_s = series.regular || series.row_steps_s.empty() ? series.step_s : min_of(series.row_steps_s);
    storm.record_hours = std::max(finest_s, 60.0) / seconds_per_hour;
    double parts = std::round(step_s) / static_cast<double>(std::gcd(std::llround(step_s), std::llround(finest_s)));
    if (std::abs(step_s - std::round(step_s)) > 1e-6 || count * parts > real(limits::steps)) parts = 1;
    const Steps steps{start, step_s / parts, whole(std::ceil(seconds_between(start, end) * parts / step_s))};
    storm.recorded_mm = rain::recorded_depths(series, steps, end);
    const std::string gaps = describe_gaps(storm.recorded_mm, steps);
    if (!gaps.empty())
        fail(series.where, tr("rain is missing over {}: supply it, or cut the storm with `start` and `end`", gaps));
    storm.recorded_mm.resize(whole(count * parts));
    storm.total_hours = count * step_s / seconds_per_hour;
    storm.intense_hours = item["scale_hours"].number();
    if (storm.intense_hours > storm.total_hours)
        fail(item["scale_hours"].where(),
             tr("impossible storm: scale_hours is longer than the record's {:g} h", storm.total_hours));
}

Numbers read_sweep(const Setting& sweep) {
    const double from = sweep["from_hours"].number();
    const double to = sweep["to_hours"].number();
    if (to <= from) fail(sweep.where(), tr("a sweep must end at a longer duration than it starts"));
    return rain::swept_hours(from, to, sweep["count"].count());
}

void check_storm_keys(const Setting& item, std::string_view shape) {
    const Names used = shape == "recorded" ? Names{"series", "start", "end", "scale_hours"}
                                           : Names{"total_hours", "sweep", shape == "block" ? "" : "peak_position",
                                                   shape == "double_triangle" ? "intense_hours" : "",
                                                   shape == "alternating_block" ? "block_minutes" : ""};
    for (const Setting& key : item.items()) {
        if (key.name() != "shape" && key.name() != "id" && index_of(used, key.name()) == none)
            fail(key.where(), tr("{} has no meaning for the shape {}", key.name(), shape));
    }
}

void add_storms(const Setting& item, study::DesignStudy& study, Reading& reading) {
    rain::Storm storm{.where = item.where(),
                      .shape = find_named(rain::storm_shapes(), item["shape"].choice()),
                      .peak_position = item["peak_position"].number()};
    const std::string shape(storm.shape->name);
    check_storm_keys(item, shape);
    const auto add = [&](const std::string& durations, bool several) {
        const std::string name = item["id"] ? item["id"].text() + (several ? "-" + durations : "")
                                            : (shape == "double_triangle" ? "" : shape + "-") + durations;
        storm.id = name;
        for (int twin = 2; index_of(study.storms, storm.id, &rain::Storm::id) != none; ++twin)
            storm.id = fmt::format("{}-{}", name, twin);
        if (study.storms.size() * study.return_periods.size() >= limits::storm_runs)
            fail(item.where(), tr("storms and return periods pass the limit of {} runs", limits::storm_runs));
        study.storms.push_back(storm);
    };
    if (shape == "recorded") {
        take_record(item, study.step_s, storm, reading);
        return add(fmt::format("{:g}h", storm.total_hours), false);
    }
    const bool nested = shape == "double_triangle";
    const Setting swept = item.one_of({nested ? "intense_hours" : "total_hours", "sweep"});
    const Numbers durations = swept.name() == "sweep" ? read_sweep(swept) : swept.ascending();
    const Numbers totals =
        nested ? item["total_hours"].needed(tr("for a double triangle")).ascending() : Numbers{missing};
    for (const double total : totals) {
        if (swept.name() == "sweep") study.sweeps.push_back({swept.where(), study.storms.size(), durations.size()});
        for (const double hours : durations) {
            storm.total_hours = nested ? total : hours;
            if (nested) storm.intense_hours = hours;
            if (shape == "alternating_block")
                storm.intense_hours = known_or(item["block_minutes"].number(), study.step_s / 60) / 60;
            add(nested ? fmt::format("{:g}h-{:g}h", total, hours) : fmt::format("{:g}h", hours),
                durations.size() * totals.size() > 1);
        }
    }
}

} // namespace

void add_design_rain_keys(Keys& keys) {
    const Range hours{0.01, 10000};
    keys.section("rain", required, "The design rain");
    keys.section("rain.zones", required,
                 "Its depths, by the `rain_zone` of the sub-catchments; a zone named `default` takes all others");
    keys.source("rain.zones.*.table", "",
                "Columns `duration_hours`, `return_period` and `depth_mm`; or `duration_hours`, `T10`, `T100`…; or "
                "Montana's `return_period`, `a` and `b`");
    const std::string montana = "rain.zones.*.montana.[].";
    keys.number(montana + "return_period", "years", above(1, 1e7), required,
                "Or Montana coefficients, one pair for each return period and range");
    keys.number(montana + "a", "", above(0), required, "With t in minutes");
    keys.number(montana + "b", "", {-1, 1}, required, "Its sign is ignored");
    keys.choice(montana + "form", "depth|intensity", required, "mm = a t^(1−b), or mm/h = a t^−b");
    keys.number(montana + "from_minutes", "min", above(0), required, "Shortest duration for which the pair holds");
    keys.number(montana + "to_minutes", "min", above(0), required, "Longest");
    keys.file("rain.zones.*.grids.[].file", required, "Or grids of quantiles, such as SHYREG, averaged over the zone");
    keys.number("rain.zones.*.grids.[].duration_hours", "h", hours, required, "Duration of the grid");
    keys.number("rain.zones.*.grids.[].return_period", "years", above(1, 1e7), required, "Its return period");
    keys.number("rain.zones.*.mm_per_unit", "mm", above(0, 1e4), "", "The depth of a stored 1 in those grids");
    keys.text("rain.zones.*.crs", "", "Their coordinate system, if they state none");
    keys.number("rain.abatement.area_km2", "km²", {0, 1e7}, "", "Abates every depth over this area");
    keys.flag("rain.abatement.by_node", "false", "Or over each node's own drained area");
    keys.number("rain.abatement.above_hours", "h", {0, 10000}, "0", "Only durations strictly above this are abated");
    keys.section("storms", required, "The storms; the design flood is the largest peak among them");
    keys.choice("storms.[].shape", choices_of(rain::storm_shapes()), required, "Shape of the storm");
    keys.text("storms.[].id", "", "Its name; made from its durations by default");
    keys.numbers("storms.[].total_hours", "h", hours, "", "Its duration; a list gives one storm for each");
    keys.numbers("storms.[].intense_hours", "h", hours, "", "The intense period of a double triangle; likewise");
    keys.number("storms.[].sweep.from_hours", "h", hours, required,
                "In place of the list that varies: durations in equal ratios, from this one");
    keys.number("storms.[].sweep.to_hours", "h", hours, required, "To this one");
    keys.integer("storms.[].sweep.count", {3, 200}, "10", "How many");
    keys.number("storms.[].peak_position", "", {0, 1}, "0.5", "Where the peak falls, as a share of the storm");
    keys.number("storms.[].block_minutes", "min", {0.1, 1e5}, "",
                "Blocks of an `alternating_block`; `step_minutes` by default, or 5 without it");
    keys.source("storms.[].series", "", "The rain of a `recorded` storm");
    keys.time("storms.[].start", "", "Its start; that of the file by default");
    keys.time("storms.[].end", "", "Its end; likewise");
    keys.number("storms.[].scale_hours", "h", hours, "",
                "Its wettest stretch of this length gets the design depth; the whole storm by default");
}

void read_design_rain(const Setting& rain, study::DesignStudy& study,
                      const std::function<const std::optional<Geography>&()>& geography, Reading& reading) {
    const Setting abatement = rain["abatement"];
    study.abatement = {known_or(abatement["area_km2"].number(), 0), abatement["by_node"].flag(),
                       abatement["above_hours"].number()};
    if (abatement && !study.abatement.by_node)
        static_cast<void>(abatement["area_km2"].needed(tr("unless by_node is true")));
    if (study.abatement.by_node && abatement["area_km2"])
        reading.log.warn(abatement["area_km2"].where(),
                         tr("abatement follows each node's area, so area_km2 is not used"));
    const std::vector<Setting> zones = assign_zones(rain["zones"], study, reading.log);
    const double grids = sum_of(numbers_of(zones, [](const Setting& zone) { return zone["grids"].items().size(); }));
    std::optional<Task> task;
    Faults faults;
    for (const Setting& zone : zones) {
        const bool read = faults.attempt([&] {
            const Setting kind = zone.one_of({"table", "montana", "grids"});
            if (kind.name() == "montana") {
                study.zones.emplace_back(zone.name(), zone.where(), montana_laws(kind, reading.log));
            } else if (kind.name() == "table") {
                study.zones.push_back(
                    read_rain_table(Table(kind.source(), reading), zone.name(), zone.where(), reading.log));
            } else {
                const std::optional<Geography>& map = geography();
                if (!map) fail(kind.where(), tr("grids need the key `geometry` in the catchment"));
                if (!task) task.emplace("quantile_grids", tr("Reading the grids of design rain"), grids);
                study.zones.emplace_back(zone.name(), zone.where(), depths_in_grids(zone, study, *map, *task, reading));
            }
        });
        if (!read && zone["grids"]) break; // later zones of grids would be matched with the wrong land
    }
    faults.raise();
}

void read_storms(const Setting& storms, study::DesignStudy& study, Reading& reading) {
    Faults faults;
    for (const Setting& item : storms.items()) faults.attempt([&] { add_storms(item, study, reading); });
    faults.raise();
    if (study.storms.empty()) fail(storms.where(), tr("the list of storms is empty"));
}

} // namespace gradex::input
