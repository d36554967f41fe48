#include "render/figure/map.hpp"

#include "render/figure/axis.hpp"
#include "render/figure/relief.hpp"

namespace gradex::render {
namespace {

/// ColorBrewer's yellow-green-blue, by Cynthia Brewer: it darkens steadily, so it holds in grey.
constexpr std::array<std::string_view, 7> shade_colours{"#ffffcc", "#c7e9b4", "#7fcdbb", "#41b6c4",
                                                        "#1d91c0", "#225ea8", "#0c2c84"};

constexpr std::size_t most_points = 400;
constexpr std::string_view river_blue = "#08457e";
constexpr std::string_view rim_grey = "#60717a";

/// Puts a name on the first side of its point where it covers nothing that is taken.
void name_place(Drawing& drawing, const Place& place, bool main, const Box& frame, std::vector<Box>& taken) {
    const double size = main ? 11 : 8.5;
    const double gap = main ? 9 : 5;
    const std::string name = shorten(place.name, main ? 44 : 20);
    const double width = text_width(name, size, main) + 2;
    for (const Point offset :
         {Point{gap, -size / 2}, Point{-gap - width, -size / 2}, Point{-width / 2, -gap - size}, Point{-width / 2, gap},
          Point{gap, -gap - size}, Point{gap, gap}, Point{-gap - width, gap}, Point{-gap - width, -gap - size}}) {
        const Box box{{place.point.x + offset.x, place.point.y + offset.y},
                      {place.point.x + offset.x + width, place.point.y + offset.y + size}};
        const auto overlaps = [&](const Box& other) {
            return box.low.x < other.high.x && other.low.x < box.high.x && box.low.y < other.high.y &&
                   other.low.y < box.high.y;
        };
        if (box.low.x < frame.low.x || box.high.x > frame.high.x || std::ranges::any_of(taken, overlaps)) continue;
        drawing.text({box.low.x + 1, box.high.y - 1.5}, name, {size, Anchor::start, main, false, true});
        taken.push_back(box);
        return;
    }
}

/// The main places come first, and then the points in their order.
void add_places(Drawing& drawing, const Map& map, const MapFrame& frame) {

    std::vector<Box> taken;
    const auto placed = [&](const Place& place, double radius) {
        const Point at = frame.on_page(place.point);
        taken.push_back({{at.x - radius, at.y - radius}, {at.x + radius, at.y + radius}});
        return Place{place.name, at};
    };
    std::vector<Place> points;
    for (std::size_t i = 0; i < map.points.size(); ++i) {
        if (!known(map.points[i].point.x)) continue;
        drawing.spots.push_back({i, frame.on_page(map.points[i].point)});
        if (map.points.size() > most_points) continue;
        points.push_back(placed(map.points[i], 2.5));
        drawing.marker(points.back().point, Marker::circle, ink, map.points.size() > 100 ? 2 : 2.8);
    }
    std::vector<Box> dots = std::exchange(taken, {}); // a main name may cover those
    std::vector<Place> places;
    for (const Place& place : map.places) {
        places.push_back(placed(place, 6));
        drawing.marker(places.back().point, Marker::triangle, "#d55e00", 5);
    }
    for (const Place& place : places) name_place(drawing, place, true, frame.box, taken);
    taken.insert(taken.end(), dots.begin(), dots.end());
    for (const Place& point : points) name_place(drawing, point, false, frame.box, taken);
}

void add_scale_and_north(Drawing& drawing, const Map& map, const MapFrame& frame, const Voice& say) {
    const auto& [low, high] = frame.box;
    drawing.area({{{low, {high.x, low.y}, high, {low.x, high.y}}}}, "", 1, rim_grey);
    const double bar_m = round_step(60 / frame.pixels_per_metre);
    const double half = bar_m * frame.pixels_per_metre / 2;
    drawing.box({low.x + 4, high.y + 10}, {half, 5}, ink, 1, ink);
    drawing.box({low.x + 4 + half, high.y + 10}, {half, 5}, "#ffffff", 1, ink);
    drawing.text({low.x + 10 + 2 * half, high.y + 16},
                 bar_m < 1000 ? say.plain(bar_m) + " m" : say.plain(bar_m / 1000) + " km");
    drawing.text({high.x, high.y + 16}, shorten(map.crs.name, 50), {10, Anchor::end});
    const Point tip{high.x - 18, low.y + 22};
    drawing.area({{{tip, {tip.x + 6, tip.y + 22}, {tip.x, tip.y + 17}, {tip.x - 6, tip.y + 22}}}}, ink, 1, "#ffffff");
    drawing.text({tip.x, tip.y - 4}, "N", {12, Anchor::middle, true, false, true});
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
        const double from = start_of(i);
        const std::string start = i == 0 && range_.lower < from ? say.number(range_.lower) : say.plain(from);
        const std::string end =
            i + 1 == count_ && range_.upper > from + step_ ? say.number(range_.upper) : say.plain(from + step_);
        entries.push_back({start + " – " + end, {colour(from + step_ / 2)}, LegendEntry::Kind::patch});
    }
    return entries;
}

Drawing draw(const Map& map, const Theme& theme, const Voice& say) {
    const MapFrame frame(map.polygons, map.crs);
    Drawing drawing;
    drawing.title(theme.heading());
    const Shades shades(theme.values);
    std::vector<Fill> land;
    for (std::size_t i = 0; i < map.polygons.size(); ++i)
        land.push_back({frame.on_page(map.polygons[i]), shades.colour(theme.values[i]),
                        map.polygons.size() < 3000 ? rim_grey : ""});
    const bool shaded = map.relief != nullptr && !map.relief->heights_m.empty();
    if (shaded) drawing.marks.emplace_back(shaded_relief(*map.relief, frame, land));
    for (const Fill& one : land) drawing.area(one.shape, shaded ? "" : one.colour, 1, one.rim);
    for (const bool rim : {true, false}) {
        for (std::size_t i = 0; i < map.lines.size(); ++i) {
            const double width = map.line_sizes.empty() ? 1.3 : 0.8 + 1.8 * map.line_sizes[i];
            for (const Path& path : frame.on_page(map.lines[i]).paths)
                drawing.line(path, rim ? Pen{"#ffffff", width + 1.4} : Pen{river_blue, width});
        }
    }
    add_places(drawing, map, frame);
    add_scale_and_north(drawing, map, frame, say);

    std::vector<LegendEntry> legend = shades.legend(say);
    if (!map.lines.empty()) legend.push_back({map.line_label, {river_blue, 1.6}});
    if (!map.points.empty() && map.points.size() <= most_points)
        legend.push_back({map.point_label, {ink, 1, "", Marker::circle}, LegendEntry::Kind::points});
    if (!map.places.empty())
        legend.push_back({map.place_label, {"#d55e00", 1, "", Marker::triangle}, LegendEntry::Kind::points});
    return drawing.finish(draw_legend(drawing, legend, frame.box.high.y + 26) + 4);
}

} // namespace gradex::render
