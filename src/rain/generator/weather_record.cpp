#include "rain/generator/weather_record.hpp"

#include "core/numerics/statistics.hpp"
#include "rain/generator/messages.hpp"
#include "rain/measured/even_steps.hpp"

namespace gradex::rain {
namespace {

/// Calls `visit` with the first step and the end of each run of NaN.
template <class Visit>
void each_gap(std::span<const double> values, const Visit& visit) {
    for (std::size_t first = 0, end = 0; first < values.size(); first = end + 1) {
        for (end = first; end < values.size() && !known(values[end]);) ++end;
        if (end > first) visit(first, end);
    }
}

/// Gives the number of steps that it filled.
std::size_t bridge_short_gaps(Numbers& depths_mm, double step_s) {
    std::size_t filled = 0;
    each_gap(depths_mm, [&](std::size_t first, std::size_t end) {
        if (first == 0 || end == depths_mm.size() || real(end - first) * step_s > 6 * seconds_per_hour) return;
        std::ranges::fill(std::span(depths_mm).subspan(first, end - first),
                          std::sqrt(depths_mm[first - 1] * depths_mm[end]));
        filled += end - first;
    });
    return filled;
}

void leave_out(WeatherRecord& record, std::size_t first, std::size_t end) {
    const std::size_t day = record.steps_a_day();
    const std::size_t from = first / day * day;
    for (Numbers& zone : record.weather.rain_mm)
        std::ranges::fill(std::span(zone).subspan(from, (end + day - 1) / day * day - from), missing);
}

void require_every_month(const WeatherRecord& record) {
    constexpr double least_years = 5;
    std::array<double, 12> days{};
    for (std::size_t day = 0; day < record.days(); ++day)
        days.at(month_of(record.steps.at(day * record.steps_a_day())) - 1) += record.has_day(day) ? 1 : 0;
    const std::size_t month = index_of(days, min_of(days));
    if (days.at(month) < 27 * least_years)
        fail(record.where, message::record_too_short(record.years(), month + 1, days.at(month)));
}

} // namespace

Numbers Weather::mean_rain_mm(std::span<const double> shares) const {
    Numbers mean_mm(rain_mm.front().size());
    for (std::size_t zone = 0; zone < shares.size(); ++zone) {
        for (std::size_t t = 0; shares[zone] > 0 && t < mean_mm.size(); ++t)
            mean_mm[t] += shares[zone] * rain_mm[zone][t];
    }
    return mean_mm;
}

double WeatherRecord::years() const {
    return static_cast<double>(std::ranges::count_if(weather.rain_mm.front(), known)) * steps.step_s /
           (365.25 * seconds_per_day);
}

bool fill_by_season(Numbers& values, const Steps& steps) {
    const auto day = whole(std::round(seconds_per_day / steps.step_s));
    const auto place = [&](std::size_t t) { return (month_of(steps.at(t)) - 1) * day + t % day; };
    Numbers sums(12 * day);
    Numbers counts(12 * day);
    for (std::size_t t = 0; t < values.size(); ++t) {
        sums[place(t)] += known_or(values[t], 0);
        counts[place(t)] += known(values[t]) ? 1 : 0;
    }
    for (std::size_t t = 0; t < values.size(); ++t) values[t] = known_or(values[t], sums[place(t)] / counts[place(t)]);
    return std::ranges::all_of(values, known);
}

void settle_gaps(WeatherRecord& record, Log& log) {
    const double steps = real(record.steps.count);
    std::size_t bridged = 0;
    for (Numbers& zone : record.weather.rain_mm) {
        EvenRain even{record.steps, std::move(zone)};
        drop_dead_months(even, record.where, log);
        zone = std::move(even.depths_mm);
        bridged = std::max(bridged, bridge_short_gaps(zone, record.steps.step_s));
    }
    if (bridged > 0) log.warn(record.where, message::short_gaps_bridged(100 * real(bridged) / steps));
    const Numbers mean_mm = record.weather.mean_rain_mm(Numbers(record.shares.size(), 1));
    each_gap(mean_mm, [&](std::size_t first, std::size_t end) { leave_out(record, first, end); });
    const double with_rain = record.years();
    const double all = steps * record.steps.step_s / (365.25 * seconds_per_day);
    if (with_rain < all * (1 - 1e-9))
        log.warn(record.where, message::days_left_out(100 * (1 - with_rain / all), with_rain));

    each_gap(record.weather.temperature_c, [&](std::size_t first, std::size_t end) {
        if (end - first > 3 * record.steps_a_day()) leave_out(record, first, end);
    });
    if (record.years() < with_rain)
        log.warn(record.where, message::days_without_temperature(with_rain - record.years()));
    require_every_month(record);
}

} // namespace gradex::rain
