#include "input/events/radar_reader.hpp"

#include "core/limits.hpp"
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "formats/grid/rain_grids.hpp"
#include "input/events/radar_times.hpp"
#include "input/events/running_totals.hpp"

#include <atomic>
#include <mutex>

namespace gradex::input {
namespace {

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

/// Turns grids into a series of rain for each polygon.
class RadarReader {
public:
    RadarReader(const Setting& radar, const RadarSequence& sequence, const std::vector<Shape>& polygons, const Crs& crs)
        : radar_(radar), sequence_(sequence), polygons_(polygons.size()),
          weights_(polygons, crs, read_crs(radar["crs"])), variable_(radar["variable"].text()),
          mm_per_unit_(radar["mm_per_unit"].number()), least_coverage_(radar["least_coverage"].number()),
          patchy_(sequence.images.size()) {}

    /// A grid of several intervals is spread evenly over them. `task` may be null.
    std::vector<Series> read(std::span<const std::size_t> chosen, Task* task) {
        Series blank;
        blank.where = radar_["files"].where();
        blank.stamps = Stamps::start;
        blank.step_s = sequence_.interval_s;
        std::map<std::size_t, std::vector<Rows>> by_file;
        for (const std::size_t i : chosen) {
            stop_if_cancelled();
            const RadarImage& image = sequence_.images[i];
            const Rows rows{i, blank.times.size(), intervals_in(image)};
            by_file[image.file].push_back(rows);
            for (std::size_t k = 0; k < rows.count; ++k)
                blank.times.push_back(shifted(image.from, real(k) * sequence_.interval_s));
        }
        blank.values.resize(blank.times.size());
        const std::vector<std::pair<std::size_t, std::vector<Rows>>> jobs(by_file.begin(), by_file.end());
        std::vector<Series> series(polygons_, blank);
        const auto work = [&](std::size_t job) { read_file(jobs[job].first, jobs[job].second, series, task); };
        if (!jobs.empty()) work(0); // alone, so that remarks on the grid name the same file at every run
        parallel_for(std::max<std::size_t>(jobs.size(), 1) - 1, [&](std::size_t job) { work(job + 1); });
        return series;
    }

    [[nodiscard]] std::size_t intervals_in(const RadarImage& image) const {
        const double length_s = seconds_between(image.from, image.to);
        if (!image.start || length_s == sequence_.interval_s) return 1;
        if (!radar_["interval_minutes"] || std::fmod(length_s, sequence_.interval_s) != 0) {
            fail({sequence_.files[image.file].string()},
                 tr("this grid holds the rain from {} to {}, in a sequence of {:g}-minute intervals: add any grid that "
                    "is missing, or set interval_minutes to a length that divides them all, to spread its rain evenly",
                    iso(image.from), iso(image.to), sequence_.interval_s / 60));
        }
        return whole(length_s / sequence_.interval_s);
    }

    [[nodiscard]] bool met_rates() const { return rates_; }

    /// On the grids read so far.
    void remark(Log& log) const {
        log.append(weights_.log);
        if (unit_assumed_)
            log.warn(radar_.where(), tr("the grids do not give their unit, and are read in mm: set mm_per_unit"));
        if (unit_overruled_)
            log.warn(radar_["mm_per_unit"].where(),
                     tr("the grids give their own unit, and mm_per_unit multiplies their rain by {:g}: drop that key "
                        "unless they are wrong",
                        mm_per_unit_));
        if (method_in_doubt_)
            log.warn(radar_.where(),
                     tr("the grids call their values a mean of depths or a sum of rates, and each is read "
                        "as the depth or the mean rate of its whole interval: check the totals"));
        if (const std::size_t count = whole(sum_of(patchy_)); count > 0) {
            log.warn(radar_.where(), tr_n("{} grid, at {}, has missing cells over the catchment: each sub-catchment "
                                          "takes the mean of its known cells",
                                          "{} grids, from {}, have missing cells over the catchment: each "
                                          "sub-catchment takes the mean of its known cells",
                                          count, count, iso(sequence_.images[index_of(patchy_, 1.0)].stamp)));
        }
    }

private:
    /// The rows of the series that an image fills.
    struct Rows {
        std::size_t image;
        std::size_t first;
        std::size_t count;
    };
    using Means = std::vector<rain::AreaMean>;

    /// Over the whole period of the image.
    Means depths_in(gis::Raster& raster, const RadarImage& image) {
        const fs::path& file = sequence_.files[image.file];
        const double period_s = image.start ? seconds_between(*image.start, image.stamp) : sequence_.interval_s;
        const GridMeaning meaning = meaning_of(raster, image.band, file, mm_per_unit_, period_s);
        if (!meaning.unit_known) unit_assumed_ = true;
        if (meaning.unit_overruled) unit_overruled_ = true;
        if (meaning.rate) rates_ = true;
        if (meaning.rate && radar_["summed_since"] && radar_["summed_since"].choice() != "previous")
            fail(radar_["summed_since"].where(), tr("these grids hold rates, and not totals: remove `summed_since`"));
        if (meaning.method_in_doubt) method_in_doubt_ = true;
        if (!meaning.statistic.empty())
            fail({file.string()},
                 tr("by its cell_methods, this grid holds the '{}' of its period, and not the rain that "
                    "fell: take a sum or a mean rate",
                    meaning.statistic));
        if (sequence_.grib1 && !image.start && !meaning.rate && !radar_["summed_since"])
            fail({file.string()},
                 tr("this GRIB1 field does not say since when it adds up the rain: set `summed_since` to "
                    "`start` if since the start of its forecast, as at ECMWF, or to `previous` if each "
                    "grid holds only its own interval"));
        if (raster.bands.size() > 1 && !meaning.stamp)
            fail({file.string()}, tr_n("this grid has {} band and no time for it: save one grid a file",
                                       "this grid has {} bands and no time for each: save one grid a file",
                                       raster.bands.size(), raster.bands.size()));
        return mean_depths(raster, image.band, meaning, period_s, weights_.of(raster.grid, file), file);
    }

    /// Two means over different cells cannot be compared. Packing may make a total fall a little.
    [[nodiscard]] double rain_between(const rain::AreaMean& before, const rain::AreaMean& after,
                                      const RadarImage& image) const {
        constexpr double packing_mm = 0.25;
        if (std::abs(after.coverage - before.coverage) > 1e-9) return missing;
        if (after.value < before.value - packing_mm)
            fail({sequence_.files[image.file].string()},
                 tr("the running total falls from {:.4g} to {:.4g} mm at {}: check that the grids are of one run, and "
                    "`summed_since` if it is given",
                    before.value, after.value, iso(image.stamp)));
        return after.value < before.value ? 0 : after.value - before.value;
    }

    void read_file(std::size_t file, std::span<const Rows> images, std::vector<Series>& series, Task* task) {
        const auto raster = gis::backend().open_raster(sequence_.files[file], variable_);
        Means before;
        std::size_t last = none;
        for (const Rows& rows : images) {
            const RadarImage& image = sequence_.images[rows.image];
            if (image.earlier != none && image.earlier != last) {
                const RadarImage& earlier = sequence_.images[image.earlier];
                before =
                    earlier.file == file
                        ? depths_in(*raster, earlier)
                        : depths_in(*gis::backend().open_raster(sequence_.files[earlier.file], variable_), earlier);
            }
            Means means = depths_in(*raster, image);
            for (std::size_t p = 0; p < means.size(); ++p) {
                double depth_mm = means[p].covers(least_coverage_) ? means[p].value : missing;
                if (known(depth_mm) && image.earlier != none) depth_mm = rain_between(before[p], means[p], image);
                if (known(depth_mm) && !means[p].covers(1)) patchy_[rows.image] = 1;
                std::ranges::fill(std::span(series[p].values).subspan(rows.first, rows.count),
                                  depth_mm / real(rows.count));
            }
            before = std::move(means);
            last = rows.image;
            if (task != nullptr) task->advance();
        }
    }

    const Setting& radar_;
    const RadarSequence& sequence_;
    std::size_t polygons_;
    WeightsByGrid weights_;
    std::string variable_;
    double mm_per_unit_;
    double least_coverage_;
    Numbers patchy_;
    std::atomic<bool> unit_assumed_ = false;
    std::atomic<bool> unit_overruled_ = false;
    std::atomic<bool> method_in_doubt_ = false;
    std::atomic<bool> rates_ = false;
};

/// Rain may well grow all through a short event, so the grids on both sides of it are then heard too.
GridChanges changes_around(RadarReader& reader, std::span<const Series> series, std::span<const std::size_t> used,
                           std::size_t images) {
    constexpr std::size_t around = 48;
    GridChanges changes;
    changes.add(series);
    for (const auto& [first, last] : {std::pair{used.back(), std::min(used.back() + around, images - 1)},
                                      std::pair{used.front() - std::min(used.front(), around), used.front()}}) {
        if (changes.falls > 0 || !changes.wet || first == last) continue;
        std::vector<std::size_t> beside;
        for (std::size_t i = first; i <= last; ++i) beside.push_back(i);
        Faults().attempt([&] { changes.add(reader.read(beside, nullptr)); }); // no event needs these to be sound
    }
    return changes;
}

} // namespace

void add_radar_keys(Keys& keys, const std::string& prefix) {
    keys.text(prefix + "files", required,
              "A folder, or a pattern such as `radar/*/*.tif`: GeoTIFF, COMEPHORE, NetCDF, GRIB2 or ODIM HDF5");
    keys.number(prefix + "mm_per_unit", "mm", above(0, 1e4), "", "The depth of a stored 1, where the files do not say");
    keys.choice(prefix + "stamps", "start|end", "end", "Whether a grid's time starts or ends its interval");
    keys.number(prefix + "interval_minutes", "min", {1, 1e5}, "",
                "Length of that interval; the spacing of the grids by default");
    keys.choice(prefix + "summed_since", "previous|midnight|start", "",
                "Since when each grid adds up the rain, where the files do not say: the previous grid, 00:00 UTC as in "
                "ERA5-Land, or the start of the first grid's interval (of the forecast, in GRIB1)");
    keys.text(prefix + "variable", "", "The variable to take from a NetCDF, GRIB2 or HDF5 file");
    keys.text(prefix + "crs", "", "Coordinate system of grids that state none");
    keys.number(prefix + "least_coverage", "", above(0, 1), "0.5",
                "A sub-catchment with a smaller share of known cells has no rain value in that grid");
}

std::vector<Series> read_radar(const Setting& radar, const std::vector<Shape>& polygons, const Crs& crs,
                               std::span<const Steps> periods, Reading& reading) {
    const RadarSequence sequence = list_radar(radar, reading);
    const std::vector<RadarImage>& images = sequence.images;
    RadarReader reader(radar, sequence, polygons, crs);
    std::vector<std::size_t> used;
    std::size_t rows = 0;
    for (std::size_t i = 0; i < images.size(); ++i) {
        const auto within = [&](const Steps& period) {
            return images[i].from < period.end() && images[i].to > period.start;
        };
        if (std::ranges::none_of(periods, within)) continue;
        used.push_back(i);
        rows += reader.intervals_in(images[i]);
    }
    if (rows * polygons.size() > limits::stored_values)
        fail(radar.where(), tr_n("{} grid over {} passes the limit of {} values: shorten the events",
                                 "{} grids over {} pass the limit of {} values: shorten the events", rows, rows,
                                 tr_n("{} sub-catchment", "{} sub-catchments", polygons.size(), polygons.size()),
                                 limits::stored_values));

    Task task("radar", tr("Reading the radar grids"), real(used.size()));
    for (const std::size_t i : used) {
        stop_if_cancelled();
        if (images[i].earlier != none)
            reading.open(sequence.files[images[images[i].earlier].file], radar["files"].where());
        reading.open(sequence.files[images[i].file], radar["files"].where());
    }
    std::vector<Series> series = reader.read(used, &task);
    reader.remark(reading.log);
    // ERA5-Land's totals and ERA5's hours are both tp in GRIB1: periods that say hours are checked by their values.
    const bool suspect = sequence.grib1 && sequence.named_like_totals &&
                         std::ranges::all_of(images, [](const RadarImage& image) { return image.earlier == none; });
    if (!used.empty() && (suspect || !images[used.front()].start) && !radar["summed_since"] && !reader.met_rates()) {
        check_not_totals(changes_around(reader, series, used, images.size()),
                         sequence.named_like_totals && sequence.interval_s < seconds_per_day, radar.where(),
                         reading.log);
    }
    return series;
}

} // namespace gradex::input
