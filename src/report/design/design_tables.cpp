#include "model/loss/soil_capacity.hpp"
#include "render/csv.hpp"
#include "report/catchment/catchment_section.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {
namespace {

void add_peaks(Document& document, const DesignView& view) {
    const bool banded = view.result.ensemble.has_value();
    Names columns{"node",  "area_km2",  "return_period",  "peak_m3s",
                  "storm", "volume_m3", "reaction_hours", "pseudo_specific"};
    if (banded) columns.insert(columns.end(), {"lower_m3s", "upper_m3s"});
    columns.insert(columns.end(), {"runoff_m3", "runoff_coefficient"});
    ResultTable& table = document.table("peaks", columns);
    table.reserve(view.network.nodes().size() * view.floods.size());
    for (std::size_t node = 0; node < view.network.nodes().size(); ++node) {
        const model::Node& place = view.network.nodes()[node];
        for (const study::DesignFlood& flood : view.floods) {
            const std::size_t storm = view.result.floods.critical_storm(flood.index, node);
            const study::Flood& critical = view.result.floods.of(flood.index)[storm].floods[node];
            std::vector<Cell> row{place.id,
                                  place.area_km2,
                                  view.period_cell(flood),
                                  critical.peak_m3s,
                                  known(critical.peak_m3s) ? view.study.storms[storm].id : "",
                                  critical.volume_m3,
                                  critical.reaction_hours,
                                  frequency::pseudo_specific_flow(critical.peak_m3s, place.area_km2)};
            if (banded) row.insert(row.end(), {view.band_m3s(flood, node).lower, view.band_m3s(flood, node).upper});
            row.insert(row.end(), {critical.runoff_m3, critical.runoff_coefficient()});
            table.add(std::move(row));
        }
    }
}

void add_subcatchment_values(Document& document, const DesignView& view) {
    ResultTable& table = document.table("subcatchment_values", {"id", "node", "kind", "rain_zone", "area_km2",
                                                                "length_m", "slope", "curve_number", "j_mm", "tc_min",
                                                                "imperviousness", "applied_j_mm", "applied_tc_min"});
    for (const model::Subcatchment& one : view.network.subcatchments)
        table.add({one.id, one.node, one.urban ? "urban" : "rural", one.rain_zone, one.area_km2, one.length_m,
                   one.slope, model::curve_number_from_j(one.j_mm), one.j_mm, one.response_min, one.imperviousness,
                   view.study.catchment.applied_j_mm(one), view.study.catchment.applied_response_min(one)});
}

void add_saturations(Document& document, const DesignView& view) {
    ResultTable& table = document.table("saturation", {"return_period", "saturation"});
    for (std::size_t period = 0; period < view.study.return_periods.size(); ++period)
        table.add({view.study.return_periods[period], view.result.saturations[period]});
}

void add_comparison(Document& document, const DesignView& view) {
    ResultTable& table = document.table("comparison", {"station", "method", "return_period", "q_m3s", "confidence",
                                                       "lower_m3s", "upper_m3s", "estimator", "predictive_m3s"});
    for (std::size_t g = 0; g < view.study.stations.size(); ++g) {
        const study::StationData& station = view.study.stations[g];
        const auto add = [&](const std::string& method, Cell period, double flow, double confidence, Interval limits,
                             const std::string& estimator = "", double predictive = missing) {
            if (known(flow))
                table.add({station.id, method, std::move(period), flow, known(limits.lower) ? confidence : missing,
                           limits.lower, limits.upper, estimator, predictive});
        };
        for (const study::DesignFlood& flood : view.floods) {
            if (!flood.exceptional)
                add("model", view.period_cell(flood), view.peak_m3s(flood, station.node),
                    view.study.uncertainty.value_or(study::Uncertainty()).confidence,
                    view.band_m3s(flood, station.node));
        }
        for (const frequency::Estimate& estimate : std::span(view.result.stations[g].estimates).subspan(1)) {
            for (const double period :
                 estimate.own_periods.empty() ? view.study.return_periods : estimate.own_periods) {
                add(estimate.id, period, estimate.flow_m3s(period), view.study.confidence,
                    estimate.interval_or_none(period, view.study.confidence), estimate.method,
                    estimate.predictive_m3s ? estimate.predictive_m3s(period) : missing);
            }
        }
    }
}

void add_station_details(Document& document, const DesignView& view) {
    ResultTable parameters("station_parameters", {"station", "method", "name", "value"});
    ResultTable floods("past_floods", {"station", "flood", "flow_m3s", "method", "return_period"});
    for (std::size_t g = 0; g < view.study.stations.size(); ++g) {
        const study::StationData& station = view.study.stations[g];
        for (const frequency::Estimate& estimate : view.result.stations[g].estimates) {
            for (const auto& [name, value] : estimate.parameters)
                parameters.add({station.id, estimate.id, name, value});
            for (const study::PastFlood& flood : station.floods) {
                if (estimate.own_periods.size() != 1)
                    floods.add(
                        {station.id, flood.name, flood.flow_m3s, estimate.id, estimate.return_period(flood.flow_m3s)});
            }
        }
    }
    for (ResultTable* table : {&parameters, &floods}) {
        if (table->rows() > 0) document.tables.push_back(std::move(*table));
    }
}

void add_series(Document& document, const DesignView& view) {
    const study::DesignStudy& study = view.study;
    const auto hours = [&](std::size_t step) { return real(step + 1) * study.step_s / seconds_per_hour; };
    Names columns{"return_period", "storm", "time_hours"};
    for (const std::size_t node : study.recorded) columns.push_back(view.network.nodes()[node].id);
    ResultTable& flows = document.table("hydrographs", columns);
    flows.reserve(view.result.floods.runs.size() * view.result.floods.steps);
    columns.resize(3);
    for (const rain::Depths& zone : study.zones) columns.push_back(zone.zone());
    ResultTable& rain = document.table("hyetographs", columns);
    ResultTable& peaks = document.table(
        "storm_peaks", {"node", "return_period", "storm", "peak_m3s", "volume_m3", "reaction_hours", "runoff_m3"});

    for (const study::DesignFlood& flood : view.floods) {
        for (std::size_t storm = 0; storm < study.storms.size(); ++storm) {
            const study::StormRun& run = view.result.floods.of(flood.index)[storm];
            const auto add_steps = [&](ResultTable& table, const std::vector<Numbers>& series) {
                for (std::size_t step = 0; step < series.front().size(); ++step) {
                    std::vector<Cell> row{view.period_cell(flood), study.storms[storm].id, hours(step)};
                    for (const Numbers& values : series) row.emplace_back(values[step]);
                    table.add(std::move(row));
                }
            };
            add_steps(flows, run.hydrographs);
            if (flood.exceptional) continue;
            add_steps(rain, view.result.rain[flood.period * study.storms.size() + storm].depths_mm);
            for (const std::size_t node : study.recorded) {
                peaks.add({view.network.nodes()[node].id, view.period_cell(flood), study.storms[storm].id,
                           run.floods[node].peak_m3s, run.floods[node].volume_m3, run.floods[node].reaction_hours,
                           run.floods[node].runoff_m3});
            }
        }
    }
}

void add_variants(Document& document, const DesignView& view) {
    ResultTable& table = document.table("variants", {"variant", "node", "return_period", "reference_m3s", "peak_m3s",
                                                     "difference_m3s", "difference_percent", "storm"});
    for (std::size_t v = 0; v < view.variants.size(); ++v) {
        const study::DesignStudy& study = view.input.variants[v].study;
        for (std::size_t own = 0; own < study.catchment.network.nodes().size(); ++own) {
            const std::string& id = study.catchment.network.nodes()[own].id;
            const std::size_t node = view.network.find(id);
            for (const study::DesignFlood& flood : view.floods) {
                const double before = node == none ? missing : view.peak_m3s(flood, node);
                const double after = view.variants[v].own.floods.peak_m3s(flood.index, own);
                table.add({view.input.variants[v].id, id, view.period_cell(flood), before, after, after - before,
                           100 * (after / before - 1),
                           known(after) ? study.storms[view.variants[v].own.floods.critical_storm(flood.index, own)].id
                                        : ""});
            }
        }
    }
}

void add_ensemble(Document& document, const DesignView& view, const study::Ensemble& ensemble) {
    ResultTable& drivers =
        document.table("drivers", {"node", "return_period", "input", "rank", "rank_correlation", "share"});
    for (std::size_t node = 0; node < view.network.nodes().size(); ++node) {
        for (std::size_t period = 0; period < view.study.return_periods.size(); ++period) {
            const Numbers shares = ensemble.driver_shares(period, node);
            for (std::size_t i = 0; i < shares.size(); ++i) {
                const auto rank = 1 + std::ranges::count_if(shares, [&](double other) { return other > shares[i]; });
                drivers.add({view.network.nodes()[node].id, view.study.return_periods[period], ensemble.inputs[i],
                             static_cast<double>(rank), ensemble.correlations[period][node][i], shares[i]});
            }
        }
    }
    Names columns = ensemble.inputs;
    columns.insert(columns.begin(), "member");
    ResultTable& members = document.table("members", columns);
    for (std::size_t member = 0; member < ensemble.values.front().size(); ++member) {
        std::vector<Cell> row{real(member + 1)};
        for (const Numbers& values : ensemble.values) row.emplace_back(values[member]);
        members.add(std::move(row));
    }
}

} // namespace

void add_main_tables(Document& document, const DesignView& view) {
    add_peaks(document, view);
    add_comparison(document, view);
    add_saturations(document, view);
    add_sizing_table(document, view);
    add_retained_table(document, view);
    add_design_levels(document, view);
    ResultTable& balance = balance_table(document);
    for (const DesignView& own : view.with_variants()) {
        for (const study::DesignFlood& flood : own.floods) {
            const std::string name =
                (own.variant.empty() ? "" : own.variant + " ") +
                (flood.exceptional ? "exceptional" : fmt::format("T{:.8g}", own.study.return_periods[flood.period]));
            for (std::size_t storm = 0; storm < own.study.storms.size(); ++storm) {
                const study::StormRun& run = own.result.floods.of(flood.index)[storm];
                if (run.routed) add_balance(balance, name + " " + own.study.storms[storm].id, run.balance);
            }
        }
    }
}

void add_detail_tables(Document& document, const DesignView& view) {
    add_station_details(document, view);
    add_review_tables(document, view);
    add_sized_reservoirs(document, view);
    add_reservoir_tables(document, view);
    if (!view.variants.empty()) add_variants(document, view);
    if (view.result.ensemble) add_ensemble(document, view, *view.result.ensemble);
    add_series(document, view);
}

void add_input_tables(Document& document, const DesignView& view) {
    add_storm_tables(document, view);
    add_subcatchment_values(document, view);
}

void add_variant_files(Document& document, const DesignView& view, bool french_csv, Log& log) {
    formats::SafeNames folders;
    for (const DesignView& own : view.with_variants()) {
        if (own.variant.empty()) continue;
        Document apart(document.say.language());
        add_peaks(apart, own);
        add_saturations(apart, own);
        add_design_levels(apart, own);
        add_stage_flow_tables(apart, own, french_csv);

        add_review_tables(apart, own);
        add_sized_reservoirs(apart, own);
        add_reservoir_tables(apart, own);
        add_series(apart, own);
        add_input_tables(apart, own);
        study::for_variant(own.variant, log, [&](Log& of_variant) { add_inflows(apart, own, of_variant); });
        add_as_folder(document, std::move(apart), "variants/" + folders.of(own.variant), french_csv);
    }
}

} // namespace gradex::report
