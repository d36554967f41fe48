#include "input/events/radar_reader.hpp"

#include "core/limits.hpp"
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/dates.hpp"
#include "formats/grid/rain_grids.hpp"

#include <atomic>
#include <mutex>

namespace gradex::input {
namespace {

struct RadarImage {
    std::size_t file;
    std::size_t band;
    Time stamp;
    /// Set where the file or its name gives the whole interval, which then ends at `stamp`.
    std::optional<Time> start;
};

bool is_digit_at(const std::string& text, std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; }

std::vector<fs::path> rain_files(const Setting& files_key) {
    std::string pattern = files_key.text();
    std::ranges::replace(pattern, '\\', '/');
    std::vector<fs::path> files = matching_files(files_key.yaml()->folder, pattern, files_key.where());
    std::erase_if(files, [](const fs::path& file) {
        const std::string stem = file.stem().string();
        return stem.ends_with("_ERR") || stem.ends_with("_QUALIF") ||
               index_of(Names{".xml", ".prj", ".tfw", ".hdr", ".ovr", ".idx", ".txt", ".md", ".pdf"},
                        extension_of(file)) != none;
    });
    if (files.empty()) fail(files_key.where(), tr("none of the files that match '{}' is a grid of rain", pattern));
    return files;
}

/// With two dates in each name, they are the ends of the interval if both vary, and otherwise the varying one counts.
void date_by_names(const std::vector<fs::path>& files, std::vector<std::size_t> undated,
                   std::vector<RadarImage>& images, Log& log) {
    std::vector<std::vector<Time>> dates;
    for (const std::size_t file : undated) {
        dates.push_back(dates_in_name(files[file].filename().string()));
        if (dates.back().empty())
            fail({files[file].string()},
                 tr("neither this grid nor its name gives its time: name it with a date, as in rain_201411041800.tif"));
    }
    const bool first_varies =
        std::ranges::any_of(dates, [&](const auto& own) { return own.front() != dates.front().front(); });
    const bool last_varies =
        std::ranges::any_of(dates, [&](const auto& own) { return own.back() != dates.front().back(); });
    if (first_varies != last_varies) {
        log.warn({files[undated.front()].string()},
                 first_varies
                     ? tr("these names hold two dates, one of them constant: the first one, which varies, is used")
                     : tr("these names hold two dates, one of them constant: the second one, which varies, is used"));
    }
    for (std::size_t i = 0; i < undated.size(); ++i) {
        const bool interval = first_varies && last_varies && dates[i].front() < dates[i].back();
        images.push_back({undated[i], 0, first_varies && !interval ? dates[i].front() : dates[i].back(),
                          interval ? std::optional(dates[i].front()) : std::nullopt});
    }
}

std::vector<RadarImage> list_images(const Setting& radar, const std::vector<fs::path>& files, Reading& reading) {
    std::vector<RadarImage> images;
    std::vector<std::size_t> undated;
    Task task("radar_times", tr("Dating the radar grids"), real(files.size()));
    for (std::size_t file = 0; file < files.size(); ++file, task.advance()) {
        const std::size_t before = images.size();
        if (index_of(Names{".tif", ".tiff", ".gtif", ".asc"}, extension_of(files[file])) == none) {
            reading.open(files[file], radar["files"].where());
            const auto raster = gis::backend().open_raster(files[file], radar["variable"].text());
            for (std::size_t band = 0; band < raster->bands.size(); ++band) {
                stop_if_cancelled();
                const GridMeaning meaning = meaning_of(*raster, band, files[file], radar["mm_per_unit"].number());
                if (meaning.stamp) images.push_back({file, band, *meaning.stamp, meaning.start});
            }
        }
        if (images.size() == before) undated.push_back(file);
    }
    date_by_names(files, std::move(undated), images, reading.log);
    std::ranges::stable_sort(images, {}, &RadarImage::stamp);
    const auto twin = std::ranges::adjacent_find(images, {}, &RadarImage::stamp);
    if (twin != images.end())
        fail({files[twin->file].string()}, tr("two grids are given for {}, here and in '{}': keep one",
                                              iso(twin->stamp), files[(twin + 1)->file].string()));
    return images;
}

Phrase how_dated(std::span<const Time> stamps, double interval_s, bool at_end) {
    const Phrase grids =
        tr_n("{} radar grid of {:g} minutes, from {} to {}", "{} radar grids of {:g} minutes, from {} to {}",
             stamps.size(), stamps.size(), interval_s / 60, iso(stamps.front()), iso(stamps.back()));
    return at_end ? tr("{}; each stamp is taken as the end of its interval", grids)
                  : tr("{}; each stamp is taken as the start of its interval", grids);
}

/// Gives each image its start, and gives the length of their interval.
double settle_intervals(const Setting& radar, const std::vector<fs::path>& files, std::vector<RadarImage>& images,
                        Log& log) {
    std::vector<Time> stamps;
    for (const RadarImage& image : images) stamps.push_back(image.stamp);
    const bool self_timed = images.front().start.has_value();
    const bool comephore = files.front().stem().string().ends_with("_RR");
    const double told_s = self_timed ? seconds_between(*images.front().start, images.front().stamp)
                                     : (comephore ? seconds_per_hour : spacing_of(stamps).common_s);
    const double interval_s = known_or(60 * radar["interval_minutes"].number(), told_s);
    if (!(interval_s > 0))
        fail(radar.where(), tr("one grid does not tell the length of its interval: give interval_minutes"));
    const bool at_end = radar["stamps"].choice() == "end";
    if (self_timed && !at_end)
        fail(radar["stamps"].where(), tr("these grids give both ends of their interval: remove `stamps`"));
    for (std::size_t i = 0; i < images.size(); ++i) {
        const bool other_length = images[i].start && seconds_between(*images[i].start, images[i].stamp) != interval_s;
        if (other_length || (i > 0 && seconds_between(stamps[i - 1], stamps[i]) < interval_s)) {
            fail({files[images[i].file].string()},
                 tr("this grid does not fit a sequence of {:g}-minute intervals", interval_s / 60));
        }
        images[i].start = at_end ? shifted(stamps[i], -interval_s) : stamps[i];
    }
    log.note(radar.where(), how_dated(stamps, interval_s, at_end));
    return interval_s;
}

/// The weights for each kind of grid met, computed once.
class WeightsByGrid {
public:
    WeightsByGrid(const std::vector<Shape>& polygons, const Crs& crs, Crs grid_crs)
        : polygons_(polygons), crs_(crs), grid_crs_(std::move(grid_crs)) {}

    rain::AreaWeights of(const Grid& grid, const fs::path& file) {
        const std::scoped_lock lock(mutex_);
        for (const auto& [seen, weights] : known_) {
            if (seen.same_cells(grid)) return weights;
        }
        Grid placed = grid;
        settle_crs(placed, grid_crs_, file, log);
        return known_.emplace_back(grid, weights_on(placed, polygons_, crs_, file, log)).second;
    }

    Log log;

private:
    const std::vector<Shape>& polygons_;
    const Crs& crs_;
    Crs grid_crs_;
    std::mutex mutex_;
    std::vector<std::pair<Grid, rain::AreaWeights>> known_;
};

} // namespace

void add_radar_keys(Keys& keys, const std::string& prefix) {
    keys.text(prefix + "files", required,
              "A folder, or a pattern such as `radar/*/*.tif`: GeoTIFF, COMEPHORE, NetCDF, GRIB2 or ODIM HDF5");
    keys.number(prefix + "mm_per_unit", "mm", above(0, 1e4), "", "The depth of a stored 1, where the files do not say");
    keys.choice(prefix + "stamps", "start|end", "end", "Whether a grid's time starts or ends its interval");
    keys.number(prefix + "interval_minutes", "min", {1, 1e5}, "",
                "Length of that interval; the spacing of the grids by default");
    keys.text(prefix + "variable", "", "The variable to take from a NetCDF or HDF5 file");
    keys.text(prefix + "crs", "", "Coordinate system of grids that state none");
    keys.number(prefix + "least_coverage", "", above(0, 1), "0.5",
                "A sub-catchment with a smaller share of known cells has no rain value in that grid");
}

std::vector<Time> dates_in_name(const std::string& name) {
    std::vector<Time> dates;
    for (std::size_t start = 0; start < name.size(); ++start) {
        if (!is_digit_at(name, start) || is_digit_at(name, start - 1)) continue;
        // Groups of digits join up while they can still be the next parts of one date.
        std::string digits;
        std::size_t end = start;
        for (std::size_t at = start; is_digit_at(name, at);) {
            const std::size_t length = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
            if (length % 2 != 0 || digits.size() + length > 14 || (digits.empty() ? length < 4 : length > 6) ||
                (digits.size() >= 12 && at > start && length != 2))
                break;
            digits += name.substr(at, length);
            end = at + length;
            at = end +
                 (end < name.size() && std::string_view("-_T:h. ").find(name[end]) != std::string_view::npos ? 1 : 0);
        }
        for (; digits.size() >= 8; digits.resize(digits.size() - 2)) {
            const auto time = parse_time(digits);
            if (!time || year_of(*time) < 1800 || year_of(*time) > 2300) continue;
            dates.push_back(*time);
            start = end;
            break;
        }
    }
    return dates;
}

std::vector<Series> read_radar(const Setting& radar, const std::vector<Shape>& polygons, const Crs& crs,
                               std::span<const Steps> periods, Reading& reading) {
    const std::vector<fs::path> files = rain_files(radar["files"]);
    std::vector<RadarImage> images = list_images(radar, files, reading);
    const double interval_s = settle_intervals(radar, files, images, reading.log);
    std::erase_if(images, [&](const RadarImage& image) {
        const Time start = image.start.value_or(image.stamp);
        return std::ranges::none_of(periods, [&](const Steps& period) {
            return start < period.end() && shifted(start, interval_s) > period.start;
        });
    });
    if (images.size() * polygons.size() > limits::stored_values)
        fail(radar.where(),
             tr_n("{} grid over {} passes the limit of {} values: shorten the events",
                  "{} grids over {} pass the limit of {} values: shorten the events", images.size(), images.size(),
                  tr_n("{} sub-catchment", "{} sub-catchments", polygons.size(), polygons.size()),
                  limits::stored_values));

    Task task("radar", tr("Reading the radar grids"), real(images.size()));
    Series blank{.where = radar["files"].where(),
                 .values = Numbers(images.size()),
                 .stamps = Stamps::start,
                 .step_s = interval_s};
    std::map<std::size_t, std::vector<std::size_t>> by_file;
    for (std::size_t i = 0; i < images.size(); ++i) {
        stop_if_cancelled();
        blank.times.push_back(images[i].start.value_or(images[i].stamp));
        by_file[images[i].file].push_back(i);
        reading.open(files[images[i].file], radar["files"].where());
    }
    const std::vector<std::pair<std::size_t, std::vector<std::size_t>>> jobs(by_file.begin(), by_file.end());
    std::vector<Series> series(polygons.size(), blank);
    WeightsByGrid weights(polygons, crs, read_crs(radar["crs"]));
    const std::string variable = radar["variable"].text();
    const double mm_per_unit = radar["mm_per_unit"].number();
    const double least_coverage = radar["least_coverage"].number();
    Numbers patchy(images.size());
    std::atomic<bool> unit_assumed = false;
    const auto read_file = [&](std::size_t job) {
        const fs::path& file = files[jobs[job].first];
        const auto raster = gis::backend().open_raster(file, variable);
        for (const std::size_t i : jobs[job].second) {
            const GridMeaning meaning = meaning_of(*raster, images[i].band, file, mm_per_unit);
            if (!meaning.unit_known) unit_assumed = true;
            if (raster->bands.size() > 1 && !meaning.stamp)
                fail({file.string()}, tr_n("this grid has {} band and no time for it: save one grid a file",
                                           "this grid has {} bands and no time for each: save one grid a file",
                                           raster->bands.size(), raster->bands.size()));
            const auto means =
                mean_depths(*raster, images[i].band, meaning, interval_s, weights.of(raster->grid, file), file);
            for (std::size_t p = 0; p < means.size(); ++p) {
                series[p].values[i] = means[p].covers(least_coverage) ? means[p].value : missing;
                if (known(series[p].values[i]) && !means[p].covers(1)) patchy[i] = 1;
            }
            task.advance();
        }
    };
    if (!jobs.empty()) read_file(0); // alone, so that remarks on the grid name the same file at every run
    parallel_for(std::max<std::size_t>(jobs.size(), 1) - 1, [&](std::size_t job) { read_file(job + 1); });

    reading.log.append(weights.log);
    if (unit_assumed)
        reading.log.warn(radar.where(), tr("the grids do not give their unit, and are read in mm: set mm_per_unit"));
    if (const std::size_t count = whole(sum_of(patchy)); count > 0) {
        reading.log.warn(radar.where(), tr_n("{} grid, at {}, has missing cells over the catchment: each sub-catchment "
                                             "takes the mean of its known cells",
                                             "{} grids, from {}, have missing cells over the catchment: each "
                                             "sub-catchment takes the mean of its known cells",
                                             count, count, iso(images[index_of(patchy, 1.0)].stamp)));
    }
    return series;
}

} // namespace gradex::input
