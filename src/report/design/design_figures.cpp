#include "report/catchment/maps.hpp"
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {
namespace {

using Kind = Trace::Kind;

std::string area_axis(const Voice& say) { return say("Drained area (km²)"); }

/// The largest rivers, each from its source down.
std::vector<std::vector<std::size_t>> main_rivers(const model::Network& network, std::size_t most) {
    const std::vector<std::size_t> main = main_feeders(network);
    std::vector<std::size_t> mouths;
    for (std::size_t i = 0; i < main.size(); ++i) {
        const std::size_t next = network.nodes()[i].downstream;
        if (next == none || (main[next] != i && main[i] != none)) mouths.push_back(i);
    }
    std::ranges::stable_sort(mouths, std::greater{}, [&](std::size_t i) { return network.nodes()[i].area_km2; });
    std::vector<std::vector<std::size_t>> rivers;
    for (const std::size_t mouth : std::span(mouths).first(std::min(most, mouths.size()))) {
        auto& river = rivers.emplace_back();
        for (std::size_t i = mouth; i != none; i = main[i]) river.push_back(i);
        std::ranges::reverse(river);
    }
    return rivers;
}

Names key_node_names(const DesignView& view, std::span<const std::size_t> nodes) {
    Names names;
    for (const std::size_t node : nodes) names.push_back(view.place_name(node));
    return names;
}

std::span<const std::size_t> first_key_nodes(const DesignView& view) {
    return std::span(view.study.key_nodes).first(std::min<std::size_t>(view.study.key_nodes.size(), 12));
}

} // namespace

void add_station_figure(Document& document, const DesignView& view, std::size_t index) {
    const Voice& say = document.say;
    const study::StationData& station = view.study.stations[index];
    const study::StationEstimates& result = view.result.stations[index];
    Names all_methods;
    for (const study::StationEstimates& other : view.result.stations) {
        for (const frequency::Estimate& estimate : other.estimates) {
            if (index_of(all_methods, estimate.id) == none) all_methods.push_back(estimate.id);
        }
    }
    Chart chart = gumbel_paper(station.name, result.positions, result.estimates, all_methods,
                               view.study.return_periods.back(), view.study.confidence, say);
    Trace band{Kind::whiskers, say("Model, ensemble band"), {ink, 1.2}};
    for (std::size_t period = 0; view.result.ensemble && period < view.study.return_periods.size(); ++period) {
        band.x.push_back(view.study.return_periods[period]);
        band.y.push_back(view.band_m3s({period}, station.node).lower);
        band.upper.push_back(view.band_m3s({period}, station.node).upper);
    }
    chart.panels.front().traces.push_back(std::move(band));
    if (const auto retained = view.retained_at(station.node); !retained.empty()) {
        const Numbers flows_m3s =
            numbers_of(retained.first(view.study.return_periods.size()), &study::RetainedFlow::flow_m3s);
        chart.panels.front().traces.push_back(
            {Kind::points, say("Retained"), {"#c1121f", 5, "", Marker::diamond}, view.study.return_periods, flows_m3s});
        if (double& top = chart.panels.front().y.high; known(top)) top = std::fmax(top, 1.05 * max_of(flows_m3s));
    }
    for (const study::PastFlood& flood : station.floods) {
        chart.panels.front().traces.push_back({Kind::rule,
                                               flood.name,
                                               {grey, 1.2, nth_pen(chart.panels.front().traces.size()).dashes},
                                               {},
                                               {flood.flow_m3s}});
    }
    document.figure("gumbel-" + station.id, say("{}: the model beside the other estimates.", station.name),
                    draw(chart, say));
}

std::size_t steps_worth_showing(const Numbers& flow_m3s) {
    const double low_m3s = std::lerp(flow_m3s.back(), max_of(flow_m3s), 0.02);
    const auto last = std::find_if(flow_m3s.rbegin(), flow_m3s.rend(), [&](double flow) { return flow > low_m3s; });
    return last == flow_m3s.rend()
               ? flow_m3s.size()
               : std::min(flow_m3s.size(), 2 + static_cast<std::size_t>(flow_m3s.rend() - last) * 9 / 8);
}

void add_floods_figure(Document& document, const DesignView& view, std::size_t node) {
    const Voice& say = document.say;
    Panel flows{.y = Axis{flow_axis(say), Scale::linear, 0}, .height = 280};
    std::size_t steps = 1;
    for (const study::DesignFlood& flood : view.floods) {
        const std::size_t storm = view.result.floods.critical_storm(flood.index, node);
        const Numbers& flow_m3s =
            view.result.floods.of(flood.index)[storm].hydrographs[index_of(view.study.recorded, node)];
        if (!known(view.peak_m3s(flood, node))) continue;
        steps = std::max(steps, steps_worth_showing(flow_m3s));
        flows.traces.push_back({Kind::line, view.flood_name(flood) + " (" + view.study.storms[storm].id + ")",
                                line_pen(flood.index), view.middles_hours(flow_m3s.size()), flow_m3s});
    }
    const Axis time{say("Time since the start of the storm (h)"), Scale::linear, 0,
                    real(steps) * view.study.step_s / seconds_per_hour};
    document.figure("floods-" + view.network.nodes()[node].id,
                    say("{}: the hydrograph of each return period, under its critical storm.", view.place_name(node)),
                    draw(Chart{view.place_name(node), time, {flows}}, say));
}

void add_hydrograph_figure(Document& document, const DesignView& view, std::size_t node) {
    constexpr std::size_t most_named = 7;
    const Voice& say = document.say;
    const auto runs = view.result.floods.of(view.reference);
    const std::size_t slot = index_of(view.study.recorded, node);
    const std::size_t critical = view.result.floods.critical_storm(view.reference, node);
    const double step_hours = view.study.step_s / seconds_per_hour;
    const Numbers middles = view.middles_hours(view.result.floods.steps);

    Panel flows{
        Axis{flow_axis(say), Scale::linear, 0},
        {{Kind::band, say("envelope"), {grey}, middles, Numbers(middles.size()), Numbers(middles.size()), 0.22}},
        240};
    for (std::size_t storm = 0; storm < runs.size(); ++storm) {
        const Numbers& flow = runs[storm].hydrographs[slot];
        for (std::size_t t = 0; t < flow.size(); ++t)
            flows.traces.front().upper[t] = std::max(flows.traces.front().upper[t], flow[t]);
        if (storm == critical) continue;
        const bool named = runs.size() <= most_named;
        flows.traces.push_back({Kind::line, named ? view.study.storms[storm].id : say("other storms"),
                                named ? Pen{line_pen(storm).colour, 1.2, line_pen(storm).dashes} : Pen{grey, 0.8},
                                middles, flow});
    }
    flows.traces.push_back({Kind::line,
                            say("{}, critical", view.study.storms[critical].id),
                            {ink, 2.2},
                            middles,
                            runs[critical].hydrographs[slot]});
    const Numbers intensity =
        study::basin_intensity(view.study, view.result.rain[view.reference * runs.size() + critical], node);
    const Trace rain{Kind::bars,
                     say("critical design storm"),
                     {"#56b4e9"},
                     evenly_spaced(step_hours, real(intensity.size()) * step_hours, intensity.size()),
                     intensity};
    const Chart chart{view.place_name(node) + ", " + say.years(view.study.return_periods[view.reference]),
                      Axis{say("Time since the start of the storm (h)"), Scale::linear, 0},
                      {{Axis{say("Rain (mm/h)"), Scale::linear, 0, missing, true}, {rain}, 76}, std::move(flows)}};
    document.figure("hydrographs-" + view.network.nodes()[node].id,
                    say("{}: the hydrograph of each design storm.", view.place_name(node)), draw(chart, say));
}

void add_profile_figure(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    Panel panel{{peak_axis(say), Scale::logarithmic}, {}, 330};
    for (const auto& river : main_rivers(view.network, 7)) {
        const auto& nodes = view.network.nodes();
        const Numbers areas = numbers_of(river, [&](std::size_t i) { return nodes[i].area_km2; });
        Pen pen = nth_pen(panel.traces.size());
        if (river.size() > 300) pen.marker = Marker::no_marker;
        panel.traces.push_back(
            {Kind::line, shorten(nodes[river.front()].id, 24) + " – " + shorten(nodes[river.back()].id, 24), pen, areas,
             numbers_of(river, [&](std::size_t i) { return view.result.floods.peak_m3s(view.reference, i); })});
    }
    const Chart chart{say("Peak flow along the rivers, {}", say.years(view.study.return_periods[view.reference])),
                      Axis{area_axis(say), Scale::logarithmic},
                      {std::move(panel)}};
    document.figure("profile", say("Peak against drained area, along the largest rivers."), draw(chart, say));
}

void add_variant_figures(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    const std::string title =
        say("Change of the peak in each variant, {}", say.years(view.study.return_periods[view.reference]));
    const std::string axis = say("Change (%)");
    std::vector<BarSeries> bars;
    Panel panel{Axis{axis}, {{Kind::rule, "", {ink, 0.9}, {}, {0}}}, 250};
    const std::size_t stride = view.network.nodes().size() / 2000 + 1;
    for (std::size_t v = 0; v < view.variants.size(); ++v) {
        bars.push_back({view.input.variants[v].id, numbers_of(first_key_nodes(view), [&](std::size_t node) {
                            return view.variants[v].change_percent(view.result, view.reference, node);
                        })});
        Trace& points = panel.traces.emplace_back(
            Trace{Kind::points, view.input.variants[v].id, point_pen(nth_pen(v).colour, nth_pen(v).marker)});
        for (std::size_t node = 0; node < view.network.nodes().size(); node += stride) {
            points.x.push_back(view.network.nodes()[node].area_km2);
            points.y.push_back(view.variants[v].change_percent(view.result, view.reference, node));
        }
    }
    document.figure("variants", say("Change of the peak at the main places."),
                    draw_bars(title, axis, key_node_names(view, first_key_nodes(view)), bars, say));
    document.figure("variants-all-nodes", say("Change of the peak at each node."),
                    draw({title, Axis{area_axis(say), Scale::logarithmic}, {std::move(panel)}}, say));
}

void add_variant_hydrographs(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    const std::vector<DesignView> views = view.with_variants();
    for (const std::size_t node : first_key_nodes(view)) {
        const std::string& id = view.network.nodes()[node].id;
        Panel flows{.y = Axis{flow_axis(say), Scale::linear, 0}, .height = 230};
        for (std::size_t v = 0; v < views.size(); ++v) {
            const DesignView& own = views[v];
            const std::size_t own_node = own.network.find(id);
            const std::size_t slot = index_of(own.study.recorded, own_node);
            if (slot == none || (v > 0 && view.variants[v - 1].change_percent(view.result, view.reference, node) == 0))
                continue;
            const std::size_t storm = own.result.floods.critical_storm(own.reference, own_node);
            const Numbers& flow = own.result.floods.of(own.reference)[storm].hydrographs[slot];

            flows.traces.push_back({Kind::line,
                                    (v == 0 ? say("Reference") : own.variant) + ", " + own.study.storms[storm].id,
                                    v == 0 ? Pen{ink, 2} : line_pen(v - 1), own.middles_hours(flow.size()), flow});
        }
        if (flows.traces.size() < 2) continue;
        Chart chart;
        chart.title = view.place_name(node) + ", " + say.years(view.study.return_periods[view.reference]);
        chart.x = Axis{say("Time since the start of the storm (h)"), Scale::linear, 0};
        chart.panels.push_back(std::move(flows));
        document.figure(
            "variants-" + id,
            say("{}: the variants that change the peak, each under its critical storm.", view.place_name(node)),
            draw(chart, say));
    }
}

void add_driver_figure(Document& document, const DesignView& view) {
    if (!view.result.ensemble) return;
    const Voice& say = document.say;
    const std::size_t node = view.main_node();
    const Numbers shares = view.result.ensemble->driver_shares(view.reference, node);
    std::multimap<double, std::string, std::greater<>> ranked;
    for (std::size_t i = 0; i < shares.size(); ++i) ranked.emplace(100 * shares[i], view.result.ensemble->inputs[i]);
    Names names;
    BarSeries bars;
    for (const auto& [share, name] : ranked) {
        names.push_back(key_in_words(name, say));
        bars.values.push_back(share);
    }
    document.figure("drivers", say("What drives the band at {}.", view.place_name(node)),
                    draw_bars(view.place_name(node) + ", " + say.years(view.study.return_periods[view.reference]),
                              say("Share of the spread (%)"), names, std::span(&bars, 1), say));
}

} // namespace gradex::report
