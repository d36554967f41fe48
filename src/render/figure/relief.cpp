#include "render/figure/relief.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"

namespace gradex::render {
namespace {

/// Colours the pixels whose centres lie inside a shape.
void paint(Bitmap& bitmap, const Fill& fill) {
    std::vector<std::pair<std::size_t, double>> crossings;
    for (const Path& ring : fill.shape.paths) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const auto [top, bottom] = std::ranges::minmax(ring[i], ring[(i + 1) % ring.size()], {}, &Point::y);
            for (std::size_t row = whole(std::max(0.0, std::ceil(top.y - bitmap.box.low.y - 0.5))); row < bitmap.rows();
                 ++row) {
                const double y = bitmap.box.low.y + real(row) + 0.5;
                if (y >= bottom.y) break;
                crossings.emplace_back(row,
                                       std::lerp(top.x, bottom.x, (y - top.y) / (bottom.y - top.y)) - bitmap.box.low.x);
            }
        }
    }
    std::ranges::sort(crossings);
    const Rgb colour = rgb_of(fill.colour);
    const auto column_at = [&](double x) { return whole(std::clamp(std::round(x), 0.0, real(bitmap.columns))); };
    for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
        for (std::size_t column = column_at(crossings[i].second); column < column_at(crossings[i + 1].second); ++column)
            bitmap.pixels[crossings[i].first * bitmap.columns + column] = colour;
    }
}

} // namespace

MapFrame::MapFrame(std::span<const Shape> polygons, const Crs& crs) {
    constexpr double margin = 24;
    Box extent;
    for (const Shape& polygon : polygons) extent.add(polygon);
    centre_ = {(extent.low.x + extent.high.x) / 2, (extent.low.y + extent.high.y) / 2};
    metres_ = crs.metres_at(centre_.y);
    const Point size_m{(extent.high.x - extent.low.x) * metres_.x, (extent.high.y - extent.low.y) * metres_.y};
    pixels_per_metre = std::min((figure_width - 6 * margin) / size_m.x, 440 / size_m.y);
    box = {{8, 30}, {figure_width - 8, 30 + std::round(std::max(size_m.y * pixels_per_metre, 120.0)) + 2 * margin}};
}

Point MapFrame::on_page(Point ground) const {
    return {(box.low.x + box.high.x) / 2 + (ground.x - centre_.x) * metres_.x * pixels_per_metre,
            (box.low.y + box.high.y) / 2 - (ground.y - centre_.y) * metres_.y * pixels_per_metre};
}

Shape MapFrame::on_page(Shape shape) const {
    stop_if_cancelled();
    for (Path& path : shape.paths) {
        for (Point& point : path) point = on_page(point);
    }
    return shape;
}

Point MapFrame::on_ground(Point page) const {
    return {centre_.x + (page.x - (box.low.x + box.high.x) / 2) / (metres_.x * pixels_per_metre),
            centre_.y - (page.y - (box.low.y + box.high.y) / 2) / (metres_.y * pixels_per_metre)};
}

Bitmap shaded_relief(const Surface& ground, const MapFrame& frame, std::span<const Fill> land) {
    Bitmap bitmap{frame.box, whole(frame.box.high.x - frame.box.low.x), {}};
    bitmap.pixels.resize(bitmap.columns * whole(frame.box.high.y - frame.box.low.y), {255, 255, 255});
    for (const Fill& fill : land) paint(bitmap, fill);

    // The rise towards the south-east, over a cell of the terrain or a pixel, whichever is the larger.
    const double reach = std::max(0.7, 0.5 * ground.grid.cell_metres(0).y * frame.pixels_per_metre);
    Numbers rises(bitmap.pixels.size());
    Numbers steepness;
    for (std::size_t i = 0; i < rises.size(); ++i) {
        const std::size_t row = i / bitmap.columns;
        const Point at{frame.box.low.x + real(i % bitmap.columns) + 0.5, frame.box.low.y + real(row) + 0.5};
        rises[i] = ground.at(frame.on_ground({at.x + reach, at.y + reach})) -
                   ground.at(frame.on_ground({at.x - reach, at.y - reach}));
        if (i % 7 == 0 && known(rises[i])) steepness.push_back(std::abs(rises[i]));
    }
    // The light is set by the steepest tenth, so that a plain shows as well as a mountain.
    const double steep = steepness.empty() ? 1 : std::max(central_interval(steepness, 0.8).upper, 1e-3);
    for (std::size_t i = 0; i < rises.size(); ++i) {
        if (!known(rises[i])) continue;
        const double light = 0.92 + 0.14 * std::tanh(rises[i] / steep);
        for (std::uint8_t& part : bitmap.pixels[i]) part = static_cast<std::uint8_t>(std::min(255.0, part * light));
    }
    return bitmap;
}

} // namespace gradex::render
