#include "input/catchment/shown_nodes.hpp"
#include "input/design/design_rain.hpp"
#include "input/events/event_rain.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/report_reader.hpp"
#include "input/stochastic/stochastic_reader.hpp"
#include "input/stretches.hpp"

namespace gradex::input {
namespace {

void add_generator_keys(Keys& keys) {
    add_rain_source_keys(keys, "weather.",
                         "A long record for the generator, with the keys of `rain`; the study's own by default");
    keys.time("weather.from", "", "Start of the record; that of its rain by default");
    keys.time("weather.to", "", "Its end; likewise");
    add_stretch_keys(keys, "weather.exclude", "A time, in UTC, whose rain is wrong and counts as missing");
    keys.number("weather.shape", "", {-0.3, 0.45}, "",
                "Of the Pareto tail of the rain at every duration; 0 is exponential. It is estimated by default");
    Keys design;
    add_design_rain_keys(design);
    Key& target = keys.add("weather.design_rain", Type::section, "", {}, "",
                           "Depths that the generated rain is brought to, with the `zones` and `abatement` of a design "
                           "study's `rain`");
    target.children = design.root().child("rain")->children;
    target.repeated = true;
    keys.number("climate.warming_c", "°C", {-5, 10}, "0", "Added to the temperature");
    keys.number("climate.heavy_rain_percent", "%", {-50, 150}, "",
                "Change of the annual maxima of rain; 7 % for each degree of warming by default");
    keys.number("climate.ordinary_rain_percent", "%", {-50, 100}, "0", "Change of the lighter rain");
    keys.number("climate.pet_percent", "%", {-50, 100}, "0", "Change of the evapotranspiration");
}

} // namespace

const Keys& stochastic_keys() {
    static const Keys table = [] {
        Keys keys;
        keys.inherit(event_keys());
        keys.text("name", "", "Title of the report. Every other key of a file of events holds too");
        keys.section("events", "",
                     "Without them, all the observed flows are used. With them, only those of the calibration events");
        keys.flag("calibrate", "",
                  "Whether the model is fitted first. By default it is if `calibration` is given, or `area_km2` and "
                  "`observed` with no number under `rural`");
        keys.choice("calibration.objective", choices_of(study::objectives()), "kge_floods", "As for `calibrate`");
        keys.integer("calibration.searches", {1, 1024}, "8", "As for `calibrate`");
        add_generator_keys(keys);
        keys.numbers("return_periods", "years", {1.05, 1e5}, "2, 5, 10, 20, 30, 50, 100, 1000", "The floods to give");
        keys.integer("years", {200, 1e7}, "",
                     "Length of the long run, at least ten times the longest return period; 10,000 or that by default");
        keys.integer("warm_up_years", {1, 100}, "3", "Years that fill the stores before each 125 that count");
        keys.integer("members", {0, 2000}, "64",
                     "Accounts of the weather and the river behind the intervals; 0 for none");
        keys.number("confidence", "", above(0, 0.999), "0.9", "Level of the intervals");
        add_year_start_key(keys, "");
        keys.numbers(
            "durations_hours", "h", above(0, 2400), "",
            "Of the volumes, in whole steps; 6, 24 and 72 by default, or 24, 72 and 240 from steps of 6 hours");
        keys.flag("correct_floods", "true",
                  "Scales the runoff so that the model's mean annual flood is the observed one");
        keys.number("model_error_percent", "%", {0, 100}, "",
                    "Standard deviation of the model's error on all floods; measured by default, or 30 without flows");
        keys.number("peak_coefficient", "", {1, 20}, "", "Turns the mean flow of a step into a peak, at every node");
        keys.number("peak_coefficient.*", "", {1, 20}, "", "Or at the node or station NAME");
        keys.source("peaks.*", "",
                    "Annual peaks of the station NAME, or any record of them, to measure its coefficient on");
        keys.add("variants.*", Type::anything, "", {}, "",
                 "The same years again as the variant NAME, with changes to the catchment, `climate`, "
                 "`weather.design_rain`, `rain.factor` or `peak_coefficient`");
        keys.texts("nodes", "", "", "Nodes that the report shows besides stations, outlets and reservoirs");
        add_export_keys(keys);
        keys.numbers("exports.return_periods", "years", above(1, 1e7), "",
                     "Those that get typical floods; all by default");
        keys.number("exports.hours", "h", {1, 4000}, "",
                    "Length of a typical flood, a third of it before its peak; by default as long as it lasts");
        keys.seed("seed");
        add_report_keys(keys, "summary floods reservoirs model weather catchment");
        return keys;
    }();
    return table;
}

} // namespace gradex::input
