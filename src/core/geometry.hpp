#pragma once

#include "core/numerics/numeric.hpp"

#include <array>
#include <string>

namespace gradex {

struct Point {
    double x = 0;
    double y = 0;
};

using Path = std::vector<Point>;

/// A point, lines or polygons. An outer ring runs anticlockwise and a hole clockwise, each hole after its outer ring.
struct Shape {
    std::vector<Path> paths;
};

/// Positive for a ring that runs anticlockwise.
[[nodiscard]] double signed_area(const Path& ring);
[[nodiscard]] double area_of(const Shape& polygons);
[[nodiscard]] Point centroid_of(const Shape& polygons);

struct Box {
    Point low{infinity, infinity};
    Point high{-infinity, -infinity};

    void add(Point point);
    void add(const Shape& shape);
    [[nodiscard]] bool empty() const { return low.x > high.x; }
};

/// Metres along one degree of longitude and of latitude, on the WGS 84 ellipsoid.
[[nodiscard]] Point metres_per_degree(double latitude);

/// A coordinate system. Longitude comes first in a geographic one.
struct Crs {
    std::string wkt;
    std::string name;
    bool geographic = false;
    double metres_per_unit = 1;

    /// Metres along one unit of x and of y, at `y`.
    [[nodiscard]] Point metres_at(double y) const {
        return geographic ? metres_per_degree(y) : Point{metres_per_unit, metres_per_unit};
    }
};

/// A rectangle of cells.
struct Window {
    std::size_t column = 0;
    std::size_t row = 0;
    std::size_t columns = 0;
    std::size_t rows = 0;

    [[nodiscard]] std::size_t cells() const { return columns * rows; }
};

/// Where the cells of a raster lie. `cell.y` is negative when the first row is the northernmost.
struct Grid {
    std::size_t columns = 0;
    std::size_t rows = 0;
    Point origin;
    Point cell{1, -1};
    Crs crs;

    [[nodiscard]] std::size_t cells() const { return columns * rows; }
    [[nodiscard]] Window all() const { return {0, 0, columns, rows}; }
    /// A position as a column and a row with their fractions.
    [[nodiscard]] Point in_cells(Point point) const {
        return {(point.x - origin.x) / cell.x, (point.y - origin.y) / cell.y};
    }
    [[nodiscard]] Point centre(std::size_t index) const;
    /// The width and height of the cells of a row, in metres.
    [[nodiscard]] Point cell_metres(std::size_t row) const;
    [[nodiscard]] bool same_cells(const Grid& other) const;
};

} // namespace gradex
