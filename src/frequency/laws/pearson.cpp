// Pearson's type III, by its mean, standard deviation and skewness γ, which is its shape (usual):
//     x = α + 2 z/γ follows the gamma law of shape α = 4/γ² and scale 1
// A negative γ mirrors the law, which then has an upper bound. A γ of zero is the normal law.
#include "frequency/laws/law.hpp"

#include <boost/math/special_functions/beta.hpp>

#include <numbers>

namespace gradex::frequency {
namespace {

/// Below this skewness the gamma functions lose precision, and the first-order correction of the normal law holds: z =
/// n + γ (n² − 1)/6, with n standard normal.
constexpr double nearly_normal = 1e-3;

double gamma_shape(double skew) { return 4 / (skew * skew); }
double gamma_variate(double z, double skew) { return gamma_shape(skew) + 2 * z / skew; }

/// f(z) = (2/|γ|) x^(α − 1) exp(−x)/Γ(α)
double pearson_log_density(double z, double skew) {
    if (std::abs(skew) < nearly_normal) return normal_log_density(z, 0, 1) + skew * z * (z * z - 3) / 6;
    const double x = gamma_variate(z, skew);
    return x <= 0 ? -infinity
                  : (gamma_shape(skew) - 1) * std::log(x) - x - log_gamma(gamma_shape(skew)) +
                        std::log(2 / std::abs(skew));
}

/// The incomplete gamma function, taken from its smaller tail so that no digit is lost.
double pearson_log_cdf(double z, double skew) {
    if (std::abs(skew) < nearly_normal) return normal_log_cdf(z - skew * (z * z - 1) / 6);
    const double x = gamma_variate(z, skew);
    if (x <= 0) return skew > 0 ? -infinity : 0;
    const bool upper_is_small = x > gamma_shape(skew);
    const double small = upper_is_small ? gamma_upper(gamma_shape(skew), x) : gamma_lower(gamma_shape(skew), x);
    return upper_is_small == (skew > 0) ? std::log1p(-small) : std::log(small);
}

double pearson_quantile(double log_probability, double skew) {
    const double exceeded = -std::expm1(log_probability);
    if (std::abs(skew) < nearly_normal) {
        const double z = exceeded < 0.5 ? -normal_quantile(exceeded) : normal_quantile(std::exp(log_probability));
        return z + skew * (z * z - 1) / 6;
    }
    return (gamma_lower_inverse(gamma_shape(skew), skew > 0 ? std::exp(log_probability) : exceeded) -
            gamma_shape(skew)) *
           skew / 2;
}

Moments pearson_moments(double skew) { return {0, 1, skew}; }

/// λ2 = Γ(α + ½)/(Γ(α) √(π α)), and |τ3| = 6 I(⅓; α, 2α) − 3, I being the regularised incomplete beta function.
Moments pearson_l_moments(double skew) {
    using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    if (std::abs(skew) < 0.02)
        return {0, std::numbers::inv_sqrtpi * (1 - skew * skew / 32), skew / std::sqrt(12 * std::numbers::pi)};
    const double a = gamma_shape(skew);
    const double spread = std::exp(log_gamma(a + 0.5) - log_gamma(a)) / std::sqrt(std::numbers::pi * a);
    return {0, spread, std::copysign(6 * boost::math::ibeta(a, 2 * a, 1.0 / 3, InDoubles()) - 3, skew)};
}

} // namespace

const Family& pearson_family() {
    static constexpr Family family{
        pearson_log_density, pearson_log_cdf, pearson_quantile, pearson_moments, pearson_l_moments, -9, 9, 9, false};
    return family;
}

} // namespace gradex::frequency
