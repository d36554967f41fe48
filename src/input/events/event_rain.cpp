#include "input/events/event_rain.hpp"

#include "core/messages/suggestion.hpp"
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/series/series_reader.hpp"
#include "input/events/radar_reader.hpp"
#include "rain/measured/even_steps.hpp"

namespace gradex::input {
namespace {

/// In the coordinates of the polygons, if there are any.
Point read_place(const Setting& gauge, const Setting& crs, const std::optional<Geography>& geography, Log& log) {
    Shape place{{{{gauge["x"].needed(tr("to place a gauge")).number(), gauge["y"].number()}}}};
    if (!geography) return place.paths[0][0];
    if (crs) reproject(std::span(&place, 1), gis::ShapeKind::point, read_crs(crs), geography->crs, gauge.where(), log);
    const Point point = place.paths[0][0];
    const Point centre = centroid_of(geography->polygons.front());
    const double away_km =
        std::hypot(point.x - centre.x, point.y - centre.y) * geography->crs.metres_at(centre.y).y / 1000;
    if (away_km > 1000)
        fail(gauge.where(),
             tr("gauge '{}' lies {:.0f} km from the catchment: check its coordinates, or give gauges_crs",
                gauge["id"].text(), away_km));
    return point;
}

void check_sources(const Setting& rain, bool has_polygons) {
    if (!has_polygons && (rain["radar"] || rain["gauges"].items().size() > 1))
        fail(rain.where(), tr("radar rain and Thiessen polygons need the key `geometry` in the catchment"));
    if (rain["series"] && (rain["radar"] || rain["gauges"]))
        fail(rain["series"].where(), tr("`series` would hide `radar` and `gauges` everywhere: keep one"));
    if (rain["bias_correction"].flag() && !(rain["radar"] && rain["gauges"]))
        fail(rain["bias_correction"].where(), tr("bias_correction needs both `radar` and `gauges`"));
    if (rain["missing"].choice() == "gauges" && !rain["gauges"])
        fail(rain["missing"].where(), tr("`missing: gauges` needs `gauges`"));
}

} // namespace

void add_rain_source_keys(Keys& keys, const std::string& prefix, std::string_view meaning_of_copy) {
    const bool described = meaning_of_copy.empty();
    Keys made;
    add_radar_keys(made, "rain.radar.");
    made.source("rain.gauges.[]", "", "Rain gauges, spread by Thiessen polygons; beside `radar`, they check it");
    made.text("rain.gauges.[].id", required, "Name of the gauge");
    made.number("rain.gauges.[].x", "", {}, required, "Its easting or longitude");
    made.number("rain.gauges.[].y", "", {}, required, "Its northing or latitude");
    made.text("rain.gauges_crs", "", "Coordinate system of the gauges; that of the polygons by default");
    made.source("rain.series", "", "One series for the whole basin");
    made.source("rain.zones.*", "",
                "A series for the sub-catchments whose `rain_zone` is NAME, over the sources above");
    made.source("rain.subcatchments.*", "", "A series for the sub-catchment NAME, over all others");
    made.choice("rain.missing", fmt::format("{}", fmt::join(rain::filling_names, "|")), "refuse",
                "What fills a gap: nothing, no rain, a straight line, or the gauges that have a value");
    made.flag("rain.bias_correction", "false",
              "Multiplies each event's radar rain by the gauges' total over the radar's total at the gauges");
    Key& rain = keys.add(prefix + "rain", Type::section, "", {}, described ? required : "",
                         described ? "Where the rain comes from" : meaning_of_copy);
    rain.children = made.root().child("rain")->children;
    rain.repeated = !described;
}

RainSources::RainSources(const Setting& rain, const study::Catchment& catchment,
                         const std::optional<Geography>& geography, std::span<const Steps> periods, Reading& reading)
    : measured_{.where = rain.where(),
                .filling = static_cast<rain::Filling>(rain["missing"].choice_index()),
                .correct_bias = rain["bias_correction"].flag()} {
    check_sources(rain, geography.has_value());
    const model::Network& network = catchment.network;
    if (geography) {
        measured_.polygons = geography->polygons;
        measured_.crs = geography->crs;
    }
    measured_.polygons.resize(network.subcatchments.size());
    measured_.series_of.assign(network.subcatchments.size(), none);
    Faults faults;
    read_gauges(rain, geography, reading, faults);
    read_named_series(rain, network, reading, faults);
    faults.raise();
    const std::size_t dry = index_of(measured_.series_of, none);
    if (dry != none && !rain["radar"] && measured_.gauges.empty())
        fail(rain.where(), tr("no rain is given for sub-catchment '{}': add `radar`, `gauges`, `series`, or its zone",
                              network.subcatchments[dry].id));
    if (rain["radar"]) add_radar(rain["radar"], periods, reading);
}

void RainSources::read_gauges(const Setting& rain, const std::optional<Geography>& geography, Reading& reading,
                              Faults& faults) {
    const std::vector<Setting> gauges = rain["gauges"].items();
    if (gauges.empty()) return;
    Task task("gauges", tr("Reading the rain gauges"), real(gauges.size()));
    for (const Setting& gauge : gauges) {
        faults.attempt([&] {
            const Point place = read_place(gauge, rain["gauges_crs"], geography, reading.log);
            measured_.gauges.push_back({place, read_series(gauge.source(), Quantity::depth, reading)});
            gauge_ids_.push_back(gauge["id"].text());
        });
        task.advance();
    }
}

void RainSources::read_named_series(const Setting& rain, const model::Network& network, Reading& reading,
                                    Faults& faults) {
    const std::vector<Setting> zones = rain["zones"].items();
    const std::vector<Setting> subcatchments = rain["subcatchments"].items();
    const std::size_t count = (rain["series"] ? 1U : 0U) + zones.size() + subcatchments.size();
    if (count == 0) return;
    Task task("rain_series", tr("Reading the series of rain"), real(count));
    const auto add = [&](const Setting& source, const std::string model::Subcatchment::*label) {
        faults.attempt([&] {
            measured_.series.push_back(read_series(source.source(), Quantity::depth, reading));
            std::set<std::string> labels;
            for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
                if (label == nullptr || *labels.insert(network.subcatchments[i].*label).first == source.name())
                    measured_.series_of[i] = measured_.series.size() - 1;
            }
            if (label != nullptr && !labels.contains(source.name()))
                fail(source.where(), tr("no sub-catchment goes by '{}': {}", source.name(),
                                        suggest(source.name(), {labels.begin(), labels.end()})));
        });
        task.advance();
    };
    if (rain["series"]) add(rain["series"], nullptr);
    for (const Setting& zone : zones) add(zone, &model::Subcatchment::rain_zone);
    for (const Setting& own : subcatchments) add(own, &model::Subcatchment::id);
}

void RainSources::add_radar(const Setting& radar, std::span<const Steps> periods, Reading& reading) {
    std::vector<Shape> polygons = measured_.polygons;
    for (const rain::Gauge& gauge : measured_.gauges)
        polygons.push_back(rain::square_around(gauge.place, measured_.crs));
    measured_.radar = read_radar(radar, polygons, measured_.crs, periods, reading);
    const std::size_t subcatchments = measured_.polygons.size();
    for (std::size_t g = 0; g < measured_.gauges.size(); ++g)
        measured_.gauges[g].radar = std::move(measured_.radar[subcatchments + g]);
    measured_.radar.resize(subcatchments);
}

RainSources::Rain RainSources::over(const Steps& steps, const std::string& event, Log& log) const {
    rain::MeasuredRain found = rain::measured_rain(measured_, steps, verbatim(event), log);
    Rain named{.depths_mm = std::move(found.depths_mm), .bias_factor = found.bias_factor};
    for (std::size_t g = 0; g < found.totals.size(); ++g)
        named.totals.push_back({gauge_ids_[g], found.totals[g].gauge_mm, found.totals[g].radar_mm});
    return named;
}

double RainSources::longest_step_s() const {
    double step_s = 0;
    for (const Series& series : measured_.series) step_s = std::max(step_s, series.step_s);
    for (const rain::Gauge& gauge : measured_.gauges)
        step_s = std::max(step_s, measured_.radar.empty() ? gauge.rain.step_s : 0);
    return step_s;
}

std::vector<std::size_t> RainSources::zones() const {
    const bool one_gauge = measured_.radar.empty() && measured_.gauges.size() == 1;
    std::vector<std::size_t> zone_of;
    for (std::size_t i = 0, count = 0; i < measured_.series_of.size(); ++i) {
        const std::size_t series = measured_.series_of[i];
        const std::size_t like = series != none || one_gauge ? index_of(measured_.series_of, series) : i;
        zone_of.push_back(like == i ? count++ : zone_of[like]);
    }
    return zone_of;
}

/// A series that is far longer than the time in common; and gauges that stand in for one which catches other rain.
void RainSources::warn_of_uneven_sources(const Steps& steps, Log& log) const {
    const Steps common = extent();
    for (const Series& series : measured_.series) {
        const double lost_s =
            seconds_between(series.times.front(), series.times.back()) - seconds_between(common.start, common.end());
        if (lost_s > 365 * seconds_per_day)
            log.warn(series.where, tr("only the time that all the zones have is used, from {} to {}",
                                      iso_date(common.start), iso_date(common.end())));
    }
    if (measured_.gauges.size() < 2 || !measured_.radar.empty()) return;
    Numbers means_mm;
    double least_share = 1;
    for (const rain::Gauge& gauge : measured_.gauges) {
        Numbers depths_mm = sum_over_steps(gauge.rain, steps);
        std::erase_if(depths_mm, std::not_fn(known));
        means_mm.push_back(depths_mm.empty() ? missing : mean_of(depths_mm));
        least_share = std::min(least_share, real(depths_mm.size()) / real(steps.count));
    }
    if (least_share < 0.9 && max_of(means_mm) > 1.2 * min_of(means_mm))
        log.warn(measured_.where,
                 tr("a gauge lacks {:.0f} % of the record, and the others stand in unscaled though their means differ "
                    "by a factor of {:.2f}: keep to their common time with `weather.from` and `weather.to`",
                    100 * (1 - least_share), max_of(means_mm) / min_of(means_mm)));
}

model::Rainfall RainSources::by_zone(const Steps& steps, Log& log) const {
    warn_of_uneven_sources(steps, log);
    rain::Measurements firsts = measured_;
    firsts.refuses_beyond_records = false;
    if (firsts.filling == rain::Filling::refuse) firsts.filling = rain::Filling::keep;
    const std::vector<std::size_t> zone_of = zones();
    const std::size_t count = std::ranges::max(zone_of) + 1;
    const auto keep_firsts = [&](auto& by_subcatchment) {
        for (std::size_t zone = 0; zone < count && !by_subcatchment.empty(); ++zone)
            std::swap(by_subcatchment[zone], by_subcatchment[index_of(zone_of, zone)]);
        by_subcatchment.resize(std::min(count, by_subcatchment.size()));
    };
    keep_firsts(firsts.polygons);
    keep_firsts(firsts.radar);
    keep_firsts(firsts.series_of);
    return rain::measured_rain(firsts, steps, verbatim("weather"), log).depths_mm;
}

Steps RainSources::extent() const {
    Time from = Time::min();
    Time to = Time::max();
    const Series* coarsest = nullptr;
    const auto narrow = [&](const std::vector<const Series*>& any_of) {
        Time first = Time::max();
        Time last = Time::min();
        for (const Series* series : any_of) {
            if (series->times.empty()) continue;
            first = std::min(first, series->interval_start(0));
            last = std::max(last, series->interval_end(series->times.size() - 1));
            if (coarsest == nullptr || series->step_s > coarsest->step_s) coarsest = series;
        }
        from = std::max(from, first);
        to = std::min(to, last);
    };
    std::vector<const Series*> gauges;
    for (const rain::Gauge& gauge : measured_.gauges) gauges.push_back(&gauge.rain);
    for (std::size_t i = 0; i < measured_.series_of.size(); ++i) {
        if (measured_.series_of[i] != none) narrow({&measured_.series[measured_.series_of[i]]});
        else narrow(measured_.radar.empty() ? gauges : std::vector{&measured_.radar[i]});
    }
    if (coarsest == nullptr || to <= from) fail(measured_.where, tr("the sources of rain have no time in common"));
    const double step_s = rain::is_tips(*coarsest) ? 60 : std::max(std::round(coarsest->step_s), 1.0);
    const Time origin = rain::is_tips(*coarsest) ? midnight(year_of(from), 1) : coarsest->interval_start(0);
    const Time start = shifted(origin, std::ceil(seconds_between(origin, from) / step_s) * step_s);
    return {start, step_s, whole(std::max(seconds_between(start, to) / step_s, 0.0))};
}

model::Rainfall RainSources::over_warm_up(const Steps& steps, const std::string& event, Log& log) const {
    return rain::measured_rain(measured_, steps, tr("{} (warm_up)", event), log).depths_mm;
}

} // namespace gradex::input
