// The generalised Pareto family. A shape of zero is the exponential law.
#include "frequency/laws/law.hpp"

namespace gradex::frequency {
namespace {

double pareto_log_density(double z, double shape) {
    return z < 0 || shape * z <= -1 ? -infinity : -(1 + shape) * unbend(z, shape);
}

double pareto_log_cdf(double z, double shape) {
    if (z <= 0) return -infinity;
    return shape * z <= -1 ? 0 : log_one_minus_exp(-unbend(z, shape));
}

double pareto_quantile(double log_probability, double shape) {
    return bend(-log_one_minus_exp(log_probability), shape);
}

Moments pareto_moments(double shape) {
    const double root = std::sqrt(1 - 2 * shape);
    return {1 / (1 - shape), 1 / ((1 - shape) * root), 2 * (1 + shape) * root / (1 - 3 * shape)};
}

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
