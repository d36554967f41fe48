#include "rain/depths.hpp"

#include "rain/messages.hpp"
#include "rain/world_record.hpp"

#include <map>

namespace gradex::rain {

Montana in_depth_form(Montana printed, MontanaForm form, Log& log) {
    Montana law = std::move(printed);
    if (form == MontanaForm::intensity) law.a /= 60;
    if (law.b < 0) log.note(law.where, message::montana_sign_dropped());
    law.b = std::abs(law.b);
    if (law.hourly_mm() < 3 || law.hourly_mm() > 400) fail(law.where, message::montana_implausible(law.hourly_mm()));
    return law;
}

Depths::Depths(std::string zone, Location where, std::vector<DepthPoint> points)
    : zone_(std::move(zone)), where_(std::move(where)) {
    std::ranges::stable_sort(points, {},
                             [](const DepthPoint& point) { return std::pair(point.return_period, point.hours); });
    Faults faults;
    std::map<double, const DepthPoint*> more_frequent;
    for (std::size_t i = 0; i < points.size(); ++i) {
        const DepthPoint& point = points[i];
        if (point.depth_mm > beyond_any_record_mm(point.hours))
            faults.add(point.where, message::beyond_any_record(point.depth_mm, point.hours));
        const DepthPoint* below = std::exchange(more_frequent[point.hours], &point);
        if (below != nullptr && below->return_period == point.return_period) {
            faults.add(point.where, message::depth_given_twice(point.hours, point.return_period, below->where.line));
        } else if (below != nullptr && point.depth_mm < below->depth_mm) {
            faults.add(point.where,
                       message::depth_falls_with_return_period(point.depth_mm, point.hours, point.return_period,
                                                               below->depth_mm, below->return_period));
        }
        if (i == 0 || points[i - 1].return_period != point.return_period) {
            curves_.push_back({point.return_period, {{point.hours, point.hours, point.depth_mm, missing}}});
            continue;
        }
        const DepthPoint& shorter = points[i - 1];
        if (point.depth_mm < shorter.depth_mm) {
            faults.add(point.where, message::depth_falls_with_duration(point.depth_mm, point.hours, shorter.depth_mm,
                                                                       shorter.hours));
        }
        if (point.depth_mm / point.hours > 1.5 * shorter.depth_mm / shorter.hours) // well past any rounding
            faults.add(point.where,
                       message::intensity_grows(point.depth_mm, point.hours, shorter.depth_mm, shorter.hours));
        auto& pieces = curves_.back().pieces;
        if (!known(pieces.back().exponent)) pieces.pop_back();
        const double exponent = std::log(point.depth_mm / shorter.depth_mm) / std::log(point.hours / shorter.hours);
        pieces.push_back({shorter.hours, point.hours, point.depth_mm / std::pow(point.hours, exponent), exponent});
    }
    if (curves_.empty()) faults.add(where_, message::zone_without_depths(zone_));
    faults.raise();
}

Depths::Depths(std::string zone, Location where, std::vector<Montana> laws)
    : zone_(std::move(zone)), where_(std::move(where)), are_laws_(true) {
    std::ranges::stable_sort(laws, {}, [](const Montana& law) { return std::pair(law.return_period, law.from_hours); });
    for (const Montana& law : laws) {
        if (law.to_hours <= law.from_hours) fail(law.where, message::montana_range_reversed());
        if (curves_.empty() || curves_.back().return_period != law.return_period)
            curves_.push_back({law.return_period, {}});
        auto& pieces = curves_.back().pieces;
        if (!pieces.empty() && law.from_hours < pieces.back().to_hours) {
            fail(law.where, message::montana_ranges_overlap(law.return_period, 60 * law.from_hours));
        }
        pieces.push_back({law.from_hours, law.to_hours, law.hourly_mm(), 1 - law.b});
    }
    if (curves_.empty()) fail(where_, message::zone_without_montana(zone_));
}

double Depths::along(const DepthCurve& curve, double hours, Log& log) const {
    const auto outside = [&](const DepthCurve::DepthRange& piece) {
        return std::max({std::log(piece.from_hours / hours), std::log(hours / piece.to_hours), 0.0});
    };
    const DepthCurve::DepthRange& piece = *std::ranges::min_element(curve.pieces, {}, outside);
    if (outside(piece) > 1e-9) {
        if (!known(piece.exponent)) fail(where_, message::only_one_duration(zone_, piece.from_hours, hours));
        log.warn(where_, hours < piece.from_hours ? message::shorter_durations_extrapolated(zone_, piece.from_hours)
                                                  : message::longer_durations_extrapolated(zone_, piece.to_hours));
    }
    return known(piece.exponent) ? piece.a_mm * std::pow(hours, piece.exponent) : piece.a_mm;
}

double Depths::depth_mm(double hours, double return_period, Log& log) const {
    const std::size_t exact = index_of(curves_, return_period, &DepthCurve::return_period);
    if (exact != none) return along(curves_[exact], hours, log);
    const double first = curves_.front().return_period;
    const double last = curves_.back().return_period;
    if (curves_.size() == 1) fail(where_, message::only_one_return_period(zone_, first, return_period));
    if (return_period < first || return_period > last) {
        log.warn(where_, message::return_period_extrapolated(zone_, return_period, first, last));
    }
    std::size_t high = 1;
    while (high + 1 < curves_.size() && curves_[high].return_period < return_period) ++high;
    const Numbers variates{gumbel_variate(curves_[high - 1].return_period),
                           gumbel_variate(curves_[high].return_period)};
    const Numbers depths{along(curves_[high - 1], hours, log), along(curves_[high], hours, log)};
    const double depth = interpolate(variates, depths, gumbel_variate(return_period));
    if (depth <= 0 || depths[1] < depths[0]) {
        fail(where_, message::no_sound_depth(zone_, hours, return_period, depths[0], curves_[high - 1].return_period,
                                             depths[1], curves_[high].return_period));
    }
    return depth;
}

} // namespace gradex::rain
