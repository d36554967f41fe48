#include "input/frequency/frequency_reader.hpp"

#include "core/limits.hpp"
#include "formats/series/record_reader.hpp"
#include "formats/series/time_column.hpp"
#include "formats/series/year_column.hpp"
#include "frequency/fits/gradex_inputs.hpp"
#include "frequency/sample/history_start.hpp"
#include "frequency/sample/uncertain_maxima.hpp"
#include "input/frequency/gradex_reader.hpp"

namespace gradex::input {
namespace {

using namespace frequency;
using inference::Prior;

/// Sets the start and the length of a historical period from whichever keys give them.
void date_history(const Setting& item, const Record& record, History& period, Log& log) {
    const Setting extent = item.one_of({"from", "first_flood", "years"});
    if (extent.name() == "years") {
        period.years = extent.prior();
        if (period.years.is_flat() || item["to"])
            fail(extent.where(), tr("`years` takes a number or a bounded law, and goes without `to`"));
        return;
    }
    if (!record.dated)
        fail(extent.where(), tr("the maxima have no years, so give the length of this period with `years`"));
    const int to = item["to"] ? static_cast<int>(item["to"].number()) : record.years.front().year - 1;
    int from = static_cast<int>(extent.number());
    if (extent.name() == "first_flood") {
        const HistoryStart start = history_start(from, period, record.years);
        from = start.year;
        log.note(extent.where(), tr_n("the historical period is estimated to start in {}, from its {} flood",
                                      "the historical period is estimated to start in {}, from its {} floods",
                                      start.floods, from, start.floods));
    }
    if (to < from) fail(extent.where(), tr("this period ends in {}, before it starts", to));
    const auto within = [&](double year) { return year >= from && year <= to; };
    const auto overlap = std::ranges::find_if(record.years, within, &Year::year);
    if (overlap != record.years.end())
        fail(extent.where(),
             tr("the year {} is both in this period and among the maxima, so it would count twice", overlap->year));
    for (const History& other : record.history) {
        if (other.from && *other.from <= to && *other.from + other.years.median() > from)
            fail(extent.where(), tr("this period overlaps the one on line {}", other.where.line));
    }
    Numbers years = numbers_of(period.floods, &Year::year);
    years.insert(years.end(), period.flood_years.begin(), period.flood_years.end());
    if (!std::ranges::all_of(years, within))
        fail(item.where(), tr("the flood of {:g} lies outside this period, {} to {}",
                              *std::ranges::find_if_not(years, within), from, to));
    period.from = from;
    period.years = Prior::fixed(to - from + 1);
}

void check_old_floods(const Table& table, const std::vector<Year>& floods, const Record& record) {
    for (const std::string& header : table.cells().headers) {
        if (lists("q_min qmin debit_min min", parse_header(header).name) && !table.find(field::lower))
            fail(table.cells().header_where(),
                 tr("if '{}' is a bound, head the two bounds lower_m3s and upper_m3s; else remove it", header));
    }
    const double old_m3s = max_of(numbers_of(floods, &Year::typical_m3s));
    const double gauged_m3s = max_of(numbers_of(record.years, &Year::typical_m3s));
    if (old_m3s > 100 * gauged_m3s || 100 * old_m3s < gauged_m3s)
        fail(table.cells().header_where(),
             tr("these floods reach {:g} m³/s, and the gauged ones {:g}: give the unit in the header", old_m3s,
                gauged_m3s));
}

History read_history(const Setting& item, const Record& record, Reading& reading) {
    History period{.where = item.where(),
                   .threshold_m3s = item["threshold_m3s"].prior(),
                   .flood_years = item["flood_years"].numbers()};
    if (period.threshold_m3s.is_flat())
        fail(item["threshold_m3s"].where(), tr("threshold_m3s takes a number or a law that is not flat"));
    if (!item["floods"] && !item["exceedances"] && !item["flood_years"])
        fail(item.where(), tr("give this period's `floods`, or their number in `exceedances`, even if it is 0"));
    period.exceedances = item["exceedances"] ? item["exceedances"].count() : period.flood_years.size();
    if (item["flood_years"] && period.flood_years.size() != period.exceedances)
        fail(item["flood_years"].where(),
             tr_n("flood_years lists {} year, and exceedances is {}",
                  "flood_years lists {} years, and exceedances is {}", period.flood_years.size(),
                  period.flood_years.size(), period.exceedances));
    if (item["floods"]) {
        const Table table(item["floods"].source(), reading);
        if (!item["years"] && !find_year_column(table) && !has_times(table))
            static_cast<void>(table.require(field::year));
        period.floods = read_years(table, record.rating_errors, reading.log);
        check_old_floods(table, period.floods, record);
        if (period.exceedances > 0) {
            const std::size_t sized = period.floods.size();
            reading.log.warn(item.where(),
                             tr_n("the {} exceedance is counted besides {}",
                                  "the {} exceedances are counted besides {}", period.exceedances, period.exceedances,
                                  tr_n("the {} flood of known size", "the {} floods of known size", sized, sized)));
        }
        for (const Year& flood : period.floods) {
            if (flood.upper_m3s >= period.threshold_m3s.quantile(0.025)) continue;
            reading.log.warn({table.cells().file}, tr("the flood of {} lies under its period's threshold",
                                                      flood.dated ? verbatim(std::to_string(flood.year))
                                                                  : tr("{:g} m³/s", flood.typical_m3s())));
        }
    }
    date_history(item, record, period, reading.log);
    if (period.years.quantile(0.999) < real(period.exceedances + period.floods.size()))
        fail(item.where(), tr("this period has more floods than years"));
    return period;
}

BayesOptions read_bayes(const Setting& item, const Analysis& analysis, const Law& law) {
    const Setting priors = item["priors"];
    BayesOptions options{priors["location"].prior(),
                         priors["scale"].prior(),
                         priors["shape"].prior(),
                         {},
                         std::nullopt,
                         item["use_history"].flag(),
                         {analysis.seed, item["effective_sample"].number()}};
    if (priors["shape"] && !law.has_shape) fail(priors["shape"].where(), tr("the law {} has no shape", law.name));
    for (const Setting& quantile : priors["quantiles"].items()) {
        options.quantiles.push_back({parse_plain(quantile.name()).value_or(0), quantile.prior()});
        if (options.quantiles.back().return_period <= 1 || quantile.prior().is_fixed())
            fail(quantile.where(), tr("a prior on a quantile is written `100: {{normal: [mean, sd]}}`"));
    }
    if (priors["rain_gradex"].flag()) {
        if (!analysis.gradex || analysis.gradex->relative_sd <= 0)
            fail(priors["rain_gradex"].where(),
                 tr("rain_gradex needs the key `gradex`, with an uncertainty above zero"));
        options.tail_slope = slope_prior(*analysis.gradex);
    }
    return options;
}

FitPlan read_fit(const Setting& item, const Analysis& analysis) {
    using Kind = FitPlan::Kind;
    const std::string law = item["law"].choice();
    FitPlan plan{
        .id = item["id"].text(), .where = item.where(), .law = &law_named(law.ends_with("gradex") ? "gumbel" : law)};
    const std::string usual =
        law.ends_with("gradex") ? "moments_small_sample" : (plan.law->has_shape ? "lmoments" : "moments");
    const std::string method = item["method"] ? item["method"].choice() : usual;
    plan.estimator = find_named(estimators(), method);
    if (method == "bayes") plan.kind = Kind::bayes;
    if (law.ends_with("gradex")) plan.kind = law == "gradex" ? Kind::gradex : Kind::progressive_gradex;
    plan.selection = {item["largest_per_year"].count(),
                      item["threshold_m3s"].number(),
                      item["peaks_per_year"].number(),
                      {item["separation_hours"].number(), item["trough_ratio"].number()}};
    plan.classical = {item["interval"].choice() == "bootstrap", item["bootstrap_draws"].count(), analysis.seed};

    const Names selections{"largest_per_year", "threshold_m3s", "peaks_per_year"};
    if (std::ranges::any_of(selections, [&](const std::string& key) { return static_cast<bool>(item[key]); })) {
        const Setting selection = item.one_of(selections);
        if (plan.kind != Kind::classical)
            fail(selection.where(), tr("Bayesian and Gradex fits take annual maxima: remove {}", selection.name()));
    }
    if (method != "bayes" && item["priors"]) fail(item["priors"].where(), tr("priors need `method: bayes`"));
    if (law.ends_with("gradex") && (method == "bayes" || !analysis.gradex))
        fail(item.where(), tr("the law {} needs the key `gradex` and a classical method; a Bayesian fit takes the rain "
                              "through priors.rain_gradex",
                              law));
    if (plan.estimator != nullptr && plan.estimator->gumbel_only && !plan.law->is_gumbel_shaped())
        fail(item["method"].where(), tr("the method {} is for the laws gumbel and frechet only", method));
    if (plan.kind == Kind::bayes) plan.bayes = read_bayes(item, analysis, *plan.law);
    return plan;
}

std::vector<FitPlan> usual_fits(const Analysis& analysis) {
    const Record& record = analysis.record;
    const auto fit = [&](std::string id, FitPlan::Kind kind, std::string_view law, std::string_view method) {
        return FitPlan{std::move(id),
                       record.where,
                       kind,
                       &law_named(law),
                       find_named(estimators(), method),
                       {},
                       {.seed = analysis.seed},
                       {.sampler = {analysis.seed, 10000}}};
    };
    std::vector<FitPlan> fits{fit("gumbel", FitPlan::Kind::classical, "gumbel", "moments"),
                              fit("gev", FitPlan::Kind::classical, "gev", "lmoments")};
    if (analysis.gradex) fits.push_back(fit("gradex", FitPlan::Kind::gradex, "gumbel", "moments_small_sample"));
    if (!record.history.empty() || !record.realisations.empty() || !record.rating_errors.empty() ||
        !std::ranges::all_of(record.years, &Year::exact)) {
        fits.push_back(fit("bayes", FitPlan::Kind::bayes, "gev", "bayes"));
    }
    return fits;
}

std::vector<inference::UncertainValue> values_to_segment(const Setting& keys, const Record& record, Reading& reading) {
    if (!keys["values"] && !record.dated) fail(keys.where(), tr("the maxima have no years, so no shift can be dated"));
    if (!keys["values"]) return uncertain_maxima(record);
    const Table table(keys["values"].source(), reading);
    Faults faults;
    const Numbers levels =
        table.numbers(table.as(field::value, keys["values"]["column"].needed(tr("to say what to segment")).text()),
                      field::value, faults, true);
    const Numbers sds = keys["sd_column"] ? table.numbers(table.as(field::value, keys["sd_column"].text()),
                                                          {"sd_column", "", Quantity::plain, {0, infinity}, ""}, faults)
                                          : Numbers(levels.size());
    const bool by_year = table.find(field::year) && !table.find(field::day);
    const Numbers times =
        by_year ? table.filled(field::year, faults) : numbers_of(read_times(table, reading.log).times, [](Time time) {
            return time == Time::min() ? missing : decimal_year(time);
        });
    std::vector<inference::UncertainValue> values;
    for (std::size_t row = 0; row < levels.size(); ++row) {
        if (known(levels[row]) && !known(sds[row] + times[row]))
            faults.add(table.where(row), tr("this value has no time, or no standard deviation"));
        else if (known(levels[row])) values.push_back({times[row], levels[row], sds[row]});
    }
    faults.raise();
    std::ranges::stable_sort(values, {}, &inference::UncertainValue::time);
    return values;
}

Record read_whole_record(const Setting& root, Reading& reading) {
    const Names kinds{"maxima", "series", "peaks"};
    const Setting source = root.one_of(kinds);
    RecordOptions options{static_cast<RecordOptions::Kind>(index_of(kinds, source.name())),
                          read_first_month(root["year_starts"]), root["least_coverage"].number(),
                          root["incomplete_years"].choice() == "keep"};
    for (const Setting& error : root["rating_errors"].items()) {
        options.rating_errors.push_back({error.name(), error.prior()});
        if (error.prior().is_flat()) fail(error.where(), tr("a rating error takes a number or a law that is not flat"));
    }
    Record record = read_record(Table(source.source(), reading), options, reading.log);
    Faults faults;
    if (root["realisations"])
        faults.attempt([&] { read_realisations(Table(root["realisations"].source(), reading), record, reading.log); });
    for (const Setting& item : root["history"].items())
        faults.attempt([&] { record.history.push_back(read_history(item, record, reading)); });
    for (std::size_t i = 0; i < options.rating_errors.size(); ++i) {
        const auto names_it = [i](const std::vector<Year>& years) { return index_of(years, i, &Year::rating) != none; };
        if (names_it(record.years) || std::ranges::any_of(record.history, names_it, &History::floods)) continue;
        faults.add(root["rating_errors"].items()[i].where(),
                   tr("no year has '{}' in its column `rating`, so this error would act on nothing",
                      options.rating_errors[i].period));
    }
    faults.raise();
    return record;
}

} // namespace

inference::SegmentationOptions read_segmentation_options(const Setting& keys, std::uint64_t seed) {
    return {keys["max_segments"].count(), keys["min_values"].count(),
            static_cast<inference::Criterion>(keys["criterion"].choice_index()), seed};
}

Yaml frequency_tree_for(const fs::path& table, const std::string& station) {
    Yaml source = yaml_map("maxima", {yaml_scalar("file", table.string())});
    if (!station.empty()) source.children.push_back(yaml_scalar("station", station));
    Yaml tree = yaml_map("", {yaml_scalar("format", "1"), source});
    tree.where = tree.children.back().where = {table.string()};
    return tree;
}

Analysis read_analysis(const Setting& root, Reading& reading) {
    Analysis analysis{.name = root.title(),
                      .record = read_whole_record(root, reading),
                      .return_periods = root["return_periods"].ascending(),
                      .confidences = root["confidence"].ascending(),
                      .plotting_offset = root["plotting_offset"].number(),
                      .seed = root["seed"].count()};
    if (root["gradex"])
        analysis.gradex = read_gradex(root["gradex"], root["gradex"]["area_km2"].number(), &analysis.record, reading);
    analysis.flood_duration_hours =
        known_or(root["flood_duration_hours"].number(), analysis.gradex ? analysis.gradex->duration_hours : missing);
    Faults faults;
    if (!root["fits"]) analysis.fits = usual_fits(analysis);
    for (const Setting& item : root["fits"].items()) {
        if (index_of(analysis.fits, item["id"].text(), &FitPlan::id) != none)
            faults.add(item.where(), tr("the fit id '{}' is repeated", item["id"].text()));
        faults.attempt([&] { analysis.fits.push_back(read_fit(item, analysis)); });
    }
    const Setting segmentation = root["segmentation"];
    if (segmentation.is_map() || segmentation.flag()) {
        faults.attempt([&] {
            analysis.segmentation = {values_to_segment(segmentation, analysis.record, reading),
                                     read_segmentation_options(segmentation, analysis.seed)};
            const std::size_t count = analysis.segmentation->values.size();
            if (count < 2 || count > limits::segmented_values)
                fail(segmentation.where(), tr_n("segmentation takes from 2 values to the limit of {}, and there is {}",
                                                "segmentation takes from 2 values to the limit of {}, and there are {}",
                                                count, limits::segmented_values, count));
        });
    }
    faults.raise();
    return analysis;
}

} // namespace gradex::input
