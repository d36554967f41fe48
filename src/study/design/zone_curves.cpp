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
MontanaRange fit_over(const rain::Depths& zone, double period, double from_hours, double to_hours) {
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
    MontanaRange fit{period, 60 * from_hours, 60 * to_hours, std::exp(centre.y - slope * centre.x), 1 - slope, 0};
    for (std::size_t i = 0; i < x.size(); ++i)
        fit.error = std::max(fit.error, std::abs(std::expm1(centre.y + slope * (x[i] - centre.x) - y[i])));
    return fit;
}

/// The curve of a return period, or the two that its depths are drawn from.
std::span<const rain::DepthCurve> curves_behind(const rain::Depths& zone, double period) {
    const std::span all(zone.curves());
    if (const std::size_t own = index_of(all, period, &rain::DepthCurve::return_period); own != none || all.size() == 1)
        return all.subspan(own == none ? 0 : own, 1);
    std::size_t high = 1;
    while (high + 1 < all.size() && all[high].return_period < period) ++high;
    return all.subspan(high - 1, 2);
}

bool all_cover(std::span<const rain::DepthCurve> curves, double hours) {
    return std::ranges::all_of(curves, [hours](const rain::DepthCurve& curve) {
        return std::ranges::any_of(
            curve.pieces, [hours](const auto& piece) { return piece.from_hours <= hours && hours <= piece.to_hours; });
    });
}

std::set<double> durations_of(std::span<const rain::DepthCurve> curves) {
    constexpr double longest_shown_hours = 240;
    std::set<double> hours;
    for (const rain::DepthCurve& curve : curves) {
        for (const auto& piece : curve.pieces) { // a law may hold for all durations
            hours.insert(piece.from_hours > 0 ? piece.from_hours : std::min(0.1, piece.to_hours / 2));
            hours.insert(std::isfinite(piece.to_hours) ? piece.to_hours
                                                       : std::max(longest_shown_hours, 2 * piece.from_hours));
        }
    }
    return hours;
}

/// Laws keep their ranges, and so come out as they were typed. Depths get as few ranges as keep within 2 % of them.
void add_montana(std::vector<MontanaRange>& fits, const rain::Depths& zone, double period) {
    constexpr double tolerance = 0.02;
    const auto curves = curves_behind(zone, period);
    const std::set<double> given = durations_of(curves);
    const Numbers hours(given.begin(), given.end());
    const auto is_given = [&](std::size_t i) {
        return i + 1 < hours.size() && all_cover(curves, (hours[i] + hours[i + 1]) / 2);
    };
    for (std::size_t first = 0; first + 1 < hours.size();) {
        std::size_t last = first + 1;
        while (!zone.are_laws() && is_given(first) && is_given(last) &&
               fit_over(zone, period, hours[first], hours[last + 1]).error <= tolerance)
            ++last;
        if (is_given(first)) fits.push_back(fit_over(zone, period, hours[first], hours[last]));
        first = last;
    }
}

} // namespace

ZoneCurves curves_of(const rain::Depths& zone, const Numbers& return_periods) {
    std::set<double> hours = durations_of(zone.curves());
    for (const double usual : {0.25, 0.5, 1.0, 2.0, 3.0, 6.0, 12.0, 24.0, 48.0}) {
        if (zone.are_laws() && usual > *hours.begin() && usual < *hours.rbegin()) hours.insert(usual);
    }
    ZoneCurves curves{Numbers(hours.begin(), hours.end()), {}, {}};
    for (const double period : return_periods) {
        curves.depths_mm.push_back(numbers_of(curves.hours, [&](double duration) {
            return all_cover(curves_behind(zone, period), duration) ? depth_or_none(zone, duration, period) : missing;
        }));
        add_montana(curves.montana, zone, period);
    }
    return curves;
}

} // namespace gradex::study
