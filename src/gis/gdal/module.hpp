#pragma once

#include "core/messages/log.hpp"
#include "gis/backend.hpp"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

namespace gradex::gis {

class GdalBackend final : public Backend {
public:
    [[nodiscard]] std::unique_ptr<Raster> open_raster(const std::filesystem::path& file,
                                                      const std::string& variable) const override;
    [[nodiscard]] std::unique_ptr<Raster> open_mosaic(std::span<const std::filesystem::path> tiles) const override;
    [[nodiscard]] bool is_raster(const std::filesystem::path& file) const override;
    [[nodiscard]] Names layer_names(const std::filesystem::path& file) const override;
    [[nodiscard]] Layer read_layer(const std::filesystem::path& file, const std::string& name,
                                   const Grid* over) const override;
    [[nodiscard]] std::optional<Crs> parse_crs(const std::string& text) const override;
    bool transform(std::span<Shape> shapes, ShapeKind kind, const Crs& from, const Crs& to) const override;
    [[nodiscard]] std::optional<Shape> untangled(const Shape& polygons) const override;
    [[nodiscard]] std::vector<std::int32_t> rasterise(std::span<const Shape> shapes, ShapeKind kind,
                                                      const Numbers& values, const Grid& grid) const override;
    [[nodiscard]] std::vector<Shape> polygonise(std::span<std::int32_t> labels, std::size_t count,
                                                const Grid& grid) const override;
    [[nodiscard]] std::string geotiff(Surface surface) const override;
    [[nodiscard]] std::string geopackage(std::span<const MapLayer> layers, const Crs& crs) const override;
};

/// Registers GDAL's drivers, and shuts each of its ways to a network. This holds for the whole process.
void start_offline();
/// The name under which GDAL may open a file. Refuses anything but a local one, and a VRT that names anything else.
[[nodiscard]] std::string local_name(const std::filesystem::path& file);
/// Keeps the HDF5 library from printing its errors, which it does in each thread until told there not to.
void silence_hdf5();
/// Opens read-only, or throws GDAL's reason as an InputError.
[[nodiscard]] GDALDatasetUniquePtr open_dataset(const std::filesystem::path& file, const std::string& name,
                                                unsigned kind, const char* option = nullptr);

/// What GDAL said of its last failure on this thread.
[[nodiscard]] Phrase last_reason();
/// For a failure that is not the input's fault.
[[noreturn]] inline void break_down() { throw Breakdown(last_reason()); }

[[nodiscard]] Crs crs_of(const OGRSpatialReference* reference);
[[nodiscard]] OGRSpatialReference reference_of(const Crs& crs);
[[nodiscard]] Shape shape_of(const OGRGeometry* geometry);
[[nodiscard]] std::unique_ptr<OGRGeometry> geometry_of(const Shape& shape, ShapeKind kind);
/// A dataset over memory that the caller keeps.
[[nodiscard]] GDALDatasetUniquePtr dataset_over(std::span<std::int32_t> cells, const Grid& grid);
[[nodiscard]] GDALDatasetUniquePtr dataset_over(std::span<float> cells, const Grid& grid);

} // namespace gradex::gis
