#include "study/events/weather.hpp"

#include "core/numerics/statistics.hpp"
#include "model/methods.hpp"
#include "model/weather/oudin.hpp"
#include "study/events/messages.hpp"

#include <map>

namespace gradex::study {
namespace {

constexpr double seconds_per_year = 365.25 * seconds_per_day;

/// A stretch of measured weather: an event, or its warm-up.
struct WeatherSpell {
    const Steps& steps;
    model::Forcing& forcing;
    const model::Rainfall& rain;
};

/// In order of time.
std::vector<WeatherSpell> spells_of(EventStudy& study) {
    std::multimap<Time, WeatherSpell> by_start;
    for (Event& event : study.events) {
        by_start.emplace(event.steps.start, WeatherSpell{event.steps, event.forcing, event.rain});
        if (WarmUp* before = event.warm_up ? &*event.warm_up : nullptr)
            by_start.emplace(before->steps.start, WeatherSpell{before->steps, before->forcing, before->rain});
    }
    std::vector<WeatherSpell> spells;
    for (const auto& entry : by_start) spells.push_back(entry.second);
    return spells;
}

/// Our own: the sum over the twelve months of the mean snowfall in each, so that winters which are taken more often
/// than summers do not weigh more. Time that several events share counts once. NaN if snow fell, and a month is not
/// there.
double yearly_snowfall_mm(std::span<const WeatherSpell> spells, const model::SnowBands<double>& bands,
                          std::size_t subcatchment) {
    std::array<double, 12> fallen_mm{};
    std::array<double, 12> covered_s{};
    Time counted_until = Time::min();
    for (const WeatherSpell& spell : spells) {
        const Steps& steps = spell.steps;

        for (std::size_t t = steps.first_from(std::max(counted_until, steps.start)), end = 0; t < steps.count;
             t = end) {
            const unsigned month = month_of(steps.at(t));
            end = steps.first_from(next_month(steps.at(t)));
            const auto rain_mm = std::span(spell.rain[spell.forcing.zones[subcatchment]]).subspan(t, end - t);
            fallen_mm.at(month - 1) +=
                model::snowfall_mm(bands, rain_mm, std::span(spell.forcing.temperature_c).subspan(t, end - t));
            covered_s.at(month - 1) += static_cast<double>(std::ranges::count_if(rain_mm, known)) * steps.step_s;
        }
        counted_until = std::max(counted_until, steps.end());
    }
    if (sum_of(fallen_mm) == 0) return 0;
    if (min_of(covered_s) < 20 * seconds_per_day) return missing;
    double yearly_mm = 0;
    for (std::size_t month = 0; month < 12; ++month)
        yearly_mm += fallen_mm.at(month) / covered_s.at(month) * seconds_per_year / 12;
    return yearly_mm;
}

} // namespace

double median_height_m(const model::Network& network, std::span<const model::Curve> heights_m) {
    constexpr std::size_t slices = 101;
    std::vector<std::pair<double, double>> heights_and_areas;
    double half_km2 = 0;
    for (std::size_t i = 0; i < heights_m.size(); ++i) {
        half_km2 += network.subcatchments[i].area_km2 / 2;
        for (std::size_t k = 0; k < slices; ++k)
            heights_and_areas.emplace_back(heights_m[i].at((real(k) + 0.5) / slices),
                                           network.subcatchments[i].area_km2 / slices);
    }
    std::ranges::sort(heights_and_areas);
    for (const auto& [height_m, area_km2] : heights_and_areas) {
        half_km2 -= area_km2;
        if (half_km2 <= 0) return height_m;
    }
    return heights_and_areas.back().first;
}

Numbers oudin_over(const Steps& steps, std::span<const double> temperature_c, double latitude_degrees,
                   const model::Network& network, std::span<const model::SnowBands<double>> bands) {
    const double all_km2 = sum_of(numbers_of(network.subcatchments, &model::Subcatchment::area_km2));
    double offset_c = 0;
    for (std::size_t i = 0; i < bands.size(); ++i)
        offset_c += mean_of(bands[i].offset_c) * network.subcatchments[i].area_km2 / all_km2;
    Numbers pet_mm(steps.count);
    for (std::size_t t = 0; t < steps.count; ++t) {
        const Time middle = shifted(steps.at(t), steps.step_s / 2);
        pet_mm[t] = model::oudin_mm_per_day(temperature_c[t] + offset_c, latitude_degrees, middle) * steps.step_s /
                    seconds_per_day;
    }
    return pet_mm;
}

void add_snow(EventStudy& study, std::vector<model::SnowBands<double>> bands, const Location& where, Log& log) {
    const std::vector<WeatherSpell> spells = spells_of(study);
    const Catchment& catchment = study.catchment;
    for (std::size_t i = 0; i < bands.size(); ++i) {
        const double yearly_mm = yearly_snowfall_mm(spells, bands[i], i);
        const model::Values values = catchment.parameters.resolve(catchment.network.subcatchments[i].overrides);
        if (!known(yearly_mm) && values[model::Parameter::full_cover_mm] == 0) fail(where, message::snowfall_unknown());
        bands[i].yearly_snowfall_mm = known_or(yearly_mm, 0);
    }
    const Numbers snowfalls_mm = numbers_of(bands, &model::SnowBands<double>::yearly_snowfall_mm);
    if (catchment.parameters.basin[model::Parameter::full_cover_mm] == 0)
        log.note(where, message::full_cover_taken(0.9 * catchment.parameters.basin[model::Parameter::rain_factor] *
                                                  max_of(snowfalls_mm)));
    for (const WeatherSpell& spell : spells) spell.forcing.bands = bands;
}

void judge_own_step(const Catchment& catchment, double step_s, const Location& where, Log& log) {
    for (const model::LossMethod* loss : catchment.losses_in_use()) {
        if (loss->is_whole_model() && step_s != loss->own_step_s)
            log.warn(where, message::not_its_own_step(loss->name, loss->own_step_s / 60));
    }
}

void judge_starts(const EventStudy& study, Log& log) {
    constexpr double long_enough_s = 180 * seconds_per_day;
    for (const Event& event : study.events) {
        const Time first = event.warm_up ? event.warm_up->steps.start : event.steps.start;
        const bool soon = seconds_between(first, event.steps.at(event.first_scored)) < long_enough_s;
        const bool before_winter = month_of(first) >= 8 && month_of(first) <= 10;
        if (study.catchment.has_snow && soon && !before_winter)
            log.warn(event.where, message::starts_without_snow(event.id, iso_date(first)));
        for (const model::LossMethod* loss : study.catchment.losses_in_use()) {
            if (soon && loss->is_whole_model())
                log.warn(event.where, message::starts_from_a_guess(event.id, loss->name));
        }
        judge_own_step(study.catchment, event.steps.step_s, study.where, log);
    }
}

/// The bounds are our own. In the tropics the seasons of the temperature need not follow the sun.
void judge_climate(const EventStudy& study, Log& log) {
    for (const Event& event : study.events) {
        const double years = seconds_between(event.steps.start, event.steps.end()) / seconds_per_year;
        if (years < 0.9) continue;
        const double yearly_mm = sum_of(event.forcing.pet_mm) / years;
        if ((yearly_mm > 0 && yearly_mm < 150) || yearly_mm > 2500)
            log.warn(event.where, message::odd_evapotranspiration(event.id, yearly_mm));
        if (!(std::abs(study.oudin_latitude_degrees) > 25)) continue;
        const Numbers& temperature_c = event.forcing.temperature_c;
        const double mean_c = mean_of(temperature_c);
        double together = 0;
        for (std::size_t t = 0; t < temperature_c.size(); ++t)
            together += (temperature_c[t] - mean_c) *
                        model::extraterrestrial_radiation(study.oudin_latitude_degrees, event.steps.at(t));
        if (together < -real(temperature_c.size()))
            log.warn(study.where, message::other_hemisphere(study.oudin_latitude_degrees));
    }
}

} // namespace gradex::study
