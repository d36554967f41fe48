#include "input/frequency/gradex_reader.hpp"

#include "formats/dates.hpp"
#include "formats/series/record_reader.hpp"
#include "formats/series/series_reader.hpp"
#include "frequency/fits/gradex_inputs.hpp"

namespace gradex::input {
namespace {

void take_flood_shapes(const Setting& keys, const frequency::Record& record, const Series* rain,
                       frequency::Gradex& gradex, Log& log) {
    const frequency::FloodShapes shapes = frequency::floods_for_gradex(record, gradex.duration_hours, rain);
    if (!known(shapes.peak_coefficient))
        fail(keys.where(),
             tr("no whole flood was measured in '{}': give duration_hours and peak_coefficient", record.where.file));
    gradex.duration_hours = shapes.duration_hours;
    gradex.peak_coefficient = known_or(gradex.peak_coefficient, shapes.peak_coefficient);
    log.note(keys.where(),
             tr_n("{} measured flood gives a peak coefficient of {:.2f} over {:.3g} h",
                  "{} measured floods give a peak coefficient of {:.2f} over {:.3g} h", shapes.floods.size(),
                  shapes.floods.size(), shapes.peak_coefficient, shapes.duration_hours));
}

} // namespace

void add_year_start_key(Keys& keys, const std::string& prefix) {
    keys.text(prefix + "year_starts", "september",
              "First month of the hydrological year, by name or number; October for USGS peaks");
}

unsigned read_first_month(const Setting& key) {
    if (!key) return 0;
    const double month = known(key.number()) ? key.number() : parse_month(key.text()).value_or(0);
    if (month < 1 || month > 12 || month != std::floor(month))
        fail(key.where(), tr("year_starts takes a month, such as september or 9, not '{}'", shorten(key.text())));
    return static_cast<unsigned>(month);
}

void add_gradex_keys(Keys& keys, const std::string& prefix) {
    keys.number(prefix + "duration_hours", "h", above(0, 2000), "",
                "Duration of the floods; by default their median time above half the peak");
    keys.number(prefix + "peak_coefficient", "", {1, 20}, "",
                "Peak over the mean flow of that duration; by default the mean of the measured floods");
    keys.source(prefix + "flows", "", "A continuous record to measure those on, if the maxima do not come from one");
    keys.number(prefix + "p10_mm", "mm", above(0, 5000), "", "10-year rain at a point over that duration");
    keys.number(prefix + "p100_mm", "mm", above(0, 5000), "", "100-year rain");
    keys.source(prefix + "rain", "", "Or a rain record to fit them to");
    keys.flag(prefix + "basin_mean", "false",
              "Whether that rain is already a mean over the basin, so that no abatement lowers it");
    keys.number(prefix + "uncertainty_percent", "%", {0, 200}, "30",
                "95 % half-width of the slope; with `rain`, its sampling error is added");
    keys.number(prefix + "pivot_years", "years", above(1, 1000), "10", "Return period from which the rain takes over");
}

frequency::Gradex read_gradex(const Setting& keys, double area_km2, const frequency::Record* record, Reading& reading) {
    frequency::Gradex gradex{area_km2,
                             keys["duration_hours"].number(),
                             keys["peak_coefficient"].number(),
                             keys["p10_mm"].number(),
                             keys["p100_mm"].number(),
                             keys["pivot_years"].number()};
    gradex.basin_mean = keys["basin_mean"].flag();
    std::optional<Series> rain;
    if (keys.one_of({"p10_mm", "rain"}).name() == "rain")
        rain = read_series(keys["rain"].source(), Quantity::depth, reading);
    else static_cast<void>(keys["p100_mm"].needed(tr("beside p10_mm")));
    const unsigned first_month = record != nullptr ? record->first_month : 9;

    if (!known(gradex.duration_hours + gradex.peak_coefficient)) {
        if (!rain && !known(gradex.duration_hours))
            static_cast<void>(keys["duration_hours"].needed(tr("to say over how long p10_mm and p100_mm fall")));
        std::optional<frequency::Record> own;
        if (keys["flows"])
            record = &own.emplace(read_record(Table(keys["flows"].source(), reading),
                                              {RecordOptions::Kind::series, first_month}, reading.log));
        if (record == nullptr || !record->series)
            fail(keys.where(),
                 tr("give duration_hours and peak_coefficient, or a continuous record in `flows` to measure them on"));
        take_flood_shapes(keys, *record, rain ? &*rain : nullptr, gradex, reading.log);
    }
    if (rain) frequency::take_rain_from(*rain, first_month, gradex, reading.log);
    frequency::add_slope_uncertainty(gradex, keys["uncertainty_percent"].number());
    if (!(gradex.slope_m3s() > 0))
        fail(keys.where(), tr("p100_mm must exceed p10_mm, and still do so after abatement"));
    return gradex;
}

} // namespace gradex::input
