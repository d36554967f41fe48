#include "frequency/fits/likelihood.hpp"

#include <map>

namespace gradex::frequency {
namespace {

/// The prior is on the logarithm of the L-CV, and says nothing of that of the mean. As a density of the location and
/// the scale, it is therefore divided by the mean and by the scale.
double of_growth(const GrowthPrior& prior, const Distribution& distribution) {
    if (distribution.shape >= distribution.law->family.highest_shape) return -infinity;
    const double mean =
        distribution.location + distribution.scale * distribution.law->family.l_moments(distribution.shape).centre;
    const double x = (std::log(l_cv_of(distribution)) - prior.log_l_cv) / prior.log_l_cv_sd;
    const double y = (distribution.shape - prior.shape) / prior.shape_sd;
    return -(x * x - 2 * prior.correlation * x * y + y * y) / (2 * (1 - square(prior.correlation))) -
           std::log(mean * distribution.scale);
}

} // namespace

Likelihood::Likelihood(const Law& law, const Record& record, const BayesOptions& options,
                       std::span<const double> realisation)
    : law_(law), options_(options),
      history_(options.use_history ? std::span(record.history) : std::span<const History>()),
      rating_periods_(record.rating_errors.size()) {
    std::map<std::tuple<double, double, std::size_t>, double> counts;
    for (std::size_t i = 0; i < record.years.size(); ++i) {
        const Year& year = record.years[i];
        const double replaced = realisation.empty() ? missing : realisation[i];
        if (record.counts(year))
            ++counts[{known_or(replaced, year.lower_m3s), known_or(replaced, year.upper_m3s), year.rating}];
    }
    for (std::size_t i = 0; i < history_.size(); ++i) {
        for (const Year& flood : history_[i].floods) {
            if (!history_[i].threshold_m3s.is_fixed() && history_[i].passed_by(flood))
                years_.push_back({flood.lower_m3s, flood.upper_m3s, flood.rating, 1, i});
            else ++counts[{flood.lower_m3s, flood.upper_m3s, flood.rating}];
        }
    }
    for (const auto& [key, count] : counts)
        years_.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key), count});
}

/// Published (Lang and Le Coz 2024; Lucas). With C the factor of a year's rating period, by which its true flow is C
/// times the recorded one, the year adds the logarithm of
///     C f(C q)                       if its flow q is exact
///     F(C upper) − F(C lower)        if it lies between bounds, of which one may be infinite
/// A year that is listed for having passed a threshold cannot lie under it.
double Likelihood::of_years(const Distribution& distribution, const Alike& years, std::span<const double> factors,
                            double threshold_m3s) {
    const double factor = years.rating == none ? 1 : factors[years.rating];
    if (factor <= 0 || factor * years.upper_m3s < threshold_m3s) return -infinity;
    if (years.lower_m3s == years.upper_m3s)
        return years.count *
               (distribution.log_density(factor * years.lower_m3s) + (years.rating == none ? 0 : std::log(factor)));
    const double upper = distribution.log_cdf(factor * years.upper_m3s);
    return years.count *
           (upper + log_one_minus_exp(distribution.log_cdf(std::max(factor * years.lower_m3s, threshold_m3s)) - upper));
}

double Likelihood::operator()(std::span<const double> unknowns) const {
    const Distribution distribution{&law_, unknowns[0], unknowns[1], unknowns[2]};
    if (distribution.scale <= 0) return -infinity;
    const auto of_periods = unknowns.subspan(3 + rating_periods_);
    double sum = of_history(distribution, of_periods) + outside_knowledge(options_, distribution);
    for (const Alike& years : years_)
        sum += of_years(distribution, years, unknowns.subspan(3),
                        years.period == none ? -infinity : of_periods[2 * years.period]);
    return known_or(sum, -infinity);
}

/// Published (Lang and Le Coz 2024; Lucas). In a period of n years with the threshold S, k floods are known only to
/// have passed S, m are known by their size, and the other n − k − m years stayed under it:
///     n!/(n − k − m)!  F(S)^(n − k − m)  (1 − F(S))^k
/// The factorials matter only where n is uncertain. S and n are both known in their model A; S is uncertain in B, n in
/// C, and both in D. Floods between bounds make model E.
double Likelihood::of_history(const Distribution& distribution, std::span<const double> unknowns) const {
    double sum = 0;
    for (std::size_t i = 0; i < history_.size(); ++i) {
        const double log_below = distribution.log_cdf(unknowns[2 * i]);
        const double years = unknowns[2 * i + 1];
        const double quiet_years = years - real(history_[i].flood_count());
        if (quiet_years < 0) return -infinity;
        if (quiet_years > 0) sum += quiet_years * log_below;
        if (history_[i].exceedances > 0) sum += real(history_[i].exceedances) * log_one_minus_exp(log_below);
        if (!history_[i].years.is_fixed()) sum += log_gamma(years + 1) - log_gamma(quiet_years + 1);
    }
    return sum;
}

/// The density of each prior on a quantile, at the law's own flow for that return period. Our own: the same for the
/// slope of the tail, which the rain gradex gives.
double outside_knowledge(const BayesOptions& options, const Distribution& distribution) {
    double sum = 0;
    for (const QuantilePrior& prior : options.quantiles)
        sum += prior.flow_m3s.log_density(distribution.flow(prior.return_period));
    if (options.tail_slope) {
        // The rain measures the logarithm of the slope, so the density is that of the logarithm.
        const double slope = tail_slope_m3s(distribution);
        sum += options.tail_slope->log_density(slope) + std::log(slope);
    }
    if (options.growth) sum += of_growth(*options.growth, distribution);
    return sum;
}

} // namespace gradex::frequency
