// How often 90 % intervals hold the true 100-year flood, on seeded simulated samples of 50 years.
#include "frequency/analysis.hpp"
#include "support/coverage.hpp"

namespace gradex::test {
namespace {

struct CoverageCase {
    const char* name;
    const char* law;
    const char* method;
    bool force_bootstrap = false;
    int history_years = 0;
    bool rain = false;
    bool over_threshold = false;
};

void PrintTo(const CoverageCase& kind, std::ostream* out) {
    *out << kind.name;
} // NOLINT(readability-identifier-naming): GoogleTest's name

class Coverage : public testing::TestWithParam<CoverageCase> {};

frequency::Estimate fit_simulated(const CoverageCase& kind, const frequency::Distribution& truth, Random& random) {
    const auto flood = [&] { return truth.quantile_at_log(std::log(random.uniform())); };
    frequency::Record record;
    for (int year = 0; year < 50; ++year) {
        const double flow = flood();
        record.years.push_back({year, flow, flow});
    }
    Log log;
    if (std::string_view(kind.method) != "bayes") {
        const frequency::Sample sample{record.exact_flows(), {}, 1, kind.over_threshold ? truth.location : missing};
        return frequency::fit_classical(*truth.law, *find_named(frequency::estimators(), kind.method), sample,
                                        {kind.force_bootstrap, 200, random.seed()}, {}, log);
    }
    if (kind.history_years > 0) {
        frequency::History period{.years = inference::Prior::fixed(kind.history_years),
                                  .threshold_m3s = inference::Prior::fixed(truth.flow(40))};
        for (int year = 0; year < kind.history_years; ++year) period.exceedances += flood() > truth.flow(40) ? 1 : 0;
        record.history.push_back(period);
    }
    frequency::BayesOptions options{.sampler = {random.seed(), 400}};
    if (kind.rain)
        options.tail_slope =
            inference::Prior{inference::Prior::Kind::lognormal,
                             {std::log(frequency::tail_slope_m3s(truth)) + 0.15 * random.normal(), 0.15}};
    return frequency::fit_bayes(*truth.law, record, options, {}, log);
}

} // namespace

TEST_P(Coverage, IsBetween85And95Percent) {
    const CoverageCase kind = GetParam();
    const frequency::Law& law = frequency::law_named(kind.law);
    const frequency::Distribution truth = law.logarithmic
                                              ? frequency::Distribution{&law, 4, 0.4, law.has_shape ? 0.3 : 0}
                                              : frequency::Distribution{&law, 100, 30, law.has_shape ? 0.1 : 0};
    const double true_flow = kind.over_threshold ? truth.quantile_at_log(std::log1p(std::log(0.99))) : truth.flow(100);
    expect_coverage(kind.name, [&](Random& random) {
        const Interval limits = fit_simulated(kind, truth, random).interval(100, 0.9);
        return limits.lower <= true_flow && true_flow <= limits.upper;
    });
}

INSTANTIATE_TEST_SUITE_P(Intervals, Coverage,
                         testing::Values(CoverageCase{"gumbel_standard_error", "gumbel", "moments"},
                                         CoverageCase{"small_sample_bootstrap", "gumbel", "moments_small_sample", true},
                                         CoverageCase{"gumbel_bootstrap", "gumbel", "moments", true},
                                         CoverageCase{"lognormal_bootstrap", "lognormal", "moments"},
                                         CoverageCase{"gev_lmoments", "gev", "lmoments"},
                                         CoverageCase{"gev_moments", "gev", "moments"},
                                         CoverageCase{"gev_likelihood", "gev", "likelihood"},
                                         CoverageCase{"log_pearson3_moments", "log_pearson3", "moments"},
                                         CoverageCase{"gpd_over_threshold", "gpd", "lmoments", false, 0, false, true},
                                         CoverageCase{"bayes", "gev", "bayes"},
                                         CoverageCase{"bayes_history", "gev", "bayes", false, 200},
                                         CoverageCase{"bayes_rain", "gev", "bayes", false, 0, true},
                                         CoverageCase{"bayes_history_rain", "gev", "bayes", false, 200, true}),
                         [](const auto& instance) { return instance.param.name; });

// The published formula falls short of its level, as the manual says: its limits lie too high.
TEST(BernierVeronCoverage, FallsShortOnTheSafeSide) {
    const frequency::Distribution truth{&frequency::law_named("gumbel"), 100, 30, 0};
    double too_high = 0;
    double too_low = 0;
    for (std::size_t trial = 0; trial < 2000; ++trial) {
        Random random(7, trial);
        const Interval limits = fit_simulated({"", "gumbel", "moments_small_sample"}, truth, random).interval(100, 0.9);
        too_high += limits.lower > truth.flow(100) ? 0.05 : 0;
        too_low += limits.upper < truth.flow(100) ? 0.05 : 0;
    }
    fmt::print("coverage of bernier_veron: {:.1f} % ({:.1f} % of limits too high, {:.1f} % too low)\n",
               100 - too_high - too_low, too_high, too_low);
    EXPECT_LT(too_low, 5);
    EXPECT_NEAR(100 - too_high - too_low, 82, 3);
}

TEST(GradexCoverage, IsBetween85And95Percent) {
    const frequency::Distribution truth{&frequency::law_named("gumbel"), 100, 30, 0};
    const frequency::Estimator& estimator = *find_named(frequency::estimators(), "moments_small_sample");
    const frequency::Gradex exact{200, 24, 1.5, 100, 155, 10, 0.15};
    for (const bool progressive : {false, true}) {
        const double true_flow = frequency::extrapolate(truth, {}, exact, progressive, 1).flow_m3s(100);
        expect_coverage(progressive ? "progressive_gradex" : "gradex", [&](Random& random) {
            const frequency::Sample sample{
                numbers_of(Numbers(50), [&](double) { return truth.quantile_at_log(std::log(random.uniform())); })};
            frequency::Gradex measured = exact;
            measured.peak_coefficient *= std::exp(0.15 * random.normal());
            const frequency::Distribution fitted = frequency::fit_law(*truth.law, estimator, sample.flows_m3s, {});
            const Interval limits =
                frequency::extrapolate(fitted,
                                       frequency::bootstrap(fitted, estimator, sample, 200, random.seed()).plausible,
                                       measured, progressive, random.seed())
                    .interval(100, 0.9);
            return limits.lower <= true_flow && true_flow <= limits.upper;
        });
    }
}

} // namespace gradex::test
