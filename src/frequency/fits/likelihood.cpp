#include "frequency/fits/likelihood.hpp"

#include <map>

namespace gradex::frequency {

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
    for (const History& period : history_) {
        for (const Year& flood : period.floods) ++counts[{flood.lower_m3s, flood.upper_m3s, flood.rating}];
    }
    for (const auto& [key, count] : counts)
        years_.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key), count});
}

/// Published (Lang and Le Coz 2024; Lucas). With C the factor of a year's rating period, by which its true flow is C
/// times the recorded one, the year adds the logarithm of
///     C f(C q)                       if its flow q is exact
///     F(C upper) − F(C lower)        if it lies between bounds, of which one may be infinite
/// Historical floods of known size count as such years.
double Likelihood::operator()(std::span<const double> unknowns) const {
    const Distribution distribution{&law_, unknowns[0], unknowns[1], unknowns[2]};
    if (distribution.scale <= 0) return -infinity;
    double sum = of_history(distribution, unknowns.subspan(3 + rating_periods_)) + of_outside_knowledge(distribution);
    for (const Alike& year : years_) {
        const double factor = year.rating == none ? 1 : unknowns[3 + year.rating];
        if (factor <= 0) return -infinity;
        if (year.lower_m3s == year.upper_m3s) {
            sum += year.count *
                   (distribution.log_density(factor * year.lower_m3s) + (year.rating == none ? 0 : std::log(factor)));
        } else {
            const double upper = distribution.log_cdf(factor * year.upper_m3s);
            sum += year.count * (upper + log_one_minus_exp(distribution.log_cdf(factor * year.lower_m3s) - upper));
        }
    }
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
double Likelihood::of_outside_knowledge(const Distribution& distribution) const {
    double sum = 0;
    for (const QuantilePrior& prior : options_.quantiles)
        sum += prior.flow_m3s.log_density(distribution.flow(prior.return_period));
    if (options_.tail_slope) {
        // The rain measures the logarithm of the slope, so the density is that of the logarithm.
        const double slope = tail_slope_m3s(distribution);
        sum += options_.tail_slope->log_density(slope) + std::log(slope);
    }
    return sum;
}

} // namespace gradex::frequency
