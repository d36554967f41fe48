#include "rating/station.hpp"

namespace gradex::rating {
namespace {

/// The stages that the station has seen, and a little more.
Interval stage_range(const RatingStudy& station, const RatedPeriod& period) {
    if (const auto* table = std::get_if<FlowTable>(&station.model.form))
        return {table->stages_m.front(), table->stages_m.back()};
    Numbers stages = station.stages_m;
    for (const Gauging& gauging : station.gaugings) stages.push_back(gauging.stage.upstream_m);
    for (const FloodMark& mark : station.marks) stages.push_back(mark.stage.upstream_m);
    if (station.record) stages.push_back(max_of(station.record->upstream.values));
    if (const auto* controls = std::get_if<Controls>(&station.model.form)) {
        for (std::size_t j = 0; j < controls->matrix.size(); ++j) stages.push_back(period.posterior.mode[3 * j]);
    }
    if (stages.empty()) stages = station.downstream_stages_m;
    const double margin = station.stages_m.empty() || stages.size() == 1
                              ? std::max(0.3 * (max_of(stages) - min_of(stages)), station.gaugings.empty() ? 2 : 0.1)
                              : 0;
    return {min_of(stages), max_of(stages) + margin};
}

/// Round stages within a range, about a hundred of them.
Numbers round_stages(Interval range) {
    double step = std::pow(10.0, std::floor(std::log10((range.upper - range.lower) / 40)));
    if ((range.upper - range.lower) / step > 200) step *= 5;
    const double first = std::ceil(range.lower / step - 1e-9);
    const double last = std::floor(range.upper / step + 1e-9);
    return numbers_of(evenly_spaced(first, last, whole(last - first) + 1),
                      [step](double count) { return std::round(count) * step; });
}

CurveTable tabulate(const RatingStudy& station, const RatingResult& result, std::size_t period, const Numbers& stages_m,
                    double downstream_m) {
    CurveTable table{period, {}, {}};
    for (const double stage : stages_m) table.stages.push_back({stage, downstream_m});
    table.flows = rate(station.model.form, result.periods[period].posterior, table.stages, station.model.sampler.seed);
    return table;
}

void add_transitions(const RatingStudy& station, std::size_t period, RatingResult& result) {
    const inference::Posterior& posterior = result.periods[period].posterior;
    for (const double downstream_m : station.downstream_stages_m) {
        constexpr std::size_t draws = 2000;
        Numbers stages;
        for (std::size_t i = 0; i < draws; ++i) {
            stages.push_back(known_or(
                TwinGauge::transition_m(posterior.draws.point(i * posterior.draws.size() / draws), downstream_m),
                1e300));
        }
        Interval limits = central_interval(std::move(stages), 0.95);
        limits = {limits.lower < 1e6 ? limits.lower : missing, limits.upper < 1e6 ? limits.upper : missing};
        result.transitions.push_back(
            {period, downstream_m, TwinGauge::transition_m(posterior.mode, downstream_m), limits});
    }
}

} // namespace

RatingResult rate_station(const RatingStudy& station, Log& log) {
    const Form& form = station.model.form;
    const std::uint64_t seed = station.model.sampler.seed;
    check_within_table(form, min_of(station.stages_m), max_of(station.stages_m));
    RatingResult result{.periods =
                            fit_periods(station.model, station.gaugings, station.shifts, station.shift_search, log)};
    const bool twin = std::holds_alternative<TwinGauge>(form);
    for (std::size_t period = 0; period < result.periods.size(); ++period) {
        const Interval range = stage_range(station, result.periods[period]);
        for (const double downstream_m : twin ? station.downstream_stages_m : Numbers{missing}) {
            result.tables.push_back(tabulate(station, result, period,
                                             station.stages_m.empty() ? round_stages(range) : station.stages_m,
                                             downstream_m));
            const Numbers closer_at_the_foot = numbers_of(
                evenly_spaced(0, 1, 120), [&](double x) { return std::lerp(range.lower, range.upper, x * x); });
            result.drawn.push_back(tabulate(station, result, period, closer_at_the_foot, downstream_m));
            if (min_of(station.stages_m) <= downstream_m + result.periods[period].posterior.mode[twin ? 4 : 0]) {
                log.warn(
                    station.model.where,
                    tr("some stages asked for leave no fall to the downstream gauge at {:g} m, so they have no flow",
                       downstream_m));
            }
        }
        if (twin) add_transitions(station, period, result);
    }
    if (station.record) result.record = propagate(form, result.periods, *station.record, seed, log);
    for (const FloodMark& mark : station.marks) {
        check_within_table(form, mark.stage.upstream_m, mark.stage.upstream_m);
        const auto period =
            std::ranges::find_if(result.periods, [&](const RatedPeriod& p) { return midnight(mark.year, 7) < p.to; });
        result.marks.push_back(
            rate(form, period->posterior, std::span(&mark.stage, 1), seed, std::span(&mark.sd_m, 1)).front());
    }
    if (!station.marks.empty()) {
        log.note(station.model.where, tr("flood marks are converted with the earliest curve that covers them, as if "
                                         "the river bed had not changed since"));
    }
    return result;
}

} // namespace gradex::rating
