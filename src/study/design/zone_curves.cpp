#include "study/design/zone_curves.hpp"

#include "core/geometry.hpp"

#include <set>

namespace gradex::study {
namespace {

double depth_or_none(const rain::Depths& zone, double hours, double period) {
    Log told_already;
    double depth_mm = missing;
    Faults().attempt([&] { depth_mm = zone.depth_mm(hours, period, told_already); });
    return depth_mm;
}

/// Least squares on ln P = ln a + (1 − b) ln t (usual), at durations in equal ratios just inside the range.
MontanaFit fit_over(const rain::Depths& zone, double period, double from_hours, double to_hours) {
    const Numbers x = evenly_spaced(std::log(60 * from_hours) + 1e-7, std::log(60 * to_hours) - 1e-7, 41);
    const Numbers y = numbers_of(
        x, [&](double log_minutes) { return std::log(depth_or_none(zone, std::exp(log_minutes) / 60, period)); });
    const Point centre{mean_of(x), mean_of(y)};
    double products = 0;
    double squares = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        products += (x[i] - centre.x) * (y[i] - centre.y);
        squares += square(x[i] - centre.x);
    }
    const double slope = products / squares;
    MontanaFit fit{period, 60 * from_hours, 60 * to_hours, std::exp(centre.y - slope * centre.x), 1 - slope};
    for (std::size_t i = 0; i < x.size(); ++i)
        fit.error = std::max(fit.error, std::abs(std::expm1(centre.y + slope * (x[i] - centre.x) - y[i])));
    return fit;
}

/// As few ranges as keep within 2 % of the depths, each ending at a duration that was given. Laws that were given
/// over a few ranges keep them, and so come out as they were typed.
Numbers montana_bounds(const rain::Depths& zone, const Numbers& given_hours, const Numbers& periods) {
    constexpr double tolerance = 0.02;
    if (given_hours.size() <= 4) return given_hours;
    Numbers bounds{given_hours.front()};
    for (std::size_t i = 1; i + 1 < given_hours.size(); ++i) {
        const auto is_rough = [&](double period) {
            return fit_over(zone, period, bounds.back(), given_hours[i + 1]).error > tolerance;
        };
        if (std::ranges::any_of(periods, is_rough)) bounds.push_back(given_hours[i]);
    }
    bounds.push_back(given_hours.back());
    return bounds;
}

} // namespace

ZoneCurves curves_of(const rain::Depths& zone, const Numbers& return_periods) {
    constexpr double longest_shown_hours = 240;
    std::set<double> hours;
    for (const rain::DepthCurve& curve : zone.curves()) {
        for (const auto& piece : curve.pieces) {
            // A law may hold for all durations.
            hours.insert(piece.from_hours > 0 ? piece.from_hours : std::min(0.1, piece.to_hours / 2));
            hours.insert(std::isfinite(piece.to_hours) ? piece.to_hours
                                                       : std::max(longest_shown_hours, 2 * piece.from_hours));
        }
    }
    const Numbers bounds = montana_bounds(zone, {hours.begin(), hours.end()}, return_periods);
    if (hours.size() <= 4) {
        for (const double usual : {0.25, 0.5, 1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0}) {
            if (usual > bounds.front() && usual < bounds.back()) hours.insert(usual);
        }
    }
    ZoneCurves curves{Numbers(hours.begin(), hours.end()), {}, {}};
    for (const double period : return_periods) {
        curves.depths_mm.push_back(
            numbers_of(curves.hours, [&](double duration) { return depth_or_none(zone, duration, period); }));
        for (std::size_t i = 1; i < bounds.size(); ++i)
            curves.montana.push_back(fit_over(zone, period, bounds[i - 1], bounds[i]));
    }
    return curves;
}

} // namespace gradex::study
