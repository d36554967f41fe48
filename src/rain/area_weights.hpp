#pragma once

#include "core/geometry.hpp"

#include <memory>

namespace gradex::rain {

/// The mean of a grid over a polygon, from the cells that are known.
struct AreaMean {
    double value = missing;
    /// The share of the polygon that known cells cover.
    double coverage = 0;

    /// Whether known cells cover at least this share, but for rounding.
    [[nodiscard]] bool covers(double share) const { return coverage >= share - 1e-6; }
};

/// The mean of a grid over polygons (our own):
///     P = Σ a(c) p(c) / Σ a(c),
/// over the cells c whose value p(c) is known, a(c) being the exact area of ground that the cell and the polygon share.
class AreaWeights {
public:
    /// The polygons are in the coordinates of the grid. What lies outside the grid counts as missing.
    AreaWeights(std::span<const Shape> polygons, const Grid& grid);

    /// The cells that matter. It is empty if no polygon touches the grid.
    [[nodiscard]] const Window& window() const { return window_; }
    /// `values` are those of the window, row by row, with NaN for a missing cell.
    [[nodiscard]] std::vector<AreaMean> means(std::span<const double> values) const;

private:
    struct Matrix;
    Window window_;
    std::shared_ptr<const Matrix> matrix_;
};

/// The same ground with its longitudes between `west` and 360° further east: what lies beyond one end is cut off, and
/// comes in by the other.
[[nodiscard]] Shape within_longitudes(const Shape& polygon, double west);

/// Thiessen's weights (usual): for each gauge,
///     w = area of the polygon that is nearer to it than to any other gauge / area of the polygon.
/// That part is what is left once the polygon is cut along the line halfway to each other gauge. Gauges at one place
/// share theirs equally. `unit_m` gives the metres in a unit of x and y.
[[nodiscard]] Numbers thiessen_weights(const Shape& polygon, std::span<const Point> gauges, Point unit_m = {1, 1});

} // namespace gradex::rain
