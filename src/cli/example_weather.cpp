// A made-up river: 30 years of daily weather from a Markov chain, and 12 of flows from GR4J with errors.
#include "cli/job.hpp"
#include "core/numerics/random.hpp"
#include "model/methods.hpp"
#include "model/simulation.hpp"

#include <numbers>

namespace gradex::cli {
namespace {

/// 1 on the given day of each year, and −1 half a year later.
double season_at(std::size_t day, double highest_day) {
    return std::cos(2 * std::numbers::pi * (real(day) - highest_day) / 365.25);
}

Numbers example_rain_mm(std::size_t days, Random& random) {
    Numbers rain_mm(days);
    for (std::size_t day = 1; day < days; ++day) {
        if (random.uniform() > (rain_mm[day - 1] > 0 ? 0.62 : 0.25) + 0.06 * season_at(day, 120)) continue;
        const double mean_mm = (random.uniform() < 0.3 ? 13 : 3.5) * (1 + 0.25 * season_at(day, 60));
        rain_mm[day] = std::round(-10 * mean_mm * std::log(random.uniform())) / 10;
    }
    return rain_mm;
}

Numbers example_flows_m3s(const model::Rainfall& rain_mm, const Numbers& pet_mm) {
    Log quiet;
    model::Elements elements;
    elements.subcatchments.push_back({.id = "outlet",
                                      .node = "outlet",
                                      .area_km2 = 640,
                                      .loss = find_named(model::loss_methods(), "gr4j"),
                                      .transfer = &model::no_transfer()});
    model::ParameterSet parameters;
    parameters.basin[model::Parameter::x1_mm] = 280;
    parameters.basin[model::Parameter::x2_mm_per_day] = -0.6;
    parameters.basin[model::Parameter::x3_mm] = 65;
    parameters.basin[model::Parameter::x4_days] = 1.9;
    Numbers flows_m3s;
    model::simulate(model::Network(std::move(elements), quiet), {seconds_per_day, pet_mm, {0}},
                    std::array{model::Run{&parameters, &rain_mm}},
                    [&](const model::NodeFlow& at) { flows_m3s = model::one_lane(at.flow_m3s, 0); });
    return flows_m3s;
}

} // namespace

std::vector<formats::OutputFile> example_weather() {
    const Steps days{midnight(1994, 9), seconds_per_day, 10'958};
    Random random(3);
    const Numbers rain_mm = example_rain_mm(days.count, random);
    Numbers pet_mm(days.count);
    model::Rainfall true_rain_mm{rain_mm};
    std::string weather = "date,rain_mm,pet_mm\n";
    for (std::size_t day = 0; day < days.count; ++day) {
        pet_mm[day] = 2.1 + 1.7 * season_at(day, 310);
        true_rain_mm[0][day] *= std::exp(0.25 * random.normal() - 0.03); // a gauge does not see all the basin's rain
        weather += fmt::format("{},{:.1f},{:.2f}\n", iso_date(days.at(day)), rain_mm[day], pet_mm[day]);
    }
    const Numbers flows_m3s = example_flows_m3s(true_rain_mm, pet_mm);
    std::string flows = "date,flow_m3s\n";
    std::string peaks = "year,flow_m3s\n";
    for (int year = 2012; year < 2024; ++year) {
        const std::size_t first = days.first_from(midnight(year, 9));
        const std::size_t end = days.first_from(midnight(year + 1, 9));
        for (std::size_t day = first; day < end; ++day)
            flows += fmt::format("{},{:.3f}\n", iso_date(days.at(day)), flows_m3s[day]);
        peaks += fmt::format("{},{:.1f}\n", year,
                             max_of(std::span(flows_m3s).subspan(first, end - first)) * random.uniform(1.1, 1.4));
    }
    return {{"weather.csv", std::move(weather)}, {"flows.csv", std::move(flows)}, {"peaks.csv", std::move(peaks)}};
}

} // namespace gradex::cli
