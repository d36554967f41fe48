// After Hosking and Wallis, Regional Frequency Analysis, 1997, with a GEV as the growth curve.
#include "frequency/pool/pool.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "frequency/fits/classical.hpp"
#include "frequency/pool/messages.hpp"

#include <map>
#include <numbers>

namespace gradex::frequency {
namespace {

SiteRatios ratios_of(Numbers flows_m3s) {
    std::ranges::sort(flows_m3s);
    const Moments moments = sample_l_moments(flows_m3s);
    return {"", flows_m3s.size(), moments.centre, moments.spread / moments.centre, moments.skew, std::move(flows_m3s)};
}

/// The mean of the ratios, and their standard deviation, each site weighing as its years.
std::pair<SiteRatios, SiteRatios> mean_and_spread(std::span<const SiteRatios> sites) {
    const double years = sum_of(numbers_of(sites, &SiteRatios::years));
    SiteRatios mean{"", whole(years), 1, 0, 0};
    SiteRatios spread = mean;
    for (double SiteRatios::*ratio : {&SiteRatios::l_cv, &SiteRatios::l_skew}) {
        for (const SiteRatios& site : sites) mean.*ratio += real(site.years) / years * site.*ratio;
        for (const SiteRatios& site : sites)
            spread.*ratio += real(site.years) / years * square(site.*ratio - mean.*ratio);
        spread.*ratio = std::sqrt(spread.*ratio);
    }
    return {mean, spread};
}

std::optional<Distribution> growth_of(double l_cv, double l_skew) {
    return law_with_l_moments(law_named("gev"), {1, l_cv, l_skew});
}

Distribution scaled(Distribution growth, double index_m3s) {
    growth.location *= index_m3s;
    growth.scale *= index_m3s;
    return growth;
}

/// Spearman's, over the pairs that share eight years or more; 2 sin(π r/6) turns it into that of normal variates.
double mean_correlation(std::span<const Site> sites) {
    double sum = 0;
    double weights = 0;
    for (std::size_t a = 0; a < sites.size(); ++a) {
        stop_if_cancelled();
        std::map<int, double> own;
        for (const Year& year : sites[a].years) {
            if (year.dated) own[year.year] = year.lower_m3s;
        }
        for (const Site& other : sites.subspan(a + 1)) {
            Numbers x;
            Numbers y;
            for (const Year& year : other.years) {
                if (!year.dated || !own.contains(year.year)) continue;
                x.push_back(own.at(year.year));
                y.push_back(year.lower_m3s);
            }
            if (x.size() < 8) continue;
            sum += real(x.size()) * correlation(ranks_of(x), ranks_of(y));
            weights += real(x.size());
        }
    }
    return weights == 0 ? 0 : std::clamp(2 * std::sin(std::numbers::pi * sum / weights / 6), 0.0, 0.99);
}

/// The ratios of a region with the same years, in which each site follows its own law and shares a part of each year.
std::vector<SiteRatios> simulate_region(std::span<const Site> sites, std::span<const Distribution> laws,
                                        double correlation, Random& random) {
    std::map<int, double> shared;
    std::vector<SiteRatios> ratios;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        ratios.push_back(ratios_of(numbers_of(sites[i].years, [&](const Year& year) {
            const double common = shared.try_emplace(year.year, random.normal()).first->second;
            return laws[i].quantile_at_log(
                normal_log_cdf(std::sqrt(correlation) * common + std::sqrt(1 - correlation) * random.normal()));
        })));
    }
    return ratios;
}

/// The spreads of the ratios in regions that are homogeneous.
std::vector<SiteRatios> chance_spreads(std::span<const Site> sites, const Distribution& growth, double correlation,
                                       std::size_t draws, std::uint64_t seed, Task& task) {
    const std::vector<Distribution> laws(sites.size(), growth);
    std::vector<SiteRatios> spreads(draws);
    parallel_for(draws, [&](std::size_t draw) {
        Random random(seed, draw);
        spreads[draw] = mean_and_spread(simulate_region(sites, laws, correlation, random)).second;
        task.advance();
    });
    return spreads;
}

/// The sd of the true ratios between the sites: what chance leaves unexplained of their spread.
double real_spread(const SiteRatios& observed, std::span<const SiteRatios> by_chance, double SiteRatios::*ratio,
                   std::size_t sites) {
    const double chance =
        mean_of(numbers_of(by_chance, [&](const SiteRatios& spread) { return square(spread.*ratio); }));
    return std::sqrt(std::max(0.0, square(observed.*ratio) - chance) * real(sites) / std::max(1.0, real(sites) - 1));
}

} // namespace

/// H = (V − mean of V)/(sd of V), V being the spread of the L-CVs, over homogeneous regions of independent sites.
/// Hosking and Wallis draw those from a kappa law, and we from the growth curve.
///
/// The trials are our own: their sites are correlated as the real ones are, and their ratios differ as much.
Pooled pool_sites(std::span<const Site> sites, std::size_t draws, std::uint64_t seed, const Location& where) {
    Pooled pooled;
    for (const Site& site : sites) {
        pooled.sites.push_back(ratios_of(numbers_of(site.years, &Year::lower_m3s)));
        pooled.sites.back().id = site.id;
    }
    const auto [mean, spread] = mean_and_spread(pooled.sites);
    pooled.region = mean;
    const std::optional<Distribution> growth = growth_of(mean.l_cv, mean.l_skew);
    if (!growth) fail(where, message::no_growth_curve());
    pooled.growth = *growth;
    pooled.correlation = mean_correlation(sites);

    Task task("regions", message::simulating_regions(), 2 * real(draws));
    const Numbers v = numbers_of(chance_spreads(sites, *growth, 0, draws / 2, seed, task), &SiteRatios::l_cv);
    const auto as_wide = std::ranges::count_if(v, [observed = spread.l_cv](double other) { return other >= observed; });
    pooled.homogeneity = {"homogeneity", (spread.l_cv - mean_of(v)) / sd_of(v),
                          static_cast<double>(as_wide + 1) / real(v.size() + 1)};

    const std::vector<SiteRatios> by_chance =
        chance_spreads(sites, *growth, pooled.correlation, draws / 2, seed + 1, task);
    const double cv_sd = real_spread(spread, by_chance, &SiteRatios::l_cv, sites.size()) / mean.l_cv;
    const double skew_sd = real_spread(spread, by_chance, &SiteRatios::l_skew, sites.size());
    pooled.trials.resize(draws);
    parallel_for(draws, [&](std::size_t draw) {
        Random random(seed + 2, draw);
        std::vector<Distribution> laws;
        while (laws.size() < sites.size()) {
            const double l_cv =
                std::min(pooled.region.l_cv * std::exp(cv_sd * random.normal()), std::max(0.6, pooled.region.l_cv));
            laws.push_back(growth_of(l_cv, std::clamp(pooled.region.l_skew + skew_sd * random.normal(), -0.3, 0.7))
                               .value_or(pooled.growth));
        }
        const std::vector<SiteRatios> ratios = simulate_region(sites, laws, pooled.correlation, random);
        const SiteRatios found = mean_and_spread(ratios).first;
        pooled.trials[draw] = {
            laws.front(), scaled(growth_of(found.l_cv, found.l_skew).value_or(pooled.growth), ratios.front().mean_m3s)};
        task.advance();
    });
    return pooled;
}

void warn_unless_homogeneous(const Pooled& pooled, const Location& where, Log& log) {
    if (!(pooled.homogeneity.statistic >= 1)) return;
    const auto distance = [&](const SiteRatios& site) {
        return std::abs(site.l_cv - pooled.region.l_cv) * std::sqrt(real(site.years));
    };
    log.warn(where, message::region_not_homogeneous(pooled.homogeneity.statistic,
                                                    std::ranges::max_element(pooled.sites, {}, distance)->id));
}

/// The interval is the flood times that of the ratio of the true flood to its estimate, over the trials.
Estimate regional_estimate(const Pooled& pooled) {
    const Distribution law = scaled(pooled.growth, pooled.sites.front().mean_m3s);
    Estimate estimate{.law = "regional", .method = "lmoments", .interval_kind = "simulated_regions"};
    estimate.flow_m3s = [law](double period) { return law.flow(period); };
    estimate.interval = [law, trials = pooled.trials](double period, double confidence) {
        const Interval ratio =
            central_interval(numbers_of(trials,
                                        [&](const Pooled::Trial& trial) {
                                            return trial.truth.flow(period) / trial.estimate.flow(period);
                                        }),
                             confidence);
        return law.flow(period) > 0 ? Interval{law.flow(period) * ratio.lower, law.flow(period) * ratio.upper}
                                    : Interval();
    };
    estimate.parameters = named_parameters(law);
    estimate.parameters.insert(estimate.parameters.end(), {{"index_flood_m3s", pooled.sites.front().mean_m3s},
                                                           {"stations", real(pooled.sites.size())},
                                                           {"station_years", real(pooled.region.years)}});
    return estimate;
}

/// Our own. The spreads are those of the trials' errors. A few stations cannot show that they are alike, so a tenth of
/// the L-CV and 0.05 of the shape are added to them.
GrowthPrior growth_prior(const Pooled& others) {
    const Numbers cv_errors = numbers_of(others.trials, [](const Pooled::Trial& trial) {
        return std::log(l_cv_of(trial.truth) / std::abs(l_cv_of(trial.estimate)));
    });
    const Numbers shape_errors =
        numbers_of(others.trials, [](const Pooled::Trial& trial) { return trial.truth.shape - trial.estimate.shape; });
    GrowthPrior prior{std::log(others.region.l_cv) + mean_of(cv_errors), std::hypot(sd_of(cv_errors), 0.1),
                      others.growth.shape + mean_of(shape_errors), std::hypot(sd_of(shape_errors), 0.05)};
    prior.correlation = correlation(cv_errors, shape_errors) * sd_of(cv_errors) * sd_of(shape_errors) /
                        (prior.log_l_cv_sd * prior.shape_sd);
    return prior;
}

} // namespace gradex::frequency
