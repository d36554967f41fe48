#include "core/numerics/statistics.hpp"

#include <numeric>

namespace gradex {
namespace {

double select_quantile(Numbers& values, double probability) {
    if (values.empty()) return missing;
    const double position = probability * real(values.size() - 1);
    const auto low = values.begin() + static_cast<std::ptrdiff_t>(position);
    std::nth_element(values.begin(), low, values.end());
    if (low + 1 == values.end()) return *low;
    return std::lerp(*low, *std::min_element(low + 1, values.end()), position - std::floor(position));
}

} // namespace

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

double mean_of(std::span<const double> values) { return sum_of(values) / real(values.size()); }

double sd_of(std::span<const double> values) {
    if (values.size() < 2) return missing;
    const double mean = mean_of(values);
    double squares = 0;
    for (const double value : values) squares += square(value - mean);
    return std::sqrt(squares / real(values.size() - 1));
}

double max_of(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), missing, [](double a, double b) { return std::fmax(a, b); });
}

double min_of(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), missing, [](double a, double b) { return std::fmin(a, b); });
}

double correlation(std::span<const double> x, std::span<const double> y) {
    const double mean_x = mean_of(x);
    const double mean_y = mean_of(y);
    double xy = 0;
    double xx = 0;
    double yy = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        xy += (x[i] - mean_x) * (y[i] - mean_y);
        xx += square(x[i] - mean_x);
        yy += square(y[i] - mean_y);
    }
    return xx > 0 && yy > 0 ? xy / std::sqrt(xx * yy) : 0;
}

Numbers ranks_of(std::span<const double> values) {
    std::vector<std::pair<double, std::size_t>> order(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) order[i] = {values[i], i};
    std::sort(order.begin(), order.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
    Numbers ranks(values.size());
    for (std::size_t first = 0, last = 0; first < order.size(); first = last) {
        last = first + 1;
        while (last < order.size() && order[last].first == order[first].first) ++last;
        for (std::size_t i = first; i < last; ++i) ranks[order[i].second] = real(first + last + 1) / 2;
    }
    return ranks;
}

Numbers sorted(Numbers values) {
    std::sort(values.begin(), values.end());
    return values;
}

double quantile_of_sorted(std::span<const double> values, double probability) {
    const double position = probability * real(values.size() - 1);
    const std::size_t low = whole(position);
    return std::lerp(values[low], values[std::min(low + 1, values.size() - 1)], position - real(low));
}

double median_of(Numbers values) { return select_quantile(values, 0.5); }

Interval central_interval(Numbers draws, double confidence) {
    return {select_quantile(draws, (1 - confidence) / 2), select_quantile(draws, (1 + confidence) / 2)};
}

} // namespace gradex
