#include "input/catchment/geography.hpp"

#include "input/catchment/catchment_keys.hpp"
#include "model/loss/soil_capacity.hpp"
#include "model/map_layout.hpp"

namespace gradex::input {
namespace {

using gis::ShapeKind;

void take_drawn_network(const fs::path& file, const model::Network& network, Geography& geography, Log& log) {
    const Names layers = gis::backend().layer_names(file);
    for (const bool lines : {false, true}) {
        if (index_of(layers, lines ? "reaches" : "nodes") == none) continue;
        gis::Layer layer = gis::backend().read_layer(file, lines ? "reaches" : "nodes", nullptr);
        const std::size_t key =
            std::min(index_of(layer.fields, lines ? "from" : "node"), index_of(layer.fields, lines ? "from" : "id"));
        for (gis::Feature& feature : layer.features) {
            const std::size_t node = key == none ? none : network.find(feature.values[key]);
            if (node == none || (lines && network.nodes()[node].reach == none)) continue;
            (lines ? geography.reaches[network.nodes()[node].reach] : geography.nodes[node]) = std::move(feature.shape);
        }
        reproject(lines ? geography.reaches : geography.nodes, lines ? ShapeKind::line : ShapeKind::point, layer.crs,
                  geography.crs, geography.where, log);
    }
}

/// Someone who edits the attributes of the polygons may believe that the model follows them.
void compare_with_table(const gis::Layer& layer, std::size_t id_field, const model::Network& network,
                        const Geography& geography, Log& log) {
    std::unordered_map<std::string_view, std::size_t> rows;
    Names other_area;
    for (std::size_t i = 0; i < network.subcatchments.size(); ++i) {
        rows[network.subcatchments[i].id] = i;
        const double drawn_km2 = model::ground_area_km2(geography.polygons[i], geography.crs);
        if (!geography.crs.wkt.empty() && std::abs(drawn_km2 / network.subcatchments[i].area_km2 - 1) > 0.1)
            other_area.push_back(network.subcatchments[i].id);
    }
    if (!other_area.empty())
        log.warn(geography.where,
                 tr("these polygons differ from area_km2, which is what the model uses, by more than 10 %: {}",
                    list_of(other_area, 6)));
    if (network.subcatchments.front().where.file == geography.where.file) return;

    const std::size_t j_field = index_of(layer.fields, field::j.name);
    const std::size_t curve_field = index_of(layer.fields, field::curve_number.name);
    Names edited;
    for (const gis::Feature& feature : layer.features) {
        const auto row = rows.find(feature.values[id_field]);
        if (row == rows.end()) continue;
        const auto number = [&](std::size_t column) {
            return column == none ? missing : parse_plain(feature.values[column]).value_or(missing);
        };
        const double layer_mm = known_or(number(j_field), model::j_from_curve_number(number(curve_field)));
        if (model::j_differs(network.subcatchments[row->second].j_mm, layer_mm)) edited.emplace_back(row->first);
    }
    if (!edited.empty())
        log.warn(geography.where, tr("this layer gives another J than the one in use for: {}; only its shapes are "
                                     "read, unless `subcatchments` names it too",
                                     list_of(edited, 6)));
}

/// Over a square that holds the catchment with room to spare.
Surface read_relief(const Setting& key, const Box& extent, const Crs& crs, Reading& reading) {
    const double side = 1.7 * std::max(extent.high.x - extent.low.x, extent.high.y - extent.low.y);
    const double cell = side / real(Surface::most_cells);
    const Point corner{(extent.low.x + extent.high.x - side) / 2, (extent.low.y + extent.high.y + side) / 2};
    Surface relief{Grid{Surface::most_cells, Surface::most_cells, corner, {cell, -cell}, crs}, {}};
    reading.open_with_sidecars(key.file(), key.where());
    relief.heights_m = gis::backend().open_raster(key.file(), "")->heights_on(relief.grid);
    if (std::ranges::any_of(relief.heights_m, [](float height) { return !std::isnan(height); })) return relief;
    reading.log.warn(key.where(), tr("the maps have no relief: {}", tr("this grid lies away from the catchment")));
    return {};
}

} // namespace

std::optional<Geography> read_geography(const Yaml& catchment_tree, const study::Catchment& catchment,
                                        Reading& reading) {
    const Setting key = Setting(catchment_tree, catchment_keys())["geometry"];
    if (!key) return std::nullopt;
    const model::Network& network = catchment.network;
    const gis::Layer layer = read_layer(key, "subcatchments", nullptr, reading);
    auto [ids, shapes] = polygons_by_id(layer, key);
    std::unordered_map<std::string_view, std::size_t> index;
    for (std::size_t i = 0; i < ids.size(); ++i) index[ids[i]] = i;

    Geography geography{Location{key.file().string()},
                        layer.crs,
                        {},
                        std::vector<Shape>(network.reaches.size()),
                        std::vector<Shape>(network.nodes().size())};
    Faults faults;
    for (const model::Subcatchment& subcatchment : network.subcatchments) {
        if (index.contains(subcatchment.id)) geography.polygons.push_back(std::move(shapes[index[subcatchment.id]]));
        else
            faults.add(subcatchment.where, tr("sub-catchment '{}' has no polygon in '{}', whose ids are {}",
                                              subcatchment.id, geography.where.file, list_of(ids, 6)));
    }
    faults.raise();
    Box extent;
    for (const Shape& polygon : geography.polygons) extent.add(polygon);
    if (geography.crs.geographic && std::max(std::abs(extent.low.y), std::abs(extent.high.y)) > 90) {
        fail(key.where(), tr("'{}' counts as longitudes and latitudes, but holds a y of {:.0f}: give its `crs`",
                             geography.where.file, extent.high.y));
    }
    compare_with_table(layer, field_index(layer, key["id"]), network, geography, reading.log);
    take_drawn_network(key.file(), network, geography, reading.log);
    model::place_nodes(network, geography.polygons, geography.nodes);
    model::draw_reaches(network, geography.nodes, geography.reaches);
    if (const Setting relief = Setting(catchment_tree, catchment_keys())["relief"])
        geography.relief = read_relief(relief, extent, geography.crs, reading);
    return geography;
}

} // namespace gradex::input
