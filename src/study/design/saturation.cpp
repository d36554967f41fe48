// How wet the soil is when a design storm starts. Given values are joined by straight lines in Gumbel's variate u(T).
// With `match` (published in the Cance study), each return period gets the saturation at which the model's design flood
// at a station equals a statistical estimate; the flood grows with the saturation, so that root is the only one.
#include "study/design/saturation.hpp"

#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "study/design/messages.hpp"

namespace gradex::study {
namespace {

double fullest() { return model::info(model::Parameter::saturation).highest; }

double given_saturation(const SaturationRule& rule, double period, Log& log) {
    const double value =
        interpolate(numbers_of(rule.return_periods, gumbel_variate), rule.saturations, gumbel_variate(period));
    const double kept = std::clamp(value, 0.0, fullest());
    if (kept != value) log.warn(rule.where, message::saturation_kept_in_range(period, value, kept));
    return kept;
}

const frequency::Estimate& estimate_named(const DesignStudy& study, const Match& match,
                                          std::span<const StationEstimates> stations, Log& log) {
    const auto& estimates = stations[match.station].estimates;
    std::size_t chosen = index_of(estimates, match.method, &frequency::Estimate::id);
    if (chosen == none) chosen = index_of(estimates, "fit:" + match.method, &frequency::Estimate::id);
    if (chosen != none) return estimates[chosen];
    log.failed.raise();
    fail(study.saturation.where, message::no_such_estimate(study.stations[match.station].id, match.method,
                                                           suggest(match.method, ids_of(estimates))));
}

double matched_saturation(const DesignStudy& study, StormRunner& runner, const Match& match, const Phrase& place,
                          const frequency::Estimate& estimate, double period) {
    const Location& where = study.saturation.where;
    const double target = match.predictive ? estimate.predictive_m3s(period) : estimate.flow_m3s(period);
    if (!known(target)) fail(where, message::nothing_to_match(estimate.id, period, place));
    const auto peak_m3s = [&](double saturation) {
        return runner.run(std::array{case_of(study, period, saturation)}).peak_m3s(0, match.node);
    };
    const double driest_m3s = peak_m3s(0);
    if (target < driest_m3s) {
        double wettest_m3s = missing; // unknown if a full soil takes a reservoir past its table
        Faults().attempt([&] { wettest_m3s = peak_m3s(fullest()); });
        fail(where, known(wettest_m3s)
                        ? message::target_too_low(estimate.id, target, period, place, driest_m3s, wettest_m3s)
                        : message::target_under_dry_soil(estimate.id, target, period, place, driest_m3s));
    }
    // Upwards by stages, since a soil wetter than needed could take a reservoir past its table.
    double low = 0;
    double reached_m3s = driest_m3s;
    for (const double high : {0.1, 0.2, 0.35, 0.5, 0.75, fullest()}) {
        reached_m3s = peak_m3s(high);
        if (reached_m3s >= target)
            return find_root([&](double saturation) { return peak_m3s(saturation) - target; }, low, high, 26);
        low = high;
    }
    fail(where, message::target_too_high(estimate.id, target, period, place, driest_m3s, reached_m3s));
}

} // namespace

Case case_of(const DesignStudy& study, double return_period, double saturation) {
    Case made{return_period, study.catchment.parameters};
    made.parameters.basin[model::Parameter::saturation] = saturation;
    return made;
}

Numbers saturations(const DesignStudy& study, std::span<const StationEstimates> stations, Log& log) {
    const SaturationRule& rule = study.saturation;
    if (!rule.match)
        return numbers_of(study.return_periods, [&](double period) { return given_saturation(rule, period, log); });

    const Match& match = *rule.match;
    const frequency::Estimate& estimate =
        match.estimate ? *match.estimate : estimate_named(study, match, stations, log);
    if (match.predictive && !estimate.predictive_m3s) fail(rule.where, message::no_predictive(estimate.id));
    const Phrase place = match.station != none ? message::at_the_station(study.stations[match.station].id)
                                               : message::at_the_node(study.catchment.network.nodes()[match.node].id);
    StormRunner runner(study, levels_of(study, match.node), study.step_s, log);
    Task task("match", message::matching(), real(study.return_periods.size()));
    Faults faults;
    Numbers solved;
    for (const double period : study.return_periods) {
        faults.attempt([&] { solved.push_back(matched_saturation(study, runner, match, place, estimate, period)); });
        task.advance();
    }
    faults.raise();
    for (const model::Parameter id : {model::Parameter::rain_factor, model::Parameter::saturation_factor}) {
        if (const double factor = study.catchment.parameters.basin[id]; factor != 1)
            log.warn(rule.where, message::match_hides_factor(model::info(id).name, factor, place));
    }
    log.note(rule.where, message::matched_is_no_check(estimate.id, place));
    return solved;
}

} // namespace gradex::study
