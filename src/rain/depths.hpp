#pragma once

#include "core/messages/log.hpp"
#include "core/numerics/numeric.hpp"

namespace gradex::rain {

/// Depths by duration for one return period: a straight line in log-log over each range.
struct DepthCurve {
    /// depth = a * hours^exponent, meant for the range of durations given.
    struct Piece {
        double from_hours;
        double to_hours;
        double a_mm;
        double exponent;
    };
    double return_period = 0;
    std::vector<Piece> pieces;
};

struct DepthPoint {
    double hours;
    double return_period;
    double depth_mm;
    Location where;
};

/// Montana's law in its depth form: mm = a * minutes^(1 - b).
struct Montana {
    double return_period;
    double a;
    double b;
    double from_hours;
    double to_hours;
    Location where;
};

/// The rain quantiles of one zone.
class Depths {
public:
    /// Refuses depths that fall as the duration or the return period grows.
    Depths(std::string zone, Location where, std::vector<DepthPoint> points);
    Depths(std::string zone, Location where, std::vector<Montana> laws);

    /// Log-log in duration and linear in u(T). Warns when it extrapolates.
    [[nodiscard]] double depth_mm(double hours, double return_period, Log& log) const;
    [[nodiscard]] const std::string& zone() const { return zone_; }

private:
    [[nodiscard]] double along(const DepthCurve& curve, double hours, Log& log) const;

    std::string zone_;
    Location where_;
    std::vector<DepthCurve> curves_;
};

/// The factor that turns a depth at a point into the mean depth over an area.
[[nodiscard]] inline double abatement_factor(double area_km2, double hours, double return_period) {
    return 1 / (1 + 0.02 * std::sqrt(area_km2) * std::pow(return_period, 0.07) / std::pow(hours, 0.33));
}

} // namespace gradex::rain
