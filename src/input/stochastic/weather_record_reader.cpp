#include "core/limits.hpp"
#include "input/events/event_rain.hpp"
#include "input/events/event_weather.hpp"
#include "input/stochastic/record_reader.hpp"
#include "input/stretches.hpp"
#include "study/events/weather.hpp"

#include <set>

namespace gradex::input {
namespace {

/// What radar grids are read for: they are too many to take all there are.
std::vector<Steps> radar_periods(const Setting& rain, const Setting& keys, std::span<const study::Event> events,
                                 double step_s) {
    if (!rain["radar"]) return {};
    if (!keys["from"] && !keys["to"] && !events.empty()) {
        const Time from = std::ranges::min(events, {}, [](const auto& event) { return event.steps.start; }).steps.start;
        const Time to = std::ranges::max(events, {}, [](const auto& event) { return event.steps.end(); }).steps.end();
        return {{from, step_s, whole(seconds_between(from, to) / step_s)}};
    }
    const Time from = keys["from"].needed(tr("with radar rain")).time();
    const Time to = keys["to"].needed(tr("with radar rain")).time();
    return {{from, step_s, whole(std::max(seconds_between(from, to) / step_s, 1.0))}};
}

/// Whole days, whose steps keep to those of the rain.
Steps record_steps(const RainSources& sources, const Setting& keys, double step_s, std::size_t zones) {
    const Steps measured = sources.extent();
    const Time from = keys["from"] ? std::max(keys["from"].time(), measured.start) : measured.start;
    const Time to = keys["to"] ? std::min(keys["to"].time(), measured.end()) : measured.end();
    const double offset_s = std::fmod(seconds_between(midnight(1000, 1), measured.start), measured.step_s);
    const Time origin = shifted(midnight(1000, 1), offset_s);
    const Time start = shifted(origin, std::ceil(seconds_between(origin, from) / seconds_per_day) * seconds_per_day);
    const double count = std::floor(seconds_between(start, to) / seconds_per_day) * seconds_per_day / step_s;
    if (count < 1) fail(keys.where(), tr("the sources of rain have no whole day in common within the record's bounds"));
    if (count * real(zones) > real(limits::stored_values))
        fail(keys.where(),
             tr("a record of {:.0f} steps in {} zones passes the limit of {} values: raise step_minutes, or "
                "give `weather.from` and `weather.to`",
                count, zones, limits::stored_values));
    return {start, step_s, whole(std::round(count))};
}

void check_step_of_rain(const Setting& step, double step_s, const RainSources& sources, Log& log) {
    if (std::fmod(seconds_per_day, step_s) != 0) fail(step.where(), tr("step_minutes must divide a day"));
    const double rain_s = sources.extent().step_s;
    if (rain_s <= 1.05 * step_s) return;
    const Phrase text = tr("the rain of the record is measured over {:g} minutes, and spreading it over steps of {:g} "
                           "hides its peaks: set step_minutes to the step of the rain",
                           rain_s / 60, step_s / 60);
    if (!step) fail(step.where(), text);
    log.warn(step.where(), text);
}

void exclude(const Setting& list, rain::WeatherRecord& record) {
    for (const frequency::Stretch& stretch : read_stretches(list, "")) {
        const std::size_t first = record.steps.first_from(shifted(stretch.from, 1 - record.steps.step_s));
        const std::size_t end = record.steps.first_from(stretch.to);
        if (first == end)
            fail(list.where(),
                 tr("the time from {} to {} lies outside the record", iso(stretch.from), iso(stretch.to)));
        for (Numbers& zone : record.weather.rain_mm)
            std::ranges::fill(std::span(zone).subspan(first, end - first), missing);
    }
}

/// A zone goes by the `rain_zone` that its sub-catchments have to themselves, or else by the first of them.
Names zone_names(const model::Network& network, std::span<const std::size_t> zone_of, std::size_t zones) {
    Names names(zones);
    for (std::size_t i = zone_of.size(); i-- > 0;) names[zone_of[i]] = network.subcatchments[i].rain_zone;
    const bool apart = std::set(names.begin(), names.end()).size() == zones && index_of(names, "") == none;
    for (std::size_t i = zone_of.size(); !apart && i-- > 0;) names[zone_of[i]] = network.subcatchments[i].id;
    return names;
}

void fill_climate(Numbers& values, const Steps& steps, const Setting& key, Log& log) {
    const double share = 1 - static_cast<double>(std::ranges::count_if(values, known)) / real(values.size());
    if (share == 0) return;
    if (!rain::fill_by_season(values, steps))
        fail(key.where(), tr("{} covers no whole year of the record of rain, from {} to {}", key.name(),
                             iso_date(steps.start), iso_date(steps.end())));
    log.warn(key.where(), tr("{} is missing over {:.2g} % of the record, and gets the mean of its month there",
                             key.name(), 100 * share));
}

/// The gaps of the temperature are settled with those of the rain, and only then filled.
void add_record_climate(const Setting& root, EventsInput& events, study::StochasticStudy& study, Reading& reading) {
    const study::Catchment& catchment = events.study.catchment;
    rain::WeatherRecord& record = study.record;
    rain::Weather& weather = record.weather;
    ClimateSources sources = read_climate_sources(root, catchment, reading);
    Numbers temperature_c = sources.temperature ? sources.temperature->with_gaps(record.steps, study.name) : Numbers();
    if (catchment.has_snow) weather.temperature_c = temperature_c;
    rain::settle_gaps(record, reading.log);
    if (sources.temperature) fill_climate(temperature_c, record.steps, root["temperature"], reading.log);
    if (catchment.has_snow) weather.temperature_c = temperature_c;

    if (sources.pet) {
        weather.pet_mm = sources.pet->with_gaps(record.steps, study.name);
        fill_climate(weather.pet_mm, record.steps, root["pet"], reading.log);
    } else if (known(sources.oudin_latitude_degrees)) {
        weather.pet_mm = study::oudin_over(record.steps, temperature_c, sources.oudin_latitude_degrees,
                                           catchment.network, sources.bands);
    } else {
        weather.pet_mm = study::pet_over(catchment.pet_mm_per_month, record.steps);
    }

    study::Scenario& reference = study.scenarios.front();
    study::EventStudy whole_record{study.name, study.where, catchment, {}, sources.oudin_latitude_degrees};
    whole_record.events.push_back(
        {.id = "record",
         .where = record.where,
         .steps = record.steps,
         .forcing = model::Forcing{record.steps.step_s, weather.pet_mm, reference.zone_of, {}, temperature_c},
         .rain = weather.rain_mm,
         .first_scored = rain::days_a_year * record.steps_a_day()});
    if (catchment.has_snow)
        study::add_snow(whole_record, std::move(sources.bands), root["temperature"].where(), reading.log);
    study::judge_starts(whole_record, reading.log);
    study::judge_climate(whole_record, reading.log);
    reference.bands = whole_record.events.front().forcing.bands;
    events.study.oudin_latitude_degrees = sources.oudin_latitude_degrees;
    for (study::Event& event : events.study.events) { // so that the fit and the long run have one snow cover
        event.forcing.bands = reference.bands;
        if (event.warm_up) event.warm_up->forcing.bands = reference.bands;
    }
}

} // namespace

void read_weather_record(const Setting& root, EventsInput& events, study::StochasticStudy& study, Reading& reading) {
    const Setting keys = root["weather"];
    const Setting rain = keys["rain"] ? keys["rain"] : root["rain"];
    const study::Catchment& catchment = events.study.catchment;
    const model::Network& network = catchment.network;
    const double step_s = std::round(60 * root["step_minutes"].number());
    const RainSources sources(rain, catchment, events.geography, radar_periods(rain, keys, events.study.events, step_s),
                              reading);
    check_step_of_rain(root["step_minutes"], step_s, sources, reading.log);

    rain::WeatherRecord& record = study.record;
    const std::vector<std::size_t>& zone_of = study.scenarios.front().zone_of = sources.zones();
    record.where = rain.where();
    record.shares.resize(std::ranges::max(zone_of) + 1);
    record.steps = record_steps(sources, keys, step_s, record.shares.size());
    record.weather.rain_mm = sources.by_zone(record.steps, reading.log);
    exclude(keys["exclude"], record);
    for (const Numbers& zone : record.weather.rain_mm) rain::refuse_beyond_records(zone, step_s, record.where);
    const double all_km2 = sum_of(numbers_of(network.subcatchments, &model::Subcatchment::area_km2));
    for (std::size_t i = 0; i < zone_of.size(); ++i)
        record.shares[zone_of[i]] += network.subcatchments[i].area_km2 / all_km2;
    study.zone_names = zone_names(network, zone_of, record.shares.size());

    if (study.has_model) return add_record_climate(root, events, study, reading);
    rain::settle_gaps(record, reading.log);
    record.weather.pet_mm.resize(record.steps.count);
}

} // namespace gradex::input
