#include "core/limits.hpp"
#include "core/time.hpp"
#include "gis/gdal/module.hpp"

#include <atomic>

namespace gradex::gis {
namespace {

namespace fs = std::filesystem;

/// A workbook is a zip file, whose sheets GDAL would unpack whole.
void check_unpacked_size(const fs::path& file, const std::string& name) {
    const std::string archive = "/vsizip/{" + name + "}";
    std::string start(2, '\0');
    if (VSILFILE* handle = VSIFOpenL(name.c_str(), "rb")) {
        static_cast<void>(VSIFReadL(start.data(), 1, start.size(), handle));
        VSIFCloseL(handle);
    }
    if (start != "PK") return;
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

GDALDatasetUniquePtr open_layers(const fs::path& file) {
    const std::string name = local_name(file);
    check_unpacked_size(file, name);
    return open_dataset(file, name, GDAL_OF_VECTOR);
}

void add_fields(OGRLayer& layer, const ResultTable& table) {
    for (std::size_t column = 0; column < table.columns().size(); ++column) {
        bool textual = false;
        for (std::size_t row = 0; row < table.rows(); ++row) textual = textual || table.at(row, column).index() > 1;
        OGRFieldDefn field(table.columns()[column].c_str(), textual ? OFTString : OFTReal);
        if (layer.CreateField(&field) != OGRERR_NONE) throw std::runtime_error(CPLGetLastErrorMsg());
    }
}

void write_layer(GDALDataset& dataset, const MapLayer& source, OGRSpatialReference* reference) {
    constexpr std::array<OGRwkbGeometryType, 3> types{wkbPoint, wkbMultiLineString, wkbMultiPolygon};
    OGRLayer* layer = dataset.CreateLayer(source.table.name().c_str(), reference,
                                          types[static_cast<std::size_t>(source.kind)], nullptr);
    if (layer == nullptr) throw std::runtime_error(CPLGetLastErrorMsg());
    add_fields(*layer, source.table);
    for (std::size_t row = 0; row < source.table.rows(); ++row) {
        OGRFeature feature(layer->GetLayerDefn());
        for (int field = 0; field < feature.GetFieldCount(); ++field) {
            const Cell& cell = source.table.at(row, static_cast<std::size_t>(field));
            if (const auto* number = std::get_if<double>(&cell)) feature.SetField(field, *number);
            if (const auto* text = std::get_if<std::string>(&cell)) feature.SetField(field, text->c_str());
            if (const auto* time = std::get_if<Time>(&cell)) feature.SetField(field, iso(*time).c_str());
        }
        if (!source.shapes[row].paths.empty())
            feature.SetGeometryDirectly(geometry_of(source.shapes[row], source.kind).release());
        if (layer->CreateFeature(&feature) != OGRERR_NONE) throw std::runtime_error(CPLGetLastErrorMsg());
    }
}

} // namespace

Names GdalBackend::layer_names(const fs::path& file) const {
    const GDALDatasetUniquePtr dataset = open_layers(file);
    Names names;
    for (OGRLayer* layer : dataset->GetLayers()) names.emplace_back(layer->GetName());
    return names;
}

Layer GdalBackend::read_layer(const fs::path& file, const std::string& name, const Grid* over) const {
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
        if (transform(std::span(&outline, 1), ShapeKind::line, over->crs, layer.crs)) box.add(outline);
        if (!box.empty()) source->SetSpatialFilterRect(box.low.x, box.low.y, box.high.x, box.high.y);
    }
    CPLErrorReset();
    for (const auto& feature : *source) {
        if (layer.features.size() * layer.fields.size() > limits::table_cells / 10)
            fail({file.string()}, tr("this layer passes the limit of {} values", limits::table_cells / 10));
        Feature& kept = layer.features.emplace_back(
            Feature{static_cast<std::size_t>(feature->GetFID()), {}, shape_of(feature->GetGeometryRef())});
        for (int i = 0; i < feature->GetFieldCount(); ++i) kept.values.emplace_back(feature->GetFieldAsString(i));
    }
    if (CPLGetLastErrorType() == CE_Failure)
        fail({file.string()}, tr("cannot read all of this file ({})", std::string(CPLGetLastErrorMsg())));
    return layer;
}

std::string GdalBackend::geopackage(std::span<const MapLayer> layers, const Crs& crs) const {
    static std::atomic<unsigned> serial = 0;
    const std::string name = fmt::format("/vsimem/layers-{}.gpkg", serial++);
    {
        const GDALDatasetUniquePtr dataset(
            GetGDALDriverManager()->GetDriverByName("GPKG")->Create(name.c_str(), 0, 0, 0, GDT_Unknown, nullptr));
        if (!dataset) throw std::runtime_error(CPLGetLastErrorMsg());
        const std::unique_ptr<OGRSpatialReference, void (*)(OGRSpatialReference*)> reference(
            crs.wkt.empty() ? nullptr : reference_of(crs).Clone(), [](OGRSpatialReference* held) { held->Release(); });
        dataset->StartTransaction();
        for (const MapLayer& layer : layers) write_layer(*dataset, layer, reference.get());
        if (dataset->CommitTransaction() != OGRERR_NONE) throw std::runtime_error(CPLGetLastErrorMsg());
    }
    vsi_l_offset size = 0;
    const GByte* bytes = VSIGetMemFileBuffer(name.c_str(), &size, FALSE);
    std::string content(bytes, bytes + size);
    VSIUnlink(name.c_str());
    return content;
}

} // namespace gradex::gis
