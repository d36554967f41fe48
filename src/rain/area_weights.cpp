#include "rain/area_weights.hpp"

#include "core/task.hpp"

#include <Eigen/SparseCore>

namespace gradex::rain {
namespace {

/// The part of a shape where normal . point <= limit. Signed areas stay right for concave rings and holes.
Shape clip(const Shape& shape, Point normal, double limit) {
    Shape kept;
    for (const Path& ring : shape.paths) {
        Path part;
        for (std::size_t i = 0; i < ring.size(); ++i) {
            const Point a = ring[i];
            const Point b = ring[(i + 1) % ring.size()];
            const double over_a = normal.x * a.x + normal.y * a.y - limit;
            const double over_b = normal.x * b.x + normal.y * b.y - limit;
            if (over_a <= 0) part.push_back(a);
            if (over_a * over_b < 0) {
                const double share = over_a / (over_a - over_b);
                part.push_back({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)});
            }
        }
        if (part.size() > 2) kept.paths.push_back(std::move(part));
    }
    return kept;
}

template <class Move>
Shape moved(Shape shape, const Move& move) {
    for (Path& ring : shape.paths) std::ranges::transform(ring, ring.begin(), move);
    return shape;
}

/// The cells of the grid under a box in cell coordinates.
Window window_under(const Box& box, const Grid& grid) {
    if (box.empty()) return {};
    const auto within = [](double value, std::size_t size) { return whole(std::clamp(value, 0.0, real(size))); };
    const std::size_t column = within(box.low.x, grid.columns);
    const std::size_t row = within(box.low.y, grid.rows);
    return {column, row, within(std::ceil(box.high.x), grid.columns) - column,
            within(std::ceil(box.high.y), grid.rows) - row};
}

} // namespace

struct AreaWeights::Matrix {
    Eigen::SparseMatrix<double, Eigen::RowMajor> shares;
};

AreaWeights::AreaWeights(std::span<const Shape> polygons, const Grid& grid) {
    std::vector<Shape> shapes;
    Box all;
    for (const Shape& polygon : polygons)
        all.add(shapes.emplace_back(moved(polygon, [&](Point p) { return grid.in_cells(p); })));
    window_ = window_under(all, grid);

    std::vector<Eigen::Triplet<double>> entries;
    for (std::size_t i = 0; i < shapes.size(); ++i) {
        Box box;
        box.add(shapes[i]);
        const Window cells = window_under(box, grid);
        const std::size_t first = entries.size();
        double inside = 0;
        double inside_m2 = 0;
        for (std::size_t row = cells.row; row < cells.row + cells.rows; ++row) {
            stop_if_cancelled();
            const Shape strip = clip(clip(shapes[i], {0, 1}, real(row + 1)), {0, -1}, -real(row));
            const Point cell_m = grid.cell_metres(row);
            for (std::size_t column = cells.column; column < cells.column + cells.columns; ++column) {
                const double share =
                    area_of(clip(clip(strip, {1, 0}, real(column + 1)), {-1, 0}, -real(column))) / area_of(shapes[i]);
                if (!(share > 1e-12)) continue;
                const std::size_t cell = (row - window_.row) * window_.columns + column - window_.column;
                entries.emplace_back(static_cast<int>(i), static_cast<int>(cell), share * cell_m.x * cell_m.y);
                inside += share;
                inside_m2 += entries.back().value();
            }
        }
        for (auto& entry : std::span(entries).subspan(first))
            entry = {entry.row(), entry.col(), entry.value() * inside / inside_m2};
    }
    auto matrix = std::make_shared<Matrix>();
    matrix->shares.resize(std::ssize(polygons), static_cast<Eigen::Index>(window_.cells()));
    matrix->shares.setFromTriplets(entries.begin(), entries.end());
    matrix_ = std::move(matrix);
}

std::vector<AreaMean> AreaWeights::means(std::span<const double> values) const {
    const Eigen::Map<const Eigen::ArrayXd> cells(values.data(), std::ssize(values));
    const Eigen::VectorXd present = cells.isFinite().cast<double>();
    const Eigen::VectorXd amounts = cells.isFinite().select(cells, 0.0);
    const Eigen::VectorXd coverage = matrix_->shares * present;
    const Eigen::VectorXd sums = matrix_->shares * amounts;
    std::vector<AreaMean> result;
    for (Eigen::Index i = 0; i < sums.size(); ++i)
        result.push_back({coverage[i] > 0 ? sums[i] / coverage[i] : missing, coverage[i]});
    return result;
}

Shape within_longitudes(const Shape& polygon, double west) {
    Shape within;
    for (const double turn : {-360.0, 0.0, 360.0}) {
        const Shape turned = moved(polygon, [&](Point p) { return Point{p.x + turn, p.y}; });
        for (Path& ring : clip(clip(turned, {1, 0}, west + 360), {-1, 0}, -west).paths)
            within.paths.push_back(std::move(ring));
    }
    return within;
}

Numbers thiessen_weights(const Shape& polygon, std::span<const Point> gauges, Point unit_m) {
    Numbers weights;
    for (const Point gauge : gauges) {
        stop_if_cancelled();
        const auto from_gauge = [&](Point p) { return Point{(p.x - gauge.x) * unit_m.x, (p.y - gauge.y) * unit_m.y}; };
        Shape part = moved(polygon, from_gauge);
        const double whole_m2 = area_of(part);
        double sharing = 0;
        for (const Point other : gauges) {
            const Point towards = from_gauge(other);
            const double distance2 = square(towards.x) + square(towards.y);
            if (distance2 > 0) part = clip(part, towards, distance2 / 2);
            else ++sharing;
        }
        weights.push_back(std::max(area_of(part), 0.0) / whole_m2 / sharing);
    }
    return weights;
}

} // namespace gradex::rain
