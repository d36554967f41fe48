#pragma once

#include "core/geometry.hpp"

namespace gradex::rain {

/// The mean rain over each polygon, by Thiessen's method (published: the Cance study spreads its gauges so).
///
/// Each point of the land takes the rain of the nearest gauge. Over a polygon, in each step,
///     P = Σ w(g) p(g),
/// p(g) being the depth at gauge g, and w(g) the share of the polygon that is nearer to g than to any other gauge.
/// Our own: only the gauges that have a value in that step count, so that the neighbours of a silent gauge share its
/// land. P is NaN where none has one.
///
/// `depths_mm` is by gauge, then by step; the result is by polygon, then by step. There is at least one gauge. A lone
/// gauge waters all the land, so the polygons may then be empty shapes.
[[nodiscard]] std::vector<Numbers> thiessen_rain(std::span<const Shape> polygons, std::span<const Point> gauges,
                                                 const Crs& crs, std::span<const Numbers> depths_mm);

} // namespace gradex::rain
