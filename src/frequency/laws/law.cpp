#include "frequency/laws/law.hpp"

#include "core/text.hpp"

#include <stdexcept>

namespace gradex::frequency {

std::span<const Law> laws() {
    static const std::vector<Law> table{
        {"gumbel", extreme_value_family(), false, false}, {"gev", extreme_value_family(), true, false},
        {"frechet", extreme_value_family(), false, true}, {"normal", pearson_family(), false, false},
        {"lognormal", pearson_family(), false, true},     {"log_pearson3", pearson_family(), true, true},
        {"exponential", pareto_family(), false, false},   {"gpd", pareto_family(), true, false},
        {"pearson3", pearson_family(), true, false},
    };
    return table;
}

const Law& law_named(std::string_view name) {
    const Law* law = find_named(laws(), name);
    if (law == nullptr) throw std::invalid_argument("unknown law " + std::string(name));
    return *law;
}

/// f(Q) = f(z)/scale, and that over Q for a law on logarithms.
double Distribution::log_density(double flow) const {
    const double x = law->reduce(flow);
    if (!std::isfinite(x)) return -infinity;
    return law->family.log_density((x - location) / scale, shape) - std::log(scale) - (law->logarithmic ? x : 0);
}

double Distribution::log_cdf(double flow) const {
    const double x = law->reduce(flow);
    if (std::isinf(x)) return x > 0 ? 0 : -infinity;
    return law->family.log_cdf((x - location) / scale, shape);
}

double Distribution::quantile_at_log(double log_probability) const {
    const double x = location + scale * law->family.quantile(log_probability, shape);
    return law->logarithmic ? std::exp(x) : x;
}

/// Usual. exp(−λ (1 − F)) is a GEV with the same shape ξ, the scale σ λ^ξ, and the location u + σ (λ^ξ − 1)/ξ. It holds
/// above the threshold u.
Distribution annual_law(const Distribution& pareto, double per_year) {
    static const Law& gev = law_named("gev");
    static const Law& gumbel = law_named("gumbel");
    return {pareto.law->has_shape ? &gev : &gumbel,
            pareto.location + pareto.scale * bend(std::log(per_year), pareto.shape),
            pareto.scale * std::pow(per_year, pareto.shape), pareto.shape};
}

double l_cv_of(const Distribution& distribution) {
    const Moments standard = distribution.law->family.l_moments(distribution.shape);
    return distribution.scale * standard.spread / (distribution.location + distribution.scale * standard.centre);
}

} // namespace gradex::frequency
