#include "render/figure/drawing.hpp"

#include <charconv>

namespace gradex::render {
namespace {

constexpr std::string_view white = "#ffffff";

double squared_distance(Point point, Point from, Point to) {
    const Point along{to.x - from.x, to.y - from.y};
    const double length = square(along.x) + square(along.y);
    const double share =
        length > 0 ? std::clamp(((point.x - from.x) * along.x + (point.y - from.y) * along.y) / length, 0.0, 1.0) : 0;
    return square(from.x + share * along.x - point.x) + square(from.y + share * along.y - point.y);
}

/// Without the points that move it by under a tenth of a pixel (Douglas and Peucker, 1973).
Path visible_points(const Path& path) {
    constexpr std::size_t longest_span = 500; // which bounds the work
    Path kept{path.front()};
    std::vector<std::size_t> ends;
    for (std::size_t first = 0; first + 1 < path.size();) {
        if (ends.empty()) ends.push_back(std::min(first + longest_span, path.size() - 1));
        std::size_t furthest = none;
        double most = square(0.1);
        for (std::size_t i = first + 1; i < ends.back(); ++i) {
            if (const double distance = squared_distance(path[i], path[first], path[ends.back()]); distance > most) {
                most = distance;
                furthest = i;
            }
        }
        if (furthest != none) {
            ends.push_back(furthest);
            continue;
        }
        first = ends.back();
        ends.pop_back();
        kept.push_back(path[first]);
    }
    return kept;
}

} // namespace

Rgb rgb_of(std::string_view colour, double opacity) {
    Rgb parts{};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::string_view digits = colour.substr(1 + 2 * i, 2);
        std::from_chars(digits.data(), digits.data() + digits.size(), parts[i], 16);
        parts[i] = static_cast<std::uint8_t>(std::lround(255 - opacity * (255 - parts[i])));
    }
    return parts;
}

Pen nth_pen(std::size_t n) {
    constexpr std::array<std::string_view, 12> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                       "#e69f00", "#56b4e9", "#555555", "#882255",
                                                       "#999933", "#332288", "#44aa99", "#8c510a"};
    constexpr std::array<std::string_view, 7> dashes{"", "7 3", "2 2.5", "9 3 2 3", "4 4", "13 4", "2 2 2 6"};
    constexpr std::array markers{Marker::circle,  Marker::square, Marker::triangle,
                                 Marker::diamond, Marker::ring,   Marker::cross};
    return {colours[n % colours.size()], 1.6, dashes[n % dashes.size()], markers[n % markers.size()]};
}

void Drawing::line(const Path& path, const Pen& pen) {
    if (path.size() > 1) marks.emplace_back(Stroke{visible_points(path), pen});
}

void Drawing::area(const Shape& shape, std::string_view fill, double opacity, std::string_view rim) {
    Fill mark{Shape(), fill, rim, opacity};
    for (const Path& ring : shape.paths) {
        if (ring.size() > 1) mark.shape.paths.push_back(visible_points(ring));
    }
    if (!mark.shape.paths.empty()) marks.emplace_back(std::move(mark));
}

void Drawing::box(Point corner, Point size, std::string_view fill, double opacity, std::string_view rim) {
    area({{{corner,
            {corner.x + size.x, corner.y},
            {corner.x + size.x, corner.y + size.y},
            {corner.x, corner.y + size.y}}}},
         fill, opacity, rim);
}

void Drawing::marker(Point at, Marker kind, std::string_view colour, double radius) {
    const auto [x, y] = at;
    const double r = radius * 1.3;
    switch (kind) {
    case Marker::no_marker: return;
    case Marker::square: return box({x - radius, y - radius}, {2 * radius, 2 * radius}, colour, 1, white);
    case Marker::triangle: return area({{{{x, y - r}, {x + r, y + radius}, {x - r, y + radius}}}}, colour, 1, white);
    case Marker::diamond: return area({{{{x, y - r}, {x + r, y}, {x, y + r}, {x - r, y}}}}, colour, 1, white);
    case Marker::cross:
        line({{x - radius, y - radius}, {x + radius, y + radius}}, {colour});
        return line({{x - radius, y + radius}, {x + radius, y - radius}}, {colour});
    case Marker::ring: marks.emplace_back(Disc{at, radius, white, Pen{colour, 1.2}}); return;
    case Marker::circle: marks.emplace_back(Disc{at, radius, colour, Pen{white, 0.5}}); return;
    }
}

void Drawing::text(Point at, std::string_view words, const Lettering& lettering) {
    if (!words.empty()) marks.emplace_back(Label{at, printable(words), lettering});
}

void Drawing::title(std::string_view words) {
    std::size_t most = 130;
    while (text_width(shorten(words, most), 13, true) > width - 16) --most;
    text({8, 18}, shorten(words, most), {13, Anchor::start, true});
}

Drawing Drawing::finish(double reached) {
    height = std::ceil(reached);
    return std::move(*this);
}

double draw_legend(Drawing& drawing, std::span<const LegendEntry> entries, double top) {
    constexpr double margin = 56;
    Point at{margin, top + 10};
    for (const LegendEntry& entry : entries) {
        const std::string label = shorten(entry.label, 60);
        const double width = 48 + text_width(label, 11);
        if (at.x > margin && at.x + width > figure_width) at = {margin, at.y + 17};
        if (entry.kind == LegendEntry::Kind::patch)
            drawing.box({at.x + 4, at.y - 6}, {20, 11}, entry.pen.colour, entry.opacity, entry.opacity < 1 ? "" : grey);
        if (entry.kind == LegendEntry::Kind::line) drawing.line({at, {at.x + 26, at.y}}, entry.pen);
        if (entry.kind != LegendEntry::Kind::patch)
            drawing.marker({at.x + 13, at.y}, entry.pen.marker, entry.pen.colour, 3.6);
        drawing.text({at.x + 31, at.y + 4}, label);
        at.x += width;
    }
    return entries.empty() ? top : at.y + 12;
}

} // namespace gradex::render
