// What a design study says of its rain.
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"
#include "report/rain/rain_report.hpp"
#include "study/design/zone_curves.hpp"

namespace gradex::report {
namespace {

void add_zone(Document& document, const DesignView& view, const rain::Depths& zone) {
    const Voice& say = document.say;
    const Numbers& periods = view.study.return_periods;
    const study::ZoneCurves curves = study::curves_of(zone, periods);
    const std::string name = say("Zone {}", zone.zone());
    document.paragraph(name, Paragraph::Tone::heading);
    Names drawn;
    for (const double period : periods) {
        if (index_of(zone.curves(), period, &rain::DepthCurve::return_period) == none)
            drawn.push_back(say.years(period));
    }
    if (!drawn.empty())
        document.paragraph(
            say("No rain was given for {}: it is interpolated or extrapolated from the other return periods.",
                list_of(drawn)));
    TextTable depths{say("{}: depths of rain (mm)", name), {say("Duration")}, 1, {}};
    for (const double hours : curves.hours) depths.rows.push_back({duration_label(hours, say)});
    Panel panel{.y = {say("Depth (mm)"), Scale::logarithmic}, .height = 200};
    for (std::size_t period = 0; period < periods.size(); ++period) {
        depths.headers.push_back(say.years(periods[period]));
        for (std::size_t d = 0; d < curves.hours.size(); ++d)
            depths.rows[d].push_back(say.fixed(curves.depths_mm[period][d], 1));
        panel.traces.push_back(
            {Trace::Kind::line, depths.headers.back(), nth_pen(period), curves.hours, curves.depths_mm[period]});
    }
    document.show(std::move(depths), "rain_curves.csv");
    if (curves.hours.size() > 1)
        document.figure("rain-" + zone.zone(), say("{}: depth against duration.", name),
                        draw(Chart{name, Axis{say("Duration (h)"), Scale::logarithmic}, {panel}}, say));
    TextTable montana{say("{}: Montana coefficients", name),
                      {say("Return period"), say("Durations"), "a", "b", say("Largest gap (%)")},
                      2,
                      montana_rows(curves.montana, say)};
    document.show(std::move(montana), "rain_montana.csv");
}

} // namespace

void add_rain_section(Document& document, const DesignView& view) {
    constexpr std::size_t most_zones = 6;
    const Voice& say = document.say;
    const study::DesignStudy& study = view.study;
    document.section("rain", say("The rain"));
    document.paragraph(say("The depths below fall at a point, before any abatement or factor. Montana's law sums them "
                           "up as h = a t^(1 − b), "
                           "with h in mm and t in minutes; the model takes the depths themselves."));
    for (const rain::Depths& zone : std::span(study.zones).first(std::min(study.zones.size(), most_zones)))
        add_zone(document, view, zone);
    if (study.zones.size() > most_zones)
        document.paragraph(say("The other zones are in rain_curves.csv and rain_montana.csv."));

    document.paragraph(say("Design storms"), Paragraph::Tone::heading);
    TextTable table{say("Depth of each storm as it falls, and of its intense period (mm)"),
                    {say("Zone"), say("Storm"), say("Shape"), say("Duration")},
                    4,
                    {}};
    if (study.abatement.by_node) table.caption += say(", with the abatement of the largest basin");
    for (const double period : study.return_periods) table.headers.push_back(say.years(period));
    for (std::size_t zone = 0; zone < study.zones.size(); ++zone) {
        for (std::size_t s = 0; s < study.storms.size(); ++s) {
            const rain::Storm& storm = study.storms[s];
            Names all{study.zones.size() > 1 ? study.zones[zone].zone() : "", storm.id,
                      in_words(storm.shape->name, say), duration_label(storm.total_hours, say)};
            Names intense{"", "", say("intense period"), duration_label(storm.intense_hours, say)};
            for (std::size_t period = 0; period < study.return_periods.size(); ++period) {
                const study::StormRain& rain = view.result.rain[period * study.storms.size() + s];
                all.push_back(say.fixed(sum_of(rain.depths_mm[zone]), 1));
                intense.push_back(say.fixed(rain.intense_mm[zone], 1));
            }
            table.rows.push_back(std::move(all));
            if (storm.intense_hours < storm.total_hours) table.rows.push_back(std::move(intense));
        }
    }
    document.show(without_empty_columns(std::move(table)), "storm_depths.csv");
}

void add_storm_tables(Document& document, const DesignView& view) {
    const study::DesignStudy& study = view.study;
    ResultTable& depths = document.table("rain_curves", {"zone", "duration_hours", "return_period", "depth_mm"});
    ResultTable& montana = document.table(
        "rain_montana", {"zone", "return_period", "from_minutes", "to_minutes", "a", "b", "error_percent"});
    ResultTable& storms = document.table(
        "storm_depths", {"zone", "storm", "return_period", "total_hours", "total_mm", "intense_hours", "intense_mm"});
    for (std::size_t zone = 0; zone < study.zones.size(); ++zone) {
        const std::string& id = study.zones[zone].zone();
        const study::ZoneCurves curves = study::curves_of(study.zones[zone], study.return_periods);
        for (const study::MontanaRange& fit : curves.montana)
            montana.add({id, fit.return_period, fit.from_minutes, fit.to_minutes, fit.a, fit.b, 100 * fit.error});
        for (std::size_t period = 0; period < study.return_periods.size(); ++period) {
            for (std::size_t d = 0; d < curves.hours.size(); ++d)
                depths.add({id, curves.hours[d], study.return_periods[period], curves.depths_mm[period][d]});
            for (std::size_t s = 0; s < study.storms.size(); ++s) {
                const study::StormRain& rain = view.result.rain[period * study.storms.size() + s];
                storms.add({id, study.storms[s].id, study.return_periods[period], study.storms[s].total_hours,
                            sum_of(rain.depths_mm[zone]), study.storms[s].intense_hours, rain.intense_mm[zone]});
            }
        }
    }
}

} // namespace gradex::report
