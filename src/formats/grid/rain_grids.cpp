#include "formats/grid/rain_grids.hpp"

#include "formats/dates.hpp"
#include "formats/terms.hpp"

namespace gradex::formats {
namespace {

std::string entry(const gis::Metadata& metadata, std::string_view key) {
    const auto found = metadata.find(key);
    return found == metadata.end() ? "" : found->second;
}

void take_unit(std::string_view written, const fs::path& file, GridMeaning& meaning) {
    struct RainUnit {
        std::string_view name;
        double factor;
        bool rate;
    };
    constexpr std::array<RainUnit, 15> units{{{"mm", 1, false},
                                              {"kgm2", 1, false},
                                              {"millimeter", 1, false},
                                              {"millimeters", 1, false},
                                              {"m", 1000, false},
                                              {"cm", 10, false},
                                              {"110mm", 0.1, false},
                                              {"1100mm", 0.01, false},
                                              {"mmh", 1, true},
                                              {"mmh1", 1, true},
                                              {"mmhr", 1, true},
                                              {"kgm2s", 3600, true},
                                              {"kgm2s1", 3600, true},
                                              {"mms1", 3600, true},
                                              {"mmday", 1.0 / 24, true}}};
    std::string name = fold(written);
    std::erase_if(name, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    if (name.empty() || name == "1") return;
    const RainUnit* unit = find_named(units, name);
    if (unit == nullptr)
        fail({file.string()},
             tr("this grid is in '{}', which is not a known unit of rain: give mm_per_unit, or another `variable`",
                written));
    meaning.scale *= unit->factor;
    meaning.offset *= unit->factor;
    meaning.rate = unit->rate;
    meaning.unit_known = true;
}

/// An attribute of the data, of their dataset or of the file, as GDAL names them.
std::string odim_attribute(const gis::Raster& raster, std::size_t band, const std::string& name) {
    const Names groups = split(raster.variable.empty() ? "dataset1/data1" : raster.variable, '/');
    const std::string data = groups.size() > 1 ? groups[0] + "_" + groups[1] + "_" : "";
    for (const std::string& prefix : {data, groups[0] + "_", std::string()}) {
        for (const gis::Metadata* metadata : {&raster.bands[band].metadata, &raster.metadata}) {
            if (metadata->contains(prefix + "what_" + name)) return entry(*metadata, prefix + "what_" + name);
        }
    }
    return "";
}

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
    const auto start = parse_time(text("startdate") + text("starttime"));
    const auto end = parse_time(text("enddate") + text("endtime"));
    meaning.stamp = end ? end : parse_time(text("date") + text("time"));
    if (quantity == "ACRR" && start && end && *start < *end) meaning.start = start;
    return quantity == "RATE" ? "mm/h" : "mm";
}

std::optional<Time> netcdf_stamp(const gis::Raster& raster, std::size_t band, const fs::path& file) {
    constexpr std::string_view prefix = "NETCDF_DIM_";
    for (const auto& [key, value] : raster.bands[band].metadata) {
        if (!key.starts_with(prefix)) continue;
        const std::string dimension = key.substr(prefix.size());
        const std::string units = entry(raster.metadata, dimension + "#units");
        const std::size_t since = units.find(" since ");
        if (since == std::string::npos) continue;
        const std::size_t step = index_of(Names{"sec", "min", "hou", "day"}, fold(units.substr(0, 3)));
        const auto origin = parse_time(trim(units.substr(since + 7)));
        const std::string calendar = fold(entry(raster.metadata, dimension + "#calendar"));
        const double count = parse_plain(value).value_or(missing);
        if (step == none || !origin || !(std::abs(count) < 1e11) ||
            !(calendar.empty() || calendar == "standard" || calendar.ends_with("gregorian"))) {
            fail({file.string()}, tr("cannot read the time axis '{}' {}", units, calendar));
        }
        return shifted(*origin, count * std::array{1.0, 60.0, seconds_per_hour, seconds_per_day}[step]);
    }
    return std::nullopt;
}

} // namespace

double GridMeaning::depth_mm(double stored, double interval_s) const {
    if (stored == dry_code) return 0;
    if (index_of(missing_codes, stored) != none) return missing;
    const double depth = (stored * scale + offset) * (rate ? interval_s / seconds_per_hour : 1);
    if (depth < 0) return depth > -1e-4 ? 0 : missing; // packed formats leave a little noise around zero
    return depth;
}

GridMeaning meaning_of(const gis::Raster& raster, std::size_t band, const fs::path& file, double mm_per_unit) {
    const gis::Band& stored = raster.bands[band];
    GridMeaning meaning{
        .format = raster.driver, .scale = stored.scale, .offset = stored.offset, .unit_known = stored.scale != 1};
    if (stored.nodata) meaning.missing_codes.push_back(*stored.nodata);
    if (stored.unsigned_16_bits) meaning.missing_codes.push_back(65535);
    std::string unit = stored.unit;
    if (entry(raster.metadata, "TIFFTAG_SOFTWARE") == "COMEPHORE" ||
        (extension_of(file) == ".gtif" && file.stem().string().ends_with("_RR"))) {
        const std::string product = entry(raster.metadata, "TIFFTAG_IMAGEDESCRIPTION");
        meaning.format = "COMEPHORE" + (product.empty() || product == "RR" ? "" : " " + product + ", not rain");
        unit = product.empty() || product == "RR" ? "1/10 mm" : "";
    } else if (raster.driver.starts_with("HDF5") && !odim_attribute(raster, band, "quantity").empty()) {
        unit = take_odim(raster, band, file, meaning);
    } else if (raster.driver == "GRIB") {
        unit = entry(stored.metadata, "GRIB_UNIT");
        const auto seconds = parse_plain(split(entry(stored.metadata, "GRIB_VALID_TIME"), ' ').front());
        if (seconds && std::abs(*seconds) < 1e11) meaning.stamp = shifted(Time(), *seconds);
    } else if (raster.driver == "netCDF") {
        meaning.stamp = netcdf_stamp(raster, band, file);
    }
    if (!known(mm_per_unit)) {
        take_unit(unit, file, meaning);
        return meaning;
    }
    GridMeaning by_file = meaning;
    Faults().attempt([&] { take_unit(unit, file, by_file); });
    if (by_file.scale != 1 && std::abs(by_file.scale / mm_per_unit - 1) > 1e-6) {
        fail({file.string()},
             tr("this grid gives its own scale of {:g} mm a unit, which mm_per_unit contradicts: drop that key",
                by_file.scale));
    }
    by_file.scale = mm_per_unit;
    by_file.unit_known = true;
    return by_file;
}

rain::AreaWeights weights_on(const Grid& grid, std::vector<Shape> polygons, const Crs& crs, const fs::path& file,
                             Log& log) {
    reproject(polygons, gis::ShapeKind::polygon, crs, grid.crs, {file.string()}, log);
    for (Shape& polygon : polygons) { // some grids count longitudes from 0 to 360
        if (!grid.crs.geographic || centroid_of(polygon).x >= grid.origin.x ||
            centroid_of(polygon).x + 360 > grid.origin.x + real(grid.columns) * grid.cell.x)
            continue;
        for (Path& ring : polygon.paths) std::ranges::for_each(ring, [](Point& point) { point.x += 360; });
    }
    rain::AreaWeights weights(polygons, grid);
    if (weights.window().cells() == 0)
        fail({file.string()}, tr("this grid does not reach the catchment: check the coordinate systems of both"));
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
