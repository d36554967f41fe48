#include "report/catchment/catchment_section.hpp"
#include "report/frequency/statistics_figures.hpp"
#include "report/stochastic/stochastic_report.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;
using study::Quantile;

Panel with_interval(const ScenarioView& view, Axis axis, const Numbers& periods, std::span<const Quantile> curve,
                    const Voice& say) {
    Panel panel{std::move(axis), {}, 320};
    if (view.study.members > 0) {
        panel.traces.push_back({Kind::band,
                                say("{:g} % interval", 100 * view.study.confidence),
                                {grey},
                                periods,
                                numbers_of(curve, [](const Quantile& one) { return one.limits.lower; }),
                                numbers_of(curve, [](const Quantile& one) { return one.limits.upper; }),
                                0.25});
        panel.traces.push_back(
            {Kind::line, say("predictive"), {ink, 1.4, "5 3"}, periods, numbers_of(curve, &Quantile::predictive)});
    }
    panel.traces.push_back({Kind::line, say("best estimate"), {ink, 2.4}, periods, numbers_of(curve, &Quantile::best)});
    return panel;
}

Axis period_axis(const Voice& say) { return {say("Return period (years), on Gumbel's scale"), Scale::gumbel}; }

/// Only where they are over the model's step, and so can be set on its curve.
void add_observed_maxima(Panel& panel, const ScenarioView& view, std::size_t node, const Voice& say) {
    for (std::size_t s = 0; s < view.study.gauged.size(); ++s) {
        const study::GaugedFlows& gauged = view.study.gauged[s];
        if (gauged.width > 1 || view.network.find(view.network.stations[gauged.station].node) != node) continue;
        const double coefficient = view.result.nodes[node].peak_coefficient;
        Trace points{Kind::points,
                     known(coefficient) ? say("annual maxima, times the coefficient") : say("annual maxima"),
                     point_pen(ink, Marker::ring)};
        points.y = sorted(numbers_of(view.all.error.stations[s].years, [&](const study::YearFloods& year) {
            return year.observed_m3s * known_or(coefficient, 1);
        }));
        for (std::size_t i = 0; i < points.y.size(); ++i)
            points.x.push_back(1 / frequency::plotting_chance(real(points.y.size() - i), real(points.y.size()), 0.44));
        panel.traces.push_back(std::move(points));
    }
}

} // namespace

Drawing draw_frequency(const ScenarioView& view, std::size_t node, const Voice& say) {
    const Numbers& periods = view.all.curve_periods;
    Panel panel =
        with_interval(view, {flow_axis(say), Scale::linear, 0}, periods, view.result.nodes[node].curve_m3s, say);
    std::size_t pen = 0;
    for (const ScenarioView& variant : view.variants()) {
        if (const std::size_t own = variant.node_like(node); own != none)
            panel.traces.push_back({Kind::line, variant.scenario.id, line_pen(pen), periods,
                                    numbers_of(variant.result.nodes[own].curve_m3s, &Quantile::best)});
        ++pen;
    }
    add_observed_maxima(panel, view, node, say);
    return draw(
        {place_name(view.network, node) + " – " + view.flow_kind(node, say), period_axis(say), {std::move(panel)}},
        say);
}

Drawing draw_levels(const ScenarioView& view, std::size_t reservoir, const Voice& say) {
    const study::PoolFrequency& pool = view.result.pools[reservoir];
    Panel panel = with_interval(view, {say("Highest level (m)")}, view.study.return_periods, pool.level_m, say);
    panel.height = 220;
    Trace crests{Kind::rule, say("spillway crest"), {"#d55e00", 1.2, "2 2.5"}};
    for (const study::LevelPeriod& level : pool.levels) {
        if (level.crest) crests.y.push_back(level.level_m);
    }
    if (!crests.y.empty()) panel.traces.push_back(std::move(crests));
    return draw({view.network.reservoirs[reservoir].id, period_axis(say), {std::move(panel)}}, say);
}

Drawing draw_typical_floods(const ScenarioView& view, std::size_t node, double period, const Voice& say) {
    Panel panel{Axis{flow_axis(say), Scale::linear, 0}, {}, 240};
    for (const study::TypicalFlood& flood : view.result.typical) {
        if (flood.node != node || flood.return_period != period) continue;
        const Numbers& flow_m3s = flood.total_m3s[index_of(view.scenario.exported, node)];
        const double peak_hours = view.study.hours_of(index_of(flow_m3s, max_of(flow_m3s)));
        panel.traces.push_back(
            {Kind::line, shape_in_words(flood.shape, say), line_pen(panel.traces.size()),
             evenly_spaced(-peak_hours, view.study.hours_of(flow_m3s.size() - 1) - peak_hours, flow_m3s.size()),
             flow_m3s});
    }
    return draw({place_name(view.network, node) + ", " + say.years(period),
                 Axis{say("Hours from the peak")},
                 {std::move(panel)}},
                say);
}

Drawing draw_annual_floods(const ScenarioView& view, std::size_t gauged, const Voice& say) {
    const std::vector<study::YearFloods>& years = view.all.error.stations[gauged].years;
    const Numbers x = numbers_of(years, &study::YearFloods::year);
    const Panel panel{Axis{flow_axis(say), Scale::linear, 0},
                      {{Kind::points, say("observed"), point_pen(ink, Marker::ring), x,
                        numbers_of(years, &study::YearFloods::observed_m3s)},
                       {Kind::points, say("simulated"), point_pen("#d55e00", Marker::cross), x,
                        numbers_of(years, &study::YearFloods::simulated_m3s)}},
                      200};
    return draw({view.network.stations[view.study.gauged[gauged].station].name,
                 Axis{say("Year"), Scale::linear, x.front() - 1, x.back() + 1},
                 {panel}},
                say);
}

} // namespace gradex::report
