// Floods by simulation against real records, and against a truth that is known.
#include "core/parallel.hpp"
#include "frequency/fits/classical.hpp"
#include "model/simulation.hpp"
#include "support/climate.hpp"
#include "support/coverage.hpp"
#include "support/networks.hpp"

#include <numbers>

namespace gradex::test {
namespace {

/// Against two intervals of the record: that of the report, and that of Gumbel's law by moments.
TEST(Simulated, RainOfBraunschweigAndMontpellierLiesWithinTheRecordsIntervals) {
    NEEDS_CASES();
    const Folder folder;
    for (const auto& [name, minutes] : {std::pair("braunschweig-1h", 60), std::pair("montpellier-3h", 180)}) {
        const fs::path record = cases() / fmt::format("rain/{}.csv.gz", name);
        const Rows check = call(
            "stochastic",
            folder.write(
                "rain.yaml",
                fmt::format("format: 1\nyears: 2000\nyear_starts: january\nstep_minutes: {}\nrain: {{series: '{}'}}\n",
                            minutes, record.string())))["rain_check"];
        const Rows maxima = call("rain", record)["maxima"];
        for (const double period : {2, 10}) {
            for (const auto& row : check.at(period).rows) {
                if (std::stod(row.at("duration_hours")) > 72) continue;
                const double depth_mm = std::stod(row.at("generated_mm"));
                const Numbers observed_mm =
                    maxima.where("duration_hours", row.at("duration_hours")).numbers("depth_mm");
                const double gumbel_mm = frequency::fit_law(frequency::law_named("gumbel"),
                                                            frequency::estimator_named("moments"), observed_mm, {})
                                             .flow(period);
                const double margin_mm =
                    1.645 * frequency::gumbel_standard_error(sd_of(observed_mm), observed_mm.size(), period);
                fmt::print("{} {} h, {} years: {:.1f}; GEV {:.5} to {:.5}; Gumbel {:.1f} ± {:.1f}\n", name,
                           row.at("duration_hours"), period, depth_mm, row.at("lower_mm"), row.at("upper_mm"),
                           gumbel_mm, margin_mm);
                EXPECT_TRUE(holds({std::stod(row.at("lower_mm")), std::stod(row.at("upper_mm"))}, depth_mm));
                EXPECT_NEAR(depth_mm, gumbel_mm, margin_mm);
            }
        }
    }
}

/// The weather is that of the years which give the record's floods, from October 1979.
TEST(Simulated, SlowlyPlynlimonIsFoundFromTenYearsOfFlows) {
    NEEDS_CASES();
    const Folder folder;
    const Result result = call(
        "stochastic",
        folder.write(
            "river.yaml",
            fmt::format("format: 1\narea_km2: 8.7\nyear_starts: october\nreturn_periods: [2, 10, 30]\nmembers: "
                        "0\nweather: {{from: 1979-10-01}}\n"
                        "rain: {{series: {0}}}\npet: {0}\nobserved: {{outlet: {0}}}\ncalibration: {{searches: "
                        "4}}\nexports: {{return_periods: []}}\n"
                        "events: [{{id: nineties, start: 1989-01-01, score_from: 1990-01-01, end: 2000-01-01}}]\n",
                        fmt::format("{{file: '{}', stamps: end}}", (cases() / "plynlimon/hourly.csv.gz").string()))));
    for (const auto& [period, record_m3s] : {std::pair(2, 13.3), std::pair(10, 17.4), std::pair(30, 19.9)}) {
        fmt::print("Q{} {:.2f}\n", period, flood(result, "outlet", period));
        EXPECT_WITHIN(flood(result, "outlet", period), record_m3s, 0.15);
    }
}

/// Not the generator under test: a Markov chain with seasons, whose depths mix two exponential laws.
Numbers true_rain_mm(std::size_t days, Random& random) {
    Numbers rain_mm(days);
    for (std::size_t day = 1; day < days; ++day) {
        const double winter = std::cos(2 * std::numbers::pi * (real(day) - 120) / 365.25);
        if (random.uniform() < (rain_mm[day - 1] > 0 ? 0.65 : 0.3) + 0.05 * winter)
            rain_mm[day] = -(random.uniform() < 0.25 ? 11 : 4) * (1 + 0.2 * winter) * std::log(random.uniform());
    }
    return rain_mm;
}

Numbers true_pet_mm(std::size_t days) {
    Numbers pet_mm(days);
    for (std::size_t day = 0; day < days; ++day)
        pet_mm[day] = 1.7 - 1.4 * std::cos(2 * std::numbers::pi * (real(day) - 120) / 365.25);
    return pet_mm;
}

Numbers true_flows_m3s(const Numbers& rain_mm) {
    const model::ParameterSet parameters;
    const model::Rainfall rain{rain_mm};
    Numbers flows_m3s;
    model::simulate(lumped_network("gr4j", 86.4), {seconds_per_day, true_pet_mm(rain_mm.size()), {0}},
                    std::array{model::Run{&parameters, &rain}},
                    [&](const model::NodeFlow& at) { flows_m3s = model::one_lane(at.flow_m3s, 0); });
    return flows_m3s;
}

/// Each sample has 22 years of weather and the flows of the last ten, and fits the model anew.
TEST(Simulated, SlowlyTheIntervalCoversAKnownTruth) {
    Numbers maxima(40'000);
    parallel_for(maxima.size() / 100, [&](std::size_t century) {
        Random random(11, century);
        const Numbers flows_m3s = true_flows_m3s(true_rain_mm(103 * 366, random));
        for (std::size_t year = 0; year < 100; ++year)
            maxima[100 * century + year] = max_of(std::span(flows_m3s).subspan(whole(real(year + 3) * 365.25), 365));
    });
    std::ranges::sort(maxima);
    constexpr std::array periods{2.0, 10.0, 100.0};
    constexpr std::size_t samples = 150;
    std::array<Numbers, periods.size()> covered;
    covered.fill(Numbers(samples));
    const Folder folder;
    const Steps days{midnight(2000, 9), seconds_per_day, 8036};
    folder.write("pet.csv", series_text("pet_mm", days, true_pet_mm(days.count)));
    parallel_for(samples, [&](std::size_t sample) {
        Random random(12, sample);
        const Numbers rain_mm = true_rain_mm(days.count, random);
        Numbers flows_m3s = true_flows_m3s(rain_mm);
        flows_m3s.erase(flows_m3s.begin(), flows_m3s.begin() + 4383);
        folder.write(fmt::format("rain{}.csv", sample), series_text("rain_mm", days, rain_mm));
        folder.write(fmt::format("flows{}.csv", sample),
                     series_text("flow_m3s", {days.at(4383), seconds_per_day}, flows_m3s));
        const Result result = call(
            "stochastic", folder.write(fmt::format("{}.yaml", sample),
                                       fmt::format("format: 1\narea_km2: 86.4\nstep_minutes: 1440\nrain: {{series: "
                                                   "rain{0}.csv}}\npet: pet.csv\nobserved: {{outlet: flows{0}.csv}}\n"
                                                   "seed: {0}\nyears: 2000\nreturn_periods: [2, 10, "
                                                   "100]\ndurations_hours: 24\nexports: {{return_periods: []}}\n"
                                                   "calibration: {{searches: 4, evaluations: 250}}\n",
                                                   sample)));
        for (std::size_t p = 0; p < periods.size(); ++p)
            covered[p][sample] = holds({flood(result, "outlet", periods[p], "lower_m3s"),
                                        flood(result, "outlet", periods[p], "upper_m3s")},
                                       quantile_of_sorted(maxima, 1 - 1 / periods[p]))
                                     ? 1
                                     : 0;
    });
    for (std::size_t p = 0; p < periods.size(); ++p) {
        fmt::print("coverage at {} years: {:.1f} %\n", periods[p], 100 * mean_of(covered[p]));
        EXPECT_THAT(mean_of(covered[p]), AllOf(testing::Ge(0.8), testing::Le(0.95)));
    }
}

} // namespace
} // namespace gradex::test
