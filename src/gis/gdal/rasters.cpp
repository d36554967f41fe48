#include "core/limits.hpp"
#include "gis/gdal/grib.hpp"
#include "gis/gdal/netcdf.hpp"
#include "gis/gdal/watch.hpp"

#include <gdal_utils.h>
#include <gdalwarper.h>

namespace gradex::gis {
namespace {

namespace fs = std::filesystem;

void add_metadata(Metadata& into, CSLConstList entries) {
    for (; entries != nullptr && *entries != nullptr; ++entries) {
        const std::string_view entry = *entries;
        const std::size_t equals = entry.find('=');
        if (equals != std::string_view::npos) into.emplace(entry.substr(0, equals), trim(entry.substr(equals + 1)));
    }
}

Band describe(GDALRasterBand& source) {
    int has_nodata = 0;
    const double nodata = source.GetNoDataValue(&has_nodata);
    const GDALDataType type = source.GetRasterDataType();
    Band band{std::nullopt,
              source.GetScale(),
              source.GetOffset(),
              source.GetUnitType(),
              GDALDataTypeIsInteger(type) != 0,
              type == GDT_UInt16,
              {}};
    if (has_nodata != 0)
        band.nodata = type == GDT_Float32 && std::abs(nodata) <= std::numeric_limits<float>::max()
                          ? static_cast<float>(nodata)
                          : nodata;
    add_metadata(band.metadata, source.GetMetadata());
    return band;
}

/// The full name of the variable asked for; else of the only one; else of the one that looks like rain.
std::string choose_variable(const fs::path& file, const Metadata& listed, const std::string& wanted) {
    Names full;
    Names brief;
    for (const auto& [key, value] : listed) {
        if (!key.ends_with("_NAME") || value.ends_with("_bnds") || value.ends_with("_bounds")) continue;
        full.push_back(value);
        brief.push_back(value.substr(value.find_first_not_of(":/", value.rfind(':'))));
    }
    if (wanted.empty() && full.size() == 1) return full.front();
    for (const std::string& name : wanted.empty() ? Names{"dataset1/data1/data", "rr", "rain", "rainfall", "precip",
                                                          "precipitation", "pluie", "tp"}
                                                  : Names{fold(wanted)}) {
        const std::size_t found = index_of(brief, name, fold);
        if (found != none) return full[found];
    }
    fail({file.string()}, tr("set `variable` to one that this file holds: {}", list_of(brief)));
}

/// The grid of an ODIM image, from its projection, its outer north-west corner and its cell size.
std::optional<Grid> odim_grid(const Metadata& metadata, std::size_t columns, std::size_t rows) {
    if (!metadata.contains("where_projdef")) return std::nullopt;
    const auto number = [&](const std::string& name) {
        const auto found = metadata.find("where_" + name);
        return found == metadata.end() ? missing : CPLAtof(found->second.c_str());
    };
    OGRSpatialReference plane;
    if (plane.importFromProj4(metadata.at("where_projdef").c_str()) != OGRERR_NONE) return std::nullopt;
    OGRSpatialReference degrees;
    degrees.CopyGeogCSFrom(&plane);
    for (OGRSpatialReference* each : {&plane, &degrees}) each->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    const std::unique_ptr<OGRCoordinateTransformation> project(OGRCreateCoordinateTransformation(&degrees, &plane));
    std::array<double, 2> x{number("UL_lon"), number("LR_lon")};
    std::array<double, 2> y{number("UL_lat"), number("LR_lat")};
    if (!project || !known(x[0] + x[1] + y[0] + y[1]) || project->Transform(2, x.data(), y.data()) == 0)
        return std::nullopt;
    Point cell{(x[1] - x[0]) / real(columns), (y[1] - y[0]) / real(rows)};
    if (!(cell.x > 0 && cell.y < 0)) return std::nullopt;
    // The stated size is exact, where the corners are rounded; it may be in other units than the projection, though.
    if (std::abs(number("xscale") / cell.x - 1) < 0.02 && std::abs(number("yscale") / cell.y + 1) < 0.02)
        cell = {number("xscale"), -number("yscale")};
    return Grid{columns, rows, {x[0], y[0]}, cell, crs_of(&plane)};
}

std::optional<Grid> georeferenced_grid(GDALDataset& dataset, const fs::path& file) {
    std::array<double, 6> place{};
    if (dataset.GetGeoTransform(place.data()) != CE_None || place[1] == 0 || place[5] == 0 ||
        !std::isfinite(place[0] + place[1] + place[3] + place[5]))
        return std::nullopt;
    if (place[2] != 0 || place[4] != 0)
        fail({file.string()}, tr("this grid is rotated: turn it north up with gdalwarp"));
    Grid grid;
    grid.columns = static_cast<std::size_t>(dataset.GetRasterXSize());
    grid.rows = static_cast<std::size_t>(dataset.GetRasterYSize());
    grid.origin = {place[0], place[3]};
    grid.cell = {place[1], place[5]};
    grid.crs = crs_of(dataset.GetSpatialRef());
    return grid;
}

/// The unit of a tile's values, with one spelling for metres, which go without saying.
std::string unit_of_tile(const Raster& tile) {
    const std::string unit = fold(tile.bands.front().unit);
    return unit.empty() || unit.starts_with("met") ? "m" : unit;
}

class GdalRaster final : public Raster {
public:
    GdalRaster(fs::path file, GDALDatasetUniquePtr dataset, Metadata outer, std::string chosen)
        : file_(std::move(file)), dataset_(std::move(dataset)) {
        if (dataset_->GetRasterCount() == 0) fail({file_.string()}, tr("this file holds no grid"));
        driver = dataset_->GetDriverName();
        variable = std::move(chosen);
        metadata = std::move(outer);
        add_metadata(metadata, dataset_->GetMetadata());
        for (GDALRasterBand* band : dataset_->GetBands()) bands.push_back(describe(*band));
        if (bands.size() == 2 && dataset_->GetRasterBand(2)->GetColorInterpretation() == GCI_AlphaBand)
            bands.pop_back();
        std::optional<Grid> placed = odim_grid(metadata, static_cast<std::size_t>(dataset_->GetRasterXSize()),
                                               static_cast<std::size_t>(dataset_->GetRasterYSize()));
        if (!placed) placed = georeferenced_grid(*dataset_, file_);
        if (driver == "netCDF") follow_conventions(placed);
        if (driver == "GRIB") describe_grib(file_, bands);
        if (!placed) fail({file_.string()}, tr("this grid does not say where it lies: georeference it first"));
        grid = *placed;
    }

    Numbers read(std::size_t band, const Window& window) override {
        constexpr std::size_t cells_of_a_stage = 1'000'000; // radar comes as thousands of small windows
        if (window.cells() < cells_of_a_stage) return read_as<double>(band, window, GDT_Float64, nullptr);
        Task task = reading_task();
        return read_as<double>(band, window, GDT_Float64, &task);
    }

    std::vector<float> read_all() override {
        Task task = reading_task();
        std::vector<float> values = read_as<float>(0, grid.all(), GDT_Float32, &task);
        const Band& band = bands.front();
        const double nodata = band.nodata.value_or(missing);
        for (float& value : values) {
            const bool absent = !(std::abs(value) < 1e30F) || std::abs(value - nodata) <= 1e-7 * std::abs(nodata);
            value = static_cast<float>(absent ? missing : value * band.scale + band.offset);
        }
        return values;
    }

    std::vector<std::int32_t> classes_on(const Grid& other) override {
        return laid_on(other, std::int32_t{0}, GRA_NearestNeighbour);
    }
    std::vector<float> heights_on(const Grid& other) override {
        return laid_on(other, std::numeric_limits<float>::quiet_NaN(), GRA_Bilinear);
    }

private:
    template <class Value>
    std::vector<Value> laid_on(const Grid& other, Value absent, GDALResampleAlg method) {
        Task task("warp", tr("Laying {} over the terrain", file_.filename().string()));
        std::vector<Value> values(other.cells(), absent);
        const GDALDatasetUniquePtr target = dataset_over(values, other);
        const std::string& wkt = grid.crs.wkt.empty() ? other.crs.wkt : grid.crs.wkt;
        CPLErrorReset();
        run_watched(&task, [&] {
            if (GDALReprojectImage(dataset_.get(), wkt.c_str(), target.get(), other.crs.wkt.c_str(), method, 0, 0.125,
                                   progress_hook(), nullptr, nullptr) != CE_None) {
                fail({file_.string()}, tr("cannot lay this grid over the terrain ({})", last_reason()));
            }
        });
        task.finish();
        target->FlushCache();
        return values;
    }

    void follow_conventions(std::optional<Grid>& placed) {
        NetcdfVariable said = describe_netcdf(file_, variable.empty() ? bands[0].metadata["NETCDF_VARNAME"] : variable);
        time = std::move(said.time);
        valid_ = std::move(said.valid);
        metadata["TIME_AXIS_NAME"] = said.time_name;
        metadata["TIME_BOUNDS_UNITS"] = said.bounds_units;
        // GDAL would hold the stored values to that range, and so drop the heaviest rain.
        if (said.range_unpacked)
            dataset_ = open_dataset(file_, dataset_->GetDescription(), GDAL_OF_RASTER, "HONOUR_VALID_RANGE=NO");
        if (!said.cells) return;
        if (said.upright && (placed || said.in_degrees)) {
            said.cells->crs = crs_of(dataset_->GetSpatialRef());
            placed = said.cells;
            dataset_ = std::move(said.upright);
            bands = std::vector<Band>(static_cast<std::size_t>(dataset_->GetRasterCount()), bands.front());
        }
        if (!placed) return;
        Grid& own = *placed;
        if (said.in_degrees && own.crs.wkt.empty()) {
            OGRSpatialReference degrees;
            degrees.SetWellKnownGeogCS("WGS84");
            own.crs = crs_of(&degrees);
        } else if (said.in_kilometres && !own.crs.wkt.empty() && own.crs.metres_per_unit == 1 &&
                   std::abs(own.cell.x / said.cells->cell.x - 1) < 0.01) {
            own.origin = {1000 * own.origin.x, 1000 * own.origin.y};
            own.cell = {1000 * own.cell.x, 1000 * own.cell.y};
        }
    }

    /// GDAL keeps a mask apart from the code for no data: inside the file, beside it, or as an alpha band.
    template <class Value>
    void leave_out_masked(GDALRasterBand& source, const Window& window, std::vector<Value>& values) const {
        constexpr Value absent = std::numeric_limits<Value>::quiet_NaN();
        if (!valid_.all())
            std::ranges::replace_if(
                values, [&](Value value) { return !valid_.holds(value); }, absent);
        const bool alpha = bands.size() == 1 && dataset_->GetRasterCount() == 2;
        if (!alpha && (driver == "netCDF" || (source.GetMaskFlags() & (GMF_ALL_VALID | GMF_NODATA)) != 0)) return;
        GDALRasterBand* mask = alpha ? dataset_->GetRasterBand(2) : source.GetMaskBand();
        std::vector<GByte> shown(values.size());
        const auto columns = static_cast<int>(window.columns);
        const auto rows = static_cast<int>(window.rows);
        if (mask->RasterIO(GF_Read, static_cast<int>(window.column), static_cast<int>(window.row), columns, rows,
                           shown.data(), columns, rows, GDT_Byte, 0, 0, nullptr) != CE_None)
            fail_to_read();
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (shown[i] == 0) values[i] = absent;
        }
    }

    [[noreturn]] void fail_to_read() const {
        fail({file_.string()},
             tr("cannot read this grid: it is damaged, or names a file that is not there ({})", last_reason()));
    }

    [[nodiscard]] Task reading_task() const { return {"grid", tr("Reading {}", file_.filename().string())}; }

    template <class Value>
    std::vector<Value> read_as(std::size_t band, const Window& window, GDALDataType type, Task* task) {
        if (window.cells() > limits::grid_cells) {
            fail({file_.string()}, tr("{} by {} cells pass the limit of {}: crop the grid, or make it coarser",
                                      window.columns, window.rows, limits::grid_cells));
        }
        std::vector<Value> values(window.cells());
        const auto columns = static_cast<int>(window.columns);
        const auto rows = static_cast<int>(window.rows);
        GDALRasterIOExtraArg extra;
        INIT_RASTERIO_EXTRA_ARG(extra);
        if (task != nullptr) extra.pfnProgress = progress_hook();
        stop_if_cancelled();
        CPLErrorReset();
        GDALRasterBand& source = *dataset_->GetRasterBand(static_cast<int>(band) + 1);
        run_watched(task, [&] {
            const CPLErr status =
                source.RasterIO(GF_Read, static_cast<int>(window.column), static_cast<int>(window.row), columns, rows,
                                values.data(), columns, rows, type, 0, 0, &extra);
            if (status != CE_None || CPLGetLastErrorType() == CE_Failure) fail_to_read();
        });
        leave_out_masked(source, window, values);
        if (task != nullptr) task->finish();
        return values;
    }

    fs::path file_;
    GDALDatasetUniquePtr dataset_;
    ValidValues valid_;
};

} // namespace

std::unique_ptr<Raster> GdalBackend::open_raster(const fs::path& file, const std::string& variable) const {
    GDALDatasetUniquePtr dataset = open_dataset(file, local_name(file), GDAL_OF_RASTER);
    Metadata outer;
    std::string chosen;
    if (dataset->GetRasterCount() == 0) {
        Metadata listed;
        add_metadata(listed, dataset->GetMetadata("SUBDATASETS"));
        add_metadata(outer, dataset->GetMetadata());
        chosen = choose_variable(file, listed, variable);
        dataset = open_dataset(file, chosen, GDAL_OF_RASTER);
        chosen.erase(0, chosen.find_first_not_of(":/", chosen.rfind(':')));
    }
    return std::make_unique<GdalRaster>(file, std::move(dataset), std::move(outer), std::move(chosen));
}

std::unique_ptr<Raster> GdalBackend::open_mosaic(std::span<const fs::path> tiles) const {
    if (tiles.size() == 1) return open_raster(tiles.front(), "");
    CPLStringList names;
    const auto first_tile = open_raster(tiles.front(), "");
    const Grid& first = first_tile->grid;
    for (const fs::path& tile : tiles) {
        const auto raster = open_raster(tile, "");
        const Grid& grid = raster->grid;
        if (unit_of_tile(*raster) != unit_of_tile(*first_tile))
            fail({tile.string()}, tr("this tile is in '{}', and {} in '{}': give them one unit", unit_of_tile(*raster),
                                     tiles.front().filename().string(), unit_of_tile(*first_tile)));
        if (std::abs(grid.cell.x / first.cell.x - 1) > 1e-6 || grid.crs.name != first.crs.name) {
            fail({tile.string()},
                 tr("this tile differs from {} in cell size or projection", tiles.front().filename().string()));
        }
        names.AddString(local_name(tile).c_str());
    }
    // In floats with a mark of their own for holes, since tiles of whole numbers may lie beside tiles with decimals.
    CPLStringList as_floats(CSLTokenizeString("-of VRT -ot Float32"));
    const std::unique_ptr<GDALTranslateOptions, decltype(&GDALTranslateOptionsFree)> translate(
        GDALTranslateOptionsNew(as_floats.List(), nullptr), GDALTranslateOptionsFree);
    for (int i = 0; i < names.size(); ++i) {
        const GDALDatasetUniquePtr tile = open_dataset(tiles[static_cast<std::size_t>(i)], names[i], GDAL_OF_RASTER);
        if (tile->GetRasterBand(1)->GetRasterDataType() == GDT_Float32) continue;
        const std::string view = fmt::format("/vsimem/tile-{}.vrt", std::hash<std::string>()(names[i]));
        GDALClose(GDALTranslate(view.c_str(), tile.get(), translate.get(), nullptr));
        CPLFree(std::exchange(names.List()[i], CPLStrdup(view.c_str())));
    }
    CPLStringList words(CSLTokenizeString("-strict -vrtnodata -99999"));
    const std::unique_ptr<GDALBuildVRTOptions, decltype(&GDALBuildVRTOptionsFree)> options(
        GDALBuildVRTOptionsNew(words.List(), nullptr), GDALBuildVRTOptionsFree);
    GDALBuildVRTOptionsSetProgress(options.get(), progress_hook(), nullptr);
    GDALDatasetUniquePtr mosaic;
    run_watched(nullptr, [&] {
        mosaic.reset(
            GDALDataset::FromHandle(GDALBuildVRT("", names.size(), nullptr, names.List(), options.get(), nullptr)));
    });
    if (!mosaic) fail({tiles.front().parent_path().string()}, tr("cannot join these tiles ({})", last_reason()));
    auto joined = std::make_unique<GdalRaster>(tiles.front().parent_path(), std::move(mosaic), Metadata(), "");
    joined->bands.front().unit = first_tile->bands.front().unit;
    return joined;
}

bool GdalBackend::is_raster(const fs::path& file) const {
    silence_hdf5();
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(local_name(file).c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY));
    return dataset != nullptr;
}

} // namespace gradex::gis
