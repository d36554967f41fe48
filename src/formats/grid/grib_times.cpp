#include "formats/grid/grib_times.hpp"

#include "formats/dates.hpp"

namespace gradex::formats {
namespace {

using GribProcess = GribPeriod::Process;

/// The octets of a section, by the numbers that the WMO gives them. Those that are not there are NaN.
class GribOctets {
public:
    GribOctets(const gis::Band& band, std::string_view key, std::size_t first)
        : words_(split(metadata_entry(band.metadata, key), ' ')), first_(first) {}

    [[nodiscard]] double at(std::size_t octet, std::size_t count = 1) const {
        double value = 0;
        for (std::size_t i = octet - first_; i < octet - first_ + count; ++i)
            value = 256 * value + (i < words_.size() ? parse_plain(words_[i]).value_or(missing) : missing);
        return value;
    }

private:
    Names words_;
    std::size_t first_;
};

/// In seconds since 1970.
struct GribTiming {
    /// NaN if the field cannot be dated.
    double end_s = missing;
    std::optional<GribPeriod> period;
};

double grib_seconds(const gis::Band& band, std::string_view key) {
    return parse_plain(split(metadata_entry(band.metadata, key), ' ').front()).value_or(missing);
}

/// Code table 4 of edition 1 and code table 4.4 of edition 2, which part at 13. NaN for months and longer units.
double grib_unit_s(double code, bool first_edition) {
    constexpr std::array<double, 6> codes{0, 1, 2, 10, 11, 12};
    constexpr std::array<double, 6> units_s{60, 3600, 86400, 3 * 3600, 6 * 3600, 12 * 3600};
    if (const std::size_t unit = index_of(codes, code); unit != none) return units_s[unit];
    if (code == (first_edition ? 254 : 13)) return 1;
    if (first_edition && (code == 13 || code == 14)) return code == 13 ? 900 : 1800;
    return missing;
}

/// Octets 18 to 21 of section 1 are the unit, P1, P2 and the time range indicator of code table 5 (ecCodes,
/// grib1/section.1.def and grib1/5.table). GDAL's valid time is not used: it takes quarters and halves of hours as 0.
GribTiming grib1_timing(const gis::Band& band) {
    const GribOctets octets(band, "GRIB1_PDS_OCTETS", 1);
    const double reference_s = grib_seconds(band, "GRIB_REF_TIME");
    const auto lead_s = [&](double count) { return count == 0 ? 0 : count * grib_unit_s(octets.at(18), true); };
    const double indicator = octets.at(21);
    if (indicator == 0 || indicator == 1 || indicator == 10)
        return {reference_s + lead_s(octets.at(19, indicator == 10 ? 2 : 1)), std::nullopt};
    constexpr std::array<double, 4> indicators{2, 3, 4, 5};
    constexpr std::array processes{GribProcess::unstated, GribProcess::mean, GribProcess::total, GribProcess::total};
    const std::size_t kind = index_of(indicators, indicator);
    if (kind == none) return {};
    return {reference_s + lead_s(octets.at(20)), GribPeriod{processes[kind], lead_s(octets.at(20) - octets.at(19))}};
}

/// Code table 4.10. From 192 on, the codes are local or missing.
GribProcess grib2_process(double code) {
    if (code == 0) return GribProcess::mean;
    if (code == 1) return GribProcess::sum;
    if (code == 4 || code == 11) return GribProcess::total;
    return code < 192 ? GribProcess::other : GribProcess::unstated;
}

/// WMO template 4.8 has the forecast time in octets 18 to 22, the end of the period in 35 to 41, the number of nested
/// periods in 42, the process in 47, and the length in 49 to 53. Templates 4.10, 4.12 and 4.11 put one, two and three
/// more octets at 35.
GribTiming grib2_timing(const gis::Band& band) {
    const std::string form = metadata_entry(band.metadata, "GRIB_PDS_PDTN");
    // Those of code table 4.0 that may hold rain, and have no period.
    if (index_of(Names{"0", "1", "2", "3", "4", "6", "15", "20", "30", "31", "60", "70", "71"}, form) != none)
        return {grib_seconds(band, "GRIB_VALID_TIME"), std::nullopt};
    const std::size_t more = index_of(Names{"8", "10", "12", "11"}, form);
    if (more == none) return {};
    const GribOctets octets(band, "GRIB_PDS_TEMPLATE_NUMBERS", 10);
    const auto at = [&](std::size_t octet, std::size_t count = 1) { return octets.at(octet + more, count); };
    GribPeriod period{grib2_process(at(47)), at(50, 4) * grib_unit_s(at(49), false)};
    // Of the forecasts derived from an ensemble (code table 4.7), only the means are rain.
    const bool spread = form == "12" && index_of(Numbers{0, 1, 6}, octets.at(35)) == none;
    if (spread || at(42) > 1) period.process = GribProcess::other;
    const double start_s = grib_seconds(band, "GRIB_REF_TIME") + octets.at(19, 4) * grib_unit_s(octets.at(18), false);
    const auto end = parse_time(fmt::format("{:04.0f}-{:02.0f}-{:02.0f}T{:02.0f}:{:02.0f}:{:02.0f}", at(35, 2), at(37),
                                            at(38), at(39), at(40), at(41)));
    // Where the end is left blank, GDAL's valid time is the start.
    const double end_s = end ? seconds_between(Time(), *end) : start_s + period.length_s;
    if (!known(period.length_s)) period.length_s = end_s - start_s;
    return {end_s, period};
}

GribTiming grib_timing(const gis::Band& band) { return is_grib1(band) ? grib1_timing(band) : grib2_timing(band); }

} // namespace

bool is_grib1(const gis::Band& band) { return !band.metadata.contains("GRIB_PDS_PDTN"); }

std::optional<GribPeriod> grib_period(const gis::Band& band) { return grib_timing(band).period; }

GridTime grib_time(const gis::Band& band, const fs::path& file) {
    const GribTiming timing = grib_timing(band);
    const double length_s = timing.period ? timing.period->length_s : 0;
    if (!(std::abs(timing.end_s) < 1e11 && length_s >= 0 && length_s < 1e10))
        fail({file.string()}, tr("cannot tell over which period this GRIB field holds rain: take an accumulation or a "
                                 "mean between two times, or convert it to NetCDF with time bounds"));
    GridTime time;
    time.stamp = shifted(Time(), timing.end_s);
    if (timing.period) time.start = shifted(Time(), timing.end_s - length_s);
    const double reference_s = grib_seconds(band, "GRIB_REF_TIME");
    if (is_grib1(band) && std::abs(reference_s) < 1e11) time.grib1_reference = shifted(Time(), reference_s);
    return time;
}

} // namespace gradex::formats
