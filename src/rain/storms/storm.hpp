#pragma once

#include "core/messages/log.hpp"
#include "core/numerics/numeric.hpp"

namespace gradex::rain {

struct StormShape;

struct Storm {
    std::string id;
    Location where;
    const StormShape* shape = nullptr;
    double total_hours = 0;
    /// The intense period of a double triangle, the blocks of an alternating storm, or the duration over which a
    /// recorded storm is scaled.
    double intense_hours = missing;
    /// Where the peak falls, as a share of the storm.
    double peak_position = 0.5;
    /// The depths of a recorded storm, in equal steps.
    Numbers recorded_mm;
    /// The step at which it was measured.
    double record_hours = missing;
};

/// The duration that a storm stands for: its intense period if it has one, or that over which a record is scaled.
[[nodiscard]] double nominal_hours(const Storm& storm);
/// The shortest stretch over which its rain is at its most intense.
[[nodiscard]] double finest_hours(const Storm& storm);

/// A stretch of time over which the intensity changes in a straight line.
struct Ramp {
    double hours;
    double from_mm_h;
    double to_mm_h;
};
using Profile = std::vector<Ramp>;

/// The depth for a duration in hours, at the storm's return period and after abatement.
using DepthOf = std::function<double(double)>;

struct StormShape {
    std::string_view name;
    Profile (*profile)(const Storm&, const DepthOf&);
};

[[nodiscard]] std::span<const StormShape> storm_shapes();

[[nodiscard]] Profile double_triangle(const Storm& storm, const DepthOf& depth_of);
[[nodiscard]] Profile alternating_block(const Storm& storm, const DepthOf& depth_of);
[[nodiscard]] Profile recorded_storm(const Storm& storm, const DepthOf& depth_of);

/// The durations of a sweep, in equal ratios (our own): the k-th of n, counted from 0, is
///     from × (to / from)^(k / (n − 1)),
/// rounded to three significant digits so that a storm's name gives its exact duration.
[[nodiscard]] Numbers swept_hours(double from_hours, double to_hours, std::size_t count);

/// The exact depth in each step: for each ramp, the time that it shares with the step, times its intensity in the
/// middle of that time.
[[nodiscard]] Numbers hyetograph(const Profile& profile, double step_hours);
/// When the intensity is highest; the middle, if it stays so for a while.
[[nodiscard]] double peak_hours(const Profile& profile);

} // namespace gradex::rain
