// What a grid says of itself, as lines of `key=value`: its bands have a sound period and scale, or are refused.
#include "formats/grid/grid_metadata.hpp"
#include "formats/grid/rain_grids.hpp"
#include "fuzzer.hpp"

#include <charconv>

namespace gradex::fuzz {
namespace {

using namespace formats;

/// Files hold infinities and NaN too.
double any_number(std::string_view text) {
    double number = missing;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

/// A raster without cells, and the keys that its user gives.
struct Described final : gis::Raster {
    explicit Described(std::string_view lines) {
        bands.emplace_back();
        while (!lines.empty()) {
            std::string_view value = take_until(lines, '\n');
            const std::string_view key = take_until(value, '=');
            take(key, value);
        }
        // As the backend gives them: one for each band, or none.
        if (!time.values.empty()) time.values.resize(bands.size(), time.values.back());
        if (!time.bounds.empty()) time.bounds.resize(time.values.size(), std::array(time.bounds.back()));
    }

    void take(std::string_view key, std::string_view value) {
        if (key == "band") bands.emplace_back();
        else if (key == "driver") driver = value;
        else if (key == "variable") variable = value;
        else if (key == "asked") asked = value;
        else if (key == "mm_per_unit") mm_per_unit = parse_plain(value).value_or(missing);
        else if (key == "unit") bands.back().unit = value;
        else if (key == "scale") bands.back().scale = any_number(value);
        else if (key == "offset") bands.back().offset = any_number(value);
        else if (key == "nodata") bands.back().nodata = any_number(value);
        else if (key == "since") time.units = value;
        else if (key == "calendar") time.calendar = value;
        else if (key == "float") time.single_precision = true;
        else if (key == "time") time.values.push_back(any_number(value));
        else if (key == "bounds") time.bounds.push_back({any_number(take_until(value, ' ')), any_number(value)});
        else if (key.starts_with('/')) metadata[std::string(key.substr(1))] = value;
        else bands.back().metadata[std::string(key)] = value;
    }

    Numbers read(std::size_t /*band*/, const Window& /*window*/) override { return {}; }
    std::vector<float> read_all() override { return {}; }
    std::vector<std::int32_t> classes_on(const Grid& /*other*/) override { return {}; }
    std::vector<float> heights_on(const Grid& /*other*/) override { return {}; }

    std::string asked;
    double mm_per_unit = missing;
};

bool has_a_date(Time time) {
    const double days = seconds_between(midnight(year_of(time), month_of(time)), time) / seconds_per_day;
    return days >= 0 && days < 31;
}

void try_band(const Described& raster, std::size_t band) {
    static_cast<void>(named_like_a_total(raster.bands[band]));
    const GridTime time = time_of(raster, band, "fuzz");
    require(!time.start || (time.stamp && *time.start <= *time.stamp), "a period ends after it starts");
    for (const std::optional<Time>& one : {time.stamp, time.start, time.nominal})
        require(!one || has_a_date(*one), "a time lies in the month that it is written in");
    const double interval_s = time.start && time.stamp ? seconds_between(*time.start, *time.stamp) : 3600;
    const GridMeaning meaning =
        meaning_of(raster, band, "fuzz", raster.mm_per_unit > 0 ? raster.mm_per_unit : missing, interval_s);
    require(meaning.stamp == time.stamp && meaning.start == time.start, "a band has one period");
    for (const double stored : {-1.0, 0.0, 7.0})
        require(!(meaning.depth_mm(stored, interval_s) < 0), "no depth is negative");
    for (const double code : meaning.missing_codes)
        require(code == meaning.dry_code || !known(meaning.depth_mm(code, interval_s)), "a missing cell is no rain");
}

} // namespace

void try_input(std::string_view input) {
    const Described raster(input);
    const std::vector<std::size_t> bands = rain_bands(raster, raster.asked, "fuzz");
    require(!bands.empty() && std::ranges::is_sorted(bands) && bands.back() < raster.bands.size(),
            "the bands of rain are some of the file's, in order");
    try_band(raster, bands.front());
    if (bands.size() > 1) try_band(raster, bands.back());
}

} // namespace gradex::fuzz
