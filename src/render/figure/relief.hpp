#pragma once

#include "core/surface.hpp"
#include "render/figure/drawing.hpp"

namespace gradex::render {

/// Where the ground lies in a figure.
struct MapFrame {
    /// Around some polygons, with north up.
    MapFrame(std::span<const Shape> polygons, const Crs& crs);

    [[nodiscard]] Point on_page(Point ground) const;
    [[nodiscard]] Shape on_page(Shape shape) const;
    [[nodiscard]] Point on_ground(Point page) const;

    Box box;
    double pixels_per_metre = 1;

private:
    Point centre_;
    Point metres_;
};

/// The ground of a frame, in the colours of the land and lit from the north-west. It is one picture, since a metafile
/// cannot lay a colour over another.
[[nodiscard]] Bitmap shaded_relief(const Surface& ground, const MapFrame& frame, std::span<const Fill> land);

} // namespace gradex::render
