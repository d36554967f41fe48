#include "frequency/sample/low_floods.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "frequency/messages.hpp"

#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/special_functions/beta.hpp>

namespace gradex::frequency {
namespace {

using Doubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// Past 20 degrees of freedom, the USGS's PeakFQ takes a normal approximation (Abramowitz and Stegun, 26.7.10). We
/// follow it, so as to censor the same floods: it decides the Bulletin's own example.
double non_central_t_above(double t, double freedom, double centre) {
    if (freedom > 20) return normal_cdf((centre - t * (1 - 1 / (4 * freedom))) / std::sqrt(1 + t * t / (2 * freedom)));
    return cdf(complement(boost::math::non_central_t_distribution<double, Doubles>(freedom, centre), t));
}

/// The chance that (z − M)/S is under `statistic`, M and S being the mean and sd of k standard normal values that are
/// known to lie above z. S² is taken as a gamma variate, and M as normal given S: this is then a non-central t.
double chance_given(double z, double k, double statistic) {
    const double hazard = std::exp(normal_log_density(z, 0, 1) - normal_log_cdf(-z));
    const double raw2 = 1 + hazard * z;
    const double raw3 = hazard * (2 + z * z);
    const double raw4 = 3 * raw2 + hazard * z * z * z;
    const double variance = raw2 - hazard * hazard;
    const double third = raw3 - 3 * raw2 * hazard + 2 * std::pow(hazard, 3);
    const double fourth = raw4 - 4 * raw3 * hazard + 6 * raw2 * square(hazard) - 3 * std::pow(hazard, 4);
    const double shape = square(variance) / ((fourth - square(variance)) / k + 2 * square(variance) / (k * (k - 1)));
    const double mean_s = std::sqrt(variance / shape) * std::exp(log_gamma(shape + 0.5) - log_gamma(shape));
    const double covariance = third / std::sqrt(k * (k - 1)) / (2 * mean_s);
    const double slope = covariance / (variance - square(mean_s)); // of M against S
    const double rest = variance / k - slope * covariance;
    if (!(rest > 0)) return 1;
    return non_central_t_above(-std::sqrt(variance / rest) * (statistic + slope), 2 * shape,
                               (hazard - slope * mean_s - z) / std::sqrt(rest));
}

} // namespace

/// Published: Cohn and others 2013, as the USACE's Numerics library computes it. The statistic of the r-th smallest
/// value is its distance under the mean of those above it, in their standard deviations. Its chance is averaged over
/// the places that the r-th of n normal values may take.
Numbers grubbs_beck_p_values(std::span<const double> sorted_logs) {
    const std::size_t n = sorted_logs.size();
    Numbers p_values;
    for (std::size_t r = 1; r <= n / 2; ++r) {
        stop_if_cancelled();
        const auto above = sorted_logs.subspan(r);
        const double statistic = (sorted_logs[r - 1] - mean_of(above)) / sd_of(above);
        const auto at = [&](double score) {
            const double share = boost::math::ibeta_inv(real(r), real(n + 1 - r), normal_cdf(score), Doubles());
            return std::exp(normal_log_density(score, 0, 1)) *
                   chance_given(normal_quantile(share), real(n - r), statistic);
        };
        if (!(statistic > -30)) p_values.push_back(0);
        else p_values.push_back(boost::math::quadrature::gauss<double, 30>::integrate(at, -6.0, 6.0));
    }
    return p_values;
}

/// Two sweeps (published: Bulletin 17C). From the median down, the first value with p under 0.005 is low, with all
/// under it. From the smallest up, so is each value until one has p of 0.1 or more.
std::size_t count_low_floods(const Numbers& flows_m3s) {
    const Numbers p_values = grubbs_beck_p_values(
        numbers_of(sorted(flows_m3s), [](double flow) { return std::log(std::max(flow, 1e-88)); }));
    std::size_t outward = p_values.size();
    while (outward > 0 && p_values[outward - 1] >= 0.005) --outward;
    std::size_t inward = 0;
    while (inward < p_values.size() && p_values[inward] < 0.1) ++inward;
    return std::max({outward, inward, static_cast<std::size_t>(std::ranges::count(flows_m3s, 0.0))});
}

Record with_low_floods_censored(Record record, const Selection& selection, const Location& where, Log& log) {
    double bound_m3s = selection.censor_below_m3s;
    if (selection.grubbs_beck) {
        const Numbers flows = sorted(record.exact_flows());
        if (flows.size() < 10) fail(where, message::too_few_values(10, flows.size()));
        const std::size_t low = count_low_floods(flows);
        bound_m3s = low == 0 ? 0 : flows[std::min(low, flows.size() - 1)];
    }
    std::size_t censored = 0;
    for (std::size_t i = 0; i < record.years.size(); ++i) {
        Year& year = record.years[i];
        if (!(year.upper_m3s < bound_m3s)) continue;
        year.lower_m3s = -infinity;
        year.upper_m3s = bound_m3s;
        for (Numbers& realisation : record.realisations) realisation[i] = missing;
        censored += record.counts(year) ? 1U : 0U;
    }
    log.note(where, censored == 0 ? message::no_low_flood() : message::low_floods_censored(censored, bound_m3s));
    return record;
}

} // namespace gradex::frequency
