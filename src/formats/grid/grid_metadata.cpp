#include "formats/grid/grid_metadata.hpp"

#include "formats/dates.hpp"
#include "formats/units.hpp"

namespace gradex::formats {
namespace {

/// ODIM_H5: /what holds the nominal time, and a dataset the start and the end of its scan or of its accumulation.
GridTime odim_time(const gis::Raster& raster, std::size_t band) {
    const auto text = [&](const std::string& name) { return odim_attribute(raster, band, name); };
    const auto start = parse_time(text("startdate") + text("starttime"));
    const auto end = parse_time(text("enddate") + text("endtime"));
    const auto nominal = parse_time(text("date") + text("time"));
    const bool period = text("quantity") == "ACRR" && start && end && *start < *end;
    return {end ? end : nominal, period ? start : std::nullopt, nominal};
}

/// GDAL's valid time is the end of the period, for a field that has one.
GridTime grib_time(const gis::Band& band) {
    const auto seconds = parse_plain(split(metadata_entry(band.metadata, "GRIB_VALID_TIME"), ' ').front());
    if (!seconds || !(std::abs(*seconds) < 1e11)) return {};
    const Time end = shifted(Time(), *seconds);
    const double length_s = grib_period(band).value_or(GribPeriod()).length_s;
    return {end, length_s >= 0 && length_s < 1e10 ? std::optional(shifted(end, -length_s)) : std::nullopt, {}};
}

/// CF's standard calendar is the Julian one before 15 October 1582.
Time from_mixed_calendar(Time written) {
    if (written >= midnight(1582, 10, 15)) return written;
    const int year = year_of(written) - (month_of(written) <= 2 ? 1 : 0);
    const int days_behind = year / 100 - year / 400 - 2;
    return shifted(written, days_behind * seconds_per_day);
}

/// The roundest time that is no further than `slack_s`.
Time roundest_time(Time time, double slack_s) {
    const double seconds = seconds_between(Time(), time);
    for (const double round_s : {3600.0, 1800.0, 900.0, 300.0, 60.0}) {
        const double off_s = std::remainder(seconds, round_s);
        if (std::abs(off_s) <= slack_s) return shifted(time, -off_s);
    }
    return time;
}

/// CF conventions, 4.4 and 7.1: a time is a count of units since an origin, and its bounds are the ends of its period.
GridTime netcdf_time(const gis::TimeAxis& axis, std::size_t band, const fs::path& file) {
    if (band >= axis.values.size()) return {};
    const std::string_view units = axis.units;
    const std::size_t since = fold(units).find(" since ");
    const double unit_s = unit_ratio(units.substr(0, since), "s").value_or(missing);
    const auto written = parse_time(trim(units.substr(std::min(since + 7, units.size()))));
    const std::string calendar = fold(axis.calendar);
    const auto time_at = [&](double count) {
        if (!written || !(std::abs(count * unit_s) < 1e12) ||
            !(calendar.empty() || calendar == "standard" || calendar.ends_with("gregorian"))) {
            fail({file.string()}, tr("cannot read the time axis '{}' {}", axis.units, calendar));
        }
        const Time origin = calendar == "proleptic_gregorian" ? *written : from_mixed_calendar(*written);
        const Time time = shifted(origin, count * unit_s);
        // A float keeps 24 binary digits.
        return axis.single_precision ? roundest_time(time, std::ldexp(std::abs(count * unit_s), -24) + 0.5) : time;
    };
    const Time own = time_at(axis.values[band]);
    if (axis.bounds.empty() || !(std::abs(axis.bounds[band][0]) + std::abs(axis.bounds[band][1]) < 1e18))
        return {own, {}, {}};
    const Time first = time_at(axis.bounds[band][0]);
    const Time second = time_at(axis.bounds[band][1]);
    return {std::max(first, second), std::min(first, second), own};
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
         asked.empty() || asked == "tp" ? Names{"tp", "apcp", "tprate", "prate"} : Names{asked}) {
        if (chosen == none) chosen = index_of(held, name, fold);
    }
    if (chosen == none) ask_for_variable(file, held);
    std::vector<std::size_t> bands;
    for (std::size_t band = 0; band < raster.bands.size(); ++band) {
        if (grib_element(raster.bands[band]) == held[chosen]) bands.push_back(band);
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

/// GRIB2 product template 4.8 gives the process (code table 4.10) as its 24th value, then the type of increment, the
/// unit of time (code table 4.4) and the length. Templates 4.10 to 4.12 put one to three more values before them.
std::optional<GribPeriod> grib_period(const gis::Band& band) {
    const std::size_t more = index_of(Names{"8", "10", "12", "11"}, metadata_entry(band.metadata, "GRIB_PDS_PDTN"));
    const Names values = split(metadata_entry(band.metadata, "GRIB_PDS_TEMPLATE_ASSEMBLED_VALUES"), ' ');
    if (more == none || values.size() < 27 + more) return std::nullopt;
    const auto value = [&](std::size_t i) { return parse_plain(values[i + more]).value_or(missing); };
    GribPeriod period;
    const double process = value(23);
    if (process == 0) period.process = GribPeriod::Process::mean;
    else if (process == 1 || process == 4) period.process = GribPeriod::Process::sum;
    else if (process < 10) period.process = GribPeriod::Process::other;
    constexpr std::array<double, 7> unit_codes{0, 1, 2, 10, 11, 12, 13};
    constexpr std::array<double, 7> units_s{60, 3600, 86400, 3 * 3600, 6 * 3600, 12 * 3600, 1};
    if (const std::size_t unit = index_of(unit_codes, value(25)); unit != none)
        period.length_s = value(26) * units_s[unit];
    return period;
}

GridTime time_of(const gis::Raster& raster, std::size_t band, const fs::path& file) {
    if (!odim_attribute(raster, band, "quantity").empty()) return odim_time(raster, band);
    return raster.driver == "GRIB" ? grib_time(raster.bands[band]) : netcdf_time(raster.time, band, file);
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
    const std::string described = described_as(band);
    const auto says = [&](std::string_view word) { return described.find(word) != std::string::npos; };
    return fold(metadata_entry(band.metadata, "NETCDF_VARNAME") + grib_element(band)) == "tp" ||
           metadata_entry(band.metadata, "GRIB_stepType") == "accum" ||
           std::ranges::any_of(Names{"accumulated", "cumulative", "since", "depuis"}, says);
}

} // namespace gradex::formats
