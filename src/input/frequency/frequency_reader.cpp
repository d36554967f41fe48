#include "input/frequency/frequency_reader.hpp"

#include "core/limits.hpp"

#include "formats/series/record_reader.hpp"
#include "formats/series/time_column.hpp"
#include "frequency/sample/uncertain_maxima.hpp"
#include "input/frequency/fit_reader.hpp"
#include "input/frequency/gradex_reader.hpp"
#include "input/frequency/history_reader.hpp"
#include "input/frequency/region_reader.hpp"
#include "input/stretches.hpp"

namespace gradex::input {
namespace {

using namespace frequency;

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

ListedPeriod read_period(const Setting& keys, const std::string& time_zone) {
    ListedPeriod period;
    period.where = keys.where();
    if (keys["from"]) period.from = read_stretch(keys["from"], time_zone).from;
    if (keys["to"]) period.to = read_stretch(keys["to"], time_zone).to;
    period.gaps = read_stretches(keys["gaps"], time_zone);
    period.years = keys["years"].number();
    period.threshold_m3s = keys["threshold_m3s"].number();
    return period;
}

Record read_whole_record(const Setting& root, Reading& reading) {
    const Names kinds{"maxima", "series", "peaks"};
    const Setting source = root.one_of(kinds);
    RecordOptions options{static_cast<RecordOptions::Kind>(index_of(kinds, source.name())),
                          read_first_month(root["year_starts"]), root["least_coverage"].number(),
                          root["incomplete_years"].choice() == "keep"};
    options.period = read_period(root["period"], source.source().time_zone);
    options.bare = source.where().line == 0;
    for (const Setting& error : root["rating_errors"].items()) {
        options.rating_errors.push_back({error.name(), error.prior()});
        if (error.prior().is_flat()) fail(error.where(), tr("a rating error takes a number or a law that is not flat"));
    }
    Record record = read_record(Table(source.source(), reading), options, reading.log);
    Faults faults;
    if (root["realisations"])
        faults.attempt([&] { read_realisations(Table(root["realisations"].source(), reading), record, reading.log); });
    faults.attempt([&] { read_history(root, record, reading); });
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
    analysis.by_recurrence = root["return_period_kind"].choice() == "recurrence";
    if (!analysis.by_recurrence && analysis.return_periods.front() <= 1)
        fail(root["return_periods"].where(),
             tr("return_periods must be above 1 year, unless return_period_kind is recurrence"));
    if (follows_hydroportail(root) && !root["plotting_offset"]) analysis.plotting_offset = 0.5;
    analysis.region = read_region(root["region"], analysis.record, reading);
    Faults faults;
    faults.attempt([&] { analysis.fits = read_fits(root, analysis); });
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
