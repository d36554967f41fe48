#pragma once

#include "core/numerics/numeric.hpp"

namespace gradex {

[[nodiscard]] double sum_of(std::span<const double> values);
[[nodiscard]] double mean_of(std::span<const double> values);
/// With n - 1.
[[nodiscard]] double sd_of(std::span<const double> values);
/// The extremes of the values that are known. NaN if there is none.
[[nodiscard]] double max_of(std::span<const double> values);
[[nodiscard]] double min_of(std::span<const double> values);
/// Pearson's. Zero if either side is constant.
[[nodiscard]] double correlation(std::span<const double> x, std::span<const double> y);
/// From 1; equal values share their mean rank.
[[nodiscard]] Numbers ranks_of(std::span<const double> values);
[[nodiscard]] Numbers sorted(Numbers values);
/// Straight between the order statistics.
[[nodiscard]] double quantile_of_sorted(std::span<const double> values, double probability);
[[nodiscard]] double median_of(Numbers values);

struct Interval {
    double lower = missing;
    double upper = missing;
};
/// The interval that leaves as many draws below as above.
[[nodiscard]] Interval central_interval(Numbers draws, double confidence);

} // namespace gradex
