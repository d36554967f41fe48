#include "study/stochastic/weather/rain_check.hpp"

#include "frequency/fits/classical.hpp"
#include "study/stochastic/messages.hpp"

namespace gradex::study {
namespace {

constexpr std::array checked_periods{2.0, 10.0, 100.0};
constexpr std::size_t most_checked_zones = 8;

struct RainPlace {
    std::string zone;
    /// By generated zone.
    Numbers shares;
    /// The zone of the target that it is, or `none`.
    std::size_t target = none;
};

std::vector<RainPlace> places_of(const StochasticStudy& study, const Scenario& scenario,
                                 const ScenarioWeather& weather) {
    const std::size_t zones = scenario.target ? scenario.target->zones.size() : study.zone_names.size();
    std::vector<RainPlace> places{{"", weather.shares, scenario.target && zones == 1 ? 0 : none}};
    for (std::size_t zone = 0; zones > 1 && (scenario.target || zones <= most_checked_zones) && zone < zones; ++zone) {
        Numbers shares =
            weather.shares_of([&](const auto& own) { return (scenario.target ? own.gains : own.source) == zone; });
        if (!known(shares.front())) continue; // a variant has no land there
        places.push_back({scenario.target ? scenario.target->zones[zone].zone() : study.zone_names[zone],
                          std::move(shares), scenario.target ? zone : none});
    }
    return places;
}

/// Gives the annual maxima by duration, and adds up the months.
std::vector<Numbers> observe(const StochasticStudy& study, std::span<const double> rain_mm,
                             std::span<const std::size_t> durations, MonthlyRain& months) {
    const rain::WeatherRecord& record = study.record;
    const Steps& steps = record.steps;
    const std::size_t a_day = record.steps_a_day();
    for (std::size_t day = 0; day < record.days(); ++day) {
        if (record.has_day(day)) months.add_day(month_of(steps.at(day * a_day)), rain_mm.subspan(day * a_day, a_day));
    }
    std::vector<Numbers> maxima(durations.size());
    for (int year = hydrological_year(steps.start, study.first_month); midnight(year, study.first_month) < steps.end();
         ++year) {
        const std::size_t first = steps.first_from(midnight(year, study.first_month));
        const auto own_mm = rain_mm.subspan(first, steps.first_from(midnight(year + 1, study.first_month)) - first);
        if (static_cast<double>(std::ranges::count_if(own_mm, known)) < 0.8 * real(rain::days_a_year * a_day)) continue;
        const Numbers most_mm = wettest_depths(own_mm, durations);
        for (std::size_t d = 0; d < durations.size(); ++d) maxima[d].push_back(most_mm[d]);
    }
    return maxima;
}

/// Too few years, or years that are all alike, leave the record's depths empty.
void add_observed_depths(const StochasticStudy& study, DurationCheck& check) {
    Faults().attempt([&] {
        Log quiet;
        const frequency::Estimate fit = frequency::fit_classical(
            frequency::law_named("gev"), frequency::estimator_named("lmoments"), {check.observed_maxima_mm},
            {.draws = 300, .seed = study.seed, .plain_bootstrap = true}, study.record.where, quiet);
        for (DepthCheck& depth : check.depths) {
            depth.observed_mm = fit.flow_m3s(depth.return_period);
            depth.observed_limits = fit.interval_or_none(depth.return_period, study.confidence);
        }
    });
}

/// The worst disagreement of each kind. Under a target or another climate the record is not meant to be met.
void judge(const StochasticStudy& study, const Scenario& scenario, const RainCheck& check, Log& log) {
    const bool as_recorded = !scenario.target && scenario.climate == ClimateChange();
    const Phrase place = message::rain_place(check.zone);
    double worst_outside = 0;
    double worst_miss = 0.1;
    Phrase outside;
    Phrase missed;
    for (const DurationCheck& duration : check.durations) {
        for (const DepthCheck& depth : duration.depths) {
            const Interval& limits = depth.observed_limits;
            const double beyond = std::max(depth.generated_mm / limits.upper, limits.lower / depth.generated_mm) - 1;
            if (as_recorded && depth.return_period <= 10 && beyond > worst_outside) {
                worst_outside = beyond;
                outside = message::rain_outside_record(place, depth.return_period, duration.hours, depth.generated_mm,
                                                       limits.lower, limits.upper);
            }
            if (const double miss = std::abs(depth.generated_mm / depth.target_mm - 1); miss > worst_miss) {
                worst_miss = miss;
                missed = message::rain_misses_table(place, depth.return_period, duration.hours, depth.generated_mm,
                                                    depth.target_mm);
            }
        }
    }
    if (!outside.empty()) log.warn(study.record.where, outside);
    if (!missed.empty()) log.warn(scenario.where, missed);
}

} // namespace

std::vector<RainCheck> check_rain(const StochasticStudy& study, const Scenario& scenario,
                                  const rain::Generator& generator, const ScenarioWeather& weather, Log& log) {
    std::vector<std::size_t> durations = generator.core_steps();
    durations.push_back(10 * study.record.steps_a_day());
    const std::vector<RainPlace> places = places_of(study, scenario, weather);
    std::vector<Numbers> shares;
    for (const RainPlace& place : places) shares.push_back(place.shares);
    std::vector<RainSample> samples =
        sample_rain(generator, weather.reshaping, shares, durations, sampled_years(study, scenario), study.first_month);

    std::vector<RainCheck> checks;
    for (std::size_t p = 0; p < places.size(); ++p) {
        RainCheck& check =
            checks.emplace_back(RainCheck{.zone = places[p].zone, .generated_months = samples[p].months});
        Numbers record_shares(study.record.shares.size());
        for (std::size_t zone = 0; zone < shares[p].size(); ++zone)
            record_shares[weather.reshaping.zones[zone].source] += shares[p][zone];
        const std::vector<Numbers> observed =
            observe(study, study.record.weather.mean_rain_mm(record_shares), durations, check.observed_months);
        for (std::size_t d = 0; d < durations.size(); ++d) {
            DurationCheck& own = check.durations.emplace_back(
                DurationCheck{study.hours_of(durations[d]), sorted(observed[d]), std::move(samples[p].maxima[d])});
            for (const double period : checked_periods) {
                DepthCheck& depth = own.depths.emplace_back(DepthCheck{period, own.generated.at(period)});
                if (scenario.target && places[p].target != none && d < generator.core_steps().size())
                    depth.target_mm = scenario.climate.heavy_rain_factor *
                                      target_mm(study, *scenario.target, places[p].target, durations[d], period);
            }
            add_observed_depths(study, own);
        }
        judge(study, scenario, check, log);
    }
    return checks;
}

/// Our own: one that fifty records like this one would hold less than once.
void judge_record_storms(const rain::Generator& generator, Log& log) {
    const rain::WeatherRecord& record = generator.record();
    double fewest = 0.02;
    Phrase rarest;
    for (const rain::Spell& spell : generator.spells()) {
        for (std::size_t core = 0; core < generator.core_steps().size(); ++core) {
            double expected = 0;
            for (const auto& season : generator.tails()) {
                const rain::Tail& tail = season[core];
                expected += spell.depths_mm[core] > tail.threshold_mm
                                ? real(tail.count) * std::exp(-tail.rarity_of(spell.depths_mm[core]))
                                : real(tail.count);
            }
            if (expected >= fewest || generator.tails()[spell.season][core].count == 0) continue;
            fewest = expected;
            const rain::Core& own = spell.cores[core];
            rarest = message::storm_beyond_tail(
                spell.depths_mm[core], real(own.steps) * record.steps.step_s / seconds_per_hour,
                iso(record.steps.at(spell.first_day * record.steps_a_day() + own.first + own.steps)));
        }
    }
    if (!rarest.empty()) log.warn(record.where, rarest);
}

} // namespace gradex::study
