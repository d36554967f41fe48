#include "input/frequency/frequency_reader.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/report_reader.hpp"
#include "input/stretches.hpp"

namespace gradex::input {
namespace {

void add_record_keys(Keys& keys) {
    keys.source("maxima", "", "Annual maxima; or else any dated flows, which are recognised as a series or as peaks");
    keys.source("series", "", "Or a continuous record of flows");
    keys.source("peaks", "", "Or a list of dated flood peaks");
    keys.text("period.from", "",
              "For such a list: the first calendar year or day in which floods were noted; that of its first peak by "
              "default");
    keys.text("period.to", "", "The last");
    add_stretch_keys(keys, "period.gaps", "A time in which they were not");
    keys.number("period.years", "years", above(0, 1e4), "",
                "Or the whole time in which they were, as Renext's effDuration");
    keys.number("period.threshold_m3s", "m³/s", above(0), "",
                "The flow from which every flood is listed; the smallest peak by default");
    add_year_start_key(keys, "");
    keys.number("least_coverage", "", {0, 1}, "0.9", "A year of a series with a smaller share recorded is incomplete");
    keys.choice("incomplete_years", "drop|keep", "drop", "Whether the fits take incomplete years");
    keys.source("realisations", "", "Other possible versions of the maxima: `year`, then one column for each");
    keys.prior("rating_errors.*", "", above(0, 100), "", "True flow over recorded flow in the rating period NAME");
    keys.integer("history.[].from", {-3000, 3000}, "",
                 "First year of a period in which every flood over a threshold was noticed");
    keys.integer("history.[].to", {-3000, 3000}, "", "Its last year; the one before the gauged record by default");
    keys.integer("history.[].first_flood", {-3000, 3000}, "",
                 "In place of `from`: the year of the first known flood, from which the start is estimated");
    keys.prior("history.[].years", "years", above(0, 1e5), "", "Or its length, known or uncertain");
    keys.prior("history.[].threshold_m3s", "m³/s", above(0), "", "That threshold, known or uncertain");
    keys.flag("history.[].largest", "false",
              "In its place: the floods are the largest of the period, as Renext's MAX data");
    keys.source("history.[].floods", "",
                "Its floods of known size: `year` with `flow_m3s`, or with `lower_m3s` and `upper_m3s`");
    keys.integer("history.[].exceedances", {0, 1e5}, "", "How many floods are known only to have passed the threshold");
    keys.numbers("history.[].flood_years", "", {-3000, 3000}, "",
                 "Or their years, which also allows the Poisson check");
    keys.source("historical_floods", "", "One table of floods for all the periods that have none of their own");
    keys.source("region.stations.*", "",
                "The annual maxima, or any record of the flows, of another station NAME with like floods");
}

void add_fit_keys(Keys& keys) {
    keys.section("fits", "",
                 "The fits to make; by default `gumbel` by moments, `gev` by L-moments and `bayes`; and `gradex`, "
                 "`regional` and `bayes_all` where the data allow");
    keys.choice(
        "preset", "none|hydroportail", "none",
        "`hydroportail` takes L-moments, a percentile bootstrap and Hazen's positions, where no key says otherwise");
    keys.text("fits.[].id", required, "Name of the fit in the results");
    keys.choice("fits.[].law", choices_of(frequency::laws()) + "|gradex|progressive_gradex|regional", required,
                "The law");
    keys.choice("fits.[].method", choices_of(frequency::estimators()) + "|bayes|point_process", "",
                "By default `lmoments` for three parameters, `moments` for two, and `moments_small_sample` under "
                "Gradex (`likelihood` over a threshold)");
    keys.integer("fits.[].largest_per_year", {1, 100}, "1", "Takes this many independent floods from each year");
    keys.number("fits.[].threshold_m3s", "m³/s", {0, 1e7}, "", "Or every independent peak over this flow");
    keys.number("fits.[].peaks_per_year", "", above(0, 100), "", "Or the threshold that gives this many peaks a year");
    keys.number("fits.[].separation_hours", "h", {0, 1e4}, "",
                "Least time between independent peaks: 120 in a series, and none in a list of peaks, by default");
    keys.number("fits.[].trough_ratio", "", above(0, 1), "0.6667",
                "In a series, the flow between two peaks must fall under this share of the smaller");
    keys.flag("fits.[].decluster", "true", "With `false`, every value of a series counts as a flood");
    keys.number("fits.[].censor_below_m3s", "m³/s", above(0), "",
                "Annual maxima under it, zeros included, count only as lying under it");
    keys.flag("fits.[].grubbs_beck", "false", "Finds that bound by the multiple Grubbs-Beck test");
    keys.choice(
        "fits.[].interval", "auto|bootstrap|percentile", "auto",
        "`auto` takes the formula where Gumbel by moments has one; `percentile` is the plain parametric bootstrap");
    keys.integer("fits.[].bootstrap_draws", {100, 1e5}, "1000",
                 "Simulated samples behind an interval and a test of fit");
    keys.flag("fits.[].use_history", "true",
              "Whether a Bayesian fit, or one by likelihood to peaks over a threshold, takes `history`");
    keys.integer("fits.[].effective_sample", {100, 1e6}, "10000",
                 "A Bayesian fit runs until every parameter has this many effective draws");
    keys.prior("fits.[].priors.location", "m³/s", {}, "flat", "In logarithms, for the laws on logarithms");
    keys.prior("fits.[].priors.scale", "m³/s", above(0), "flat", "Likewise; or `1/scale`");
    keys.prior("fits.[].priors.shape", "", {-5, 5}, "{normal: [0, 0.2]}",
               "Positive for a heavy tail. For a Pearson law it is the skewness, and `{uniform: [-2, 2]}` by default; "
               "with `region`, flat");
    keys.prior("fits.[].priors.quantiles.*", "m³/s", above(0), "",
               "Outside knowledge of the flow whose return period is NAME");
    keys.flag("fits.[].priors.rain_gradex", "false", "Takes the slope of the tail from `gradex`, with its uncertainty");
    keys.flag("fits.[].priors.region", "false",
              "Takes the growth curve's L-CV and shape from the stations of `region`");
}

} // namespace

void add_segmentation_keys(Keys& keys, const std::string& prefix, std::string_view criterion) {
    keys.integer(prefix + "max_segments", {1, 10}, "3", "Most segments in one search");
    keys.integer(prefix + "min_values", {2, 1000}, "5", "Fewest values in a segment");
    keys.choice(prefix + "criterion", inference::criterion_names, criterion, "What chooses the number of segments");
}

const Keys& frequency_keys() {
    static const Keys table = [] {
        Keys keys;
        add_record_keys(keys);
        keys.number("gradex.area_km2", "km²", above(0, 1e7), required, "Area of the basin");
        add_gradex_keys(keys, "gradex.");
        add_fit_keys(keys);
        keys.numbers("return_periods", "years", {0.1, 1e7}, "2, 5, 10, 20, 50, 100, 1000",
                     "Where the quantiles are given; above 1 unless they are recurrences");
        keys.choice("return_period_kind", "annual|recurrence", "annual",
                    "The mean time between years that have such a flood, or between such floods as in Renext");
        keys.numbers("confidence", "", above(0, 0.999), "0.9", "Levels of the intervals");
        keys.number("flood_duration_hours", "h", above(0, 2000), "",
                    "Duration for the peak coefficients in `floods.csv`; that of Gradex, or of the floods, by default");
        keys.number("plotting_offset", "", {0, 0.5}, "0.44",
                    "Of the plotting positions: 0.44 is Gringorten, 0.5 Hazen and 0 Weibull");
        keys.flag("segmentation", "false", "Looks for shifts in the level of the maxima");
        keys.source("segmentation.values", "",
                    "Other values to segment, by `year` or date, such as stages; name their `column`");
        keys.text("segmentation.sd_column", "", "The column of their standard deviations");
        add_segmentation_keys(keys, "segmentation.", "dic");
        keys.seed("seed");
        add_report_keys(keys, "summary fits peaks region data");
        return keys;
    }();
    return table;
}

} // namespace gradex::input
