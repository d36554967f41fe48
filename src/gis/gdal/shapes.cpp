// Coordinate systems and geometries, between GDAL's types and ours.
#include "core/task.hpp"
#include "gis/gdal/module.hpp"

namespace gradex::gis {
namespace {

Path path_of(const OGRSimpleCurve& curve) {
    Path path;
    for (int i = 0; i < curve.getNumPoints(); ++i) path.push_back({curve.getX(i), curve.getY(i)});
    return path;
}

template <class Curve>
Curve* new_curve(const Path& path) {
    auto* curve = new Curve(); // owned by the geometry that it is added to
    for (const Point point : path) curve->addPoint(point.x, point.y);
    return curve;
}

void densify(Path& path, double longest) {
    Path finer;
    for (std::size_t i = 0; i < path.size(); ++i) {
        const Point to = path[i];
        const Point from = path[i == 0 ? 0 : i - 1];
        const double pieces = std::clamp(std::ceil(std::hypot(to.x - from.x, to.y - from.y) / longest), 1.0, 1000.0);
        for (std::size_t k = 1; k <= whole(pieces); ++k)
            finer.push_back({std::lerp(from.x, to.x, real(k) / pieces), std::lerp(from.y, to.y, real(k) / pieces)});
    }
    path = std::move(finer);
}

} // namespace

Crs crs_of(const OGRSpatialReference* reference) {
    if (reference == nullptr || !(reference->IsProjected() != 0 || reference->IsGeographic() != 0)) return {};
    const std::string name = reference->GetName() != nullptr ? reference->GetName() : "unnamed";
    if (name.starts_with("Undefined")) return {}; // what a GeoPackage says when it has none
    char* text = nullptr;
    const std::array<const char*, 2> options{"FORMAT=WKT2", nullptr};
    reference->exportToWkt(&text, options.data());
    const char* projection = name == "unnamed" || name == "unknown" ? reference->GetAttrValue("PROJECTION") : nullptr;
    Crs crs{text, projection != nullptr ? projection : name, reference->IsGeographic() != 0,
            reference->GetLinearUnits()};
    CPLFree(text);
    return crs;
}

OGRSpatialReference reference_of(const Crs& crs) {
    OGRSpatialReference reference;
    reference.importFromWkt(crs.wkt.c_str());
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

Shape shape_of(const OGRGeometry* geometry) {
    Shape shape;
    if (geometry == nullptr) return shape;
    const std::unique_ptr<OGRGeometry> linear(geometry->hasCurveGeometry() != 0 ? geometry->getLinearGeometry()
                                                                                : nullptr);
    std::vector<const OGRGeometry*> parts{linear ? linear.get() : geometry};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const OGRGeometry& part = *parts[i];
        const OGRwkbGeometryType type = wkbFlatten(part.getGeometryType());
        if (part.IsEmpty() != 0) continue;
        if (type == wkbPoint) {
            shape.paths.push_back({{part.toPoint()->getX(), part.toPoint()->getY()}});
        } else if (type == wkbLineString) {
            shape.paths.push_back(path_of(*part.toLineString()));
        } else if (type == wkbPolygon) {
            for (const OGRLinearRing* ring : *part.toPolygon()) {
                Path& path = shape.paths.emplace_back(path_of(*ring));
                if ((signed_area(path) > 0) != (ring == part.toPolygon()->getExteriorRing()))
                    std::ranges::reverse(path);
            }
        } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection) != 0) {
            for (const OGRGeometry* member : *part.toGeometryCollection()) parts.push_back(member);
        }
    }
    return shape;
}

std::unique_ptr<OGRGeometry> geometry_of(const Shape& shape, ShapeKind kind) {
    if (kind == ShapeKind::point) return std::make_unique<OGRPoint>(shape.paths.at(0).at(0).x, shape.paths[0][0].y);
    if (kind == ShapeKind::line) {
        auto lines = std::make_unique<OGRMultiLineString>();
        for (const Path& path : shape.paths) lines->addGeometryDirectly(new_curve<OGRLineString>(path));
        return lines;
    }
    auto polygons = std::make_unique<OGRMultiPolygon>();
    OGRPolygon* polygon = nullptr;
    for (const Path& ring : shape.paths) {
        if (polygon == nullptr || signed_area(ring) > 0) polygons->addGeometryDirectly(polygon = new OGRPolygon());
        polygon->addRingDirectly(new_curve<OGRLinearRing>(ring));
    }
    polygons->closeRings();
    return polygons;
}

std::optional<Crs> GdalBackend::parse_crs(const std::string& text) const {
    OGRSpatialReference reference;
    const bool bare_code = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
    if (reference.SetFromUserInput(((bare_code ? "EPSG:" : "") + text).c_str(),
                                   OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) != OGRERR_NONE)
        return std::nullopt;
    const Crs crs = crs_of(&reference);
    return crs.wkt.empty() ? std::nullopt : std::optional(crs);
}

bool GdalBackend::transform(std::span<Shape> shapes, ShapeKind kind, const Crs& from, const Crs& to) const {
    if (from.wkt == to.wkt || from.wkt.empty() || to.wkt.empty()) return true;
    const OGRSpatialReference source = reference_of(from);
    const OGRSpatialReference target = reference_of(to);
    if (source.IsSame(&target) != 0) return true;
    const std::unique_ptr<OGRCoordinateTransformation> move(OGRCreateCoordinateTransformation(&source, &target));
    if (!move) return false;
    std::size_t moved = 0;
    for (Shape& shape : shapes) {
        for (Path& path : shape.paths) {
            if (kind != ShapeKind::point) densify(path, from.geographic ? 0.01 : 1000 / from.metres_per_unit);
            for (Point& point : path) {
                stop_if_cancelled(moved++);
                if (move->Transform(1, &point.x, &point.y) == 0 || !std::isfinite(point.x + point.y)) return false;
            }
        }
    }
    return true;
}

std::optional<Shape> GdalBackend::untangled(const Shape& polygons) const {
    const auto is_ring = [](const Path& path) {
        return path.size() > 3 && path.front().x == path.back().x && path.front().y == path.back().y;
    };
    if (!std::ranges::all_of(polygons.paths, is_ring)) return std::nullopt;
    const std::unique_ptr<OGRGeometry> drawn = geometry_of(polygons, ShapeKind::polygon);
    if (drawn->IsValid() != 0) return std::nullopt;
    const std::array<const char*, 3> options{"METHOD=STRUCTURE", "KEEP_COLLAPSED=NO", nullptr};
    const std::unique_ptr<OGRGeometry> mended(drawn->MakeValid(options.data()));
    return mended ? std::optional(shape_of(mended.get())) : std::nullopt;
}

} // namespace gradex::gis
