#include "formats/series/weather_series.hpp"

#include "formats/series/series_reader.hpp"

namespace gradex::formats {
namespace {

/// No climate comes near this as a mean over a whole period.
constexpr double most_mm_per_day = 15;

bool has_one_of(const std::string& header, std::string_view words) {
    return std::ranges::any_of(split(parse_header(header).name, '_'),
                               [&](const std::string& word) { return lists(words, word); });
}

} // namespace

WeatherSeries::WeatherSeries(const Source& source, Quantity quantity, Reading& reading) : quantity_(quantity) {
    const Table table(source, reading);
    Measured measured = read_measured(table, quantity, reading.log);
    warn_of_unused(table, measured);
    series_ = std::move(measured.series);
    require_values(series_);
    const Column& column = measured.layout.values;
    const std::string& header = table.cells().headers[column.index];
    if (quantity == Quantity::temperature &&
        has_one_of(header,
                   "tx tn tmax tmin tasmax tasmin max maxi maximum maximal maximale min mini minimum minimal minimale"))
        fail(table.cells().header_where(),
             tr("the column '{}' holds extremes, and the mean temperature is needed: give their mean", header));
    if (has_one_of(header,
                   quantity == Quantity::temperature ? "eau water sol soil rosee dew" : "reelle reel actual etr aet"))
        reading.log.warn(table.cells().header_where(),
                         tr("the column '{}' is read as {}, which is the potential evapotranspiration or the "
                            "temperature of the air: its name says otherwise",
                            header, field_of(quantity).name));
    if (quantity == Quantity::temperature && series_.step_s > seconds_per_day)
        reading.log.warn(
            series_.where,
            tr("temperatures at a step of over a day hide the thaws and frosts that snow follows: give daily ones"));
    if (quantity != Quantity::evaporation) return;
    is_a_rate_ = !unit_factor(column.unit, Quantity::depth);
    if (series_.step_s == 0 || (series_.stamps == Stamps::instant && !is_a_rate_))
        fail(source.named_at, tr("evapotranspiration is a depth over an interval: give `interval_minutes`, and "
                                 "`stamps: start` or `stamps: end`"));
}

Numbers WeatherSeries::over(const Steps& steps, const std::string& event) const {
    Numbers values = with_gaps(steps, event);
    if (const std::string gaps = describe_gaps(values, steps); !gaps.empty())
        fail(series_.where, tr("{} is missing for '{}' over {}: fill it, or shorten the event",
                               field_of(quantity_).name, event, gaps));
    return values;
}

Numbers WeatherSeries::with_gaps(const Steps& steps, const std::string& event) const {
    const bool is_a_depth = quantity_ == Quantity::evaporation && !is_a_rate_;
    Numbers values = is_a_depth ? sum_over_steps(series_, steps) : mean_over_steps(series_, steps);
    if (quantity_ == Quantity::temperature) return values;
    const double step_days = steps.step_s / seconds_per_day;
    double total_mm = 0;
    for (double& value : values) total_mm += known_or(value *= is_a_rate_ ? step_days : 1, 0);
    const double days = step_days * static_cast<double>(std::ranges::count_if(values, known));
    if (total_mm > most_mm_per_day * std::max(days, 1.0))
        fail(series_.where,
             tr("the evapotranspiration of '{}' is {:.3g} mm a day, which no climate has: check its unit", event,
                total_mm / days));
    return values;
}

} // namespace gradex::formats
