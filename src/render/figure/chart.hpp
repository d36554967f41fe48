#pragma once

#include "render/figure/axis.hpp"
#include "render/figure/drawing.hpp"

namespace gradex::render {

struct Trace {
    enum class Kind {
        line,
        points,
        /// The area between `y` and `upper`.
        band,
        /// From zero to `y`, over the interval that ends at each `x`.
        bars,
        /// A stroke from `y` to `upper` at each `x`.
        whiskers,
        /// A line across the whole panel, at each `x` or at each `y`.
        rule,
    };
    Kind kind = Kind::line;
    /// Empty keeps it out of the legend.
    std::string label;
    Pen pen;
    Numbers x;
    /// NaN leaves a gap.
    Numbers y;
    Numbers upper;
    double opacity = 0.18;
    /// Whether the axes stretch to hold it.
    bool framed = true;
    /// For whiskers: how far to the side they stand, in pixels, with a cap at each end. NaN for plain ones.
    double aside = missing;
};

struct Panel {
    Axis y;
    std::vector<Trace> traces;
    double height = 290;
};

/// Panels, one above the other, over one axis. The legend goes under them all.
struct Chart {
    std::string title;
    Axis x;
    std::vector<Panel> panels;
};

[[nodiscard]] Drawing draw(const Chart& chart, const Voice& say);
/// Small charts of one panel each, three to a row, with no vertical scale.
[[nodiscard]] Drawing draw_small(const std::string& title, std::span<const Chart> charts, const Voice& say);

/// One panel, half as wide, with no title or legend.
[[nodiscard]] Drawing draw_sketch(const Chart& chart, const Voice& say);

struct BarSeries {
    std::string label;
    /// One for each category.
    Numbers values;
};
/// Horizontal bars, each with its value beside it.
[[nodiscard]] Drawing draw_bars(const std::string& title, const std::string& axis_label, const Names& categories,
                                std::span<const BarSeries> series, const Voice& say);

/// A pen without its marker, or without its dashes.
[[nodiscard]] inline Pen line_pen(std::size_t n) { return {nth_pen(n).colour, 1.6, nth_pen(n).dashes}; }
[[nodiscard]] inline Pen point_pen(std::string_view colour, Marker marker) { return {colour, 1, "", marker}; }

} // namespace gradex::render
