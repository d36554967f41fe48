// The tables that both the terminal and the page show.
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {

TextTable peaks_at_key_nodes(const DesignView& view, const Voice& say, bool with_bands) {
    TextTable table{view.study.retained.empty() ? say("Design peak flows (m³/s)")
                                                : say("Peak flows of the model (m³/s)"),
                    {say("Place"), "km²"},
                    1,
                    {}};
    if (with_bands && view.study.uncertainty)
        table.caption += say(", with the {:g} % band of the ensemble", 100 * view.study.uncertainty->confidence);
    for (const study::DesignFlood& flood : view.floods) table.headers.push_back(view.flood_name(flood));
    for (const std::size_t node : view.study.key_nodes) {
        Names& row =
            table.rows.emplace_back(Names{view.place_name(node), say.number(view.network.nodes()[node].area_km2)});
        for (const study::DesignFlood& flood : view.floods) {
            const Interval band = with_bands ? view.band_m3s(flood, node) : Interval();
            row.push_back(say.with_limits(view.peak_m3s(flood, node), band.lower, band.upper));
        }
    }
    return table;
}

TextTable comparison_at(const DesignView& view, std::size_t index, const Voice& say, bool with_intervals) {
    const study::StationData& station = view.study.stations[index];
    std::set<double> periods(view.study.return_periods.begin(), view.study.return_periods.end());
    for (const frequency::Estimate& estimate : view.result.stations[index].estimates)
        periods.insert(estimate.own_periods.begin(), estimate.own_periods.end());
    TextTable table{say("{}, {} km²: peak flows (m³/s)",
                        station.name == station.id ? station.id : station.name + " (" + station.id + ")",
                        say.number(station.area_km2)),
                    {say("Method")},
                    1,
                    {}};
    for (const double period : periods) table.headers.push_back(fmt::format("Q{:.8g}", period));
    const auto limits_of = [&](const frequency::Estimate& estimate, double period) {
        return estimate.id == "model" ? view.band_m3s({index_of(view.study.return_periods, period)}, station.node)
                                      : estimate.interval_or_none(period, view.study.confidence);
    };
    bool bracketed = false;
    for (const frequency::Estimate& estimate : view.result.stations[index].estimates) {
        Names& row = table.rows.emplace_back(Names{method_label(estimate, say)});
        for (const double period : periods) {
            const bool given = estimate.own_periods.empty() || index_of(estimate.own_periods, period) != none;
            const Interval limits = with_intervals && given ? limits_of(estimate, period) : Interval();
            bracketed = bracketed || known(limits.lower);
            row.push_back(given ? say.with_limits(estimate.flow_m3s(period), limits.lower, limits.upper) : "");
        }
        if (!estimate.predictive_m3s) continue;
        Names predictive{say("The same, predictive")};
        for (const double period : periods) predictive.push_back(say.number(estimate.predictive_m3s(period)));
        table.rows.push_back(std::move(predictive));
    }
    if (const auto retained = view.retained_at(station.node); !retained.empty()) {
        Names& row = table.rows.emplace_back(Names{say("Retained")});
        for (const double period : periods) {
            const std::size_t flood = index_of(view.study.return_periods, period);
            row.push_back(flood == none ? "" : retained_number(retained[flood], say));
        }
    }
    if (bracketed) table.caption += say(", with their {:g} % intervals", 100 * view.study.confidence);
    if (with_intervals && view.study.uncertainty)
        table.caption +=
            say("; the model has the {:g} % band of the ensemble", 100 * view.study.uncertainty->confidence);
    return table;
}

TextTable variants_at_key_nodes(const DesignView& view, const Voice& say) {
    TextTable table{
        say("Variants, {}: peak flows (m³/s) and their change", say.years(view.study.return_periods[view.reference])),
        {say("Place"), say("Reference")},
        1,
        {}};
    for (const study::Variant& variant : view.input.variants) table.headers.push_back(variant.id);
    for (const std::size_t node : view.study.key_nodes) {
        Names& row = table.rows.emplace_back(
            Names{view.place_name(node), say.number(view.result.floods.peak_m3s(view.reference, node))});
        for (std::size_t v = 0; v < view.variants.size(); ++v) {
            const std::size_t own = view.variants[v].nodes[node];
            const double change = view.variants[v].change_percent(view.result, view.reference, node);
            row.push_back(own == none ? "–"
                                      : say.number(view.variants[v].own.floods.peak_m3s(view.reference, own)) +
                                            (std::isfinite(change)
                                                 ? say(" ({:+.1f}\u00A0%)", std::abs(change) < 0.05 ? 0 : change)
                                                 : ""));
        }
    }
    return table;
}

void print_design(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    const std::size_t nodes = view.network.nodes().size();
    const std::size_t periods = view.study.return_periods.size();
    const std::size_t storms = view.study.storms.size();
    document.print(say("{}: {}, {}, {}", view.study.name, tr_n("{} node", "{} nodes", nodes, nodes),
                       tr_n("{} return period", "{} return periods", periods, periods),
                       tr_n("{} storm each", "{} storms each", storms, storms)));
    const bool room_for_bands = view.floods.size() <= 3;
    document.print(peaks_at_key_nodes(view, say, room_for_bands));
    if (view.study.uncertainty && !room_for_bands) document.print(say("The band of each flow is in peaks.csv."));
    bool gauged = false;
    for (std::size_t index = 0; index < view.study.stations.size(); ++index) {
        if (view.result.stations[index].estimates.size() == 1) continue;
        document.print(comparison_at(view, index, say, false));
        gauged = true;
    }
    if (const TextTable checks = crosschecks_at_key_nodes(view, say); !gauged && !checks.rows.empty())
        document.print(checks);
    if (!view.study.retained.empty()) document.print(retained_table(view, say));
    if (!view.variants.empty()) document.print(variants_at_key_nodes(view, say));
    if (const TextTable basins = sized_basins(view, say); !basins.rows.empty()) document.print(basins);
}

} // namespace gradex::report
