#pragma once
// A figure as a list of plain marks, which SVG and a Windows metafile can both hold. Lengths are in pixels.

#include "core/geometry.hpp"
#include "core/text.hpp"

#include <variant>

namespace gradex::render {

inline constexpr double figure_width = 720;
inline constexpr std::string_view ink = "#1b262c";
inline constexpr std::string_view grey = "#8a969c";

using Rgb = std::array<std::uint8_t, 3>;
/// From `#rrggbb`, as it looks over white paper.
[[nodiscard]] Rgb rgb_of(std::string_view colour, double opacity = 1);

enum class Marker { no_marker, circle, square, triangle, diamond, ring, cross };

struct Pen {
    std::string_view colour = ink;
    double width = 1.6;
    std::string_view dashes;
    Marker marker = Marker::no_marker;
};

/// The n-th of a set of pens that differ in dashes and markers as well as in colour, from Okabe and Ito, then from Tol.
[[nodiscard]] Pen nth_pen(std::size_t n);

enum class Anchor { start, middle, end };

struct Lettering {
    double size = 11;
    Anchor anchor = Anchor::start;
    bool bold = false;
    bool upright = false;
    /// A white rim, for text over a drawing.
    bool halo = false;
};

/// In Arial, for a size of one.
[[nodiscard]] double letter_width(char32_t letter, bool bold);
[[nodiscard]] double text_width(std::string_view text, double size, bool bold = false);

struct Stroke {
    Path path;
    Pen pen;
};

struct Fill {
    Shape shape;
    /// Either may be empty.
    std::string_view colour;
    std::string_view rim;
    double opacity = 1;
};
inline constexpr double rim_width = 0.7;

struct Disc {
    Point centre;
    double radius = 0;
    std::string_view colour;
    Pen rim;
};

struct Label {
    Point at;
    std::string words;
    Lettering lettering;
};

struct Bitmap {
    Box box;
    std::size_t columns = 0;
    /// Row by row from the top.
    std::vector<Rgb> pixels;

    [[nodiscard]] std::size_t rows() const { return pixels.size() / columns; }
};

using Mark = std::variant<Stroke, Fill, Disc, Label, Bitmap>;

/// A place in a figure that a page can say more of.
struct Spot {
    std::size_t index = 0;
    Point at;
};

struct Drawing {
    void line(const Path& path, const Pen& pen);
    void area(const Shape& shape, std::string_view fill, double opacity = 1, std::string_view rim = "");
    void box(Point corner, Point size, std::string_view fill, double opacity = 1, std::string_view rim = "");
    void marker(Point at, Marker kind, std::string_view colour, double radius = 3.2);
    void text(Point at, std::string_view words, const Lettering& lettering = {});
    /// The title, across the top of a figure.
    void title(std::string_view words);
    /// Gives it its height, and hands it over.
    [[nodiscard]] Drawing finish(double reached);

    std::vector<Mark> marks;
    std::vector<Spot> spots;
    double width = figure_width;
    double height = 0;
};

struct LegendEntry {
    enum class Kind { line, points, patch };
    std::string label;
    Pen pen;
    Kind kind = Kind::line;
    double opacity = 1;
};

/// Lays the entries out in rows from `top` down, and gives the height reached.
double draw_legend(Drawing& drawing, std::span<const LegendEntry> entries, double top);

} // namespace gradex::render
