// GeoPackages and grids, written in memory.
#include "core/task.hpp"
#include "core/time.hpp"
#include "gis/gdal/module.hpp"

#include <atomic>

namespace gradex::gis {
namespace {

/// The bytes that `write` leaves under the name that it is given.
std::string written_in_memory(std::string_view extension, const std::function<void(const char*)>& write) {
    static std::atomic<unsigned> serial = 0;
    const std::string name = fmt::format("/vsimem/written-{}.{}", serial++, extension);
    const std::unique_ptr<const char, decltype(&VSIUnlink)> removed_at_the_end(name.c_str(), VSIUnlink);
    write(name.c_str());
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    return {bytes, bytes + size};
}

template <class Value>
GDALDatasetUniquePtr dataset_of(std::span<Value> cells, GDALDataType type, const Grid& grid) {
    GDALDatasetUniquePtr dataset(GetGDALDriverManager()->GetDriverByName("MEM")->Create(
        "", static_cast<int>(grid.columns), static_cast<int>(grid.rows), 0, type, nullptr));
    CPLStringList options;
    options.SetNameValue("DATAPOINTER", fmt::format("{}", fmt::ptr(cells.data())).c_str());
    dataset->AddBand(type, options.List());
    std::array<double, 6> place{grid.origin.x, grid.cell.x, 0, grid.origin.y, 0, grid.cell.y};
    dataset->SetGeoTransform(place.data());
    return dataset;
}

void add_fields(OGRLayer& layer, const ResultTable& table) {
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
        bool textual = false;
        for (std::size_t row = 0; row < table.rows(); ++row) textual = textual || table.at(row, column).index() > 1;
        OGRFieldDefn field(table.columns()[column].c_str(), textual ? OFTString : OFTReal);
        if (layer.CreateField(&field) != OGRERR_NONE) break_down();
    }
}

void write_layer(GDALDataset& dataset, const MapLayer& source, OGRSpatialReference* reference) {
    constexpr std::array<OGRwkbGeometryType, 3> types{wkbPoint, wkbMultiLineString, wkbMultiPolygon};
    OGRLayer* layer = dataset.CreateLayer(source.table.name().c_str(), reference,
                                          types[static_cast<std::size_t>(source.kind)], nullptr);
    if (layer == nullptr) break_down();
    add_fields(*layer, source.table);
    for (std::size_t row = 0; row < source.table.rows(); ++row) {
        stop_if_cancelled(row, 64);
        OGRFeature feature(layer->GetLayerDefn());
        for (int field = 0; field < feature.GetFieldCount(); ++field) {
            const Cell& cell = source.table.at(row, static_cast<std::size_t>(field));
            if (const auto* number = std::get_if<double>(&cell)) feature.SetField(field, *number);
            if (const auto* text = std::get_if<std::string>(&cell)) feature.SetField(field, text->c_str());
            if (const auto* time = std::get_if<Time>(&cell)) feature.SetField(field, iso(*time).c_str());
        }
        if (!source.shapes[row].paths.empty())
            feature.SetGeometryDirectly(geometry_of(source.shapes[row], source.kind).release());
        if (layer->CreateFeature(&feature) != OGRERR_NONE) break_down();
    }
}

/// The table in which QGIS looks for the style of a layer that it opens.
void write_styles(GDALDataset& dataset, std::span<const MapLayer> layers) {
    OGRLayer* table = dataset.CreateLayer("layer_styles", nullptr, wkbNone, CPLStringList().AddString("FID=id").List());
    if (table == nullptr) break_down();
    for (const std::string& name :
         split("f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML "
               "styleSLD useAsDefault description owner ui update_time",
               ' ')) {
        OGRFieldDefn field(name.c_str(),
                           name == "useAsDefault" ? OFTInteger : (name == "update_time" ? OFTDateTime : OFTString));
        if (name == "useAsDefault") field.SetSubType(OFSTBoolean);
        if (table->CreateField(&field) != OGRERR_NONE) break_down();
    }
    for (const MapLayer& layer : layers) {
        if (layer.style.empty()) continue;
        OGRFeature row(table->GetLayerDefn());
        for (const char* name : {"f_table_catalog", "f_table_schema"}) row.SetField(name, "");
        row.SetField("f_table_name", layer.table.name().c_str());
        row.SetField("f_geometry_column", "geom");
        row.SetField("styleName", "Gradex");
        row.SetField("styleQML", layer.style.c_str());
        row.SetField("useAsDefault", 1);
        row.SetField("update_time", "2000-01-01T00:00:00Z");
        if (table->CreateFeature(&row) != OGRERR_NONE) break_down();
    }
}

} // namespace

GDALDatasetUniquePtr dataset_over(std::span<std::int32_t> cells, const Grid& grid) {
    return dataset_of(cells, GDT_Int32, grid);
}
GDALDatasetUniquePtr dataset_over(std::span<float> cells, const Grid& grid) {
    return dataset_of(cells, GDT_Float32, grid);
}

std::string GdalBackend::geotiff(Surface surface) const {
    return written_in_memory("tif", [&](const char* name) {
        const GDALDatasetUniquePtr source = dataset_over(surface.heights_m, surface.grid);
        source->SetProjection(surface.grid.crs.wkt.c_str());
        source->GetRasterBand(1)->SetNoDataValue(missing);
        CPLStringList options;
        options.AddString("COMPRESS=DEFLATE").AddString("PREDICTOR=3");
        const GDALDatasetUniquePtr copy(GetGDALDriverManager()->GetDriverByName("GTiff")->CreateCopy(
            name, source.get(), FALSE, options.List(), nullptr, nullptr));
        if (!copy) break_down();
    });
}

std::string GdalBackend::geopackage(std::span<const MapLayer> layers, const Crs& crs) const {
    return written_in_memory("gpkg", [&](const char* name) {
        const GDALDatasetUniquePtr dataset(
            GetGDALDriverManager()->GetDriverByName("GPKG")->Create(name, 0, 0, 0, GDT_Unknown, nullptr));
        if (!dataset) break_down();
        const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> reference(
            crs.wkt.empty() ? nullptr : reference_of(crs).Clone(), [](OGRSpatialReference* held) { held->Release(); });
        dataset->StartTransaction();
        for (const MapLayer& layer : layers) write_layer(*dataset, layer, reference.get());
        write_styles(*dataset, layers);
        if (dataset->CommitTransaction() != OGRERR_NONE) break_down();
    });
}

} // namespace gradex::gis
