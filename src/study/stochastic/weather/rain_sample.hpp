#pragma once
// What years of generated rain are like at some places.

#include "rain/generator/generator.hpp"
#include "study/stochastic/ranked.hpp"

namespace gradex::study {

/// Over the twelve months, from January.
struct MonthlyRain {
    std::array<double, 12> days{};
    std::array<double, 12> depth_mm{};
    /// With 1 mm or more.
    std::array<double, 12> wet_days{};

    void add_day(unsigned month, std::span<const double> rain_mm);
    void operator+=(const MonthlyRain& other);
};

struct RainSample {
    /// By duration.
    std::vector<Ranked> maxima;
    MonthlyRain months;
};

/// The largest depth over each duration, in windows of whole steps. A missing step adds nothing.
[[nodiscard]] Numbers wettest_depths(std::span<const double> rain_mm, std::span<const std::size_t> durations);

/// One sample for each place, whose rain is a mean of the generated zones with these shares. The years are the first of
/// the long run.
[[nodiscard]] std::vector<RainSample> sample_rain(const rain::Generator& generator, const rain::Reshaping& reshaping,
                                                  std::span<const Numbers> places,
                                                  std::span<const std::size_t> durations, std::size_t years,
                                                  unsigned first_month);

} // namespace gradex::study
