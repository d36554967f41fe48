#include "rating/rating_study.hpp"

#include "core/task.hpp"
#include "rating/messages.hpp"

namespace gradex::rating {
namespace {

/// The stages that the station has seen, and a little more.
Interval stage_range(const RatingStudy& study, const RatedPeriod& period) {
    if (const auto* table = std::get_if<FlowTable>(&study.model.form))
        return {table->stages_m.front(), table->stages_m.back()};
    Numbers stages = study.stages_m;
    for (const Gauging& gauging : study.gaugings) stages.push_back(gauging.stage.upstream_m);
    for (const FloodMark& mark : study.marks) stages.push_back(mark.stage.upstream_m);
    if (study.record) stages.push_back(max_of(study.record->upstream.values));
    if (const auto* controls = std::get_if<Controls>(&study.model.form)) {
        for (std::size_t j = 0; j < controls->matrix.size(); ++j) stages.push_back(period.posterior.mode[3 * j]);
    }
    if (stages.empty()) stages = study.downstream_stages_m;
    const double margin = study.stages_m.empty() || stages.size() == 1
                              ? std::max(0.3 * (max_of(stages) - min_of(stages)), study.gaugings.empty() ? 2 : 0.1)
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

CurveTable tabulate(const RatingStudy& study, const RatingResult& result, std::size_t period, const Numbers& stages_m,
                    double downstream_m) {
    CurveTable table{period, {}, {}};
    for (const double stage : stages_m) table.stages.push_back({stage, downstream_m});
    table.flows = rate(study.model.form, result.periods[period].posterior, table.stages, study.model.sampler.seed);
    const double highest_m = result.periods[period].highest_gauged_m();
    for (std::size_t i = 0; i < stages_m.size(); ++i) {
        table.extrapolated.push_back(!(stages_m[i] <= highest_m + 1e-9));
        table.without_fall.push_back(known(downstream_m) && table.flows[i].flow_m3s == 0);
    }
    return table;
}

/// The transition of twin gauges for each downstream stage. A draw that has none counts as higher than any other.
void add_transitions(const RatingStudy& study, std::size_t period, RatingResult& result) {
    const inference::Posterior& posterior = result.periods[period].posterior;
    for (const double downstream_m : study.downstream_stages_m) {
        stop_if_cancelled();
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

PeriodSummary summarise(const Form& form, const RatedPeriod& period) {
    PeriodSummary summary{inference::marginals_of(period.posterior),
                          std::visit([&](const auto& kind) { return kind.pieces(period.posterior.mode); }, form)};
    const Numbers fitted = fitted_flows(form, period);
    for (std::size_t i = 0; i < fitted.size(); ++i) {
        const double gauged = period.gaugings[i].flow_m3s;
        summary.residuals.push_back(
            {fitted[i], 100 * (gauged / fitted[i] - 1), 200 * (gauged - fitted[i]) / (gauged + fitted[i])});
    }
    return summary;
}

void add_curves(const RatingStudy& study, RatingResult& result, Log& log) {
    const bool twin = std::holds_alternative<TwinGauge>(study.model.form);
    const Numbers downstream_stages_m = twin ? study.downstream_stages_m : Numbers{missing};
    Task task("curves", message::tabulating(), real(result.periods.size() * downstream_stages_m.size()));
    for (std::size_t period = 0; period < result.periods.size(); ++period) {
        const RatedPeriod& rated = result.periods[period];
        result.summaries.push_back(summarise(study.model.form, rated));
        if (twin) add_transitions(study, period, result);
        const Interval range = stage_range(study, rated);
        const Numbers stages_m = study.stages_m.empty() ? round_stages(range) : study.stages_m;
        const Numbers closer_at_the_foot =
            numbers_of(evenly_spaced(0, 1, 120), [&](double x) { return std::lerp(range.lower, range.upper, x * x); });
        for (const double downstream_m : downstream_stages_m) {
            result.tables.push_back(tabulate(study, result, period, stages_m, downstream_m));
            result.drawn.push_back(tabulate(study, result, period, closer_at_the_foot, downstream_m));
            if (twin && min_of(study.stages_m) <= TwinGauge::level_m(rated.posterior.mode, downstream_m))
                log.warn(study.model.where, message::stages_without_fall(downstream_m));
            task.advance();
        }
    }
}

/// A mark takes the curve that held on 1 July of its year, with the uncertainty of its own stage.
void add_marks(const RatingStudy& study, RatingResult& result, Log& log) {
    Task task("marks", message::converting_marks(), real(study.marks.size()));
    for (const FloodMark& mark : study.marks) {
        check_within_table(study.model.form, mark.stage.upstream_m, mark.stage.upstream_m);
        const auto period =
            std::ranges::find_if(result.periods, [&](const RatedPeriod& p) { return midnight(mark.year, 7) < p.to; });
        result.marks.push_back(rate(study.model.form, period->posterior, std::span(&mark.stage, 1),
                                    study.model.sampler.seed, std::span(&mark.sd_m, 1))
                                   .front());
        task.advance();
    }
    log.note(study.model.where, message::marks_take_earliest_curve());
}

} // namespace

RatingResult rate_station(const RatingStudy& study, Log& log) {
    const RatingModel& model = study.model;
    check_within_table(model.form, min_of(study.stages_m), max_of(study.stages_m));
    RatingResult result{.periods = fit_periods(model, study.gaugings, study.shifts, study.shift_search, log)};
    add_curves(study, result, log);
    if (study.record) result.record = propagate(model.form, result.periods, *study.record, model.sampler.seed, log);
    if (!study.marks.empty()) add_marks(study, result, log);
    return result;
}

} // namespace gradex::rating
