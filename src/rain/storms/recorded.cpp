// A recorded storm, scaled to a return period (usual).
//
// Every step of the record is multiplied by
//     P(d) / W(d),
// P(d) being the design depth for the duration d, and W(d) the most rain that the record holds in any stretch that
// long. Unless it is given, d is the whole storm.
#include "rain/storms/recorded.hpp"

#include "rain/messages.hpp"
#include "rain/storms/storm.hpp"

namespace gradex::rain {

Numbers recorded_depths(const Series& rain, const Steps& steps, Time end) {
    const Steps all_but_last{steps.start, steps.step_s, steps.count - 1};
    const Steps last{all_but_last.end(), seconds_between(all_but_last.end(), end), 1};
    Numbers depths_mm = sum_over_steps(rain, all_but_last);
    depths_mm.push_back(sum_over_steps(rain, last).front());
    return depths_mm;
}

Profile recorded_storm(const Storm& storm, const DepthOf& depth_of) {
    const double step_hours = storm.total_hours / real(storm.recorded_mm.size());
    const double window = known_or(storm.intense_hours, storm.total_hours);
    const Numbers times = evenly_spaced(0, storm.total_hours, storm.recorded_mm.size() + 1);
    Numbers fallen{0};
    for (const double depth : storm.recorded_mm) fallen.push_back(fallen.back() + depth);
    const auto until = [&](double hours) {
        return interpolate(times, fallen, std::clamp(hours, 0.0, storm.total_hours));
    };
    double wettest = 0;
    for (const double t : times)
        wettest = std::max({wettest, until(t + window) - until(t), until(t) - until(t - window)});
    if (wettest <= 0) fail(storm.where, message::dry_record());

    const double scale = depth_of(window) / wettest / step_hours;
    Profile profile;
    for (const double depth : storm.recorded_mm) profile.push_back({step_hours, depth * scale, depth * scale});
    return profile;
}

} // namespace gradex::rain
