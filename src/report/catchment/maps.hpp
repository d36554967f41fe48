#pragma once

#include "input/catchment/geography.hpp"
#include "render/document.hpp"
#include "render/svg.hpp"

namespace gradex::report {

using namespace render;

/// A quantity to colour by.
struct Theme {
    std::string title;
    std::string unit;
    /// By sub-catchment for a map, and by node for a diagram.
    Numbers values;
};

struct Place {
    std::string name;
    Point point;
};

struct MapContent {
    Crs crs;
    std::span<const Shape> polygons;
    std::span<const Shape> rivers;
    std::vector<Place> stations;
};

[[nodiscard]] MapContent map_of(const input::Geography& geography, const model::Network& network);
[[nodiscard]] std::string draw_map(const MapContent& content, const Theme& theme, const Voice& say);
/// The network as a tree, for a catchment that has no polygons.
[[nodiscard]] std::string draw_diagram(const model::Network& network, const Theme& theme, const Voice& say);

/// For each node, the one upstream that drains the most, or `none`.
[[nodiscard]] std::vector<std::size_t> main_feeders(const model::Network& network);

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

} // namespace gradex::report
