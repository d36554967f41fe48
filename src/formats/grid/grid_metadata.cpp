#include "formats/grid/grid_metadata.hpp"

#include "formats/dates.hpp"
#include "formats/grid/cf_times.hpp"
#include "formats/grid/grib_times.hpp"

namespace gradex::formats {
namespace {

/// ODIM_H5: /what holds the nominal time, and a dataset the start and the end of its scan or of its accumulation.
GridTime odim_time(const gis::Raster& raster, std::size_t band) {
    const auto text = [&](const std::string& name) { return odim_attribute(raster, band, name); };
    const auto start = parse_time(text("startdate") + text("starttime"));
    const auto end = parse_time(text("enddate") + text("endtime"));
    const auto nominal = parse_time(text("date") + text("time"));
    const bool period = text("quantity") == "ACRR" && start && end && *start < *end;
    return {end ? end : nominal, period ? start : std::nullopt, nominal, {}};
}

/// GDAL adds the length of the period to some names, as in APCP03.
std::string grib_element(const gis::Band& band) {
    const std::string name = metadata_entry(band.metadata, "GRIB_ELEMENT");
    return name.starts_with("APCP") ? "APCP" : name;
}

[[noreturn]] void ask_for_variable(const fs::path& file, const Names& held) {
    fail({file.string()}, tr("set `variable` to one that this file holds: {}", list_of(held, 40)));
}

std::vector<std::size_t> grib_bands(const gis::Raster& raster, const std::string& variable, const fs::path& file) {
    Names held;
    for (const gis::Band& band : raster.bands) {
        if (index_of(held, grib_element(band)) == none) held.push_back(grib_element(band));
    }
    std::size_t chosen = variable.empty() && held.size() == 1 ? 0 : none;
    const std::string asked = fold(variable).starts_with("apcp") ? "apcp" : fold(variable);
    // The names of the total precipitation; other tools than GDAL call it tp.
    for (const std::string& name :
         asked.empty() || asked == "tp" ? Names{"tp", "apcp", "tot_prec", "tprate", "prate"} : Names{asked}) {
        if (chosen == none) chosen = index_of(held, name, fold);
    }
    if (chosen == none) ask_for_variable(file, held);
    std::vector<std::size_t> bands;
    for (std::size_t band = 0; band < raster.bands.size(); ++band) {
        if (grib_element(raster.bands[band]) != held[chosen]) continue;
        if (raster.bands[band].metadata.contains("GRIB_OTHER_GRID"))
            fail({file.string()}, tr("field {} of this file is not on the grid of its first field: save the fields of "
                                     "each grid in a file of their own",
                                     band + 1));
        bands.push_back(band);
    }
    return bands;
}

/// The names that CF gives a variable, in lower case.
std::string described_as(const gis::Band& band) {
    return fold(metadata_entry(band.metadata, "standard_name") + " " + metadata_entry(band.metadata, "long_name"));
}

/// GDAL opens the only variable of a file, whichever was asked for.
void check_only_variable(const gis::Raster& raster, const std::string& variable, const fs::path& file) {
    const std::string asked = fold(variable);
    if (const std::string quantity = odim_attribute(raster, 0, "quantity"); !quantity.empty()) {
        if (!asked.empty() && asked != fold(quantity) && asked.find("dataset1/data1") == std::string::npos)
            ask_for_variable(file, {"dataset1/data1/data"});
        return;
    }
    const std::string name = metadata_entry(raster.bands.front().metadata, "NETCDF_VARNAME");
    if (raster.driver != "netCDF" || asked == fold(name) || asked.ends_with("/" + fold(name))) return;
    if (!asked.empty()) ask_for_variable(file, {name});
    const std::string described = described_as(raster.bands.front());
    if (index_of(Names{"pet", "etp", "pev", "evap"}, fold(name)) != none ||
        (described.find("evapo") != std::string::npos && described.find("precip") == std::string::npos))
        fail({file.string()}, tr("this file holds only '{}', which is evaporation: name a file of rain", name));
}

} // namespace

std::string metadata_entry(const gis::Metadata& metadata, std::string_view key) {
    const auto found = metadata.find(key);
    return found == metadata.end() ? "" : found->second;
}

std::string odim_attribute(const gis::Raster& raster, std::size_t band, const std::string& name) {
    if (!raster.driver.starts_with("HDF5")) return "";
    const Names groups = split(raster.variable.empty() ? "dataset1/data1" : raster.variable, '/');
    const std::string data = groups.size() > 1 ? groups[0] + "_" + groups[1] + "_" : "";
    for (const std::string& prefix : {data, groups[0] + "_", std::string()}) {
        for (const gis::Metadata* metadata : {&raster.bands[band].metadata, &raster.metadata}) {
            if (metadata->contains(prefix + "what_" + name)) return metadata_entry(*metadata, prefix + "what_" + name);
        }
    }
    return "";
}

GridTime time_of(const gis::Raster& raster, std::size_t band, const fs::path& file) {
    if (!odim_attribute(raster, band, "quantity").empty()) return odim_time(raster, band);
    return raster.driver == "GRIB" ? grib_time(raster.bands[band], file) : netcdf_time(raster, band, file);
}

std::vector<std::size_t> rain_bands(const gis::Raster& raster, const std::string& variable, const fs::path& file) {
    if (raster.driver == "GRIB") return grib_bands(raster, variable, file);
    if (raster.variable.empty()) check_only_variable(raster, variable, file);
    std::vector<std::size_t> bands;
    for (std::size_t band = 0; band < raster.bands.size(); ++band) bands.push_back(band);
    return bands;
}

/// ERA5-Land's tp is summed since 00 UTC, and ERA5's over one hour (ECMWF, conversion table for accumulated variables).
bool named_like_a_total(const gis::Band& band) {
    return fold(metadata_entry(band.metadata, "NETCDF_VARNAME") + grib_element(band)) == "tp" ||
           metadata_entry(band.metadata, "GRIB_stepType") == "accum" ||
           mentions(described_as(band), {"accumulated", "cumulative", "since", "depuis"});
}

} // namespace gradex::formats
