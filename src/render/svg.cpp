#include "render/svg.hpp"

#include "formats/number_text.hpp"

#include <fmt/format.h>

namespace gradex::render {
namespace {

std::string escaped(std::string_view text) {
    std::string safe;
    for (const char c : printable(text)) {
        const std::size_t special = std::string_view("<>&\"").find(c);
        if (special == std::string_view::npos) safe += c;
        else safe += std::array{"&lt;", "&gt;", "&amp;", "&quot;"}.at(special);
    }
    return safe;
}

} // namespace

Pen nth_pen(std::size_t n) {
    constexpr std::array<std::string_view, 7> colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                                      "#e69f00", "#56b4e9", "#555555"};
    constexpr std::array<std::string_view, 7> dashes{"", "7 3", "2 2.5", "9 3 2 3", "4 4", "13 4", "2 2 2 6"};
    constexpr std::array markers{Marker::circle,  Marker::square, Marker::triangle,
                                 Marker::diamond, Marker::ring,   Marker::cross};
    return {colours[n % colours.size()], 1.6, dashes[n % dashes.size()], markers[n % markers.size()]};
}

double text_width(std::string_view text, double size) {
    const auto capitals = std::ranges::count_if(text, [](char c) { return c >= 'A' && c <= 'Z'; });
    return size * (0.54 * real(characters(text)) + 0.16 * static_cast<double>(capitals));
}

void Svg::append_path(const Path& path) {
    for (std::size_t i = 0; i < path.size(); ++i) {
        if (i > 0 && i + 1 < path.size() && path.size() > 8 &&
            std::round(3 * path[i].x) == std::round(3 * path[i - 1].x) &&
            std::round(3 * path[i].y) == std::round(3 * path[i - 1].y))
            continue;
        formats::append_fixed(body_ += i == 0 ? 'M' : 'L', path[i].x, 1);
        formats::append_fixed(body_ += ' ', path[i].y, 1);
    }
}

void Svg::line(const Path& path, const Pen& pen) {
    if (path.size() < 2) return;
    body_ += "<path d=\"";
    append_path(path);
    body_ += fmt::format(R"(" fill="none" stroke="{}" stroke-width="{:.3g}" stroke-linejoin="round"{}/>)", pen.colour,
                         pen.width, pen.dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", pen.dashes));
}

void Svg::area(const Shape& shape, std::string_view fill, double opacity, std::string_view rim) {
    body_ += "<path d=\"";
    for (const Path& ring : shape.paths) {
        append_path(ring);
        if (!ring.empty()) body_ += 'Z';
    }
    body_ += fmt::format(R"(" fill="{}" fill-rule="evenodd"{}{}/>)", fill,
                         opacity < 1 ? fmt::format(R"( fill-opacity="{}")", opacity) : "",
                         rim.empty() ? "" : fmt::format(R"( stroke="{}" stroke-width="0.7")", rim));
}

void Svg::box(Point corner, Point size, std::string_view fill, double opacity, std::string_view rim) {
    area({{{corner,
            {corner.x + size.x, corner.y},
            {corner.x + size.x, corner.y + size.y},
            {corner.x, corner.y + size.y}}}},
         fill, opacity, rim);
}

void Svg::marker(Point at, Marker kind, std::string_view colour, double radius) {
    const auto [x, y] = at;
    const double r = radius * 1.3;
    switch (kind) {
    case Marker::no_marker: return;
    case Marker::square: return box({x - radius, y - radius}, {2 * radius, 2 * radius}, colour, 1, "#fff");
    case Marker::triangle: return area({{{{x, y - r}, {x + r, y + radius}, {x - r, y + radius}}}}, colour, 1, "#fff");
    case Marker::diamond: return area({{{{x, y - r}, {x + r, y}, {x, y + r}, {x - r, y}}}}, colour, 1, "#fff");
    case Marker::cross:
        line({{x - radius, y - radius}, {x + radius, y + radius}}, {colour});
        return line({{x - radius, y + radius}, {x + radius, y - radius}}, {colour});
    default:
        body_ += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{:.1f}" fill="{}" stroke="{}" stroke-width="{}"/>)",
                             x, y, radius, kind == Marker::ring ? "#fff" : colour,
                             kind == Marker::ring ? colour : "#fff", kind == Marker::ring ? 1.2 : 0.5);
    }
}

void Svg::text(Point at, std::string_view words, const Lettering& lettering) {
    constexpr std::array anchors{"start", "middle", "end"};
    const std::string place = lettering.upright
                                  ? fmt::format(R"x(transform="translate({:.1f} {:.1f}) rotate(-90)")x", at.x, at.y)
                                  : fmt::format(R"(x="{:.1f}" y="{:.1f}")", at.x, at.y);
    const std::string start = fmt::format(R"(<text {} font-size="{:.3g}" text-anchor="{}"{})", place, lettering.size,
                                          anchors.at(static_cast<std::size_t>(lettering.anchor)),
                                          lettering.bold ? R"( font-weight="bold")" : "");
    if (lettering.halo)
        body_ += fmt::format(R"({} fill="#fff" stroke="#fff" stroke-width="3" stroke-linejoin="round">{}</text>)",
                             start, escaped(words));
    body_ += fmt::format("{} fill=\"{}\">{}</text>\n", start, ink, escaped(words));
}

std::string Svg::finish(double height) const {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1:.0f}" viewBox="0 0 {0} {1:.0f}" font-family="Arial, Liberation Sans, sans-serif">)"
        R"(<rect width="{0}" height="{1:.0f}" fill="#fff"/>{2}</svg>)"
        "\n",
        figure_width, height, body_);
}

double draw_legend(Svg& svg, std::span<const LegendEntry> entries, double top) {
    constexpr double margin = 56;
    Point at{margin, top + 10};
    for (const LegendEntry& entry : entries) {
        const std::string label = shorten(entry.label, 60);
        const double width = 44 + text_width(label, 11);
        if (at.x > margin && at.x + width > figure_width) at = {margin, at.y + 17};
        if (entry.kind == LegendEntry::Kind::patch)
            svg.box({at.x + 4, at.y - 6}, {20, 11}, entry.pen.colour, entry.opacity, entry.opacity < 1 ? "" : grey);
        if (entry.kind == LegendEntry::Kind::line) svg.line({at, {at.x + 26, at.y}}, entry.pen);
        if (entry.kind != LegendEntry::Kind::patch)
            svg.marker({at.x + 13, at.y}, entry.pen.marker, entry.pen.colour, 3.6);
        svg.text({at.x + 31, at.y + 4}, label);
        at.x += width;
    }
    return entries.empty() ? top : at.y + 12;
}

} // namespace gradex::render
