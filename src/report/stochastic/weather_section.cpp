// Generated rain beside observed rain.
#include "frequency/sample/positions.hpp"
#include "render/figure/chart.hpp"
#include "report/rain/rain_report.hpp"
#include "report/stochastic/stochastic_report.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

/// The mean of a month, from the sum over all its days.
double by_month(const study::MonthlyRain& months, const std::array<double, 12>& sums, unsigned month) {
    const Time start = midnight(2001, month);
    return sums.at(month - 1) / months.days.at(month - 1) * seconds_between(start, next_month(start)) / seconds_per_day;
}

Numbers monthly_depths_mm(const study::MonthlyRain& months) {
    Numbers depths_mm;
    for (unsigned month = 1; month <= 12; ++month) depths_mm.push_back(by_month(months, months.depth_mm, month));
    return depths_mm;
}

TextTable depths_side_by_side(const ScenarioView& view, const study::RainCheck& check, const Voice& say) {
    TextTable table{say("Annual maxima of rain {} (mm): generated, and observed with its {:g} % interval",
                        check.zone.empty() ? say("over the basin") : say("in zone '{}'", check.zone),
                        100 * view.study.confidence),
                    {say("Duration")},
                    1,
                    {}};
    const bool has_target = std::ranges::any_of(check.durations, [](const study::DurationCheck& duration) {
        return known(max_of(numbers_of(duration.depths, &study::DepthCheck::target_mm)));
    });
    for (const study::DepthCheck& depth : check.durations.front().depths) {
        table.headers.insert(table.headers.end(), {say.years(depth.return_period), say("observed")});
        if (has_target) table.headers.push_back(say("table"));
    }
    for (const study::DurationCheck& duration : check.durations) {
        Names& row = table.rows.emplace_back(Names{duration_label(duration.hours, say)});
        for (const study::DepthCheck& depth : duration.depths) {
            row.insert(row.end(),
                       {say.number(depth.generated_mm),
                        say.with_limits(depth.observed_mm, depth.observed_limits.lower, depth.observed_limits.upper)});
            if (has_target) row.push_back(say.number(depth.target_mm));
        }
    }
    return table;
}

Drawing draw_generated_maxima(const study::RainCheck& check, const Voice& say) {
    const double longest = real(check.durations.front().generated.years()) / 10;
    const Numbers periods =
        numbers_of(evenly_spaced(gumbel_variate(1.02), gumbel_variate(longest), 40), return_period_of);
    Panel panel{Axis{say("Depth (mm)"), Scale::linear, 0}, {}, 320};
    const std::size_t stride = check.durations.size() / 4 + 1;
    for (std::size_t d = 0, pen = 0; d < check.durations.size(); d += stride, ++pen) {
        const study::DurationCheck& duration = check.durations[d];
        const double years = real(duration.observed_maxima_mm.size());
        Numbers positions;
        for (std::size_t i = 0; i < duration.observed_maxima_mm.size(); ++i)
            positions.push_back(1 / frequency::plotting_chance(years - real(i), years, 0.44));
        panel.traces.push_back({Kind::line, "", line_pen(pen), periods,
                                numbers_of(periods, [&](double period) { return duration.generated.at(period); })});
        panel.traces.push_back({Kind::points, duration_label(duration.hours, say),
                                point_pen(nth_pen(pen).colour, nth_pen(pen).marker), positions,
                                duration.observed_maxima_mm});
    }
    return draw({say("Generated and observed maxima of rain"),
                 Axis{say("Return period (years), on Gumbel's scale"), Scale::gumbel},
                 {std::move(panel)}},
                say);
}

Drawing draw_months(const study::RainCheck& check, const Voice& say) {
    const Numbers months = evenly_spaced(1, 12, 12);
    const Panel panel{Axis{say("Depth (mm)"), Scale::linear, 0},
                      {{Kind::line, say("generated"), line_pen(0), months, monthly_depths_mm(check.generated_months)},
                       {Kind::points, say("observed"), point_pen(ink, Marker::ring), months,
                        monthly_depths_mm(check.observed_months)}},
                      170};
    return draw({say("Mean rain by month"), Axis{say("Month"), Scale::linear, 0.5, 12.5}, {panel}}, say);
}

} // namespace

void add_weather_tables(Document& document, const ScenarioView& view) {
    ResultTable& depths = document.table("rain_check", {"zone", "duration_hours", "return_period", "generated_mm",
                                                        "observed_mm", "lower_mm", "upper_mm", "target_mm"});
    ResultTable& months = document.table(
        "rain_months", {"zone", "month", "generated_mm", "observed_mm", "generated_wet_days", "observed_wet_days"});
    for (const study::RainCheck& check : view.result.rain) {
        for (const study::DurationCheck& duration : check.durations) {
            for (const study::DepthCheck& depth : duration.depths)
                depths.add({check.zone, duration.hours, depth.return_period, depth.generated_mm, depth.observed_mm,
                            depth.observed_limits.lower, depth.observed_limits.upper, depth.target_mm});
        }
        const study::MonthlyRain& made = check.generated_months;
        const study::MonthlyRain& seen = check.observed_months;
        for (unsigned month = 1; month <= 12; ++month)
            months.add({check.zone, real(month), by_month(made, made.depth_mm, month),
                        by_month(seen, seen.depth_mm, month), by_month(made, made.wet_days, month),
                        by_month(seen, seen.wet_days, month)});
    }
    if (!view.scenario.id.empty()) return;
    ResultTable& tails =
        document.table("rain_tails", {"season", "duration_hours", "storms", "threshold_mm", "mean_excess_mm", "shape"});
    constexpr std::array season_names{"october_march", "april_september"};
    for (std::size_t season = 0; season < season_names.size(); ++season) {
        for (std::size_t core = 0; core < view.all.core_hours.size(); ++core) {
            const rain::Tail& tail = view.all.tails.at(season).at(core);
            if (tail.count > 0)
                tails.add({season_names.at(season),
                           core + 1 < view.all.core_hours.size() ? Cell(view.all.core_hours[core]) : Cell("spell"),
                           real(tail.count), tail.threshold_mm, tail.mean_excess_mm, tail.shape});
        }
    }
}

void add_weather_section(Document& document, const ScenarioView& view) {
    const Voice& say = document.say;
    const rain::WeatherRecord& record = view.study.record;
    const study::RainCheck& basin = view.result.rain.front();
    document.section("weather", say("Weather"));
    document.paragraph(say("The generator is fitted to {:.1f} years of rain, from {} to {}. It gives {:.0f} mm a year, "
                           "where the record has {:.0f}.",
                           record.years(), say.date(record.steps.start), say.date(record.steps.end()),
                           sum_of(monthly_depths_mm(basin.generated_months)),
                           sum_of(monthly_depths_mm(basin.observed_months))));
    if (view.scenario.target)
        document.paragraph(say("Its heavy rain is brought to the design rain, which the tables show as it is aimed at: "
                               "abated, as windows of whole steps would measure it, and with any change of climate."));
    for (const study::RainCheck& check : view.result.rain)
        document.show(depths_side_by_side(view, check, say), "rain_check.csv");
    if (!view.study.has_model) document.print(depths_side_by_side(view, basin, say));
    document.figure("rain-maxima",
                    say("Over the basin: the generated maxima as lines, and those of the record as points."),
                    draw_generated_maxima(basin, say));
    document.figure("rain-months", say("The seasons, over the basin."), draw_months(basin, say));
}

} // namespace gradex::report
