#include "rain/depths.hpp"

#include <map>

namespace gradex::rain {

Depths::Depths(std::string zone, Location where, std::vector<DepthPoint> points)
    : zone_(std::move(zone)), where_(std::move(where)) {
    std::ranges::stable_sort(points, {},
                             [](const DepthPoint& point) { return std::pair(point.return_period, point.hours); });
    Faults faults;
    std::map<double, const DepthPoint*> more_frequent;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const DepthPoint& point = points[i];
        const DepthPoint* below = std::exchange(more_frequent[point.hours], &point);
        if (below != nullptr && below->return_period == point.return_period) {
            faults.add(point.where, tr("the depth for {:g} h and {:g} years is given twice (also on line {})",
                                       point.hours, point.return_period, below->where.line));
        } else if (below != nullptr && point.depth_mm < below->depth_mm) {
            faults.add(point.where,
                       tr("{:g} mm in {:g} h for {:g} years is less than the {:g} mm for {:g} years: depths must grow "
                          "with the return period",
                          point.depth_mm, point.hours, point.return_period, below->depth_mm, below->return_period));
        }
        if (i == 0 || points[i - 1].return_period != point.return_period) {
            curves_.push_back({point.return_period, {{point.hours, point.hours, point.depth_mm, missing}}});
            continue;
        }
        const DepthPoint& shorter = points[i - 1];
        if (point.depth_mm < shorter.depth_mm) {
            faults.add(point.where, tr("{:g} mm in {:g} h is less than the {:g} mm in {:g} h: depths must grow with "
                                       "the duration (are these intensities?)",
                                       point.depth_mm, point.hours, shorter.depth_mm, shorter.hours));
        }
        auto& pieces = curves_.back().pieces;
        if (!known(pieces.back().exponent)) pieces.pop_back();
        const double exponent = std::log(point.depth_mm / shorter.depth_mm) / std::log(point.hours / shorter.hours);
        pieces.push_back({shorter.hours, point.hours, point.depth_mm / std::pow(point.hours, exponent), exponent});
    }
    if (curves_.empty()) faults.add(where_, tr("rain zone '{}' has no depths", zone_));
    faults.raise();
}

Depths::Depths(std::string zone, Location where, std::vector<Montana> laws)
    : zone_(std::move(zone)), where_(std::move(where)) {
    std::ranges::stable_sort(laws, {}, [](const Montana& law) { return std::pair(law.return_period, law.from_hours); });
    for (const Montana& law : laws) {
        if (law.to_hours <= law.from_hours)
            fail(law.where, tr("the range of these Montana coefficients ends before it starts"));
        if (curves_.empty() || curves_.back().return_period != law.return_period)
            curves_.push_back({law.return_period, {}});
        auto& pieces = curves_.back().pieces;
        if (!pieces.empty() && law.from_hours < pieces.back().to_hours) {
            fail(law.where, tr("two pairs of Montana coefficients for {:g} years both cover {:g} minutes: give ranges "
                               "that do not overlap",
                               law.return_period, 60 * law.from_hours));
        }
        pieces.push_back({law.from_hours, law.to_hours, law.a * std::pow(60.0, 1 - law.b), 1 - law.b});
    }
    if (curves_.empty()) fail(where_, tr("rain zone '{}' has no Montana coefficients", zone_));
}

double Depths::along(const DepthCurve& curve, double hours, Log& log) const {
    const auto outside = [&](const DepthCurve::Piece& piece) {
        return std::max({std::log(piece.from_hours / hours), std::log(hours / piece.to_hours), 0.0});
    };
    const DepthCurve::Piece& piece = *std::ranges::min_element(curve.pieces, {}, outside);
    if (outside(piece) > 1e-9) {
        if (!known(piece.exponent))
            fail(where_, tr("rain zone '{}' has a depth for {:g} h only, and {:g} h is needed: add that duration",
                            zone_, piece.from_hours, hours));
        const bool shorter = hours < piece.from_hours;
        log.warn(where_,
                 tr("rain zone '{}': depths for {} than {:.4g} h are extrapolated, outside the range of the data",
                    zone_, shorter ? tr("less") : tr("more"), shorter ? piece.from_hours : piece.to_hours));
    }
    return known(piece.exponent) ? piece.a_mm * std::pow(hours, piece.exponent) : piece.a_mm;
}

double Depths::depth_mm(double hours, double return_period, Log& log) const {
    const std::size_t exact = index_of(curves_, return_period, &DepthCurve::return_period);
    if (exact != none) return along(curves_[exact], hours, log);
    const double first = curves_.front().return_period;
    const double last = curves_.back().return_period;
    if (curves_.size() == 1)
        fail(where_,
             tr("rain zone '{}' has depths for {:g} years only, and {:g} years are needed: add that return period",
                zone_, first, return_period));
    if (return_period < first || return_period > last) {
        log.warn(where_, tr("rain zone '{}': depths for {:g} years are extrapolated from those for {:g} to {:g} years",
                            zone_, return_period, first, last));
    }
    std::size_t high = 1;
    while (high + 1 < curves_.size() && curves_[high].return_period < return_period) ++high;
    const Numbers variates{gumbel_variate(curves_[high - 1].return_period),
                           gumbel_variate(curves_[high].return_period)};
    const Numbers depths{along(curves_[high - 1], hours, log), along(curves_[high], hours, log)};
    const double depth = interpolate(variates, depths, gumbel_variate(return_period));
    if (depth <= 0 || depths[1] < depths[0]) {
        fail(where_, tr("rain zone '{}' gives no sound depth for {:g} h and {:g} years: it has {:.4g} mm for {:g} "
                        "years and {:.4g} mm for {:g} years",
                        zone_, hours, return_period, depths[0], curves_[high - 1].return_period, depths[1],
                        curves_[high].return_period));
    }
    return depth;
}

} // namespace gradex::rain
