#include "render/csv.hpp"
#include "report/catchment/catchment_section.hpp"
#include "report/catchment/inflows.hpp"
#include "report/events/events_report.hpp"
#include "report/stochastic/stochastic_report.hpp"
#include "study/design/variant.hpp"

namespace gradex::report {
namespace {

void add_node_floods(Document& document, const ScenarioView& view) {
    const study::StochasticStudy& study = view.study;
    ResultTable& peaks =
        document.table("quantiles", {"node", "return_period", "q_m3s", "lower_m3s", "upper_m3s", "predictive_m3s",
                                     "confidence", "area_km2", "step_hours", "peak_coefficient", "structures"});
    const std::vector<std::size_t> structures = study::structures_above(view.network);
    ResultTable& volumes = document.table(
        "volumes", {"node", "duration_hours", "return_period", "volume_m3", "lower_m3", "upper_m3", "predictive_m3"});
    for (const std::size_t node : view.network.order()) {
        const model::Node& place = view.network.nodes()[node];
        const study::NodeFrequency& own = view.result.nodes[node];
        for (std::size_t p = 0; p < study.return_periods.size(); ++p) {
            const study::Quantile& peak = own.peaks_m3s[p];
            peaks.add({place.id, study.return_periods[p], peak.best, peak.limits.lower, peak.limits.upper,
                       peak.predictive, study.members > 0 ? study.confidence : missing, place.area_km2,
                       study.hours_of(1), own.peak_coefficient, real(structures[node])});
        }
        for (std::size_t d = 0; d < study.duration_steps.size(); ++d) {
            for (std::size_t p = 0; p < study.return_periods.size(); ++p) {
                const study::Quantile& volume = own.volumes_m3[d][p];
                volumes.add({place.id, study.hours_of(study.duration_steps[d]), study.return_periods[p], volume.best,
                             volume.limits.lower, volume.limits.upper, volume.predictive});
            }
        }
    }
}

void add_pool_frequencies(Document& document, const ScenarioView& view) {
    if (view.result.pools.empty()) return;
    ResultTable& by_period =
        document.table("reservoirs", {"reservoir", "return_period", "highest_level_m", "lower_level_m", "upper_level_m",
                                      "predictive_level_m", "highest_volume_m3", "spilled_m3", "lower_spilled_m3",
                                      "upper_spilled_m3", "peak_inflow_m3s"});
    ResultTable& by_level = document.table(
        "reservoir_levels", {"reservoir", "level_m", "crest", "return_period", "lower_years", "upper_years"});
    for (std::size_t r = 0; r < view.result.pools.size(); ++r) {
        const std::string& id = view.network.reservoirs[r].id;
        const study::PoolFrequency& pool = view.result.pools[r];
        for (std::size_t p = 0; p < view.study.return_periods.size(); ++p) {
            const study::Quantile& level = pool.level_m[p];
            const study::Quantile& spilled = pool.spilled_m3[p];
            by_period.add({id, view.study.return_periods[p], level.best, level.limits.lower, level.limits.upper,
                           level.predictive, pool.volume_m3[p].best, spilled.best, spilled.limits.lower,
                           spilled.limits.upper, pool.inflow_m3s[p].best});
        }
        for (const auto& [level_m, crest, period] : pool.levels)
            by_level.add({id, level_m, crest ? "yes" : "no", period.best, period.limits.lower, period.limits.upper});
    }
}

void add_typical_floods(Document& document, const ScenarioView& view, bool with_files, Log& log) {
    if (view.result.typical.empty()) return;
    const std::vector<std::size_t>& exported = view.scenario.exported;
    const double step_s = view.study.step_s();
    ResultTable& index = document.table("typical_floods", {"return_period", "flood", "node", "shape", "peak_m3s",
                                                           "volume_m3", "hours", "year", "day", "scale"});
    Names columns{"return_period", "flood", "time_hours"};
    for (const std::size_t node : exported) columns.push_back(view.network.nodes()[node].id);
    ResultTable& flows = document.table("hydrographs", columns);
    std::optional<InflowNodes> nodes;
    if (with_files && !view.input.exports.formats.empty()) nodes.emplace(document, view.network, exported);
    formats::SafeNames safe;
    Names stems;
    for (const std::size_t node : exported) stems.push_back(safe.of(view.network.nodes()[node].id));

    std::vector<formats::InflowSet> sets;
    for (const study::TypicalFlood& flood : view.result.typical) {
        const std::size_t place = index_of(exported, flood.node);
        const std::string name = fmt::format("{}-{}", stems[place], flood.shape);
        const Numbers& own_m3s = flood.total_m3s[place];
        index.add({flood.return_period, name, view.network.nodes()[flood.node].id, std::string(flood.shape),
                   max_of(own_m3s), sum_of(own_m3s) * step_s, view.study.hours_of(own_m3s.size()), real(flood.year + 1),
                   flood.day, flood.scale});
        for (std::size_t t = 0; t < own_m3s.size(); ++t) {
            std::vector<Cell> row{flood.return_period, name, view.study.hours_of(t + 1)};
            for (const Numbers& series : flood.total_m3s) row.emplace_back(series[t]);
            flows.add(std::move(row));
        }
        if (nodes)
            nodes->add_sets(sets, fmt::format("T{:.8g}", flood.return_period), name, step_s, flood.total_m3s,
                            flood.lateral_m3s);
    }
    write_inflows(document, std::move(sets), view.input.exports, log);
}

void add_scenario_tables(Document& document, const ScenarioView& view, bool with_files, Log& log) {
    if (view.study.has_model) {
        add_node_floods(document, view);
        add_pool_frequencies(document, view);
        add_typical_floods(document, view, with_files, log);
        add_balance(balance_table(document), "long run", view.result.balance);
    }
    add_weather_tables(document, view);
}

void add_model_error(Document& document, const ScenarioView& view) {
    const study::ModelError& error = view.all.error;
    ResultTable& values = document.table("model_error", {"name", "value"});
    values.add({"runoff_factor", error.factor});
    values.add({"spread_of_years", error.spread});
    values.add({"error_of_the_factor", error.factor_error});
    values.add({"error_at_100_years", error.rare_error});
    if (error.stations.empty()) return;
    ResultTable& floods = document.table("annual_floods", {"station", "year", "observed_m3s", "simulated_m3s"});
    for (std::size_t s = 0; s < error.stations.size(); ++s) {
        for (const study::YearFloods& year : error.stations[s].years)
            floods.add({view.network.stations[view.study.gauged[s].station].id, static_cast<double>(year.year),
                        year.observed_m3s, year.simulated_m3s});
    }
}

void add_variant_changes(Document& document, const ScenarioView& view) {
    ResultTable& table =
        document.table("variants", {"variant", "node", "return_period", "q_m3s", "reference_m3s", "change_percent"});
    for (const ScenarioView& variant : view.variants()) {
        for (const std::size_t node : view.network.order()) {
            const std::size_t own = variant.node_like(node);
            for (std::size_t p = 0; own != none && p < view.study.return_periods.size(); ++p) {
                const double before_m3s = view.result.nodes[node].peaks_m3s[p].best;
                const double after_m3s = variant.result.nodes[own].peaks_m3s[p].best;
                table.add({variant.scenario.id, view.network.nodes()[node].id, view.study.return_periods[p], after_m3s,
                           before_m3s, 100 * (after_m3s / before_m3s - 1)});
            }
        }
    }
}

} // namespace

void add_stochastic_tables(Document& document, const ScenarioView& view, bool with_files, bool french_csv, Log& log) {
    add_scenario_tables(document, view, with_files, log);
    if (view.study.has_model) add_model_error(document, view);
    if (const input::EventsInput& fit = view.input.fit; view.all.calibration && fit.calibration) {
        add_scores(document, fit.study, view.all.calibration->events);
        add_calibration_files(document, fit, *fit.calibration, *view.all.calibration, log);
    }
    if (view.study.scenarios.size() > 1) add_variant_changes(document, view);
    formats::SafeNames folders;
    for (const ScenarioView& variant : with_files ? view.variants() : std::vector<ScenarioView>()) {
        Document apart(document.say.language());
        study::for_variant(variant.scenario.id, log, [&](Log& own) { add_scenario_tables(apart, variant, true, own); });
        add_as_folder(document, std::move(apart), "variants/" + folders.of(variant.scenario.id), french_csv);
    }
}

} // namespace gradex::report
