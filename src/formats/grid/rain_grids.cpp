#include "formats/grid/rain_grids.hpp"

#include "formats/grid/cf_times.hpp"
#include "formats/grid/grid_metadata.hpp"
#include "formats/terms.hpp"
#include "formats/units.hpp"

namespace gradex::formats {
namespace {

struct RainUnit {
    /// In mm, or in mm/h for a rate.
    double factor = 1;
    bool rate = false;
};

/// A depth or a mass of water on an area, 1 kg/m² being 1 mm; or either of them over a time.
std::optional<RainUnit> rain_unit(std::string_view written) {
    const std::string_view unit = written.substr(0, std::min(written.find(" of water"), written.find(" d'eau")));
    for (const std::string_view millimetre : {"mm", "kg/m2"}) {
        if (const auto depth = unit_ratio(unit, millimetre)) return RainUnit{*depth, false};
        if (const auto rate = unit_ratio(unit, std::string(millimetre) + "/h")) return RainUnit{*rate, true};
    }
    return std::nullopt;
}

/// Some files lose the signs of their unit, as in "kg m2" or "mm_h". These can mean one thing only.
std::optional<RainUnit> unsigned_rain_unit(std::string letters) {
    if (letters.ends_with('1')) letters.pop_back();
    if (letters.starts_with("kgm2")) return rain_unit(letters.size() == 4 ? "mm" : "mm/" + letters.substr(4));
    return letters.starts_with("mm") && letters != "mms" && unit_ratio(letters.substr(2), "s")
               ? rain_unit("mm/" + letters.substr(2))
               : std::nullopt;
}

/// Applies the unit that the file gives, if any, and then the user's `mm_per_unit`.
void take_unit(const std::string& written, double mm_per_unit, double interval_s, const fs::path& file,
               GridMeaning& meaning) {
    std::string letters = fold(written);
    std::erase_if(letters, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9') && c != '%'; });
    const bool stated = !letters.empty() && letters != "1";
    std::optional<RainUnit> unit = stated ? rain_unit(written) : std::nullopt;
    if (!unit) unit = unsigned_rain_unit(letters);
    const auto told = [&](double scale, double share) { return std::abs(scale / mm_per_unit - 1) <= share; };
    const double packing = meaning.scale;
    if (stated && !unit && (!known(mm_per_unit) || (packing != 1 && !told(packing, 1e-6)))) {
        fail({file.string()}, tr("this grid is in '{}', which is not a known unit of rain: give another `variable`, or "
                                 "`mm_per_unit: {:g}` if it holds depths in mm and not rates",
                                 written, packing));
    }
    if (unit) {
        meaning.scale *= unit->factor;
        meaning.offset *= unit->factor;
        meaning.rate = unit->rate;
        meaning.unit_known = true;
    }
    if (!known(mm_per_unit)) return;
    meaning.unit_known = true;
    // Beside a rate, the key may repeat its millimetres, or give the depth that it makes in one interval.
    if (meaning.rate && (told(packing, 1e-6) || told(meaning.scale * interval_s / seconds_per_hour, 0.01))) return;
    if (meaning.scale != 1 && !told(meaning.scale, 1e-6)) {
        fail({file.string()},
             tr("this grid gives its own scale of {:g} mm a unit, which mm_per_unit contradicts: drop that key",
                meaning.scale));
    }
    meaning.unit_overruled = unit && !told(meaning.scale, 1e-6);
    meaning.scale = mm_per_unit;
}

/// Gives the unit.
std::string take_odim(const gis::Raster& raster, std::size_t band, const fs::path& file, GridMeaning& meaning) {
    const auto text = [&](const std::string& name) { return odim_attribute(raster, band, name); };
    const std::string quantity = text("quantity");
    if (quantity != "ACRR" && quantity != "RATE")
        fail({file.string()},
             tr("this ODIM file holds '{}', and rain is ACRR or RATE: choose another `variable`", quantity));
    meaning.format = "ODIM HDF5";
    meaning.scale = parse_plain(text("gain")).value_or(1);
    meaning.offset = parse_plain(text("offset")).value_or(0);
    meaning.dry_code = parse_plain(text("undetect")).value_or(missing);
    meaning.missing_codes.push_back(parse_plain(text("nodata")).value_or(missing));
    return quantity == "RATE" ? "mm/h" : "mm";
}

/// GDAL gives the unit of the parameter. That of a rate which is summed over a period is multiplied by seconds.
std::string grib_unit(const gis::Band& band, const fs::path& file) {
    std::string unit = metadata_entry(band.metadata, "GRIB_UNIT");
    const GribPeriod::Process process = grib_period(band).value_or(GribPeriod()).process;
    if (process == GribPeriod::Process::other)
        fail({file.string()}, tr("this grid holds an extreme or a spread over its period, and not the rain that fell: "
                                 "take an accumulation or a mean"));
    if (process == GribPeriod::Process::total && rain_unit(unit).value_or(RainUnit()).rate)
        fail({file.string()},
             tr("this grid holds a sum or a difference of rates, which gives no depth: take a field of "
                "depths, or a mean rate"));
    if (process == GribPeriod::Process::sum && unit_ratio(unit, "kg m-2 s-1") == 1.0) return "kg m-2";
    return unit;
}

/// A method keeps the unit of its values (CF conventions, appendix E): the mean of hourly depths over a day is not the
/// day's rain, nor is a sum of rates its rate. Yet files of plain depths and rates bear these labels too.
void take_methods(const Names& methods, double packing, double interval_s, GridMeaning& meaning) {
    // CF's three, and other words that files use for them.
    constexpr std::array<std::string_view, 7> of_rain{"point",        "sum",         "mean",   "instantaneous",
                                                      "accumulation", "accumulated", "average"};
    for (const std::string& method : methods) {
        if (std::ranges::count(of_rain, method) == 0) meaning.statistic = method;
    }
    if (methods.empty()) return;
    // A rate such as mm/day, over one day, is the same number as its depth.
    const bool rescaled = std::abs(meaning.scale / packing * interval_s / seconds_per_hour - 1) > 1e-6;
    meaning.method_in_doubt = meaning.rate ? methods.back() == "sum" && rescaled : methods.back() == "mean";
}

/// Longitudes may run from -180 to 180, from 0 to 360, or from anywhere else.
void bring_within_longitudes(std::vector<Shape>& polygons, Grid& grid) {
    const double west = grid.origin.x + real(grid.columns) * grid.cell.x / 2 - 180;
    Box extent;
    for (const Shape& polygon : polygons) extent.add(polygon);
    if (extent.low.x >= west && extent.high.x <= west + 360) return;
    // A rounded axis must leave no gap where the two ends of the world meet.
    if (std::abs(360 / std::abs(grid.cell.x) - real(grid.columns)) < 0.01) {
        grid.origin.x = grid.cell.x > 0 ? west : west + 360;
        grid.cell.x = std::copysign(360 / real(grid.columns), grid.cell.x);
    }
    for (Shape& polygon : polygons) polygon = rain::within_longitudes(polygon, west);
}

} // namespace

double GridMeaning::depth_mm(double stored, double interval_s) const {
    if (stored == dry_code) return 0;
    if (index_of(missing_codes, stored) != none) return missing;
    const double depth = (stored * scale + offset) * (rate ? interval_s / seconds_per_hour : 1);
    if (depth < 0) return depth > -1e-4 ? 0 : missing; // packed formats leave a little noise around zero
    return depth;
}

GridMeaning meaning_of(const gis::Raster& raster, std::size_t band, const fs::path& file, double mm_per_unit,
                       double interval_s) {
    const gis::Band& stored = raster.bands[band];
    GridMeaning meaning{
        .format = raster.driver, .scale = stored.scale, .offset = stored.offset, .unit_known = stored.scale != 1};
    if (stored.nodata) meaning.missing_codes.push_back(*stored.nodata);
    if (stored.unsigned_16_bits) meaning.missing_codes.push_back(65535);
    std::string unit = stored.unit;
    if (metadata_entry(raster.metadata, "TIFFTAG_SOFTWARE") == "COMEPHORE" ||
        (extension_of(file) == ".gtif" && file.stem().string().ends_with("_RR"))) {
        const std::string product = metadata_entry(raster.metadata, "TIFFTAG_IMAGEDESCRIPTION");
        meaning.format = "COMEPHORE" + (product.empty() || product == "RR" ? "" : " " + product + ", not rain");
        unit = product.empty() || product == "RR" ? "1/10 mm" : "";
    } else if (!odim_attribute(raster, band, "quantity").empty()) {
        unit = take_odim(raster, band, file, meaning);
    } else if (raster.driver == "GRIB") {
        unit = grib_unit(stored, file);
    }
    const GridTime time = time_of(raster, band, file);
    meaning.stamp = time.stamp;
    meaning.start = time.start;
    take_unit(unit, mm_per_unit, interval_s, file, meaning);
    take_methods(time_methods(raster, band), stored.scale, interval_s, meaning);
    if (grib_period(stored).value_or(GribPeriod()).process == GribPeriod::Process::mean)
        meaning.method_in_doubt = !meaning.rate;
    return meaning;
}

rain::AreaWeights weights_on(const Grid& grid, std::vector<Shape> polygons, const Crs& crs, const fs::path& file,
                             Log& log) {
    reproject(polygons, gis::ShapeKind::polygon, crs, grid.crs, {file.string()}, log);
    Grid cells = grid;
    if (grid.crs.geographic) bring_within_longitudes(polygons, cells);
    rain::AreaWeights weights(polygons, cells);
    if (weights.window().cells() == 0)
        fail({file.string()}, grid.crs.wkt.empty()
                                  ? tr("this grid states no coordinate system, and does not reach the catchment in "
                                       "that of the polygons: give its `crs`")
                                  : tr("this grid does not reach the catchment: check the coordinate systems of both"));
    return weights;
}

std::vector<rain::AreaMean> mean_depths(gis::Raster& raster, std::size_t band, const GridMeaning& meaning,
                                        double interval_s, const rain::AreaWeights& weights, const fs::path& file) {
    constexpr double most_mm = 3000;
    if (meaning.format.ends_with("not rain"))
        fail({file.string()}, tr("this file is {}: take the _RR files", term_in_words(meaning.format)));
    Numbers cells = raster.read(band, weights.window());
    for (double& cell : cells) {
        cell = meaning.depth_mm(cell, interval_s);
        if (cell > most_mm)
            fail({file.string()}, tr("a cell holds {:g} mm: check mm_per_unit, and the code for missing cells", cell));
    }
    return weights.means(cells);
}

} // namespace gradex::formats
