#include "core/series.hpp"

#include "core/text.hpp"

#include <map>
#include <numeric>

namespace gradex {
namespace {

constexpr double longest_dry_margin_s = 7 * seconds_per_day;
/// Readings that miss an end of a step by no more than these, as a logger's clock makes them, still give its mean.
constexpr double longest_jitter_s = 10;
constexpr double largest_jitter_share = 0.02;

enum class Resampling { sum, mean };

struct Integrals {
    Numbers value;
    Numbers covered_s;
};

/// Integrates the series over each step: level within an interval, straight between instant readings.
/// For a sum, each depth counts as that of `step_s` at the same intensity.
Integrals integrate(const Series& series, const Steps& steps, Resampling resampling) {
    Integrals sums{Numbers(steps.count), Numbers(steps.count)};
    const bool instant = series.stamps == Stamps::instant;
    const auto from = std::ranges::lower_bound(series.times, shifted(steps.start, -series.step_s));
    const double end_s = steps.step_s * real(steps.count);
    for (auto row = static_cast<std::size_t>(std::max<std::ptrdiff_t>(from - series.times.begin() - 1, 0));
         row < series.times.size(); ++row) {
        const double begin = seconds_between(steps.start, series.interval_start(row));
        if (begin >= end_s) break;
        const bool known = !std::isnan(series.values[row]);
        const double length = known ? series.covered_s(row) : (series.dry_between ? series.step_s : 0);
        if (length <= 0) continue;
        const double level =
            series.values[row] * (resampling == Resampling::sum ? series.step_s / series.step_at(row) : 1);
        const double slope = instant ? (series.values[row + 1] - series.values[row]) / length : 0;
        for (std::size_t step = whole(std::max(0.0, std::floor(begin / steps.step_s))); step < steps.count; ++step) {
            const double low = std::max(begin, real(step) * steps.step_s);
            const double high = std::min(begin + length, real(step + 1) * steps.step_s);
            if (high <= low) break;
            sums.value[step] += (level + slope * ((low + high) / 2 - begin)) * (high - low);
            sums.covered_s[step] += high - low;
        }
    }
    return sums;
}

Numbers divided(const Series& series, const Steps& steps, Resampling resampling) {
    Integrals sums = integrate(series, steps, resampling);
    const double divisor = resampling == Resampling::sum ? series.step_s : steps.step_s;
    const double jitter_s =
        series.stamps == Stamps::instant ? std::min(longest_jitter_s, largest_jitter_share * steps.step_s) : 0;
    // Rain listed only when it fell says nothing of the time well before its first row or after its last.
    const auto near_the_record = [&](std::size_t step) {
        return seconds_between(steps.at(step), series.times.front()) <= longest_dry_margin_s &&
               seconds_between(series.times.back(), steps.at(step)) <= longest_dry_margin_s;
    };
    for (std::size_t step = 0; step < steps.count; ++step) {
        const bool covered =
            (series.dry_between && near_the_record(step)) || sums.covered_s[step] >= steps.step_s * (1 - 1e-9);
        if (covered) sums.value[step] /= divisor;
        else if (sums.covered_s[step] >= steps.step_s - jitter_s) sums.value[step] /= sums.covered_s[step];
        else sums.value[step] = missing;
    }
    return std::move(sums.value);
}

} // namespace

double Series::longest_bridge_s() const {
    // Loggers that record on change are silent for days in calm weather.
    return regular ? 1.5 * step_s : std::max(3 * seconds_per_day, 1.5 * step_s);
}

bool Series::joins_next(std::size_t row) const {
    if (row + 1 >= times.size()) return false;
    if (stamps != Stamps::instant) return dry_between || interval_start(row + 1) <= interval_end(row);
    return seconds_between(times[row], times[row + 1]) <=
           (row_steps_s.empty() ? longest_bridge_s() : 1.5 * row_steps_s[row]);
}

double Series::covered_s(std::size_t row) const {
    if (std::isnan(values[row])) return 0;
    if (stamps != Stamps::instant) return step_at(row);
    return joins_next(row) && known(values[row + 1]) ? seconds_between(times[row], times[row + 1]) : 0;
}

Spacing spacing_of(std::span<const Time> times) {
    if (times.size() < 2) return {};
    std::map<std::int64_t, std::size_t> counts;
    for (std::size_t i = 1; i < times.size(); ++i) ++counts[(times[i] - times[i - 1]).count()];
    const auto usual = std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    std::int64_t common = 0;
    for (const auto& entry : counts) common = std::gcd(common, entry.first);
    return {static_cast<double>(usual->first), real(usual->second) / real(times.size() - 1),
            static_cast<double>(common)};
}

Numbers sum_over_steps(const Series& rain, const Steps& steps) { return divided(rain, steps, Resampling::sum); }

Numbers mean_over_steps(const Series& series, const Steps& steps) { return divided(series, steps, Resampling::mean); }

std::string describe_gaps(std::span<const double> values, const Steps& steps) {
    Names gaps;
    for (std::size_t step = 0; step < values.size(); ++step) {
        if (!std::isnan(values[step])) continue;
        const std::size_t first = step;
        while (step < values.size() && std::isnan(values[step])) ++step;
        gaps.push_back(iso(steps.at(first)) + " – " + iso(steps.at(step)));
    }
    return list_of(gaps, 6);
}

} // namespace gradex
