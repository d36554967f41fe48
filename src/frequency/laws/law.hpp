#pragma once

#include "core/numerics/numeric.hpp"

#include <string_view>

namespace gradex::frequency {

/// Mean, standard deviation and skewness; or their L-moment counterparts.
struct Moments {
    double centre = 0;
    double spread = 0;
    double skew = 0;
};

/// A family of laws with a location of zero and a scale of one. A positive shape means a heavy upper tail.
struct Family {
    double (*log_density)(double z, double shape);
    double (*log_cdf)(double z, double shape);
    /// Takes the logarithm of the probability of not being exceeded, which stays precise in the upper tail.
    double (*quantile)(double log_probability, double shape);
    Moments (*moments)(double shape);
    Moments (*l_moments)(double shape);
    /// The shapes for which L-moments exist, and the highest for which the skewness does.
    double lowest_shape;
    double highest_shape;
    double highest_moment_shape;
    /// Whether the location is the lower end of the law.
    bool starts_at_location;
};

[[nodiscard]] const Family& extreme_value_family();
[[nodiscard]] const Family& pareto_family();
[[nodiscard]] const Family& pearson_family();

struct Law {
    std::string_view name;
    const Family& family;
    /// Without one, the shape stays at zero.
    bool has_shape;
    /// Whether the family describes the natural logarithm of the flow.
    bool logarithmic;

    [[nodiscard]] double reduce(double flow) const { return logarithmic ? std::log(std::max(flow, 0.0)) : flow; }
    [[nodiscard]] bool is_gumbel_shaped() const { return &family == &extreme_value_family() && !has_shape; }
    /// Whether its shape is the skewness.
    [[nodiscard]] bool is_pearson() const { return &family == &pearson_family(); }
    /// Under minus this shape, and for Pearson's law also above it, the density is infinite at one end of the law, and
    /// a likelihood has no summit.
    [[nodiscard]] double widest_shape() const { return is_pearson() ? 2 : 1; }
    [[nodiscard]] bool has_summit(double shape) const { return shape > -widest_shape() && shape < 2; }
};

[[nodiscard]] std::span<const Law> laws();
/// Throws std::invalid_argument for an unknown name.
[[nodiscard]] const Law& law_named(std::string_view name);

/// A law with its parameters. With x the flow, or its logarithm, z = (x − location)/scale follows the law's family. A
/// positive shape ξ is a heavy tail (Coles's sign); Hosking's k is −ξ.
struct Distribution {
    const Law* law = nullptr;
    double location = 0;
    double scale = 1;
    double shape = 0;

    [[nodiscard]] double log_density(double flow) const;
    [[nodiscard]] double log_cdf(double flow) const;
    [[nodiscard]] double quantile_at_log(double log_probability) const;
    /// The flow of a return period, for a law of annual maxima.
    [[nodiscard]] double flow(double return_period) const { return quantile_at_log(std::log1p(-1 / return_period)); }
};

/// The law of the annual maximum, where floods over the location of a Pareto law come `per_year` times a year.
[[nodiscard]] Distribution annual_law(const Distribution& pareto, double per_year);
/// The return period of the annual maximum, for a flow that floods pass once in `recurrence_years` on average.
[[nodiscard]] inline double annual_period_of(double recurrence_years) { return -1 / std::expm1(-1 / recurrence_years); }
/// λ2/λ1 of the flow, or of its logarithm for such a law.
[[nodiscard]] double l_cv_of(const Distribution& distribution);

/// ln(1 + shape z) / shape and its inverse, which both pass smoothly through a shape of zero.
[[nodiscard]] inline double unbend(double z, double shape) { return shape == 0 ? z : std::log1p(shape * z) / shape; }
[[nodiscard]] inline double bend(double y, double shape) { return shape == 0 ? y : std::expm1(shape * y) / shape; }

} // namespace gradex::frequency
