#include "render/map.hpp"

#include "core/task.hpp"
#include "render/axis.hpp"

namespace gradex::render {
namespace {

/// ColorBrewer's yellow-green-blue, by Cynthia Brewer: it darkens steadily, so it holds in grey.
constexpr std::array<std::string_view, 7> shade_colours{"#ffffcc", "#c7e9b4", "#7fcdbb", "#41b6c4",
                                                        "#1d91c0", "#225ea8", "#0c2c84"};

/// Puts each name on the first side of its point where it covers no other.
void label_places(Svg& svg, const std::vector<Place>& places) {
    std::vector<Box> taken;
    for (const Place& place : places) {
        svg.marker(place.point, Marker::triangle, "#d55e00", 5);
        taken.push_back({{place.point.x - 6, place.point.y - 6}, {place.point.x + 6, place.point.y + 6}});
    }
    for (const Place& place : places) {
        const std::string name = shorten(place.name, 28);
        const double width = 1.08 * text_width(name, 11);
        for (const Point offset : {Point{9, -6}, Point{-9 - width, -6}, Point{-width / 2, -21}, Point{-width / 2, 9},
                                   Point{9, -20}, Point{9, 8}}) {
            const Box box{{place.point.x + offset.x, place.point.y + offset.y},
                          {place.point.x + offset.x + width, place.point.y + offset.y + 12}};
            const auto overlaps = [&](const Box& other) {
                return box.low.x < other.high.x && other.low.x < box.high.x && box.low.y < other.high.y &&
                       other.low.y < box.high.y;
            };
            if (box.low.x < 2 || box.high.x > figure_width - 2 || std::ranges::any_of(taken, overlaps)) continue;
            svg.text({offset.x < -width ? box.high.x : box.low.x, box.high.y - 2}, name,
                     {11, offset.x < -width ? Anchor::end : Anchor::start, true, false, true});
            taken.push_back(box);
            break;
        }
    }
}

} // namespace

Shades::Shades(std::span<const double> values) {
    Numbers finite;
    std::ranges::copy_if(values, std::back_inserter(finite), [](double value) { return std::isfinite(value); });
    if (finite.empty()) return;
    // A few extremes, such as small towns, go in the end classes and leave the others their range.
    const Interval most = central_interval(finite, finite.size() < 20 ? 1 : 0.9);
    step_ = round_step(std::max({(most.upper - most.lower) / 6, std::abs(most.upper) / 100, 1e-6}));
    low_ = std::floor(most.lower / step_) * step_;
    count_ = std::clamp<std::size_t>(whole(std::ceil((most.upper - low_) / step_)), 1, shade_colours.size());
    range_ = {min_of(finite), max_of(finite)};
}

std::string_view Shades::colour(double value) const {
    if (!std::isfinite(value)) return "#ffffff";
    const std::size_t rank = std::min(whole(std::max(0.0, (value - low_) / step_)), count_ - 1);
    return shade_colours[count_ == 1 ? 2 : rank * (count_ < 7 ? 5 : 6) / (count_ - 1)];
}

std::vector<LegendEntry> Shades::legend(const Voice& say) const {
    std::vector<LegendEntry> entries;
    for (std::size_t i = 0; i < count_; ++i) {
        const double from = low_ + real(i) * step_;
        const std::string start = i == 0 && range_.lower < from ? say.number(range_.lower) : say.plain(from);
        const std::string end =
            i + 1 == count_ && range_.upper > from + step_ ? say.number(range_.upper) : say.plain(from + step_);
        entries.push_back({start + " – " + end, {colour(from + step_ / 2)}, LegendEntry::Kind::patch});
    }
    return entries;
}

std::string draw(const Map& map, const Theme& theme, const Voice& say) {
    Box extent;
    for (const Shape& polygon : map.polygons) extent.add(polygon);
    const Point metres = map.crs.metres_at((extent.low.y + extent.high.y) / 2);
    const Point size_m{(extent.high.x - extent.low.x) * metres.x, (extent.high.y - extent.low.y) * metres.y};
    const double scale = std::min((figure_width - 120) / size_m.x, 460 / size_m.y);
    const double bottom = 48 + size_m.y * scale;
    const auto on_page = [&](Point p) {
        return Point{(figure_width - size_m.x * scale) / 2 + (p.x - extent.low.x) * metres.x * scale,
                     bottom - (p.y - extent.low.y) * metres.y * scale};
    };
    const auto placed = [&](Shape shape) {
        stop_if_cancelled();
        for (Path& path : shape.paths) std::ranges::transform(path, path.begin(), on_page);
        return shape;
    };
    Svg svg;
    svg.title(theme.heading());
    const Shades shades(theme.values);
    for (std::size_t i = 0; i < map.polygons.size(); ++i)
        svg.area(placed(map.polygons[i]), shades.colour(theme.values[i]), 1,
                 map.polygons.size() < 3000 ? "#60717a" : "");
    for (const Pen& pen : {Pen{"#ffffff", 2.8}, Pen{ink, 1.2}}) {
        for (const Shape& line : map.lines) {
            for (const Path& path : placed(line).paths) svg.line(path, pen);
        }
    }
    std::vector<Place> places = map.places;
    for (Place& place : places) place.point = on_page(place.point);
    label_places(svg, places);

    const double bar_m = round_step(60 / scale);
    svg.line(
        {{56, bottom + 16}, {56, bottom + 21}, {56 + bar_m * scale, bottom + 21}, {56 + bar_m * scale, bottom + 16}},
        {ink, 1.2});
    svg.text({62 + bar_m * scale, bottom + 22}, say.plain(bar_m / 1000) + " km");
    svg.text({figure_width - 20, bottom + 22}, shorten(map.crs.name, 50), {10, Anchor::end});
    svg.marker({figure_width - 24, 44}, Marker::triangle, ink, 5);
    svg.text({figure_width - 24, 63}, "N", {11, Anchor::middle, true});
    std::vector<LegendEntry> legend = shades.legend(say);
    if (!map.lines.empty()) legend.push_back({map.line_label, {ink, 1.2}});
    if (!places.empty())
        legend.push_back({map.place_label, {"#d55e00", 1, "", Marker::triangle}, LegendEntry::Kind::points});
    return svg.finish(draw_legend(svg, legend, bottom + 32) + 4);
}

} // namespace gradex::render
