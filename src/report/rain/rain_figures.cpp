#include "frequency/sample/positions.hpp"
#include "render/figure/chart.hpp"
#include "report/rain/rain_report.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

/// At most `most` indices, evenly spread from the first to the last.
std::vector<std::size_t> spread_over(std::size_t count, std::size_t most) {
    if (count == 1) return {0};
    std::vector<std::size_t> indices;
    for (const double place : evenly_spaced(0, real(count - 1), std::min(count, most)))
        indices.push_back(whole(std::round(place)));
    return indices;
}

} // namespace

std::string duration_label(double hours, const Voice& say) {
    return hours < 1 ? say("{:.4g} min", 60 * hours) : say("{:.4g} h", hours);
}

Drawing draw_rain_curves(const study::RainStudy& study, const study::DesignRain& result, const Voice& say) {
    const Numbers& hours = study.durations_hours;
    const std::size_t periods = study.return_periods.size();
    Panel panel{Axis{say("Depth (mm)"), Scale::logarithmic}, {}, 340};
    Trace observed{Kind::points, say("annual maxima"), point_pen(grey, Marker::cross)};
    for (std::size_t d = 0; d < hours.size(); ++d) {
        observed.x.insert(observed.x.end(), result.fitted_mm[d].size(), hours[d]);
        observed.y.insert(observed.y.end(), result.fitted_mm[d].begin(), result.fitted_mm[d].end());
    }
    panel.traces.push_back(std::move(observed));
    std::size_t pen = 0;
    for (const std::size_t p : spread_over(periods, 4)) {
        Trace line{Kind::line, say.years(study.return_periods[p]), line_pen(pen), hours};
        Trace band{Kind::band, "", nth_pen(pen++), hours};
        band.opacity = 0.1;
        for (std::size_t d = 0; d < hours.size(); ++d) {
            const study::DesignDepth& depth = result.depths[d * periods + p];
            line.y.push_back(depth.depth_mm);
            band.y.push_back(depth.limits.lower);
            band.upper.push_back(depth.limits.upper);
        }
        panel.traces.insert(panel.traces.end(), {band, line});
    }
    return draw({say("Depth, duration and frequency"),
                 Axis{say("Duration (h)"), Scale::logarithmic, hours.front() / 1.15, hours.back() * 1.15},
                 {std::move(panel)}},
                say);
}

Drawing draw_rain_paper(const study::RainStudy& study, const study::DesignRain& result, const Voice& say) {
    const double years = real(result.maxima.years.size());
    const auto period_of = [&](double rank) { return 1 / frequency::plotting_chance(rank, years, 0.44); };
    const Numbers x = numbers_of(evenly_spaced(gumbel_variate(period_of(years)),
                                               gumbel_variate(std::max(period_of(1), study.return_periods.back())), 36),
                                 return_period_of);
    const Numbers positions = numbers_of(evenly_spaced(years, 1, whole(years)), period_of);
    Panel panel{Axis{say("Depth (mm)"), Scale::linear, 0}, {}, 340};
    std::size_t pen = 0;
    for (const std::size_t d : spread_over(study.durations_hours.size(), 4)) {
        const double hours = study.durations_hours[d];
        panel.traces.push_back({Kind::line, "", line_pen(pen), x,
                                numbers_of(x, [&](double period) { return result.curves.depth_mm(hours, period); })});
        panel.traces.push_back({Kind::points, duration_label(hours, say),
                                point_pen(nth_pen(pen).colour, nth_pen(pen).marker), positions,
                                sorted(result.fitted_mm[d])});
        ++pen;
    }
    return draw({say("The maxima against the law"),
                 Axis{say("Return period (years), on Gumbel's scale"), Scale::gumbel},
                 {std::move(panel)}},
                say);
}

Drawing draw_rain_years(const study::RainStudy& study, const study::DesignRain& result, const Voice& say) {
    const std::vector<study::RainYear>& years = result.maxima.years;
    const std::vector<study::RainYear>& left_out = result.maxima.left_out;
    const Numbers x = numbers_of(years, &study::RainYear::year);
    Panel depths{Axis{say("Depth (mm)"), Scale::linear, 0}, {}, 200};
    std::size_t pen = 0;
    for (const std::size_t d : spread_over(study.durations_hours.size(), 3)) {
        depths.traces.push_back(
            {Kind::points, duration_label(study.durations_hours[d], say),
             point_pen(nth_pen(pen).colour, nth_pen(pen).marker), x,
             numbers_of(years, [d](const study::RainYear& year) { return year.maxima[d].depth_mm; })});
        ++pen;
    }
    const auto percent = [](const study::RainYear& year) { return 100 * year.coverage; };
    const Trace kept{Kind::whiskers, "", {grey, 4}, x, Numbers(x.size()), numbers_of(years, percent)};
    const Trace others{Kind::points, say("year left out"), point_pen(ink, Marker::cross),
                       numbers_of(left_out, &study::RainYear::year), numbers_of(left_out, percent)};
    const Panel recorded{Axis{say("Recorded (%)"), Scale::linear, 0, 100}, {kept, others}, 90};
    return draw({say("The record"),
                 Axis{say("Year"), Scale::linear, std::fmin(x.front(), min_of(others.x)) - 1,
                      std::fmax(x.back(), max_of(others.x)) + 1},
                 {depths, recorded}},
                say);
}

} // namespace gradex::report
