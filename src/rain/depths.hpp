#pragma once

#include "core/messages/log.hpp"
#include "core/numerics/numeric.hpp"

namespace gradex::rain {

/// Depths by duration for one return period: a straight line in log-log over each range.
struct DepthCurve {
    /// depth = a * hours^exponent, meant for the range of durations given.
    struct DepthRange {
        double from_hours;
        double to_hours;
        double a_mm;
        double exponent;
    };
    double return_period = 0;
    std::vector<DepthRange> pieces;
};

struct DepthPoint {
    double hours;
    double return_period;
    double depth_mm;
    Location where;
};

/// Montana's law (usual), for one return period and one range of durations:
///     depth [mm] = a t^(1 − b), with t in minutes and b > 0.
struct Montana {
    double return_period;
    double a;
    double b;
    double from_hours;
    double to_hours;
    Location where;

    [[nodiscard]] double hourly_mm() const { return a * std::pow(60.0, 1 - b); }
};

enum class MontanaForm { depth, intensity };

/// The law for coefficients as a sheet prints them. The intensity form is
///     intensity [mm/h] = a' t^−b, so that a = a' / 60,
/// and older sheets print b negative. Our own: a law that gives under 3 mm or over 400 mm in an hour is refused, since
/// the wrong form is 60 times off.
[[nodiscard]] Montana in_depth_form(Montana printed, MontanaForm form, Log& log);

/// The rain quantiles of one zone.
class Depths {
public:
    /// Refuses depths that fall as the duration or the return period grows.
    Depths(std::string zone, Location where, std::vector<DepthPoint> points);
    Depths(std::string zone, Location where, std::vector<Montana> laws);

    /// The depth P for a duration t and a return period T. Between two durations of a table it follows a power law,
    ///     P = P2 (t / t2)^n, with n = ln(P2 / P1) / ln(t2 / t1),
    /// and between two return periods a straight line in the Gumbel variate u(T) = −ln(−ln(1 − 1/T)),
    ///     P = P1 + (P2 − P1) (u(T) − u(T1)) / (u(T2) − u(T1)),
    /// as Montana's and Gumbel's laws would have it. Beyond the data the nearest piece goes on, with a warning.
    [[nodiscard]] double depth_mm(double hours, double return_period, Log& log) const;
    [[nodiscard]] const std::string& zone() const { return zone_; }
    [[nodiscard]] const Location& where() const { return where_; }
    /// As given, by ascending return period.
    [[nodiscard]] const std::vector<DepthCurve>& curves() const { return curves_; }

    /// Whether they were given as Montana's laws, and not as depths.
    [[nodiscard]] bool are_laws() const { return are_laws_; }

private:
    [[nodiscard]] double along(const DepthCurve& curve, double hours, Log& log) const;

    std::string zone_;
    Location where_;
    std::vector<DepthCurve> curves_;
    bool are_laws_ = false;
};

/// The factor that turns a depth at a point into the mean depth over an area (published: the Cance study):
///     K = 1 / (1 + 0.02 √S T^0.07 / t^0.33), with S in km², T in years and t in hours.
[[nodiscard]] inline double abatement_factor(double area_km2, double hours, double return_period) {
    return 1 / (1 + 0.02 * std::sqrt(area_km2) * std::pow(return_period, 0.07) / std::pow(hours, 0.33));
}

} // namespace gradex::rain
