#include "input/rain/rain_reader.hpp"

#include "formats/series/series_reader.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/report_reader.hpp"
#include "input/stretches.hpp"

namespace gradex::input {
namespace {

bool is_whole_steps(double hours, double step_s) {
    const double steps = hours * seconds_per_hour / step_s;
    return steps > 0.99 && std::abs(steps - std::round(steps)) < 0.01;
}

/// Of the usual durations, those that the step divides. A gauge that is read by the day gets up to five days.
Numbers usual_durations(double step_s) {
    Numbers hours;
    const bool by_five = !is_whole_steps(0.1, step_s);
    for (const double minutes :
         Numbers{by_five ? 5.0 : 6.0, by_five ? 10.0 : 12.0, 15, 30, 60, 120, 180, 240, 360, 720, 1440, 2880, 4320}) {
        if (is_whole_steps(minutes / 60, step_s)) hours.push_back(minutes / 60);
    }
    for (double steps = 1; hours.size() < 5; ++steps) {
        const double own = steps * step_s / seconds_per_hour;
        if (index_of(hours, own) == none) hours.push_back(own);
    }
    return sorted(hours);
}

Numbers asked_durations(const Setting& root) {
    if (!root["durations_minutes"] && !root["durations_hours"]) return {};
    const Setting key = root.one_of({"durations_minutes", "durations_hours"});
    return numbers_of(key.ascending(),
                      [&](double value) { return key.name() == "durations_hours" ? value : value / 60; });
}

/// The longest step of the rows that are not excluded.
double longest_step(const Series& rain, std::span<const frequency::Stretch> excluded, Log& log) {
    if (rain.row_steps_s.empty() || std::ranges::min(rain.row_steps_s) > 0.75 * rain.step_s) return rain.step_s;
    std::size_t longest = none;
    for (std::size_t row = 0; row < rain.times.size(); ++row) {
        const auto touches = [&](const frequency::Stretch& stretch) {
            return stretch.from < rain.interval_end(row) && rain.interval_start(row) < stretch.to;
        };
        if (std::ranges::none_of(excluded, touches) &&
            (longest == none || rain.step_at(row) > 1.06 * rain.step_at(longest)))
            longest = row;
    }
    if (longest == none) return rain.step_s;
    const double step_s = 60 * std::max(1.0, std::round(rain.step_at(longest) / 60));
    if (std::ranges::min(rain.row_steps_s) < 0.75 * step_s)
        log.warn(rain.where, tr("all the rain is summed over {:g} minutes, its step at {}: to study shorter durations, "
                                "`exclude` the time that has that step",
                                step_s / 60, iso(rain.times[longest])));
    return step_s;
}

/// Tips are summed over whole minutes: at most six, and a sixth of the shortest duration.
double step_for_tips(const Numbers& hours) {
    for (double minutes = hours.empty() ? 2 : std::min(6.0, std::floor(10 * hours.front())); minutes > 1; --minutes) {
        if (std::ranges::all_of(hours, [&](double own) { return is_whole_steps(own, 60 * minutes); }))
            return 60 * minutes;
    }
    return 60;
}

Numbers montana_bounds(const Setting& key, const Numbers& hours) {
    if (key) {
        Numbers bounds = numbers_of(key.ascending(), [](double minutes) { return minutes / 60; });
        if (bounds.size() < 2 || bounds.front() < hours.front() - 1e-9 || bounds.back() > hours.back() + 1e-9)
            fail(key.where(), tr("give at least two bounds, within the durations of {:g} to {:g} minutes",
                                 60 * hours.front(), 60 * hours.back()));
        return bounds;
    }
    Numbers bounds{hours.front()};
    for (const double bound : {0.5, 2.0, 6.0, 24.0}) {
        if (bound >= 2 * bounds.back() && 2 * bound <= hours.back()) bounds.push_back(bound);
    }
    if (hours.size() > 1) bounds.push_back(hours.back());
    return bounds;
}

void exclude(const Setting& list, std::span<const frequency::Stretch> excluded, rain::EvenRain& rain) {
    for (const frequency::Stretch& stretch : excluded) {
        const auto place = [&](Time time) {
            return std::clamp(seconds_between(rain.steps.start, time) / rain.steps.step_s, 0.0, real(rain.steps.count));
        };
        const std::size_t first = whole(place(stretch.from));
        const std::size_t end = whole(std::ceil(place(stretch.to)));
        if (first == end)
            fail(list.where(),
                 tr("the time from {} to {} lies outside the record", iso(stretch.from), iso(stretch.to)));
        std::ranges::fill(std::span(rain.depths_mm).subspan(first, end - first), missing);
    }
}

} // namespace

const Keys& rain_keys() {
    static const Keys table = [] {
        Keys keys;
        keys.source("series", required, "The record of rain, at any step");
        add_stretch_keys(
            keys, "exclude",
            "A time whose rain is wrong and counts as missing, in the `time_zone` of the series or else UTC");
        keys.numbers("durations_hours", "h", above(0, 2400), "",
                     "Multiples of the record's step; the usual ones up to 72 hours by default");
        keys.numbers("durations_minutes", "min", above(0, 144000), "", "Or the same in minutes");
        keys.text("year_starts", "january", "First month of the year of the maxima, by name or number");
        keys.number("least_coverage", "", {0, 1}, "0.5",
                    "A year with a smaller share of its season of heavy rain recorded is left out, unless it holds a "
                    "heavy storm");
        keys.flag("fixed_steps", "true",
                  "Raises the maxima by Weiss's factor, since windows of whole steps miss part of the wettest stretch");
        keys.number("shape", "", {-0.5, 0.5}, "",
                    "Of the GEV; 0 is Gumbel's law. By default it is estimated, and at least 0");
        keys.numbers(
            "montana_bounds_minutes", "min", above(0, 144000), "",
            "Each range of Montana coefficients runs from one to the next; at 30, 120, 360 and 1440 by default");
        keys.numbers("return_periods", "years", {1.1, 1e5}, "2, 5, 10, 20, 30, 50, 100", "Where the depths are given");
        keys.number("confidence", "", above(0, 0.999), "0.9", "Level of the intervals");
        keys.integer("bootstrap_draws", {100, 1e5}, "1000", "Simulated records behind the intervals");
        keys.seed("seed");
        add_report_keys(keys, "summary montana data");
        return keys;
    }();
    return table;
}

study::RainStudy read_rain_study(const Setting& root, Reading& reading) {
    const Series series = read_series(root["series"].source(), Quantity::depth, reading);
    study::RainStudy study;
    study.name = root.title();
    study.where = series.where;
    study.durations_hours = asked_durations(root);
    const std::vector<frequency::Stretch> excluded = read_stretches(root["exclude"], root["series"].source().time_zone);
    const double step_s = rain::is_tips(series) ? step_for_tips(study.durations_hours)
                                                : std::round(longest_step(series, excluded, reading.log));
    if (study.durations_hours.empty()) study.durations_hours = usual_durations(step_s);
    for (const double hours : study.durations_hours) {
        if (!is_whole_steps(hours, step_s))
            fail(root.one_of({"durations_minutes", "durations_hours"}).where(),
                 tr("rain in steps of {:g} minutes gives no depth over {:g} minutes: take multiples of the step",
                    step_s / 60, 60 * hours));
    }
    study.rain = rain::in_even_steps(series, step_s, reading.log);
    exclude(root["exclude"], excluded, study.rain);
    study.montana_bounds_hours = montana_bounds(root["montana_bounds_minutes"], study.durations_hours);
    study.return_periods = root["return_periods"].ascending();
    study.first_month = std::max(read_first_month(root["year_starts"]), 1U);
    study.least_coverage = root["least_coverage"].number();
    study.fixed_steps = root["fixed_steps"].flag();
    study.shape = root["shape"].number();
    study.confidence = root["confidence"].number();
    study.draws = root["bootstrap_draws"].count();
    study.seed = root["seed"].count();
    return study;
}

} // namespace gradex::input
