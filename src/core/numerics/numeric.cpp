#include "core/numerics/numeric.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <numbers>

namespace gradex {
namespace {

namespace policies = boost::math::policies;
using Quiet =
    policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                     policies::overflow_error<policies::ignore_error>, policies::pole_error<policies::ignore_error>>;

constexpr double log_root_two_pi = 0.91893853320467274178;

} // namespace

double interpolate(std::span<const double> xs, std::span<const double> ys, double x) {
    if (xs.size() == 1) return ys[0];
    const auto high = static_cast<std::size_t>(std::upper_bound(xs.begin() + 1, xs.end() - 1, x) - xs.begin());
    return std::lerp(ys[high - 1], ys[high], (x - xs[high - 1]) / (xs[high] - xs[high - 1]));
}

Numbers evenly_spaced(double low, double high, std::size_t count) {
    Numbers values(count, low);
    for (std::size_t i = 1; i < count; ++i) values[i] = std::lerp(low, high, real(i) / real(count - 1));
    return values;
}

double find_root(const std::function<double(double)>& function, double low, double high, unsigned bits) {
    std::uintmax_t iterations = 200;
    const double floor = (high - low) * 1e-15;
    const auto close = [&](double a, double b) {
        return std::abs(b - a) <= floor + std::ldexp(std::abs(a), -static_cast<int>(bits));
    };
    const auto [a, b] = boost::math::tools::toms748_solve(function, low, high, close, iterations);
    return (a + b) / 2;
}

double normal_quantile(double probability) {
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability, Quiet());
}

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

double normal_log_cdf(double z) {
    if (z > 0) return std::log1p(-normal_cdf(-z));
    if (z > -30) return std::log(normal_cdf(z));
    return -z * z / 2 - log_root_two_pi - std::log(-z) + std::log1p(-1 / (z * z) + 3 / square(z * z));
}

double normal_log_density(double x, double mean, double sd) {
    return -square((x - mean) / sd) / 2 - std::log(sd) - log_root_two_pi;
}

double log_gamma(double x) { return boost::math::lgamma(x, Quiet()); }

double gamma_lower(double shape, double x) { return boost::math::gamma_p(shape, x, Quiet()); }

double gamma_upper(double shape, double x) { return boost::math::gamma_q(shape, x, Quiet()); }

double gamma_lower_inverse(double shape, double probability) {
    return boost::math::gamma_p_inv(shape, probability, Quiet());
}

} // namespace gradex
