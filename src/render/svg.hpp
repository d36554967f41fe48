#pragma once
// Plain SVG with no style sheet, clip or script, which is what word processors can draw.

#include "core/geometry.hpp"
#include "core/text.hpp"

namespace gradex::render {

inline constexpr double figure_width = 720;
inline constexpr std::string_view ink = "#1b262c";
inline constexpr std::string_view grey = "#8a969c";

enum class Marker { no_marker, circle, square, triangle, diamond, ring, cross };

struct Pen {
    std::string_view colour = ink;
    double width = 1.6;
    std::string_view dashes;
    Marker marker = Marker::no_marker;
};

/// The n-th of a set of pens that differ in dashes and markers as well as in colour, which is Okabe and Ito's.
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

/// An estimate that errs on the wide side.
[[nodiscard]] double text_width(std::string_view text, double size);

class Svg {
public:
    void line(const Path& path, const Pen& pen);
    void area(const Shape& shape, std::string_view fill, double opacity = 1, std::string_view rim = "");
    void box(Point corner, Point size, std::string_view fill, double opacity = 1, std::string_view rim = "");
    void marker(Point at, Marker kind, std::string_view colour, double radius = 3.2);
    void text(Point at, std::string_view words, const Lettering& lettering = {});
    /// The title, across the top of a figure.
    void title(std::string_view words) { text({8, 18}, shorten(words, 96), {13, Anchor::start, true}); }

    [[nodiscard]] std::string finish(double height) const;

private:
    void append_path(const Path& path);
    std::string body_;
};

struct LegendEntry {
    enum class Kind { line, points, patch };
    std::string label;
    Pen pen;
    Kind kind = Kind::line;
    double opacity = 1;
};

/// Lays the entries out in rows from `top` down, and gives the height reached.
double draw_legend(Svg& svg, std::span<const LegendEntry> entries, double top);

} // namespace gradex::render
