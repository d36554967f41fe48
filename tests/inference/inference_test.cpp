#include "core/numerics/random.hpp"
#include "inference/global_search.hpp"
#include "inference/posterior.hpp"
#include "inference/segmentation.hpp"
#include "support/support.hpp"

namespace gradex::test {

using inference::Prior;

TEST(Priors, DensityDistributionAndQuantileAgree) {
    for (const Prior prior : {Prior::uniform(2, 5), Prior::normal(3, 2), Prior{Prior::Kind::lognormal, {1, 0.4}},
                              Prior{Prior::Kind::triangular, {0.7, 1, 1.5}}}) {
        for (const double p : {0.05, 0.3, 0.8}) {
            const double x = prior.quantile(p);
            EXPECT_NEAR(prior.cdf(x), p, 1e-12);
            EXPECT_NEAR(std::exp(prior.log_density(x)), (prior.cdf(x + 1e-6) - prior.cdf(x - 1e-6)) / 2e-6, 1e-6);
        }
    }
}

TEST(Sampler, RecoversACorrelatedBadlyScaledAndSkewedDensity) {
    // x ~ N(1000, 100²); y ~ N(x / 1000, 0.01²); z ~ Gamma(3, 1).
    const auto density = [](std::span<const double> p) {
        return p[2] <= 0 ? -infinity
                         : -square((p[0] - 1000) / 100) / 2 - square((p[1] - p[0] / 1000) / 0.01) / 2 +
                               2 * std::log(p[2]) - p[2];
    };
    const auto posterior =
        inference::infer({{"x", {}, 900, 1}, {"y", {}, 0, 1}, {"z", {}, 1, 1}, {"w", Prior::fixed(7)}}, density,
                         {.effective_sample = 10000})
            .value();
    const auto& draws = posterior.draws.values;
    EXPECT_TRUE(posterior.draws.converged);
    EXPECT_THAT(posterior.mode, testing::Pointwise(testing::DoubleNear(0.05), Numbers{1000, 1, 2, 7}));
    EXPECT_NEAR(mean_of(draws[0]), 1000, 4);
    EXPECT_WITHIN(sd_of(draws[0]), 100, 0.03);
    EXPECT_NEAR(correlation(draws[0], draws[1]), 0.1 / std::hypot(0.1, 0.01), 0.001);
    EXPECT_NEAR(central_interval(draws[2], 0.9).upper, gamma_lower_inverse(3, 0.95), 0.2);
}

TEST(Sampler, SaysSoWhenItCannotConverge) {
    const auto improper = [](std::span<const double> p) { return -0.1 * std::log1p(square(p[0])); };
    EXPECT_FALSE(inference::sample(improper, {0}, {{1}}, {.most_evaluations = 40000}).converged);
    EXPECT_FALSE(inference::infer({{"x", Prior::uniform(0, 1)}}, [](auto) { return -infinity; }, {}));
}

TEST(Convergence, MatchesTheEffectiveSampleOfAnAutoregression) {
    Random random(3);
    Numbers draws{0};
    while (draws.size() < 80000) draws.push_back(0.8 * draws.back() + random.normal());
    EXPECT_WITHIN(inference::diagnose(draws, 4).effective_sample, 80000 * 0.2 / 1.8, 0.1);
    EXPECT_LT(inference::diagnose(draws, 4).rhat, 1.005);
    for (std::size_t i = 0; i < 20000; ++i) draws[i] += 2;
    EXPECT_GT(inference::diagnose(draws, 4).rhat, 1.1);
    EXPECT_LT(inference::diagnose(draws, 4).effective_sample, 100);
}

TEST(GlobalSearch, FindsTheHighestOfManySummitsTheSameOnAnyThreads) {
    const auto rastrigin = [](std::span<const Numbers> points) {
        return numbers_of(points, [](const Numbers& p) {
            return sum_of(numbers_of(p, [](double x) { return std::cos(30 * (x - 0.7)) - 8 * square(x - 0.7); }));
        });
    };
    std::array<Numbers, 2> values;
    for (const std::size_t threads : {1, 2}) {
        with_threads(threads, [&] {
            values.at(threads - 1) = numbers_of(inference::global_search(rastrigin, {0.1, 0.1, 0.1}, {16, 600, 4, 5}),
                                                &inference::Optimum::value);
        });
    }
    EXPECT_NEAR(max_of(values[0]), 3, 1e-8);
    EXPECT_EQ(values[0], values[1]);
}

TEST(Segmentation, FindsTwoShiftsAndLeavesASteadySeriesWhole) {
    int split_in_vain = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Random random(seed);
        std::vector<inference::UncertainValue> values;
        for (int year = 0; year < 60; ++year)
            values.push_back({1900.0 + year, 5 + std::hypot(0.3, 0.4) * random.normal(), 0.3});
        split_in_vain += inference::segment(values, {3, 5, inference::Criterion::dic}).shifts.empty() ? 0 : 1;
        for (int year = 20; year < 45; ++year) values[year].value += 3;
        const auto found = inference::segment(values, {3, 5, static_cast<inference::Criterion>(seed % 4)});
        ASSERT_EQ(found.shifts.size(), 2U);
        EXPECT_EQ(found.shifts[0].index, 20U);
        EXPECT_EQ(found.shifts[1].index, 45U);
        EXPECT_NEAR(found.means[1] - found.means[0], 3, 0.5);
    }
    EXPECT_LE(split_in_vain, 4);
}

} // namespace gradex::test
