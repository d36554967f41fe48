#include "study/rain/curves.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "frequency/laws/estimators.hpp"
#include "study/rain/messages.hpp"

#include <boost/math/tools/minima.hpp>

namespace gradex::study {
namespace {

using frequency::Distribution;
using frequency::Moments;

/// Least squares on the logarithms of the mean intensities. η stays within [0, 1], so that depths grow with the
/// duration and intensities fall. θ needs four durations, and is at most three hours.
MeanDepth fit_means(const Numbers& hours, const Numbers& means_mm) {
    Numbers y;
    for (std::size_t d = 0; d < hours.size(); ++d) y.push_back(std::log(means_mm[d] / hours[d]));
    MeanDepth best;
    const auto misfit = [&](double theta_hours) {
        const Numbers x = numbers_of(hours, [&](double own) { return std::log(own + theta_hours); });
        const double eta = hours.size() < 2 ? 0 : std::clamp(-correlation(x, y) * sd_of(y) / sd_of(x), 0.0, 1.0);
        const double log_k = mean_of(y) + eta * mean_of(x);
        best = {std::exp(log_k), theta_hours, eta};
        double sum = 0;
        for (std::size_t d = 0; d < x.size(); ++d) sum += square(y[d] - log_k + eta * x[d]);
        return sum;
    };
    if (hours.size() >= 4) {
        const auto [theta_hours, least] = boost::math::tools::brent_find_minima(misfit, 0.0, 3.0, 16);
        misfit(least < misfit(0) ? theta_hours : 0);
    } else {
        misfit(0);
    }
    return best;
}

/// The means by duration, and the L-CV and L-skewness averaged over the durations, of maxima that are sorted.
std::pair<Numbers, Moments> summarise(const MaximaTable& sorted_mm) {
    Numbers means_mm;
    Moments ratios{1, 0, 0};
    for (const Numbers& depths : sorted_mm) {
        const Moments own = frequency::sample_l_moments(depths);
        means_mm.push_back(own.centre);
        ratios.spread += own.spread / own.centre / real(sorted_mm.size());
        ratios.skew += own.skew / real(sorted_mm.size());
    }
    return {means_mm, ratios};
}

Distribution growth_with(Moments ratios, double shape) {
    const frequency::Law& gev = frequency::law_named("gev");
    ratios.skew = std::clamp(ratios.skew, -0.5, 0.8);
    if (!known(shape)) shape = frequency::law_with_l_moments(gev, ratios).value_or(Distribution()).shape;
    const Moments standard = gev.family.l_moments(shape);
    const double scale = ratios.spread / standard.spread;
    return {&gev, 1 - scale * standard.centre, scale, shape};
}

MaximaTable each_sorted(MaximaTable table) {
    for (Numbers& depths : table) std::ranges::sort(depths);
    return table;
}

/// The logarithms of the probabilities of a new record, sorted. Each new year is a whole real one, drawn at random,
/// which keeps its rank over each duration; the ranks then stand for the values of a fresh sample of uniform variates.
MaximaTable resample_years(const MaximaTable& ranks, Random& random) {
    const std::size_t years = ranks.front().size();
    MaximaTable logs(ranks.size());
    Numbers sums(years + 1); // of exponential variates, whose shares of the last are a sorted uniform sample
    for (std::size_t year = 0; year < years; ++year) {
        double sum = 0;
        for (double& own : sums) own = sum -= std::log(random.uniform());
        const std::size_t drawn = random.below(years);
        for (std::size_t d = 0; d < ranks.size(); ++d)
            logs[d].push_back(std::log(sums[whole(ranks[d][drawn]) - 1] / sum));
    }
    return each_sorted(std::move(logs));
}

} // namespace

/// In two steps: the means give k, θ and η; the L-moment ratios, averaged over the durations, give the GEV.
RainCurves fit_curves(const Numbers& hours, const MaximaTable& depths_mm, double shape) {
    const auto [means_mm, ratios] = summarise(each_sorted(depths_mm));
    return {fit_means(hours, means_mm), growth_with(ratios, shape)};
}

/// Our own. The largest rain in the share c of a year has the law F^c. For a GEV, the depth with the same probability
/// in a whole year has the standard variate z c^−ξ + (c^−ξ − 1)/ξ. The curves and these depths are found in turn.
MaximaTable in_whole_years(const Numbers& hours, const MaximaTable& depths_mm, const MaximaTable& coverage,
                           double shape) {
    MaximaTable whole_mm = depths_mm;
    for (int round = 0; round < 5; ++round) {
        const RainCurves curves = fit_curves(hours, whole_mm, shape);
        const Distribution& law = curves.growth;
        for (std::size_t d = 0; d < hours.size(); ++d) {
            for (std::size_t y = 0; y < whole_mm[d].size(); ++y) {
                // A scrap of a year that is kept for its storm was chosen for it: it counts as half a year at least.
                const double share = std::clamp(coverage[d][y], 0.5, 1.0);
                const double z = (depths_mm[d][y] / curves.mean.at(hours[d]) - law.location) / law.scale;
                const double rise = (1 + law.shape * z) * frequency::bend(-std::log(share), law.shape);
                whole_mm[d][y] = depths_mm[d][y] + std::max(rise, 0.0) * law.scale * curves.mean.at(hours[d]);
            }
        }
    }
    return whole_mm;
}

/// Our own form, as for floods: each draw is the law under which the same random years would have given the ratios at
/// hand, found in three trials. The real depths, drawn again as they are, would never go past the wettest year.
PlausibleCurves::PlausibleCurves(const Numbers& hours, const MaximaTable& depths_mm, double shape, std::size_t draws,
                                 std::uint64_t seed)
    : draws_(draws) {
    const std::pair<Numbers, Moments> observed = summarise(each_sorted(depths_mm));
    fitted_ = fit_means(hours, observed.first);
    MaximaTable ranks = depths_mm;
    for (Numbers& own : ranks) {
        for (std::size_t year = 0; year < own.size(); ++year) own[year] += 1e-9 * real(year); // which parts any ties
        own = ranks_of(own);
    }
    Task task("bootstrap", message::simulating_rain_years(), real(draws));
    parallel_for(draws, [&](std::size_t draw) {
        Random random(seed, draw);
        const MaximaTable logs = resample_years(ranks, random);
        Moments ratios = observed.second;
        Numbers means_mm;
        for (int round = 0; round < 3; ++round) {
            const Distribution growth = growth_with(ratios, shape);
            MaximaTable simulated_mm = logs;
            for (std::size_t d = 0; d < hours.size(); ++d) {
                const double mean_mm = fitted_.at(hours[d]);
                for (double& value : simulated_mm[d]) value = mean_mm * std::max(growth.quantile_at_log(value), 0.01);
            }
            Moments found;
            std::tie(means_mm, found) = summarise(simulated_mm);
            draws_[draw].growth =
                known(shape) || growth.shape >= 0 ? growth : growth_with(ratios, 0); // as the curves are
            ratios.spread = std::min(ratios.spread * observed.second.spread / found.spread, 0.8);
            ratios.skew += observed.second.skew - found.skew;
        }
        draws_[draw].refitted = fit_means(hours, means_mm);
        task.advance();
    });
}

Interval PlausibleCurves::limits(double hours, double return_period, double confidence) const {
    const double mean_mm = fitted_.at(hours);
    return central_interval(numbers_of(draws_,
                                       [&](const Draw& draw) {
                                           return square(mean_mm) / draw.refitted.at(hours) *
                                                  draw.growth.flow(return_period);
                                       }),
                            confidence);
}

} // namespace gradex::study
