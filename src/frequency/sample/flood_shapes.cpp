// What measured floods look like: how long they last, how sharp they are, and when in the year they come.
#include "core/numerics/statistics.hpp"
#include "frequency/sample/samples.hpp"

#include <complex>
#include <numbers>

namespace gradex::frequency {
namespace {

/// The seconds from the peak to where the flow crosses half of it, going `direction` rows at a time. NaN at a gap.
double seconds_to_half(const Series& series, std::size_t top, std::ptrdiff_t direction) {
    const double half = series.values[top] / 2;
    for (std::size_t row = top;;) {
        const std::size_t next = row + static_cast<std::size_t>(direction);
        if (next >= series.values.size() || !known(series.values[next])) return missing;
        const double spacing = std::abs(seconds_between(series.times[row], series.times[next]));
        if (!series.joins_next(std::min(row, next))) return missing;
        if (series.values[next] <= half) {
            return std::abs(seconds_between(series.times[top], series.times[row])) +
                   spacing * (series.values[row] - half) / (series.values[row] - series.values[next]);
        }
        row = next;
    }
}

/// The largest mean flow over a stretch of this length that holds the peak. The stretch slides by a 96th of its length.
double largest_mean(const Series& series, Time peak, double hours) {
    constexpr std::size_t parts = 96;
    const Steps steps{shifted(peak, -hours * seconds_per_hour), hours * seconds_per_hour / parts, 2 * parts};
    const Numbers means = mean_over_steps(series, steps);
    double largest = missing;
    for (std::size_t first = 0; first <= parts; ++first)
        largest = std::fmax(largest, mean_of(std::span(means).subspan(first, parts)));
    return largest;
}

} // namespace

/// Published (the Cance study): the duration D of a flood is the time that it spends above half its peak, and its peak
/// coefficient is
///     Kp = peak / largest mean flow during D.
/// Our own: one D serves for all the floods, the median of theirs unless it is given, and Kp is the mean of theirs.
FloodShapes flood_shapes(const Series& series, std::span<const Year> years, double duration_hours) {
    FloodShapes shapes;
    Numbers durations;
    for (const Year& year : years) {
        if (!year.time || year.upper_m3s <= 0) continue;
        const auto top =
            static_cast<std::size_t>(std::ranges::lower_bound(series.times, *year.time) - series.times.begin());
        const double hours = (seconds_to_half(series, top, -1) + seconds_to_half(series, top, 1)) / seconds_per_hour;
        shapes.floods.push_back({{*year.time, year.upper_m3s}, hours});
        if (known(hours)) durations.push_back(hours);
    }
    shapes.duration_hours = known_or(duration_hours, median_of(durations));
    if (!known(shapes.duration_hours)) return shapes;
    Numbers coefficients;
    for (FloodShape& flood : shapes.floods) {
        flood.peak_coefficient = flood.peak.flow_m3s / largest_mean(series, flood.peak.time, shapes.duration_hours);
        if (known(flood.peak_coefficient)) coefficients.push_back(flood.peak_coefficient);
    }
    shapes.peak_coefficient = mean_of(coefficients);
    return shapes;
}

/// The circular mean (usual). Each flood is a point on a circle of radius 1, at the angle θ = 2π × the share of the
/// year that has passed. With z the mean of those points, the direction of z is the mean day, and its length the
/// concentration.
Seasonality seasonality(std::span<const Year> years) {
    constexpr double turn = 2 * std::numbers::pi;
    Seasonality result;
    std::complex<double> sum;
    double count = 0;
    for (const Year& year : years) {
        if (!year.time) continue;
        ++result.by_month[month_of(*year.time) - 1];
        sum += std::polar(1.0, turn * (decimal_year(*year.time) - year_of(*year.time)));
        ++count;
    }
    if (count > 0) {
        result.mean_day = std::fmod(std::arg(sum) / turn + 1, 1) * 365.25;
        result.concentration = std::abs(sum) / count;
    }
    return result;
}

} // namespace gradex::frequency
