// A recorded storm, scaled so that its wettest stretch of a given duration holds the design depth.
#include "rain/storms/storm.hpp"

namespace gradex::rain {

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
    if (wettest <= 0) fail(storm.where, tr("impossible storm: no rain falls in this record"));

    const double scale = depth_of(window) / wettest / step_hours;
    Profile profile;
    for (const double depth : storm.recorded_mm) profile.push_back({step_hours, depth * scale, depth * scale});
    return profile;
}

} // namespace gradex::rain
