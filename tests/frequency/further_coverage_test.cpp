// How often 90 % intervals hold the true 100-year flood, for censored years, several floods a year, and regions.
#include "frequency/analysis.hpp"
#include "support/coverage.hpp"

namespace gradex::test {
namespace {

using frequency::Analysis;
using frequency::Distribution;
using frequency::FitPlan;
using frequency::law_named;
using PlanKind = FitPlan::Kind;

FitPlan quick_plan(PlanKind kind, const char* law, const char* method, Random& random) {
    FitPlan plan{"", {}, kind, &law_named(law), find_named(frequency::estimators(), method)};
    plan.classical = {.draws = 100, .seed = random.seed()};
    plan.bayes.shape = frequency::usual_shape_prior(*plan.law);
    plan.bayes.sampler = {random.seed(), 200};
    return plan;
}

Interval q100_limits(const Analysis& analysis, const FitPlan& plan) {
    Log log;
    return carry_out(analysis, plan, log).interval(100, 0.9);
}

/// Each year's flood shares `common`, a standard normal variate, with the other stations.
std::vector<frequency::Year> years_drawn(const Distribution& truth, const Numbers& common, double correlation,
                                         Random& random) {
    std::vector<frequency::Year> years;
    for (const double shared : common) {
        const double flow = truth.quantile_at_log(
            normal_log_cdf(std::sqrt(correlation) * shared + std::sqrt(1 - correlation) * random.normal()));
        years.push_back({static_cast<int>(years.size()), flow, flow});
    }
    return years;
}

Analysis fifty_years(const Distribution& truth, Random& random) {
    Analysis analysis;
    analysis.record.years = years_drawn(truth, Numbers(50), 0, random);
    return analysis;
}

/// The floods of one year in a Poisson process whose annual maximum has this law, from the largest down to `level`.
Numbers floods_of_a_year(const Distribution& truth, double level, Random& random) {
    Numbers floods;
    for (double rate = -std::log(random.uniform()); truth.quantile_at_log(-rate) > level;
         rate -= std::log(random.uniform()))
        floods.push_back(truth.quantile_at_log(-rate));
    return floods;
}

/// Thirty years of all the floods that come up to twenty times a year, and perhaps a century of the largest before.
Analysis peaks_drawn(const Distribution& truth, bool with_history, Random& random) {
    Analysis analysis;
    frequency::Record& record = analysis.record;
    record.first_month = 1;
    for (int year = 1990; year < 2020; ++year) {
        for (const double flow : floods_of_a_year(truth, truth.quantile_at_log(-20), random))
            record.peaks.push_back({shifted(midnight(year, 1), random.uniform(0, 3e7)), flow});
    }
    record.years = frequency::annual_maxima(record.peaks, 1);
    if (!with_history) return analysis;
    frequency::History& period = record.history.emplace_back();
    period.years = inference::Prior::fixed(100);
    period.threshold_m3s = inference::Prior::fixed(truth.flow(20));
    for (int year = 1890; year < 1990; ++year) {
        for (const double flow : floods_of_a_year(truth, truth.flow(20), random))
            period.floods.push_back({year, flow, flow});
    }
    return analysis;
}

const Distribution gev_truth{&law_named("gev"), 100, 30, 0.1};
const Distribution gumbel_truth{&law_named("gumbel"), 100, 30, 0};

} // namespace

TEST(FurtherCoverage, OfCensoredYears) {
    const Distribution log_pearson{&law_named("log_pearson3"), 4, 0.4, -0.3};
    const auto cover = [](const char* name, const Distribution& truth, PlanKind kind, const char* method) {
        expect_coverage(name, [&](Random& random) {
            FitPlan plan = quick_plan(kind, truth.law->name.data(), method, random);
            plan.selection.censor_below_m3s = truth.flow(1.33);
            plan.bayes.scale = inference::Prior::reciprocal();
            return holds(q100_limits(fifty_years(truth, random), plan), truth.flow(100));
        });
    };
    cover("censored_gumbel_moments", gumbel_truth, PlanKind::classical, "moments");
    cover("censored_gumbel_likelihood", gumbel_truth, PlanKind::classical, "likelihood");
    cover("censored_gev_lmoments", gev_truth, PlanKind::classical, "lmoments");
    cover("censored_log_pearson3_moments", log_pearson, PlanKind::classical, "moments");
    cover("censored_log_pearson3_bayes", log_pearson, PlanKind::bayes, "bayes");
}

TEST(FurtherCoverage, OfPearsonAndOfPercentiles) {
    const auto cover = [](const char* name, const Distribution& truth, bool percentile) {
        expect_coverage(name, [&](Random& random) {
            FitPlan plan = quick_plan(PlanKind::classical, truth.law->name.data(), "lmoments", random);
            plan.classical.draws = percentile ? 400 : 100;
            plan.classical.plain_bootstrap = percentile;
            return holds(q100_limits(fifty_years(truth, random), plan), truth.flow(100));
        });
    };
    cover("pearson3_lmoments", {&law_named("pearson3"), 100, 30, 1}, false);
    cover("percentile_gumbel", gumbel_truth, true);
    cover("percentile_gev", gev_truth, true);
}

TEST(FurtherCoverage, OfSeveralFloodsAYear) {
    const auto cover = [](const char* name, PlanKind kind, const char* law, std::size_t largest, bool with_history) {
        expect_coverage(name, [&](Random& random) {
            FitPlan plan = quick_plan(kind, law, "", random);
            plan.selection.largest_per_year = largest;
            if (largest == 1) plan.selection.threshold_m3s = gev_truth.quantile_at_log(-2);
            return holds(q100_limits(peaks_drawn(gev_truth, with_history, random), plan), gev_truth.flow(100));
        });
    };
    cover("three_largest", PlanKind::point_process, "gev", 3, false);
    cover("pareto_with_history", PlanKind::point_process, "gpd", 1, true);
    cover("pareto_bayes", PlanKind::bayes, "gpd", 1, false);
    cover("pareto_bayes_with_history", PlanKind::bayes, "gpd", 1, true);

    const frequency::Gradex exact{200, 24, 1.5, 100, 155, 10, 0.15};
    expect_coverage("gradex_over_threshold", [&](Random& random) {
        Analysis analysis = peaks_drawn(gumbel_truth, false, random);
        analysis.gradex = exact;
        analysis.gradex->peak_coefficient *= std::exp(0.15 * random.normal());
        FitPlan plan = quick_plan(PlanKind::gradex, "gumbel", "likelihood", random);
        plan.selection.threshold_m3s = gumbel_truth.quantile_at_log(-2);
        return holds(q100_limits(analysis, plan),
                     frequency::extrapolate(gumbel_truth, {}, exact, false, 1).flow_m3s(100));
    });
}

// Eight stations of 30 years with a correlation of 0.3, and a site with the first 20 of those years.
TEST(FurtherCoverage, OfRegions) {
    const auto cover = [](const char* name, PlanKind kind, double l_cv_sd) {
        expect_coverage(name, [&](Random& random) {
            const Numbers common = numbers_of(Numbers(30), [&](double) { return random.normal(); });
            const auto station = [&] {
                return frequency::law_with_l_moments(law_named("gev"), {100, 22 * std::exp(l_cv_sd * random.normal()),
                                                                        0.24 + l_cv_sd / 3 * random.normal()})
                    .value_or(gev_truth);
            };
            Analysis analysis;
            analysis.seed = random.seed();
            for (int i = 0; i < 8; ++i) analysis.region.push_back({"", years_drawn(station(), common, 0.3, random)});
            const Distribution truth = station();
            analysis.record.years = years_drawn(truth, Numbers(common.begin(), common.begin() + 20), 0.3, random);
            FitPlan plan = quick_plan(kind, "gev", "lmoments", random);
            plan.region_prior = kind == PlanKind::bayes;
            plan.bayes.shape = {};
            return holds(q100_limits(analysis, plan), truth.flow(100));
        });
    };
    cover("regional_homogeneous", PlanKind::regional, 0);
    cover("regional_heterogeneous", PlanKind::regional, 0.12);
    cover("bayes_region", PlanKind::bayes, 0.12);
}

} // namespace gradex::test
