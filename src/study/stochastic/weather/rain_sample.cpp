#include "study/stochastic/weather/rain_sample.hpp"

#include "core/parallel.hpp"
#include "core/task.hpp"
#include "study/stochastic/messages.hpp"
#include "study/stochastic/stochastic_study.hpp"

namespace gradex::study {

void MonthlyRain::add_day(unsigned month, std::span<const double> rain_mm) {
    const double sum_mm = sum_of(rain_mm);
    days[month - 1] += 1;
    depth_mm[month - 1] += sum_mm;
    wet_days[month - 1] += sum_mm >= 1 - 1e-9 ? 1 : 0;
}

void MonthlyRain::operator+=(const MonthlyRain& other) {
    for (std::size_t month = 0; month < 12; ++month) {
        days[month] += other.days[month];
        depth_mm[month] += other.depth_mm[month];
        wet_days[month] += other.wet_days[month];
    }
}

/// The wettest window can be taken to end on a wet step, so the dry ones are passed over.
Numbers wettest_depths(std::span<const double> rain_mm, std::span<const std::size_t> durations) {
    Numbers most_mm(durations.size());
    Numbers sums_mm(rain_mm.size() + 1);
    double sum_mm = 0;
    for (std::size_t t = 1; t <= rain_mm.size(); ++t) {
        const bool wet = rain_mm[t - 1] > 0;
        if (wet) sum_mm += rain_mm[t - 1];
        sums_mm[t] = sum_mm;
        for (std::size_t d = 0; wet && d < durations.size(); ++d)
            most_mm[d] = std::max(most_mm[d], sum_mm - sums_mm[t - std::min(t, durations[d])]);
    }
    return most_mm;
}

std::vector<RainSample> sample_rain(const rain::Generator& generator, const rain::Reshaping& reshaping,
                                    std::span<const Numbers> places, std::span<const std::size_t> durations,
                                    std::size_t years, unsigned first_month) {
    constexpr std::size_t years_in_a_share = 100;
    const std::size_t a_day = generator.record().steps_a_day();
    std::vector<unsigned> months;
    for (std::size_t day = 0; day < rain::days_a_year; ++day)
        months.push_back(month_of(shifted(midnight(2001, first_month), real(day) * seconds_per_day)));

    std::vector<std::vector<Numbers>> maxima(places.size(), std::vector<Numbers>(durations.size(), Numbers(years)));
    std::vector<std::vector<MonthlyRain>> by_share((years + years_in_a_share - 1) / years_in_a_share,
                                                   std::vector<MonthlyRain>(places.size()));
    Task task("weather", message::generating_weather(), real(by_share.size()));
    parallel_for(by_share.size(), [&](std::size_t share) {
        rain::Weather weather;
        for (std::size_t y = share * years_in_a_share; y < std::min(years, (share + 1) * years_in_a_share); ++y) {
            generator.build(generator.draw(first_year_number + y, generator.tails()), reshaping, weather);
            for (std::size_t place = 0; place < places.size(); ++place) {
                const Numbers rain_mm = weather.mean_rain_mm(places[place]);
                const Numbers most_mm = wettest_depths(rain_mm, durations);
                for (std::size_t d = 0; d < durations.size(); ++d) maxima[place][d][y] = most_mm[d];
                for (std::size_t day = 0; day < months.size(); ++day)
                    by_share[share][place].add_day(months[day], std::span(rain_mm).subspan(day * a_day, a_day));
            }
        }
        task.advance();
    });

    std::vector<RainSample> samples(places.size());
    for (std::size_t place = 0; place < places.size(); ++place) {
        for (Numbers& own : maxima[place]) samples[place].maxima.emplace_back(std::move(own));
        for (const auto& share : by_share) samples[place].months += share[place];
    }
    return samples;
}

} // namespace gradex::study
