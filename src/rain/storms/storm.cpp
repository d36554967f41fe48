#include "rain/storms/storm.hpp"

#include <array>
#include <charconv>

namespace gradex::rain {
namespace {

/// A triangle (usual): the depth P over the duration D rises from nothing to the intensity 2 P / D, and falls back.
Profile single_triangle(const Storm& storm, const DepthOf& depth_of) {
    const double peak = 2 * depth_of(storm.total_hours) / storm.total_hours;
    const double rise = storm.peak_position * storm.total_hours;
    return {{rise, 0, peak}, {storm.total_hours - rise, peak, 0}};
}

/// A block (usual): the constant intensity P / D.
Profile single_block(const Storm& storm, const DepthOf& depth_of) {
    const double intensity = depth_of(storm.total_hours) / storm.total_hours;
    return {{storm.total_hours, intensity, intensity}};
}

constexpr std::array<StormShape, 5> all_shapes{{
    {"double_triangle", double_triangle},
    {"triangle", single_triangle},
    {"block", single_block},
    {"alternating_block", alternating_block},
    {"recorded", recorded_storm},
}};

double to_three_digits(double value) {
    const std::string digits = fmt::format("{:.3g}", value);
    std::from_chars(digits.data(), digits.data() + digits.size(), value);
    return value;
}

} // namespace

std::span<const StormShape> storm_shapes() { return all_shapes; }

double nominal_hours(const Storm& storm) {
    return storm.shape->profile == alternating_block ? storm.total_hours
                                                     : known_or(storm.intense_hours, storm.total_hours);
}

double finest_hours(const Storm& storm) {
    return std::fmin(storm.total_hours, known_or(storm.record_hours, storm.intense_hours));
}

Numbers swept_hours(double from_hours, double to_hours, std::size_t count) {
    return numbers_of(evenly_spaced(std::log(from_hours), std::log(to_hours), count),
                      [](double logarithm) { return to_three_digits(std::exp(logarithm)); });
}

Numbers hyetograph(const Profile& profile, double step_hours) {
    double total_hours = 0;
    for (const Ramp& ramp : profile) total_hours += ramp.hours;
    Numbers depths(std::max<std::size_t>(1, whole(std::ceil(total_hours / step_hours - 1e-9))));
    double start = 0;
    for (const Ramp& ramp : profile) {
        const double end = start + ramp.hours;
        for (std::size_t step = whole(start / step_hours); step < depths.size() && real(step) * step_hours < end;
             ++step) {
            const double low = std::max(start, real(step) * step_hours);
            const double high = std::min(end, real(step + 1) * step_hours);
            if (high > low)
                depths[step] +=
                    (high - low) * std::lerp(ramp.from_mm_h, ramp.to_mm_h, ((low + high) / 2 - start) / ramp.hours);
        }
        start = end;
    }
    return depths;
}

double peak_hours(const Profile& profile) {
    double highest = -1;
    double when = 0;
    double start = 0;
    for (const Ramp& ramp : profile) {
        if (std::max(ramp.from_mm_h, ramp.to_mm_h) > highest) {
            highest = std::max(ramp.from_mm_h, ramp.to_mm_h);
            const double share = ramp.to_mm_h > ramp.from_mm_h ? 1 : 0;
            when = start + ramp.hours * (ramp.to_mm_h == ramp.from_mm_h ? 0.5 : share);
        }
        start += ramp.hours;
    }
    return when;
}

} // namespace gradex::rain
