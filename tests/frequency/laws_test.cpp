#include "core/numerics/random.hpp"
#include "frequency/analysis.hpp"
#include "support/support.hpp"

#include <boost/math/distributions/gamma.hpp>

namespace gradex::test {
namespace {

using namespace frequency;

Distribution typical(const Law& law) {
    return law.logarithmic ? Distribution{&law, 4, 0.4, law.has_shape ? -0.5 : 0}
                           : Distribution{&law, 100, 30, law.has_shape ? 0.1 : 0};
}

Numbers drawn(const Distribution& truth, std::size_t count, std::uint64_t seed) {
    Random random(seed);
    return numbers_of(Numbers(count), [&](double) { return truth.quantile_at_log(std::log(random.uniform())); });
}

Record record_of(const Numbers& flows) {
    Record record;
    for (const double flow : flows) record.years.push_back({1950 + static_cast<int>(record.years.size()), flow, flow});
    return record;
}

} // namespace

TEST(Laws, DensityDistributionAndQuantileAgree) {
    for (const Law& law : laws()) {
        const Distribution d = typical(law);
        for (const double period : {1.05, 2.0, 100.0, 1e6}) {
            const double q = d.flow(period);
            EXPECT_WITHIN(-std::expm1(d.log_cdf(q)), 1 / period, 1e-8) << law.name;
            EXPECT_WITHIN(std::exp(d.log_density(q)),
                          (std::expm1(d.log_cdf(q + 1e-4)) - std::expm1(d.log_cdf(q - 1e-4))) / 2e-4, 1e-5)
                << law.name;
        }
    }
}

TEST(Laws, PearsonIsAGammaLaw) {
    const Distribution pearson{&law_named("log_pearson3"), 2, 1, 1}; // a gamma law with shape 4 and scale 1/2
    EXPECT_NEAR(std::log(pearson.flow(100)), boost::math::quantile(boost::math::gamma_distribution<>(4, 0.5), 0.99),
                1e-10);
}

TEST(Laws, TheShapePassesSmoothlyThroughZero) {
    for (const char* name : {"gev", "gpd", "log_pearson3"}) {
        const Family& family = law_named(name).family;
        const std::vector<std::function<double(double)>> views{
            [&](double s) { return family.quantile(-0.001, s); }, [&](double s) { return family.log_density(2, s); },
            [&](double s) { return family.log_cdf(2, s); },       [&](double s) { return family.moments(s).skew; },
            [&](double s) { return family.moments(s).spread; },   [&](double s) { return family.l_moments(s).centre; },
            [&](double s) { return family.l_moments(s).skew; }};
        for (const auto& view : views) {
            const double slope = (view(1e-4) - view(-1e-4)) / 2e-4;
            for (const double shape : {1e-15, -1e-12, 1e-9, -1e-6, 2e-6, 9e-4, -1.1e-3, 1.9e-3, 2.1e-3})
                EXPECT_NEAR(view(shape), view(0) + slope * shape, 1e-9 + 100 * shape * shape + 0.1 * std::abs(shape))
                    << name << shape;
        }
    }
}

TEST(Estimators, EachRecoversItsLawAndScalesWithTheUnit) {
    for (const Law& law : laws()) {
        const Numbers flows = drawn(typical(law), 20000, 1);
        for (const Estimator& estimator : estimators()) {
            if (estimator.gumbel_only && !law.is_gumbel_shaped()) continue;
            SCOPED_TRACE(fmt::format("{} {}", law.name, estimator.name));
            EXPECT_WITHIN(fit_law(law, estimator, flows, {}).flow(50), typical(law).flow(50), 0.03);
            const auto few = std::span(flows).first(60);
            const Distribution plain = fit_law(law, estimator, few, {});
            for (const double unit : {1e-3, 1e3}) {
                const Distribution scaled =
                    fit_law(law, estimator, numbers_of(few, [unit](double flow) { return unit * flow; }), {});
                EXPECT_WITHIN(scaled.flow(100), unit * plain.flow(100), 1e-5);
                EXPECT_NEAR(scaled.shape, plain.shape, 1e-5);
            }
        }
    }
}

TEST(Estimators, AFailedFitSaysThatItFailed) {
    const Estimator& likelihood = *find_named(estimators(), "likelihood");
    EXPECT_THAT(refusal([&] {
                    static_cast<void>(fit_law(law_named("gev"), likelihood, Numbers{1, 9.9, 9.97, 9.99, 10, 10}, {}));
                }),
                HasSubstr("failed"));
    EXPECT_THAT(refusal([&] {
                    static_cast<void>(fit_law(law_named("lognormal"), likelihood, Numbers{0, 1, 2, 3, 4}, {}));
                }),
                HasSubstr("a flow is zero"));
}

TEST(Bayes, ANormalLawHasStudentsPosterior) {
    // With flat priors on the mean and the sd, the mean is Student with n - 2 degrees of freedom: 2.228 at 97.5 %
    // for 10.
    const Numbers flows = drawn(typical(law_named("normal")), 12, 2);
    Log log;
    const Estimate fit = fit_bayes(law_named("normal"), record_of(flows), {.sampler = {1, 40000}}, {}, log);
    const double half = 2.228139 * sd_of(flows) * std::sqrt(11.0 / 10 / 12);
    EXPECT_NEAR(fit.flow_m3s(2), mean_of(flows), 1e-2);
    EXPECT_NEAR(fit.interval(2, 0.95).upper, mean_of(flows) + half, 0.03 * half);
    EXPECT_WITHIN(fit.predictive_m3s(40) - mean_of(flows), half * std::sqrt(13.0), 0.02);
}

TEST(Bayes, YearsBelowAThresholdAreAPeriodWithNoFlood) {
    Record censored = record_of(drawn(typical(law_named("gev")), 30, 3));
    Record counted = censored;
    for (int year = 0; year < 80; ++year)
        censored.years.push_back({1800 + year, year < 2 ? 260 : -infinity, year < 2 ? infinity : 260});
    counted.history.push_back(
        {.years = inference::Prior::fixed(80), .threshold_m3s = inference::Prior::fixed(260), .exceedances = 2});
    Log log;
    EXPECT_WITHIN(fit_bayes(law_named("gev"), censored, {}, {}, log).flow_m3s(100),
                  fit_bayes(law_named("gev"), counted, {}, {}, log).flow_m3s(100), 1e-4);
}

TEST(Bayes, OutsideKnowledgeAndRatingFactorsActAsStated) {
    Record record = record_of(drawn(typical(law_named("gev")), 40, 4));
    const Law& gev = law_named("gev");
    Log log;
    const double plain = fit_bayes(gev, record, {}, {}, log).flow_m3s(100);
    EXPECT_NEAR(fit_bayes(gev, record, {.quantiles = {{100, inference::Prior::normal(330, 1)}}}, {}, log).flow_m3s(100),
                330, 1);
    const Estimate sloped =
        fit_bayes(gev, record,
                  {.tail_slope = inference::Prior{inference::Prior::Kind::lognormal, {std::log(90), 0.01}}}, {}, log);
    EXPECT_WITHIN((sloped.flow_m3s(1000) - sloped.flow_m3s(100)) / (gumbel_variate(1000) - gumbel_variate(100)), 90,
                  0.01);
    record.rating_errors = {{"all", inference::Prior::fixed(1000)}};
    for (Year& year : record.years) year.rating = 0;
    EXPECT_WITHIN(fit_bayes(gev, record, {}, {}, log).flow_m3s(100), 1000 * plain, 1e-4);
}

TEST(Checks, MannKendallAndPettittGiveTheirWorkedValues) {
    // Eight pairs rise, one falls and one ties, so S = 7, and the variance is (5·4·15 - 2·1·9) / 18.
    EXPECT_NEAR(mann_kendall(Numbers{1, 2, 2, 4, 3}).statistic, (7 - 1) / std::sqrt(282.0 / 18), 1e-12);
    const TestResult step = pettitt(Numbers{2, 1, 3, 2, 1, 8, 9, 7, 8, 9});
    EXPECT_EQ(step.index, 4U);
    EXPECT_NEAR(step.p_value, 2 * std::exp(-6 * 625.0 / 1100), 1e-12);
}

TEST(Checks, ThePoissonCheckSeesMissingEarlyFloods) {
    const FloodCount even{"", 0, 100, 1, evenly_spaced(2, 98, 20)};
    EXPECT_GT(even.test().p_value, 0.9);
    EXPECT_EQ(even.band(50).lower, 6);
    EXPECT_EQ(even.band(50).upper, 14);
    EXPECT_LT((FloodCount{"", 0, 100, 1, evenly_spaced(55, 98, 20)}.test().p_value), 0.001);
}

TEST(Checks, HistoricalPeriodsStartAsAtVenette) {
    EXPECT_EQ(historical_start(1784, 235, 5), 1737);
    EXPECT_EQ(historical_start(1658, 361, 7), 1607);
}

TEST(Positions, FollowHirschsFormula) {
    Record record = record_of({10, 50, 20, 30});
    record.history.push_back({.years = inference::Prior::fixed(96),
                              .threshold_m3s = inference::Prior::fixed(40),
                              .floods = {{1900, 70, 70}}});
    const Numbers found = numbers_of(plotting_positions(record, 0.44, 1), &Position::exceedance);
    const auto under = [](double j) { return 0.02 + 0.98 * (j - 0.44) / 3.12; };
    EXPECT_THAT(found, testing::Pointwise(testing::DoubleNear(1e-12), Numbers{0.02 * 0.56 / 2.12, 0.02 * 1.56 / 2.12,
                                                                              under(1), under(2), under(3)}));
    record.history[0].exceedances = 3;
    EXPECT_NEAR(plotting_positions(record, 0.5, 1)[2].exceedance, 0.05 + 0.95 * 0.5 / 3, 1e-12);
}

TEST(Samples, IndependentPeaksNeedTimeAndATroughBetweenThem) {
    Record record;
    record.series = Series{.values = {1, 10, 8, 9, 2, 7, 1, 1, 1, 6, 6, 1}, .step_s = 86400};
    for (int day = 0; day < 12; ++day) record.series->times.push_back(shifted(Time(), 86400.0 * day));
    EXPECT_THAT(numbers_of(independent_peaks(record, {0}), &Peak::flow_m3s), testing::ElementsAre(10, 7, 6));
    EXPECT_THAT(numbers_of(independent_peaks(record, {}), &Peak::flow_m3s), testing::ElementsAre(10, 6));
}

} // namespace gradex::test
