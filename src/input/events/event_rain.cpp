#include "input/events/event_rain.hpp"

#include "core/messages/suggestion.hpp"
#include "core/numerics/statistics.hpp"
#include "formats/series/series_reader.hpp"
#include "input/events/radar_reader.hpp"
#include "rain/area_weights.hpp"

namespace gradex::input {
namespace {

void interpolate_gaps(Numbers& depths) {
    Numbers steps;
    Numbers present;
    for (std::size_t t = 0; t < depths.size(); ++t) {
        if (!known(depths[t])) continue;
        steps.push_back(real(t));
        present.push_back(depths[t]);
    }
    for (std::size_t t = 0; t < depths.size() && !steps.empty(); ++t) {
        if (!known(depths[t]))
            depths[t] = interpolate(steps, present, std::clamp(real(t), steps.front(), steps.back()));
    }
}

Shape square_around(Point centre, const Crs& crs) {
    const double half = 0.5 / crs.metres_at(centre.y).y;
    return {{{{centre.x - half, centre.y - half},
              {centre.x + half, centre.y - half},
              {centre.x + half, centre.y + half},
              {centre.x - half, centre.y + half}}}};
}

} // namespace

void add_rain_source_keys(Keys& keys, const std::string& prefix, bool described) {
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
    made.choice("rain.missing", "refuse|zero|interpolate|gauges", "refuse",
                "What fills a gap: nothing, no rain, a straight line, or the gauges that have a value");
    made.flag("rain.bias_correction", "false",
              "Multiplies each event's radar rain by the gauges' total over the radar's total at the gauges");
    Key& rain = keys.add(prefix + "rain", Type::section, "", {}, described ? required : "",
                         described ? "Where the rain comes from"
                                   : "Rain for the warm-up, with the keys of `rain`; the study's own by default");
    rain.children = made.root().child("rain")->children;
    rain.repeated = !described;
}

RainSources::RainSources(const Setting& rain, const study::Catchment& catchment,
                         const std::optional<Geography>& geography, std::span<const Steps> periods, Reading& reading)
    : network_(catchment.network), geography_(geography), where_(rain.where()), filling_(rain["missing"].choice()),
      correct_bias_(rain["bias_correction"].flag()), series_of_(network_.subcatchments.size(), none) {
    if (!geography && (rain["radar"] || rain["gauges"].items().size() > 1))
        fail(where_, tr("radar rain and Thiessen polygons need the key `geometry` in the catchment"));
    if (rain["series"] && (rain["radar"] || rain["gauges"]))
        fail(rain["series"].where(), tr("`series` would hide `radar` and `gauges` everywhere: keep one"));
    if (correct_bias_ && !(rain["radar"] && rain["gauges"]))
        fail(rain["bias_correction"].where(), tr("bias_correction needs both `radar` and `gauges`"));
    if (filling_ == "gauges" && !rain["gauges"]) fail(rain["missing"].where(), tr("`missing: gauges` needs `gauges`"));
    Faults faults;
    read_gauges(rain, reading, faults);
    read_named_series(rain, reading, faults);
    faults.raise();
    const std::size_t dry = index_of(series_of_, none);
    if (dry != none && !rain["radar"] && gauges_.empty())
        fail(where_, tr("no rain is given for sub-catchment '{}': add `radar`, `gauges`, `series`, or its zone",
                        network_.subcatchments[dry].id));
    if (!rain["radar"]) return;
    std::vector<Shape> polygons = geography->polygons;
    for (const Point gauge : gauge_points_) polygons.push_back(square_around(gauge, geography->crs));
    radar_ = read_radar(rain["radar"], polygons, geography->crs, periods, reading);
}

void RainSources::read_gauges(const Setting& rain, Reading& reading, Faults& faults) {
    for (const Setting& gauge : rain["gauges"].items()) {
        faults.attempt([&] {
            Shape place{{{{gauge["x"].needed("to place a gauge").number(), gauge["y"].number()}}}};
            if (geography_ && rain["gauges_crs"])
                reproject(std::span(&place, 1), gis::ShapeKind::point, read_crs(rain["gauges_crs"]), geography_->crs,
                          gauge.where(), reading.log);
            const Point point = place.paths[0][0];
            const Point centre = geography_ ? centroid_of(geography_->polygons.front()) : point;
            const double away_km = std::hypot(point.x - centre.x, point.y - centre.y) *
                                   (geography_ ? geography_->crs.metres_at(centre.y).y : 1) / 1000;
            if (away_km > 1000)
                fail(gauge.where(),
                     tr("gauge '{}' lies {:.0f} km from the catchment: check its coordinates, or give gauges_crs",
                        gauge["id"].text(), away_km));
            gauges_.push_back(read_series(gauge.source(), Quantity::depth, reading));
            gauge_ids_.push_back(gauge["id"].text());
            gauge_points_.push_back(point);
        });
    }
}

void RainSources::read_named_series(const Setting& rain, Reading& reading, Faults& faults) {
    const auto add = [&](const Setting& source, const std::string model::Subcatchment::*label) {
        faults.attempt([&] {
            series_.push_back(read_series(source.source(), Quantity::depth, reading));
            std::set<std::string> labels;
            for (std::size_t i = 0; i < series_of_.size(); ++i) {
                if (label == nullptr || *labels.insert(network_.subcatchments[i].*label).first == source.name())
                    series_of_[i] = series_.size() - 1;
            }
            if (label != nullptr && !labels.contains(source.name()))
                fail(source.where(), tr("no sub-catchment goes by '{}': {}", source.name(),
                                        suggest(source.name(), {labels.begin(), labels.end()})));
        });
    };
    if (rain["series"]) add(rain["series"], nullptr);
    for (const Setting& zone : rain["zones"].items()) add(zone, &model::Subcatchment::rain_zone);
    for (const Setting& own : rain["subcatchments"].items()) add(own, &model::Subcatchment::id);
}

void RainSources::fill(Numbers& depths, const Steps& steps, const Location& where, const std::string& purpose,
                       Log& log) const {
    const std::string gaps = describe_gaps(depths, steps);
    if (gaps.empty()) return;
    if (filling_ == "zero")
        std::ranges::replace_if(
            depths, [](double depth) { return !known(depth); }, 0);
    if (filling_ == "interpolate") interpolate_gaps(depths);
    if (!std::ranges::all_of(depths, known)) {
        fail(where, tr("rain is missing for '{}' over {}: supply it, or choose a filling with rain.missing (zero, "
                       "interpolate or gauges)",
                       purpose, gaps));
    }
    log.warn(where, tr("missing rain for '{}' is filled ({}) over {}", purpose, filling_, gaps));
}

model::Rainfall RainSources::from_gauges(const Steps& steps, const std::string& purpose, Log& log) const {
    // Thiessen weights for each set of gauges that have a value together.
    std::map<std::vector<std::size_t>, std::vector<Numbers>> weights;
    const auto weights_for = [&](const std::vector<std::size_t>& present) -> const std::vector<Numbers>& {
        std::vector<Numbers>& made = weights[present];
        std::vector<Point> points;
        for (const std::size_t g : present) points.push_back(gauge_points_[g]);
        for (std::size_t i = made.size(); i < network_.subcatchments.size(); ++i) {
            made.push_back(present.size() == 1 ? Numbers{1}
                                               : rain::thiessen_weights(geography_->polygons[i], points,
                                                                        geography_->crs.metres_at(points.front().y)));
        }
        return made;
    };
    std::vector<Numbers> depths;
    for (const Series& gauge : gauges_) {
        depths.push_back(sum_over_steps(gauge, steps));
        const std::string gaps = describe_gaps(depths.back(), steps);
        if (filling_ != "gauges") fill(depths.back(), steps, gauge.where, purpose, log);
        else if (!gaps.empty() && radar_.empty())
            log.warn(gauge.where, tr("missing rain for '{}' is filled from the other gauges over {}", purpose, gaps));
    }
    model::Rainfall rain(network_.subcatchments.size(), Numbers(steps.count, missing));
    for (std::size_t t = 0; t < steps.count; ++t) {
        std::vector<std::size_t> present;
        for (std::size_t g = 0; g < depths.size(); ++g) {
            if (known(depths[g][t])) present.push_back(g);
        }
        if (present.empty()) continue;
        const std::vector<Numbers>& shares = weights_for(present);
        for (std::size_t i = 0; i < rain.size(); ++i) {
            rain[i][t] = 0;
            for (std::size_t k = 0; k < present.size(); ++k) rain[i][t] += shares[i][k] * depths[present[k]][t];
        }
    }
    return rain;
}

model::Rainfall RainSources::from_radar(const Steps& steps, const std::string& purpose, Rain& rain, Log& log) const {
    const std::size_t count = network_.subcatchments.size();
    for (std::size_t g = 0; g < gauges_.size(); ++g) {
        // Over the gauge's own whole intervals, so that a daily total is not set against part of a day.
        const double step_s =
            gauges_[g].dry_between ? steps.step_s : std::max(gauges_[g].step_s, radar_.front().step_s);
        const Time origin = gauges_[g].dry_between ? steps.start : gauges_[g].interval_start(0);
        const Time start = shifted(origin, std::ceil(seconds_between(origin, steps.start) / step_s) * step_s);
        const Steps own{start, step_s, whole(std::max(0.0, seconds_between(start, steps.end()) / step_s))};
        const Numbers measured = sum_over_steps(gauges_[g], own);
        const Numbers seen = sum_over_steps(radar_[count + g], own);
        study::GaugeTotal& total = rain.totals.emplace_back(study::GaugeTotal{gauge_ids_[g]});
        for (std::size_t t = 0; t < own.count; ++t) {
            if (known(measured[t] + seen[t]))
                total = {total.gauge, known_or(total.gauge_mm, 0) + measured[t], known_or(total.radar_mm, 0) + seen[t]};
        }
    }
    const auto total_of = [&](double study::GaugeTotal::*which) {
        return sum_of(numbers_of(rain.totals, [&](const auto& total) { return known_or(total.*which, 0); }));
    };
    const double ratio = total_of(&study::GaugeTotal::gauge_mm) / total_of(&study::GaugeTotal::radar_mm);
    if (correct_bias_) {
        if (!(ratio > 0.2 && ratio < 5))
            fail(where_, tr("for '{}' the gauges hold {:.1f} mm and the radar {:.1f} mm over them, which is no bias to "
                            "correct: check units and times",
                            purpose, total_of(&study::GaugeTotal::gauge_mm), total_of(&study::GaugeTotal::radar_mm)));
        rain.bias_factor = ratio;
        log.note(where_, tr("the radar rain of '{}' is multiplied by {:.3f} to meet the gauges", purpose, ratio));
    } else if (std::abs(std::log(ratio)) > std::log(1.25)) {
        log.warn(where_,
                 tr("for '{}' the gauges hold {:.2f} times the radar's rain; bias_correction would correct that",
                    purpose, ratio));
    }
    model::Rainfall depths;
    const model::Rainfall spare = filling_ == "gauges" ? from_gauges(steps, purpose, log) : model::Rainfall();
    for (std::size_t i = 0; i < count; ++i) {
        Numbers& own = depths.emplace_back(sum_over_steps(radar_[i], steps));
        const std::string gaps = spare.empty() || series_of_[i] != none ? "" : describe_gaps(own, steps);
        if (!gaps.empty())
            log.warn(where_, tr("missing rain for '{}' is filled ({}) over {}", purpose, filling_, gaps));
        for (std::size_t t = 0; t < own.size(); ++t)
            own[t] = known_or(own[t] * rain.bias_factor, spare.empty() ? missing : spare[i][t]);
    }
    return depths;
}

RainSources::Rain RainSources::over(const Steps& steps, const std::string& purpose, Log& log) const {
    Rain rain;
    if (!radar_.empty()) rain.depths_mm = from_radar(steps, purpose, rain, log);
    else if (!gauges_.empty()) rain.depths_mm = from_gauges(steps, purpose, log);
    rain.depths_mm.resize(series_of_.size());
    Faults faults;
    for (std::size_t i = 0; i < series_of_.size(); ++i) {
        const Series* own = series_of_[i] == none ? nullptr : &series_[series_of_[i]];
        if (own != nullptr) rain.depths_mm[i] = sum_over_steps(*own, steps);
        faults.attempt([&] {
            fill(rain.depths_mm[i], steps,
                 own != nullptr ? own->where : (radar_.empty() ? where_ : radar_.front().where), purpose, log);
        });
    }
    faults.raise();
    return rain;
}

} // namespace gradex::input
