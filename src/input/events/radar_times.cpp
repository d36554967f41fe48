#include "input/events/radar_times.hpp"

#include "core/series.hpp"
#include "core/task.hpp"
#include "formats/dates.hpp"
#include "input/events/radar_reader.hpp"

namespace gradex::input {
namespace {

bool is_digit_at(const std::string& text, std::size_t i) { return i < text.size() && text[i] >= '0' && text[i] <= '9'; }

std::vector<fs::path> rain_files(const Setting& files_key) {
    std::string pattern = files_key.text();
    std::ranges::replace(pattern, '\\', '/');
    std::vector<fs::path> files = matching_files(files_key.yaml()->folder, pattern, files_key.where());
    std::erase_if(files, [](const fs::path& file) {
        const std::string stem = file.stem().string();
        return stem.ends_with("_ERR") || stem.ends_with("_QUALIF") ||
               index_of(Names{".xml", ".prj", ".tfw", ".hdr", ".ovr", ".msk", ".idx", ".txt", ".md", ".pdf"},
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
        images.push_back({.file = undated[i],
                          .stamp = first_varies && !interval ? dates[i].front() : dates[i].back(),
                          .start = interval ? std::optional(dates[i].front()) : std::nullopt});
    }
}

void list_images(const Setting& radar, RadarSequence& sequence, Reading& reading) {
    const std::vector<fs::path>& files = sequence.files;
    const std::string variable = radar["variable"].text();
    std::vector<std::size_t> undated;
    Task task("radar_times", tr("Dating the radar grids"), real(files.size()));
    for (std::size_t file = 0; file < files.size(); ++file, task.advance()) {
        const std::size_t before = sequence.images.size();
        if (index_of(Names{".tif", ".tiff", ".gtif", ".asc"}, extension_of(files[file])) == none) {
            reading.open(files[file], radar["files"].where());
            const auto raster = gis::backend().open_raster(files[file], variable);
            const std::vector<std::size_t> bands = rain_bands(*raster, variable, files[file]);
            if (named_like_a_total(raster->bands[bands.front()])) sequence.named_like_totals = true;
            for (const std::size_t band : bands) {
                stop_if_cancelled();
                const GridTime time = time_of(*raster, band, files[file]);
                if (!time.stamp) continue;
                // ECMWF's totals are dated as instants, and run from the start of their forecast.
                const bool since_reference =
                    time.grib1_reference && !time.start && radar["summed_since"].choice() == "start";
                if (time.grib1_reference) sequence.grib1 = true;
                if (since_reference) sequence.since_reference = true;
                sequence.images.push_back({.file = file,
                                           .band = band,
                                           .stamp = *time.stamp,
                                           .start = since_reference ? time.grib1_reference : time.start,
                                           .nominal = time.nominal});
            }
        }
        if (sequence.images.size() == before) undated.push_back(file);
    }
    date_by_names(files, std::move(undated), sequence.images, reading.log);
}

bool off_the_minute(Time time) { return time.time_since_epoch().count() % 60 != 0; }

void choose_stamps(std::vector<RadarImage>& images) {
    // A forecast opens with a total over no time. Where no period has a length, the values are those of instants.
    const auto instant = [](const RadarImage& image) { return image.start == image.stamp; };
    if (std::ranges::all_of(images, instant))
        std::ranges::for_each(images, [](RadarImage& image) { image.start = {}; });
    std::erase_if(images, instant);
    // A scan ends when it may, and its nominal time keeps to the clock.
    if (std::ranges::all_of(images, [](const RadarImage& image) { return image.nominal && !image.start; }) &&
        std::ranges::any_of(images, off_the_minute, &RadarImage::stamp)) {
        for (RadarImage& image : images) image.stamp = image.nominal.value_or(image.stamp);
    }
    std::ranges::stable_sort(images, {}, &RadarImage::stamp);
}

std::vector<Time> stamps_of(std::span<const RadarImage> images) {
    std::vector<Time> stamps;
    for (const RadarImage& image : images) stamps.push_back(image.stamp);
    return stamps;
}

/// Our own. Uneven times are moved onto steps of whole minutes, if none then moves by more than a quarter of the step,
/// or by more than 90 s. Steps that keep to the clock are tried first. Gives the longest move.
double steady_stamps(std::vector<RadarImage>& images, double told_s) {
    std::vector<Time> times = stamps_of(images);
    std::vector<Time> rounded{times.front()};
    for (std::size_t i = 1; i < times.size(); ++i)
        rounded.push_back(rounded.back() + std::chrono::round<std::chrono::minutes>(times[i] - times[i - 1]));
    const double usual_s = spacing_of(times).usual_s;
    const double step_s = known_or(told_s, spacing_of(rounded).usual_s);
    for (const RadarImage& image : images) {
        if (image.start) times.push_back(*image.start);
    }
    const auto longest_move_s = [&](Time origin, double length_s) {
        double longest_s = 0;
        for (const Time time : times)
            longest_s = std::max(longest_s, std::abs(std::remainder(seconds_between(origin, time), length_s)));
        return longest_s;
    };
    if (step_s < 60 || usual_s == 0 || longest_move_s(times.front(), known_or(told_s, usual_s)) == 0) return 0;
    const Time fifth = std::chrono::round<std::chrono::duration<std::int64_t, std::ratio<300>>>(times.front());
    const Time minute = std::chrono::round<std::chrono::minutes>(times.front());
    for (const Time origin : {Time(), fifth, minute}) {
        const double move_s = longest_move_s(origin, step_s);
        if (move_s > std::min(step_s / 4, 90.0)) continue;
        const auto steadied = [&](Time time) {
            return shifted(time, -std::remainder(seconds_between(origin, time), step_s));
        };
        for (RadarImage& image : images) {
            image.stamp = steadied(image.stamp);
            if (image.start && steadied(*image.start) < image.stamp) image.start = steadied(*image.start);
            else image.start = {};
        }
        return move_s;
    }
    return 0;
}

/// The interval of grids that state no period. It divides every spacing, since grids may be missing.
double interval_of_stamps(const Setting& radar, const RadarSequence& sequence) {
    if (sequence.files.front().stem().string().ends_with("_RR")) return seconds_per_hour; // COMEPHORE
    const std::vector<Time> stamps = stamps_of(sequence.images);
    if (stamps.size() < 2)
        fail(radar.where(), tr("one grid does not tell the length of its interval: give interval_minutes"));
    const double common_s = spacing_of(stamps).common_s;
    const auto follow = [&](Time a, Time b) { return seconds_between(a, b) == common_s; };
    if (common_s < 300 && std::ranges::adjacent_find(stamps, follow) == stamps.end())
        fail(radar.where(), tr("the times of these grids are too uneven to tell their interval: correct them, or give "
                               "interval_minutes if grids are missing"));
    return common_s;
}

/// Gives the grids the periods that `summed_since` says they have.
void start_totals(const Setting& radar, RadarSequence& sequence, double told_s) {
    const std::string since = radar["summed_since"].choice();
    if (since != "midnight" && since != "start") return;
    const RadarImage& first = sequence.images.front();
    if (sequence.since_reference && first.start) return;
    Time start = first.start.value_or(first.stamp);
    if (since == "start" && !first.start)
        start = shifted(start, known(told_s) ? -told_s : -interval_of_stamps(radar, sequence));
    for (RadarImage& image : sequence.images) {
        if (since == "midnight") start = std::chrono::floor<std::chrono::days>(image.stamp - Seconds(1));
        image.start = start;
    }
}

/// Grids whose periods start together are running totals: each adds the rain since the one before.
void settle_intervals(const Setting& radar, RadarSequence& sequence, double told_s) {
    std::vector<RadarImage>& images = sequence.images;
    const bool at_end = radar["stamps"].choice() == "end";
    double shortest_s = missing;
    for (std::size_t i = 0; i < images.size(); ++i) {
        RadarImage& image = images[i];
        if (!image.start) continue;
        if (!at_end && image.nominal != image.start)
            fail(radar["stamps"].where(), tr("these grids give both ends of their interval: remove `stamps`"));
        image.from = *image.start;
        image.to = image.stamp;
        if (i > 0 && images[i - 1].start == image.start) {
            image.earlier = i - 1;
            image.from = images[i - 1].stamp;
        }
        shortest_s = std::fmin(shortest_s, seconds_between(image.from, image.to));
    }
    sequence.interval_s = known_or(told_s, shortest_s);
    if (!known(sequence.interval_s)) sequence.interval_s = interval_of_stamps(radar, sequence);
    for (std::size_t i = 0; i < images.size(); ++i) {
        RadarImage& image = images[i];
        if (!image.start) {
            image.from = at_end ? shifted(image.stamp, -sequence.interval_s) : image.stamp;
            image.to = shifted(image.from, sequence.interval_s);
        }
        if (i == 0 || image.from >= images[i - 1].to) continue;
        fail({sequence.files[image.file].string()},
             image.start ? tr("this grid holds the rain from {} to {}, and the one before it runs until {}: keep grids "
                              "that do not overlap",
                              iso(image.from), iso(image.to), iso(images[i - 1].to))
                         : tr("this grid does not fit a sequence of {:g}-minute intervals", sequence.interval_s / 60));
    }
}

Phrase how_dated(const RadarSequence& sequence, bool at_end) {
    const std::vector<RadarImage>& images = sequence.images;
    const Phrase grids = tr_n("{} radar grid of {:g} minutes, from {} to {}",
                              "{} radar grids of {:g} minutes, from {} to {}", images.size(), images.size(),
                              sequence.interval_s / 60, iso(images.front().stamp), iso(images.back().stamp));
    if (std::ranges::any_of(images, [](const RadarImage& image) { return image.earlier != none; }))
        return tr("{}; they hold running totals, and the rain is the difference from one to the next", grids);
    if (images.front().start) return tr("{}; each gives both ends of its interval", grids);
    return at_end ? tr("{}; each stamp is taken as the end of its interval", grids)
                  : tr("{}; each stamp is taken as the start of its interval", grids);
}

} // namespace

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

RadarSequence list_radar(const Setting& radar, Reading& reading) {
    RadarSequence sequence;
    sequence.files = rain_files(radar["files"]);
    list_images(radar, sequence, reading);
    std::vector<RadarImage>& images = sequence.images;
    choose_stamps(images);
    const double told_s = 60 * radar["interval_minutes"].number();
    if (const double move_s = steady_stamps(images, told_s); move_s > 0)
        reading.log.note(
            radar.where(),
            tr("the times of the grids are uneven, and are moved by up to {:g} s onto even steps", move_s));
    const auto twin = std::ranges::adjacent_find(images, {}, &RadarImage::stamp);
    if (twin != images.end())
        fail({sequence.files[twin->file].string()}, tr("two grids are given for {}, here and in '{}': keep one",
                                                       iso(twin->stamp), sequence.files[(twin + 1)->file].string()));
    start_totals(radar, sequence, told_s);
    settle_intervals(radar, sequence, told_s);
    reading.log.note(radar.where(), how_dated(sequence, radar["stamps"].choice() == "end"));
    return sequence;
}

} // namespace gradex::input
