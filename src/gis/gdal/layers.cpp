#include "core/limits.hpp"
#include "core/time.hpp"
#include "gis/gdal/module.hpp"
#include "gis/gdal/watch.hpp"

#include <atomic>

namespace gradex::gis {
namespace {

namespace fs = std::filesystem;

bool is_zip(const std::string& name) {
    std::string start(2, '\0');
    if (VSILFILE* handle = VSIFOpenL(name.c_str(), "rb")) {
        static_cast<void>(VSIFReadL(start.data(), 1, start.size(), handle));
        VSIFCloseL(handle);
    }
    return start == "PK";
}

bool is_geojson(const fs::path& file) { return fold(file.extension().string()).ends_with("json"); }

/// A workbook is a zip file, whose sheets GDAL would unpack whole.
void check_unpacked_size(const fs::path& file, const std::string& name) {
    const std::string archive = "/vsizip/{" + name + "}";
    const CPLStringList members(VSIReadDirRecursive(archive.c_str()));
    std::size_t bytes = 0;
    for (int i = 0; i < members.size(); ++i) {
        VSIStatBufL status{};
        if (VSIStatL((archive + "/" + members[i]).c_str(), &status) == 0)
            bytes += static_cast<std::size_t>(status.st_size);
    }
    if (bytes > limits::workbook_bytes)
        fail({file.string()}, tr("this workbook unpacks to {} bytes, past the limit of {}: save the sheet as CSV",
                                 bytes, limits::workbook_bytes));
}

/// To be called within `run_watched`.
GDALDatasetUniquePtr open_layers(const fs::path& file) {
    const std::string name = local_name(file);
    const bool zip = is_zip(name);
    if (zip) check_unpacked_size(file, name);
    return open_dataset(file, zip || is_geojson(file) ? watched_name(name) : name, GDAL_OF_VECTOR);
}

/// A shapefile pads a real number with zeros, and 1.000000 is the id 1.
std::string field_text(const OGRFeature& feature, int field) {
    std::string text = feature.GetFieldAsString(field);
    if (feature.GetFieldDefnRef(field)->GetType() != OFTReal || text.find('.') == std::string::npos ||
        text.find_first_of("eE") != std::string::npos)
        return text;
    text.erase(text.find_last_not_of('0') + 1);
    if (text.ends_with('.')) text.pop_back();
    return text;
}

Layer features_of(const Backend& backend, const fs::path& file, const std::string& name, const Grid* over) {
    const GDALDatasetUniquePtr dataset = open_layers(file);
    OGRLayer* source = dataset->GetLayerByName(name.c_str());
    if (source == nullptr) fail({file.string()}, tr("there is no layer or sheet '{}'", name));
    Layer layer{name, crs_of(source->GetSpatialRef()), {}, {}};
    for (int i = 0; i < source->GetLayerDefn()->GetFieldCount(); ++i)
        layer.fields.emplace_back(source->GetLayerDefn()->GetFieldDefn(i)->GetNameRef());
    if (over != nullptr) {
        const Point a = over->origin;
        const Point b{a.x + real(over->columns) * over->cell.x, a.y + real(over->rows) * over->cell.y};
        Shape outline{{{a, {a.x, b.y}, b, {b.x, a.y}, a}}};
        Box box;
        if (backend.transform(std::span(&outline, 1), ShapeKind::line, over->crs, layer.crs)) box.add(outline);
        if (!box.empty()) source->SetSpatialFilterRect(box.low.x, box.low.y, box.high.x, box.high.y);
    }
    CPLErrorReset();
    for (const auto& feature : *source) {
        stop_if_cancelled(layer.features.size(), 64);
        if (layer.features.size() * layer.fields.size() > limits::table_cells / 10)
            fail({file.string()}, tr("this layer passes the limit of {} values", limits::table_cells / 10));
        Feature& kept = layer.features.emplace_back(
            Feature{static_cast<std::size_t>(feature->GetFID()), {}, shape_of(feature->GetGeometryRef())});
        for (int i = 0; i < feature->GetFieldCount(); ++i) kept.values.push_back(field_text(*feature, i));
    }
    if (CPLGetLastErrorType() == CE_Failure)
        fail({file.string()}, tr("cannot read all of this file ({})", last_reason()));
    return layer;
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

} // namespace

Names GdalBackend::layer_names(const fs::path& file) const {
    Names names;
    run_watched(nullptr, [&] {
        const GDALDatasetUniquePtr dataset = open_layers(file);
        for (OGRLayer* layer : dataset->GetLayers()) names.emplace_back(layer->GetName());
    });
    return names;
}

Layer GdalBackend::read_layer(const fs::path& file, const std::string& name, const Grid* over) const {
    std::error_code error;
    const double passes = is_geojson(file) ? 2 : 1; // a first one finds the fields
    Task task("layer", tr("Reading {}", file.filename().string()), passes * real(fs::file_size(file, error)));
    Layer layer;
    run_watched(&task, [&] { layer = features_of(*this, file, name, over); });
    task.finish();
    return layer;
}

std::string GdalBackend::geopackage(std::span<const MapLayer> layers, const Crs& crs) const {
    static std::atomic<unsigned> serial = 0;
    const std::string name = fmt::format("/vsimem/layers-{}.gpkg", serial++);
    const std::unique_ptr<const char, decltype(&VSIUnlink)> removed_at_the_end(name.c_str(), VSIUnlink);
    {
        const GDALDatasetUniquePtr dataset(
            GetGDALDriverManager()->GetDriverByName("GPKG")->Create(name.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
        if (!dataset) break_down();
        const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> reference(
            crs.wkt.empty() ? nullptr : reference_of(crs).Clone(), [](OGRSpatialReference* held) { held->Release(); });
        dataset->StartTransaction();
        for (const MapLayer& layer : layers) write_layer(*dataset, layer, reference.get());
        if (dataset->CommitTransaction() != OGRERR_NONE) break_down();
    }
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    return {bytes, bytes + size};
}

} // namespace gradex::gis
