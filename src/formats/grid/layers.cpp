#include "formats/grid/layers.hpp"

#include "core/messages/suggestion.hpp"
#include "core/task.hpp"
#include "formats/encoding.hpp"

#include <unordered_map>

namespace gradex::formats {
namespace {

/// Where an outline crosses itself, the ground of one loop would count against that of the other. The tiny knots that
/// drawing leaves change nothing, and stay.
void untangle_polygons(gis::Layer& layer, const Setting& key, Log& log) {
    const std::size_t id_field = index_of(layer.fields, fold(key["id"].text()), fold);
    Names tangled;
    for (gis::Feature& feature : layer.features) {
        stop_if_cancelled();
        std::optional<Shape> ground = gis::backend().untangled(feature.shape);
        if (!ground || !(area_of(*ground) > 0) || std::abs(area_of(feature.shape) / area_of(*ground) - 1) < 1e-3)
            continue;
        feature.shape = std::move(*ground);
        tangled.push_back(id_field == none ? std::to_string(feature.number) : feature.values[id_field]);
    }
    if (tangled.empty()) return;
    log.warn(
        {key.file().string()},
        tr_n(
            "the outline of polygon {} crosses itself, and all the ground inside it is counted once: check its drawing",
            "the outlines of polygons {} cross themselves, and all the ground inside them is counted once: check their "
            "drawing",
            tangled.size(), list_of(tangled, 6)));
}

} // namespace

Crs read_crs(const Setting& key) {
    if (!key) return {};
    const auto crs = gis::backend().parse_crs(key.text());
    if (!crs) fail(key.where(), tr("'{}' is not a coordinate system: write it as EPSG:2154", shorten(key.text())));
    return *crs;
}

gis::Layer read_layer(const Setting& key, std::string_view usual, const Grid* over, Reading& reading) {
    const fs::path file = key.file();
    reading.open_with_sidecars(file, key.where());
    const Names names = gis::backend().layer_names(file);
    const std::string wanted = key["layer"] ? key["layer"].text() : std::string(usual);
    const std::size_t chosen = !key["layer"] && names.size() == 1 ? 0 : index_of(names, fold(wanted), fold);
    if (chosen == none) fail(key.where(), tr("set `layer` to one that '{}' holds: {}", file.string(), list_of(names)));
    gis::Layer layer = gis::backend().read_layer(file, names[chosen], key["crs"] ? nullptr : over);
    if (key["crs"]) layer.crs = read_crs(key["crs"]);
    std::erase_if(layer.features, [](const gis::Feature& feature) { return feature.shape.paths.empty(); });
    std::size_t turn = 0;
    for (gis::Feature& feature : layer.features) {
        stop_if_cancelled(turn++);
        for (std::string& value : feature.values) value = as_utf8(std::string(trim(value)));
    }
    if (usual == "subcatchments") untangle_polygons(layer, key, reading.log);
    return layer;
}

std::size_t field_index(const gis::Layer& layer, const Setting& key) {
    const std::size_t index = index_of(layer.fields, fold(key.text()), fold);
    if (index == none)
        fail(key.where(), tr("the layer '{}' has no field '{}'; set `{}`: {}", layer.name, key.text(), key.name(),
                             suggest(key.text(), layer.fields)));
    return index;
}

std::pair<Names, std::vector<Shape>> polygons_by_id(const gis::Layer& layer, const Setting& key) {
    const std::size_t id_field = field_index(layer, key["id"]);
    std::unordered_map<std::string, std::size_t> seen;
    Names ids;
    std::vector<Shape> shapes;
    for (const gis::Feature& feature : layer.features) {
        const std::string& id = feature.values[id_field];
        if (id.empty() || !(area_of(feature.shape) > 0))
            fail({key.file().string()},
                 tr("feature {} ('{}') has no id, or is not a polygon with an area", feature.number, id));
        const auto [entry, fresh] = seen.emplace(id, ids.size());
        if (fresh) {
            ids.push_back(id);
            shapes.emplace_back();
        }
        std::ranges::copy(feature.shape.paths, std::back_inserter(shapes[entry->second].paths));
    }
    if (ids.empty()) fail({key.file().string()}, tr("the layer '{}' has no polygons", layer.name));
    return {std::move(ids), std::move(shapes)};
}

void reproject(std::span<Shape> shapes, gis::ShapeKind kind, const Crs& from, const Crs& to, const Location& where,
               Log& log) {
    if (from.wkt.empty() != to.wkt.empty()) {
        log.warn(where, tr("one of two layers states no coordinate system, and both are taken to be in {}",
                           from.name + to.name));
    }
    if (!gis::backend().transform(shapes, kind, from, to))
        fail(where, tr("these coordinates cannot be turned from {} into {}: check the coordinate system, or give `crs`",
                       from.name, to.name));
}

void settle_crs(Grid& grid, const Crs& crs, const fs::path& file, Log& log) {
    if (!crs.wkt.empty()) grid.crs = crs;
    const bool in_lambert_93 =
        grid.origin.x > 0 && grid.origin.x < 1.3e6 && grid.origin.y > 6e6 && grid.origin.y < 7.2e6;
    if (!grid.crs.wkt.empty() || !in_lambert_93) return;
    grid.crs = gis::backend().parse_crs("EPSG:2154").value_or(Crs());
    log.note({file.parent_path().string()},
             tr("grids that state no coordinate system are taken as Lambert-93, which their coordinates fit"));
}

} // namespace gradex::formats
