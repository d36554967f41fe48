#include "rain/measured/radar_bias.hpp"

#include "core/numerics/statistics.hpp"
#include "rain/messages.hpp"

namespace gradex::rain {

Shape square_around(Point gauge, const Crs& crs) {
    const double half = 0.5 / crs.metres_at(gauge.y).y;
    return {{{{gauge.x - half, gauge.y - half},
              {gauge.x + half, gauge.y - half},
              {gauge.x + half, gauge.y + half},
              {gauge.x - half, gauge.y + half}}}};
}

PairedTotals paired_totals(const Series& gauge, const Series& radar, const Steps& period) {
    const double step_s = gauge.dry_between ? period.step_s : std::max(gauge.step_s, radar.step_s);
    const Time origin = gauge.dry_between ? period.start : gauge.interval_start(0);
    const Time start = shifted(origin, std::ceil(seconds_between(origin, period.start) / step_s) * step_s);
    const Steps intervals{start, step_s, whole(std::max(0.0, seconds_between(start, period.end()) / step_s))};
    const Numbers gauge_mm = sum_over_steps(gauge, intervals);
    const Numbers radar_mm = sum_over_steps(radar, intervals);
    PairedTotals totals;
    for (std::size_t t = 0; t < intervals.count; ++t) {
        if (known(gauge_mm[t] + radar_mm[t]))
            totals = {known_or(totals.gauge_mm, 0) + gauge_mm[t], known_or(totals.radar_mm, 0) + radar_mm[t]};
    }
    return totals;
}

double bias_factor(std::span<const PairedTotals> gauges, bool correct, const Location& where, const Phrase& period,
                   Log& log) {
    const double gauges_mm = sum_of(numbers_of(gauges, [](PairedTotals at) { return known_or(at.gauge_mm, 0); }));
    const double radar_mm = sum_of(numbers_of(gauges, [](PairedTotals at) { return known_or(at.radar_mm, 0); }));
    const double bias = gauges_mm / radar_mm;
    if (!correct) {
        if (std::abs(std::log(bias)) > std::log(1.25)) log.warn(where, message::bias_left(period, bias));
        return 1;
    }
    if (!(bias > 0.2 && bias < 5)) fail(where, message::bias_implausible(period, gauges_mm, radar_mm));
    log.note(where, message::bias_corrected(period, bias));
    return bias;
}

} // namespace gradex::rain
