// The generalised extreme-value family, the law of a year's largest flood (usual):
//     F(z) = exp(−exp(−y)),   y = ln(1 + ξ z)/ξ,   where 1 + ξ z > 0
// y is the Gumbel variate. A shape ξ of zero gives y = z, which is Gumbel's law; on logarithms, that is Fréchet's.
#include "frequency/laws/law.hpp"

#include <numbers>

namespace gradex::frequency {
namespace {

/// ln f = −(1 + ξ) y − exp(−y)
double gev_log_density(double z, double shape) {
    if (shape * z <= -1) return -infinity;
    const double y = unbend(z, shape);
    return -(1 + shape) * y - std::exp(-y);
}

double gev_log_cdf(double z, double shape) {
    if (shape * z <= -1) return shape > 0 ? -infinity : 0;
    return -std::exp(-unbend(z, shape));
}

/// z = (exp(ξ y) − 1)/ξ, with y = −ln(−ln F)
double gev_quantile(double log_probability, double shape) { return bend(-std::log(-log_probability), shape); }

/// (Γ(1 − ξ) − 1)/ξ, which tends to Euler's constant 0.5772.
double gev_mean(double shape) {
    return std::abs(shape) < 1e-6 ? std::numbers::egamma + 0.989055995 * shape : (std::tgamma(1 - shape) - 1) / shape;
}

/// With gk = Γ(1 − k ξ): sd = √(g2 − g1²)/|ξ|, and skewness = (g3 − 3 g1 g2 + 2 g1³)/(ξ sd)³.
Moments gev_moments_by_gamma(double shape) {
    const double g1 = std::tgamma(1 - shape);
    const double g2 = std::tgamma(1 - 2 * shape);
    const double sd = std::sqrt(g2 - g1 * g1) / std::abs(shape);
    return {gev_mean(shape), sd,
            (std::tgamma(1 - 3 * shape) - 3 * g1 * g2 + 2 * g1 * g1 * g1) / std::pow(shape * sd, 3)};
}

/// Near ξ = 0, a straight line to Gumbel's sd, π/√6, and skewness, 1.1395.
Moments gev_moments(double shape) {
    constexpr double near_zero = 2e-3; // within which the gamma functions cancel
    if (std::abs(shape) >= near_zero) return gev_moments_by_gamma(shape);
    const Moments edge = gev_moments_by_gamma(std::copysign(near_zero, shape));
    const double share = std::abs(shape) / near_zero;
    return {gev_mean(shape), std::lerp(std::numbers::pi / std::sqrt(6.0), edge.spread, share),
            std::lerp(1.1395470994046486, edge.skew, share)};
}

/// λ2 = Γ(1 − ξ) (2^ξ − 1)/ξ, and τ3 = 2 (3^ξ − 1)/(2^ξ − 1) − 3.
Moments gev_l_moments(double shape) {
    const double two = bend(std::numbers::ln2, shape);
    return {gev_mean(shape), two * std::tgamma(1 - shape), 2 * bend(std::log(3.0), shape) / two - 3};
}

} // namespace

const Family& extreme_value_family() {
    static constexpr Family family{gev_log_density, gev_log_cdf, gev_quantile, gev_moments, gev_l_moments, -5, 0.99,
                                   0.333,           false};
    return family;
}

} // namespace gradex::frequency
