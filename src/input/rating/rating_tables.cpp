#include "core/numerics/statistics.hpp"
#include "formats/series/series_reader.hpp"
#include "formats/series/time_column.hpp"
#include "input/rating/rating_reader.hpp"
#include "rating/staff_gauge.hpp"

namespace gradex::input {
namespace {

/// BaRatin's `.BAD` files give standard deviations, in the unit of the flow.
Column flow_sd_column(const Table& table, const Column& flow) {
    const std::size_t bad = table.named("Qerror");
    if (bad != none) return {bad, flow.factor};
    Column column = table.find(field::flow_sd);
    if (column && column.unit.empty()) column.factor = flow.factor;
    return column;
}

/// `uQ` is a 95 % percentage in BaRatinAGE's tables, which have the column `Active`, and a standard deviation in
/// others. Where nothing says which, a standard deviation is known by growing with the flow.
bool is_percentage(const Table& table, std::size_t column, const Numbers& flows_m3s, double flow_factor, Log& log) {
    const std::string& header = table.cells().headers[column];
    const std::string unit = parse_header(header).unit;
    if (!unit.empty()) return stated_factor(unit, Quantity::percent).has_value();
    if (table.find(field::active) || table.first_text(column).ends_with('%')) return true;
    Faults reported_later;
    const Numbers values = table.numbers({column}, field::value, reported_later, true);
    Numbers shares;
    for (std::size_t row = 0; row < values.size(); ++row)
        shares.push_back(flows_m3s[row] > 0 ? values[row] * flow_factor / flows_m3s[row] : missing);
    const auto spread = [](const Numbers& numbers) { return max_of(numbers) / min_of(numbers); };
    if (!(min_of(values) >= 1 && max_of(values) <= 100 && spread(values) < spread(shares))) return false;
    if (max_of(shares) < 0.5)
        fail(table.cells().header_where(),
             tr("the column '{}' may hold 95 % percentages or standard deviations: head it uncertainty_percent or "
                "flow_sd_m3s",
                header));
    log.warn(table.cells().header_where(),
             tr("the column '{}' gives no unit, and is read as 95 % percentages, as BaRatinAGE writes it", header));
    return true;
}

bool is_active(const Table& table, const Column& active, std::size_t row) {
    const std::string word = fold(table.text(row, active));
    if (lists("0 0.0 false faux no non", word)) return false;
    if (word.empty() || lists("1 1.0 true vrai yes oui", word)) return true;
    fail(table.where(row), tr("a gauging is active (1) or not (0), not '{}'", shorten(table.text(row, active))));
}

void apply_corrections(const Setting& corrections, rating::StageRecord& record) {
    for (const Setting& item : corrections.items()) {
        rating::ZeroCorrection correction{.offset_m = item["offset_m"].number()};
        if (item["from"]) correction.from = item["from"].time();
        if (item["to"]) correction.to = item["to"].time();
        Numbers& stages = item["gauge"].count() == 2 ? record.downstream_m : record.upstream.values;
        if (correction.to <= correction.from || stages.empty())
            fail(item.where(), tr("a correction must end after it starts, and name a gauge that the record has"));
        rating::correct_zero(stages, record.upstream.times, correction);
    }
}

} // namespace

bool holds_gaugings(const Table& table) {
    return !export_layout(table) && table.source().column.empty() && table.find(field::stage) &&
           table.find(field::flow);
}

std::vector<rating::Gauging> read_gaugings(const Table& table, bool twin, double usual_percent, Log& log) {
    table.require_rows();
    Faults faults;
    const Column stage_column = table.require(field::stage);
    // The key `column` may have chosen among stages.
    const bool names_stage = !table.source().column.empty() && table.named(table.source().column) == stage_column.index;
    Column flow_column = names_stage ? Column() : table.main_column(field::flow);
    if (!flow_column) flow_column = table.require(field::flow);
    const Column downstream_column = twin ? table.require(field::stage2) : Column();
    const Numbers stages = table.numbers(stage_column, field::stage, faults, true);
    const Numbers flows = table.numbers(flow_column, field::flow, faults, true);
    const Numbers downstream =
        twin ? table.numbers(downstream_column, field::stage2, faults, true) : Numbers(flows.size());
    const std::size_t uq = table.named("uQ");
    const bool uq_in_percent = uq != none && is_percentage(table, uq, flows, flow_column.factor, log);
    const Column percent_column = uq_in_percent ? Column{uq} : table.find(field::uncertainty);
    const Column sd_column = uq_in_percent ? Column() : flow_sd_column(table, flow_column);
    const Numbers percents = table.numbers(percent_column, field::uncertainty, faults, true);
    const Numbers sds = table.numbers(sd_column, field::flow_sd, faults, true);
    const Column active = table.find(field::active);
    const std::size_t stage_errors = std::min(table.named("Herror"), table.named("uH"));
    std::vector<std::size_t> used{stage_column.index,   flow_column.index, downstream_column.index,
                                  percent_column.index, sd_column.index,   active.index,
                                  stage_errors};
    if (max_of(table.raw_numbers(stage_errors, faults)) > 0)
        log.warn({table.cells().file}, tr("the errors of the gauged stages are not used: only those of the flows are"));
    if (max_of(percents) < 0.5 && max_of(percents) > 0)
        faults.add(table.cells().header_where(),
                   tr("the uncertainties are all under 0.5: they are percentages, so write 7 for 7 %"));
    std::vector<Time> times(flows.size(), Time::min());
    if (has_times(table))
        faults.attempt([&] {
            TimeColumn column = read_times(table, log);
            times = std::move(column.times);
            used.insert(used.end(), column.columns.begin(), column.columns.end());
        });
    faults.raise();
    table.warn_of_unused(used);

    std::vector<rating::Gauging> gaugings;
    for (std::size_t row = 0; row < flows.size(); ++row) {
        const double sd = known_or(sds[row], flows[row] * known_or(percents[row], usual_percent) / 200);
        if (!is_active(table, active, row)) {
            log.warn(table.where(row),
                     tr("the gauging on line {} is marked inactive, and is left out", table.where(row).line));
        } else if (!known(stages[row] + flows[row] + downstream[row])) {
            log.warn(table.where(row),
                     tr("the gauging on line {} lacks a stage or a flow, and is left out", table.where(row).line));
        } else if (flows[row] == 0 && !(sd > 0)) {
            log.warn(table.where(row), tr("the gauging on line {} has no flow, and is left out: a share of zero is no "
                                          "uncertainty. Put its stage in the prior of the first k",
                                          table.where(row).line));
        } else if (!known(sd)) {
            fail(table.where(row), tr("this gauging has no uncertainty: add the column uncertainty_percent, or that "
                                      "key for all (ADCP 5, current meter 7, floats 20)"));
        } else {
            gaugings.push_back({{stages[row], twin ? downstream[row] : missing},
                                flows[row],
                                sd,
                                times[row] == Time::min() ? std::nullopt : std::optional(times[row])});
        }
    }
    if (gaugings.empty()) fail({table.cells().file}, tr("no row of this table has both a stage and a flow"));
    // Also by stage and flow, so that the order of the rows never changes a result.
    std::ranges::stable_sort(gaugings, {}, [](const rating::Gauging& g) {
        return std::tuple(g.time, g.stage.upstream_m, g.flow_m3s, g.sd_m3s);
    });
    return gaugings;
}

rating::StageRecord read_stage_record(const Setting& keys, bool twin, Reading& reading) {
    Source source = keys.source();
    if (keys["columns"]["stage_m"]) source.column = keys["columns"]["stage_m"].text();
    const Table table(source, reading);
    Measured measured = read_measured(table, Quantity::metres, reading.log, true);
    require_values(measured.series);
    Faults faults;
    std::vector<std::size_t> used;
    const auto by_row = [&](const Column& column, const Field& field, double usual) {
        used.push_back(column.index);
        const Numbers all = table.numbers(column, field, faults, true);
        return numbers_of(measured.rows, [&](std::uint32_t row) { return known_or(all[row], usual); });
    };
    // BaRatinAGE's own columns, where the file has them.
    const Numbers random_m =
        by_row({table.named("h_nonsys_uncertainty")}, field::stage_uncertainty, keys["random_error_m"].number());
    const Numbers systematic_m =
        by_row({table.named("h_sys_uncertainty")}, field::stage_uncertainty, keys["systematic_error_m"].number());
    const Numbers resets = by_row({table.named("h_sys_resampling_indices")},
                                  {"h_sys_resampling_indices", "", Quantity::plain, {0, 1e15}, ""}, missing);

    rating::StageRecord record{.upstream = std::move(measured.series)};
    const Setting second = keys["columns"]["stage2_m"];
    if (twin)
        record.downstream_m =
            by_row(second ? table.as(field::stage2, second.text(), source.unit) : table.require(field::stage2),
                   field::stage2, missing);
    faults.raise();
    warn_of_unused(table, measured, used);
    const double reset_days = keys["reset_days"].number();
    const std::vector<Time>& times = record.upstream.times;
    for (std::size_t row = 0; row < resets.size(); ++row) {
        const std::size_t reset =
            known(resets[row]) ? whole(resets[row]) : rating::resets_since(times.front(), times[row], reset_days);
        record.errors.push_back({random_m[row] / 2, systematic_m[row] / 2, reset});
    }
    apply_corrections(keys["corrections"], record);
    return record;
}

} // namespace gradex::input
