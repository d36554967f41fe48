#pragma once

#include "render/document.hpp"
#include "render/svg.hpp"

namespace gradex::render {

/// A quantity to colour by.
struct Theme {
    std::string title;
    std::string unit;
    /// One for each thing that is coloured.
    Numbers values;

    [[nodiscard]] std::string heading() const { return title + " (" + unit + ")"; }
};

/// Classes from light to dark, with round limits.
class Shades {
public:
    explicit Shades(std::span<const double> values);
    [[nodiscard]] std::string_view colour(double value) const;
    [[nodiscard]] std::vector<LegendEntry> legend(const Voice& say) const;

private:
    Interval range_;
    double low_ = 0;
    double step_ = 1;
    std::size_t count_ = 1;
};

struct Place {
    std::string name;
    Point point;
};

/// Polygons in the colours of a theme, under lines and named points.
struct Map {
    Crs crs;
    std::span<const Shape> polygons;
    std::span<const Shape> lines;
    std::vector<Place> places;
    /// What the legend calls a line, and a place.
    std::string line_label;
    std::string place_label;
};

/// With north up, a scale bar and a legend.
[[nodiscard]] std::string draw(const Map& map, const Theme& theme, const Voice& say);

} // namespace gradex::render
