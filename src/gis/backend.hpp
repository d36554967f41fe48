#pragma once
// All that touches GDAL lies behind this interface, in a module that is loaded on first use: loading GDAL takes longer
// than a whole study.

#include "core/surface.hpp"
#include "core/text.hpp"
#include "gradex/core/result_table.hpp"

#include <filesystem>
#include <map>
#include <memory>
#include <optional>

namespace gradex::gis {

using Metadata = std::map<std::string, std::string, std::less<>>;

struct Band {
    std::optional<double> nodata;
    double scale = 1;
    double offset = 0;
    std::string unit;
    bool integer = false;
    bool unsigned_16_bits = false;
    Metadata metadata;
};

/// The time coordinate of a NetCDF variable, in its own units. It is empty in other formats.
struct TimeAxis {
    std::string units;
    std::string calendar;
    bool single_precision = false;
    /// One for each band.
    Numbers values;
    /// Likewise, or empty.
    std::vector<std::array<double, 2>> bounds;
};

/// An open raster. One thread at a time may use it.
class Raster {
public:
    virtual ~Raster() = default;

    /// Values as they are stored, row by row, with NaN where a mask or a valid range leaves them out.
    [[nodiscard]] virtual Numbers read(std::size_t band, const Window& window) = 0;
    /// The whole first band with its scale applied, and NaN where it has no data.
    [[nodiscard]] virtual std::vector<float> read_all() = 0;
    /// The first band's nearest value for each cell of another grid, and 0 where it has none.
    [[nodiscard]] virtual std::vector<std::int32_t> classes_on(const Grid& other) = 0;
    /// Likewise, but smooth, and with NaN.
    [[nodiscard]] virtual std::vector<float> heights_on(const Grid& other) = 0;

    /// Its coordinate system is empty if the file states none.
    Grid grid;
    std::string driver;
    /// The variable that was opened, in a file that has several.
    std::string variable;
    Metadata metadata;
    std::vector<Band> bands;
    TimeAxis time;
};

struct Feature {
    std::size_t number = 0;
    Names values;
    Shape shape;
};

struct Layer {
    std::string name;
    Crs crs;
    Names fields;
    std::vector<Feature> features;
};

enum class ShapeKind { point, line, polygon };

/// A table with one shape for each row. An empty shape is written as no geometry.
struct MapLayer {
    ShapeKind kind;
    ResultTable table;
    std::vector<Shape> shapes;
    /// How QGIS draws it, as QML. It may be empty.
    std::string style;
};

/// Bad files are InputErrors. Nothing here can reach a network.
class Backend {
public:
    virtual ~Backend() = default;

    [[nodiscard]] virtual std::unique_ptr<Raster> open_raster(const std::filesystem::path& file,
                                                              const std::string& variable) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Raster> open_mosaic(std::span<const std::filesystem::path> tiles) const = 0;
    [[nodiscard]] virtual bool is_raster(const std::filesystem::path& file) const = 0;
    [[nodiscard]] virtual Names layer_names(const std::filesystem::path& file) const = 0;
    /// With `over`, only the features that may touch that grid. The rows of a spreadsheet come with no header.
    [[nodiscard]] virtual Layer read_layer(const std::filesystem::path& file, const std::string& name,
                                           const Grid* over) const = 0;

    /// From a code such as EPSG:2154, WKT or a PROJ string. Empty if it is none of them.
    [[nodiscard]] virtual std::optional<Crs> parse_crs(const std::string& text) const = 0;
    /// Adds points along long edges, which are not straight in the other system. Says whether every point could move.
    virtual bool transform(std::span<Shape> shapes, ShapeKind kind, const Crs& from, const Crs& to) const = 0;
    /// All the ground inside polygons whose outlines cross, counted once. Empty for sound ones, and for other shapes.
    [[nodiscard]] virtual std::optional<Shape> untangled(const Shape& polygons) const = 0;

    /// The value of the polygon over each cell's centre, or of the line that touches the cell; 0 where there is none.
    [[nodiscard]] virtual std::vector<std::int32_t> rasterise(std::span<const Shape> shapes, ShapeKind kind,
                                                              const Numbers& values, const Grid& grid) const = 0;
    /// The outline of each label from 1 to `count`.
    [[nodiscard]] virtual std::vector<Shape> polygonise(std::span<std::int32_t> labels, std::size_t count,
                                                        const Grid& grid) const = 0;
    /// The bytes of a GeoTIFF file.
    [[nodiscard]] virtual std::string geotiff(Surface surface) const = 0;
    /// The bytes of a GeoPackage.
    [[nodiscard]] virtual std::string geopackage(std::span<const MapLayer> layers, const Crs& crs) const = 0;
};

/// Loads the module, which lies beside the library.
[[nodiscard]] const Backend& backend();

} // namespace gradex::gis
