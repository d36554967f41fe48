// What a design study says of its reservoirs, and of those of its variants.
#include "report/catchment/catchment_section.hpp"
#include "report/design/design_report.hpp"
#include "report/frequency/statistics_figures.hpp"

namespace gradex::report {

Drawing draw_pool(const model::Reservoir& reservoir, const study::PoolSeries& pool, double step_s, std::string title,
                  const Voice& say) {
    using Kind = Trace::Kind;
    const double step_hours = step_s / seconds_per_hour;
    const std::size_t steps = pool.level_m.size();
    const Numbers middles = evenly_spaced(step_hours / 2, (real(steps) - 0.5) * step_hours, steps);

    Panel flows{.y = {flow_axis(say), Scale::linear, 0}, .height = 200};
    flows.traces.push_back({Kind::line, say("inflow"), line_pen(0), middles, pool.inflow_m3s});
    flows.traces.push_back({Kind::line, say("outflow"), line_pen(1), middles, pool.outflow_m3s});
    Panel levels{.y = {say("Level (m)")}, .height = 130};
    levels.traces.push_back({Kind::line,
                             say("level"),
                             {ink, 1.8},
                             evenly_spaced(step_hours, real(steps) * step_hours, steps),
                             pool.level_m});
    Numbers crests_m;
    for (const model::ReservoirOutlet& outlet : reservoir.outlets) {
        if (const auto* weir = std::get_if<model::Weir>(&outlet)) crests_m.push_back(weir->crest_m);
    }
    if (!crests_m.empty())
        levels.traces.push_back({Kind::rule, say("crest of the weir"), {grey, 1.2, "4 3"}, {}, crests_m});

    return draw(
        Chart{std::move(title), Axis{say("Time since the start of the storm (h)"), Scale::linear, 0}, {flows, levels}},
        say);
}

void add_reservoir_section(Document& document, const DesignView& view) {
    constexpr std::size_t most_figures = 16;
    const Voice& say = document.say;
    const std::vector<DesignView> views = view.with_variants();
    const auto name_of = [](const DesignView& own, std::size_t r) {
        return own.network.reservoirs[r].id + (own.variant.empty() ? "" : " (" + own.variant + ")");
    };
    TextTable table = reservoir_table(say("Return period"), say);
    table.caption += say(": the storm that fills each the most, and the largest spill and flows of any storm");
    table.headers.insert(table.headers.begin() + 2, say("Storm"));
    ++table.text_columns;
    for (const DesignView& own : views) {
        for (std::size_t r = 0; r < own.network.reservoirs.size(); ++r) {
            for (const study::DesignFlood& flood : own.floods) {
                using Report = model::ReservoirReport;
                const std::size_t storm = own.result.floods.filling_storm(flood.index, r);
                Report worst = own.result.floods.of(flood.index)[storm].reservoirs[r];
                for (const auto figure : {&Report::spilled_m3, &Report::peak_inflow_m3s, &Report::peak_outflow_m3s})
                    worst.*figure = own.result.floods.largest(flood.index, r, figure);
                Names& row = table.rows.emplace_back(reservoir_row(
                    name_of(own, r),
                    flood.exceptional ? own.flood_name(flood) : say.years(own.study.return_periods[flood.period]),
                    worst, say));
                row.insert(row.begin() + 2, known(worst.highest_level_m) ? own.study.storms[storm].id : "");
            }
        }
    }
    if (table.rows.empty()) return;
    document.section("reservoirs", say("Reservoirs"));
    document.show(std::move(table), "reservoirs.csv");
    std::vector<const Numbers*> drawn; // a reservoir that a variant leaves as it was is drawn once
    for (const DesignView& own : views) {
        for (std::size_t r = 0; r < own.network.reservoirs.size() && drawn.size() < most_figures; ++r) {
            const std::size_t storm = own.result.floods.filling_storm(own.reference, r);
            const study::PoolSeries& pool = own.result.floods.of(own.reference)[storm].pools[r];
            const Numbers& levels_m = pool.level_m;
            if (std::ranges::any_of(drawn, [&](const Numbers* other) {
                    return std::ranges::mismatch(*other, levels_m).in1 == other->end();
                }))
                continue;
            drawn.push_back(&levels_m);
            const std::string name = name_of(own, r);
            document.figure("reservoir-" + name,
                            say("{}: under the storm that fills it most, {}.", name, own.study.storms[storm].id),
                            draw_pool(own.network.reservoirs[r], pool, own.study.step_s,
                                      name + ", " + say.years(own.study.return_periods[own.reference]), say));
        }
    }
}

void add_reservoir_tables(Document& document, const DesignView& view) {
    ResultTable table("reservoirs", reservoir_columns({"reservoir", "variant", "return_period", "storm"}));
    for (const DesignView& own : view.with_variants()) {
        for (std::size_t r = 0; r < own.network.reservoirs.size(); ++r) {
            for (const study::DesignFlood& flood : own.floods) {
                for (std::size_t storm = 0; storm < own.study.storms.size(); ++storm)
                    table.add(reservoir_cells(
                        {own.network.reservoirs[r].id, own.variant, own.period_cell(flood), own.study.storms[storm].id},
                        own.result.floods.of(flood.index)[storm].reservoirs[r]));
            }
        }
    }
    if (table.rows() > 0) document.tables.push_back(std::move(table));
    if (view.network.reservoirs.empty()) return;

    ResultTable& series = document.table("reservoir_flows", {"reservoir", "return_period", "storm", "time_hours",
                                                             "inflow_m3s", "outflow_m3s", "level_m"});
    for (std::size_t r = 0; r < view.network.reservoirs.size(); ++r) {
        for (const study::DesignFlood& flood : view.floods) {
            const std::size_t storm = view.result.floods.filling_storm(flood.index, r);
            const study::PoolSeries& pool = view.result.floods.of(flood.index)[storm].pools[r];
            for (std::size_t t = 0; t < pool.level_m.size(); ++t)
                series.add({view.network.reservoirs[r].id, view.period_cell(flood), view.study.storms[storm].id,
                            real(t + 1) * view.study.step_s / seconds_per_hour, pool.inflow_m3s[t], pool.outflow_m3s[t],
                            pool.level_m[t]});
        }
    }
}

} // namespace gradex::report
