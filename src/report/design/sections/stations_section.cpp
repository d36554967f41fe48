#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

TextTable past_floods(const study::StationData& station, const study::StationEstimates& result, const Voice& say) {
    TextTable table{say("{}: return periods of past floods (years)", station.name), {say("Flood"), "m³/s"}, 1, {}};
    for (const study::PastFlood& flood : station.floods) table.rows.push_back({flood.name, say.number(flood.flow_m3s)});
    for (const frequency::Estimate& estimate : result.estimates) {
        if (estimate.own_periods.size() == 1) continue;
        table.headers.push_back(method_label(estimate, say));
        for (std::size_t f = 0; f < station.floods.size(); ++f) {
            const double period = estimate.return_period(station.floods[f].flow_m3s);
            std::string text = period > 1e4 ? "> 10000" : say.number(period, 2);
            if (!known(period) && !estimate.own_periods.empty()) {
                const bool over = station.floods[f].flow_m3s > estimate.flow_m3s(estimate.own_periods.back());
                text = over ? "> " + say.plain(estimate.own_periods.back())
                            : "< " + say.plain(estimate.own_periods.front());
            }
            table.rows[f].push_back(text);
        }
    }
    return table;
}

} // namespace

void add_stations_section(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    bool started = false;

    for (std::size_t g = 0; g < view.study.stations.size(); ++g) {
        const study::StationData& station = view.study.stations[g];
        if (view.result.stations[g].estimates.size() == 1 && station.floods.empty()) continue;
        if (!std::exchange(started, true)) document.section("stations", say("Comparison at the stations"));
        document.paragraph(station.name, Paragraph::Tone::heading);
        document.show(comparison_at(view, g, say, true));
        add_station_figure(document, view, g);
        if (station.record || station.analysis) {
            const std::size_t years =
                (station.record ? *station.record : station.analysis->record).counted_years().size();
            const std::string caution =
                caution_beyond_record(view.result.stations[g].estimates, years, view.study.return_periods.back(), say);
            if (!caution.empty()) document.paragraph(caution);
        }
        document.show(past_floods(station, view.result.stations[g], say));
    }
}

} // namespace gradex::report
