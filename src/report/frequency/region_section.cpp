#include "report/frequency/frequency_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {

using namespace frequency;

void add_region_section(Document& document, const Analysis& analysis, const Pooled& pooled) {
    const Voice& say = document.say;
    const double h = pooled.homogeneity.statistic;
    const std::string verdict =
        h < 1 ? say("homogeneous") : (h < 2 ? say("perhaps heterogeneous") : say("heterogeneous"));
    const std::string text =
        say("The region has {} stations and {} years in all, and is {}: Hosking and Wallis's H is "
            "{:.1f}. Two stations have a mean correlation of {:.2f}.",
            pooled.sites.size(), pooled.region.years, verdict, std::abs(h) < 0.05 ? 0 : h, pooled.correlation);
    document.section("region", say("Region"));
    document.paragraph(text);
    document.print(text);
    TextTable table{say("The index flood is the mean annual maximum"),
                    {say("Station"), say("Years"), say("Index flood (m³/s)"), "L-CV", say("L-skewness")},
                    1,
                    {}};
    for (const SiteRatios& site : pooled.sites)
        table.rows.push_back({site.id, std::to_string(site.years), say.number(site.mean_m3s), say.fixed(site.l_cv, 3),
                              say.fixed(site.l_skew, 3)});
    table.rows.push_back({say("Region"), std::to_string(pooled.region.years), "", say.fixed(pooled.region.l_cv, 3),
                          say.fixed(pooled.region.l_skew, 3)});
    document.show(std::move(table), "region.csv");

    Trace others{Trace::Kind::points, say("other stations"), point_pen(grey, Marker::cross)};
    Trace own{Trace::Kind::points, pooled.sites.front().id, point_pen(ink, Marker::ring)};
    for (const SiteRatios& site : pooled.sites) {
        Trace& points = &site == &pooled.sites.front() ? own : others;
        for (std::size_t i = 0; i < site.flows_m3s.size(); ++i) {
            points.x.push_back(1 / plotting_chance(real(site.years - i), real(site.years), analysis.plotting_offset));
            points.y.push_back(site.flows_m3s[i] / site.mean_m3s);
        }
    }
    const double longest = std::fmax(analysis.return_periods.back(), max_of(others.x));
    const Numbers x = numbers_of(evenly_spaced(gumbel_variate(1.02), gumbel_variate(longest), 36), return_period_of);
    const Trace curve{
        Trace::Kind::line, say("growth curve"), {nth_pen(0).colour, 2.2}, x, numbers_of(x, [&](double period) {
            return pooled.growth.flow(period);
        })};
    const Panel panel{Axis{say("Flood over the index flood"), Scale::linear, 0}, {others, own, curve}};
    document.figure(
        "growth-curve", say("The floods of each station over their mean, and the curve that is pooled from them."),
        draw({say("Region"), Axis{say("Return period (years), on Gumbel's scale"), Scale::gumbel}, {panel}}, say));
}

} // namespace gradex::report
