// The generalised Pareto family, the law of peaks over a threshold (usual):
//     F(z) = 1 − exp(−y),   y = ln(1 + ξ z)/ξ,   where z ≥ 0 and 1 + ξ z > 0
// A shape ξ of zero gives y = z, which is the exponential law.
#include "frequency/laws/law.hpp"

namespace gradex::frequency {
namespace {

/// ln f = −(1 + ξ) y
double pareto_log_density(double z, double shape) {
    return z < 0 || shape * z <= -1 ? -infinity : -(1 + shape) * unbend(z, shape);
}

double pareto_log_cdf(double z, double shape) {
    if (z <= 0) return -infinity;
    return shape * z <= -1 ? 0 : log_one_minus_exp(-unbend(z, shape));
}

/// z = (exp(ξ y) − 1)/ξ, with y = −ln(1 − F)
double pareto_quantile(double log_probability, double shape) {
    return bend(-log_one_minus_exp(log_probability), shape);
}

/// mean = 1/(1 − ξ), sd = mean/√(1 − 2ξ), and skewness = 2 (1 + ξ) √(1 − 2ξ)/(1 − 3ξ).
Moments pareto_moments(double shape) {
    const double root = std::sqrt(1 - 2 * shape);
    return {1 / (1 - shape), 1 / ((1 - shape) * root), 2 * (1 + shape) * root / (1 - 3 * shape)};
}

/// λ1 = 1/(1 − ξ), λ2 = λ1/(2 − ξ), and τ3 = (1 + ξ)/(3 − ξ).
Moments pareto_l_moments(double shape) {
    return {1 / (1 - shape), 1 / ((1 - shape) * (2 - shape)), (1 + shape) / (3 - shape)};
}

} // namespace

const Family& pareto_family() {
    static constexpr Family family{
        pareto_log_density, pareto_log_cdf, pareto_quantile, pareto_moments, pareto_l_moments, -5, 0.99, 0.333, true};
    return family;
}

} // namespace gradex::frequency
