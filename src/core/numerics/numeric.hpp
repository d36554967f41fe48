#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace gradex {

using Numbers = std::vector<double>;

inline constexpr double missing = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double gravity_m_s2 = 9.81;
/// The index that points at nothing.
inline constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

[[nodiscard]] constexpr double real(std::size_t count) { return static_cast<double>(count); }
/// Drops the fraction of a number that is not negative.
[[nodiscard]] constexpr std::size_t whole(double number) { return static_cast<std::size_t>(number); }
[[nodiscard]] constexpr double square(double x) { return x * x; }
[[nodiscard]] inline bool known(double x) { return !std::isnan(x); }
[[nodiscard]] inline double known_or(double x, double otherwise) { return known(x) ? x : otherwise; }

/// The index of the first item that equals `value`, or `none`.
template <class Items, class Value, class Projection = std::identity>
[[nodiscard]] std::size_t index_of(const Items& items, const Value& value, Projection projection = {}) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (std::invoke(projection, items[i]) == value) return i;
    }
    return none;
}

/// One number for each item.
template <class Items, class Projection>
[[nodiscard]] Numbers numbers_of(const Items& items, Projection projection) {
    Numbers numbers;
    numbers.reserve(items.size());
    for (const auto& item : items) numbers.push_back(static_cast<double>(std::invoke(projection, item)));
    return numbers;
}

/// The Gumbel reduced variate u(T), and its inverse.
[[nodiscard]] inline double gumbel_variate(double return_period) { return -std::log(-std::log1p(-1 / return_period)); }
[[nodiscard]] inline double return_period_of(double variate) { return -1 / std::expm1(-std::exp(-variate)); }

/// Straight between the points, and along the end segments beyond them. `xs` increases.
[[nodiscard]] double interpolate(std::span<const double> xs, std::span<const double> ys, double x);
/// `count` values from `low` to `high`, both included.
[[nodiscard]] Numbers evenly_spaced(double low, double high, std::size_t count);
/// The root of a function that changes sign between `low` and `high`, to `bits` binary digits.
[[nodiscard]] double find_root(const std::function<double(double)>& function, double low, double high,
                               unsigned bits = 44);

[[nodiscard]] double normal_quantile(double probability);
[[nodiscard]] double normal_cdf(double z);
/// Holds far into the lower tail.
[[nodiscard]] double normal_log_cdf(double z);
[[nodiscard]] double normal_log_density(double x, double mean, double sd);
[[nodiscard]] double log_gamma(double x);
/// The regularised incomplete gamma functions, and the inverse of the lower one.
[[nodiscard]] double gamma_lower(double shape, double x);
[[nodiscard]] double gamma_upper(double shape, double x);
[[nodiscard]] double gamma_lower_inverse(double shape, double probability);
/// ln(1 - exp(x)) for x <= 0, without loss at either end.
[[nodiscard]] inline double log_one_minus_exp(double x) {
    return x > -0.693 ? std::log(-std::expm1(x)) : std::log1p(-std::exp(x));
}

} // namespace gradex
