#include "rain/measured/measured_rain.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "rain/measured/thiessen.hpp"
#include "rain/messages.hpp"
#include "rain/world_record.hpp"

namespace gradex::rain {
namespace {

std::string_view name_of(Filling filling) { return filling_names[static_cast<std::size_t>(filling)]; }

void fill_or_refuse(Numbers& depths_mm, Filling filling, const Steps& steps, const Location& where,
                    const Phrase& period, Log& log) {
    if (filling == Filling::keep) return;
    const std::string gaps = describe_gaps(depths_mm, steps);
    if (gaps.empty()) return;
    fill_gaps(depths_mm, filling);
    if (!std::ranges::all_of(depths_mm, known)) fail(where, message::gaps_refused(period, gaps));
    log.warn(where, message::gaps_filled(period, name_of(filling), gaps));
}

std::vector<Numbers> from_gauges(const Measurements& measured, const Steps& steps, const Phrase& period, Log& log) {
    std::vector<Point> places;
    std::vector<Numbers> depths_mm;
    for (const Gauge& gauge : measured.gauges) {
        stop_if_cancelled();
        places.push_back(gauge.place);
        Numbers& own_mm = depths_mm.emplace_back(sum_over_steps(gauge.rain, steps));
        if (measured.filling != Filling::gauges && (measured.filling != Filling::keep || measured.gauges.size() == 1)) {
            fill_or_refuse(own_mm, measured.filling, steps, gauge.rain.where, period, log);
        } else if (const std::string gaps = describe_gaps(own_mm, steps); !gaps.empty() && measured.radar.empty()) {
            log.warn(gauge.rain.where, message::gaps_filled_by_other_gauges(period, gaps));
        }
    }
    return thiessen_rain(measured.polygons, places, measured.crs, depths_mm);
}

MeasuredRain from_radar(const Measurements& measured, const Steps& steps, const Phrase& period, Log& log) {
    MeasuredRain rain;
    for (const Gauge& gauge : measured.gauges) {
        stop_if_cancelled();
        rain.totals.push_back(paired_totals(gauge.rain, gauge.radar, steps));
    }
    rain.bias_factor = bias_factor(rain.totals, measured.correct_bias, measured.where, period, log);
    const bool gauges_stand_in = measured.filling == Filling::gauges && !measured.gauges.empty();
    const std::vector<Numbers> gauges_mm =
        gauges_stand_in ? from_gauges(measured, steps, period, log) : std::vector<Numbers>();
    for (std::size_t i = 0; i < measured.radar.size(); ++i) {
        stop_if_cancelled();
        Numbers& own_mm = rain.depths_mm.emplace_back(sum_over_steps(measured.radar[i], steps));
        const std::string gaps = gauges_stand_in && measured.series_of[i] == none ? describe_gaps(own_mm, steps) : "";
        if (!gaps.empty()) log.warn(measured.where, message::gaps_filled(period, name_of(measured.filling), gaps));
        for (std::size_t t = 0; t < own_mm.size(); ++t)
            own_mm[t] = known_or(own_mm[t] * rain.bias_factor, gauges_stand_in ? gauges_mm[i][t] : missing);
    }
    return rain;
}

} // namespace

void refuse_beyond_records(std::span<const double> depths_mm, double step_s, const Location& where) {
    const double hours = step_s / seconds_per_hour;
    if (const double most_mm = max_of(depths_mm); most_mm > beyond_any_record_mm(hours))
        fail(where, message::beyond_any_record(most_mm, hours));
}

MeasuredRain measured_rain(const Measurements& measured, const Steps& steps, const Phrase& period, Log& log) {
    MeasuredRain rain;
    if (!measured.radar.empty()) rain = from_radar(measured, steps, period, log);
    else if (!measured.gauges.empty()) rain.depths_mm = from_gauges(measured, steps, period, log);
    else rain.depths_mm.assign(measured.series_of.size(), Numbers(steps.count, missing));

    const Location& spread_source = measured.radar.empty() ? measured.where : measured.radar.front().where;
    Faults faults;
    for (std::size_t i = 0; i < measured.series_of.size(); ++i) {
        stop_if_cancelled();
        const Series* own = measured.series_of[i] == none ? nullptr : &measured.series[measured.series_of[i]];
        if (own != nullptr) rain.depths_mm[i] = sum_over_steps(*own, steps);
        const Location& source = own != nullptr ? own->where : spread_source;
        faults.attempt([&] { fill_or_refuse(rain.depths_mm[i], measured.filling, steps, source, period, log); });
        if (measured.refuses_beyond_records) refuse_beyond_records(rain.depths_mm[i], steps.step_s, source);
    }
    faults.raise();
    return rain;
}

} // namespace gradex::rain
