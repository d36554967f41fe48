#pragma once

#include "core/surface.hpp"
#include "render/voice.hpp"

#include "render/figure/drawing.hpp"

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
    [[nodiscard]] double start_of(std::size_t rank) const { return low_ + real(rank) * step_; }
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

/// Polygons in the colours of a theme and the light of the relief, under lines and named points.
struct Map {
    Crs crs;
    std::span<const Shape> polygons;
    std::span<const Shape> lines;
    /// By line, from 0 to 1: how wide it is drawn. Or empty.
    Numbers line_sizes;
    std::vector<Place> places;
    /// Lesser ones, each named if there is room. They become the drawing's spots; one that lies nowhere is NaN.
    std::vector<Place> points;
    const Surface* relief = nullptr;
    /// What the legend calls a line, and a place.
    std::string line_label;
    std::string place_label;
    std::string point_label;
};

/// With north up, a scale bar and a legend.
[[nodiscard]] Drawing draw(const Map& map, const Theme& theme, const Voice& say);

} // namespace gradex::render
