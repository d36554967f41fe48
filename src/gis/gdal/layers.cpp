#include "core/limits.hpp"
#include "gis/gdal/module.hpp"
#include "gis/gdal/watch.hpp"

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

} // namespace

Names GdalBackend::layer_names(const fs::path& file) const {
    Names names;
    run_watched(nullptr, [&] {
        const GDALDatasetUniquePtr dataset = open_layers(file);
        for (OGRLayer* layer : dataset->GetLayers()) names.emplace_back(layer->GetName());
    });
    std::erase(names, "layer_styles"); // where QGIS keeps how it draws the others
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

} // namespace gradex::gis
