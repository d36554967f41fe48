// From shapes to cells, and back.
#include "gis/gdal/module.hpp"
#include "gis/gdal/watch.hpp"

#include <gdal_alg.h>

namespace gradex::gis {

std::vector<std::int32_t> GdalBackend::rasterise(std::span<const Shape> shapes, ShapeKind kind, const Numbers& values,
                                                 const Grid& grid) const {
    Task task("rasterise", tr("Laying shapes on the grid"));
    std::vector<std::int32_t> cells(grid.cells());
    const GDALDatasetUniquePtr dataset = dataset_over(cells, grid);
    std::vector<std::unique_ptr<OGRGeometry>> geometries;
    std::vector<OGRGeometryH> handles;
    for (const Shape& shape : shapes) {
        stop_if_cancelled(handles.size(), 64);
        handles.push_back(OGRGeometry::ToHandle(geometries.emplace_back(geometry_of(shape, kind)).get()));
    }
    CPLStringList options;
    options.SetNameValue("ALL_TOUCHED", kind == ShapeKind::line ? "TRUE" : "FALSE");
    int band = 1;
    run_watched(&task, [&] {
        if (GDALRasterizeGeometries(dataset.get(), 1, &band, static_cast<int>(handles.size()), handles.data(), nullptr,
                                    nullptr, values.data(), options.List(), progress_hook(), nullptr) != CE_None)
            break_down();
    });
    task.finish();
    dataset->FlushCache();
    return cells;
}

std::vector<Shape> GdalBackend::polygonise(std::span<std::int32_t> labels, std::size_t count, const Grid& grid) const {
    Task task("outlines", tr("Outlining the sub-catchments"));
    const GDALDatasetUniquePtr source = dataset_over(labels, grid);
    const GDALDatasetUniquePtr target(
        GetGDALDriverManager()->GetDriverByName("Memory")->Create("", 0, 0, 0, GDT_Unknown, nullptr));
    OGRLayer* layer = target->CreateLayer("outlines", nullptr, wkbPolygon, nullptr);
    OGRFieldDefn field("label", OFTInteger);
    layer->CreateField(&field);
    GDALRasterBand* band = source->GetRasterBand(1);
    run_watched(&task, [&] {
        if (GDALPolygonize(band, band, OGRLayer::ToHandle(layer), 0, nullptr, progress_hook(), nullptr) != CE_None)
            break_down();
    });
    std::vector<Shape> shapes(count);
    for (const auto& feature : *layer) {
        stop_if_cancelled(static_cast<std::size_t>(feature->GetFID()), 64);
        Shape part = shape_of(feature->GetGeometryRef());
        std::ranges::move(
            part.paths,
            std::back_inserter(shapes.at(static_cast<std::size_t>(feature->GetFieldAsInteger(0) - 1)).paths));
    }
    task.finish();
    return shapes;
}

} // namespace gradex::gis
