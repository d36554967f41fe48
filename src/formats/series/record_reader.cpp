#include "formats/series/record_reader.hpp"

#include "core/numerics/statistics.hpp"
#include "formats/series/series_reader.hpp"
#include "frequency/sample/samples.hpp"

namespace gradex::formats {
namespace {

using frequency::Record;
using frequency::Year;

bool is_continuous(const Series& series) {
    Numbers spacings;
    for (std::size_t i = 1; i < series.times.size(); ++i)
        spacings.push_back(seconds_between(series.times[i - 1], series.times[i]));
    return median_of(std::move(spacings)) <= 1.5 * seconds_per_day;
}

void take_peaks(const Measured& measured, const RecordOptions& options, Record& record, Log& log) {
    const Series& series = measured.series;
    std::vector<frequency::Peak> historic; // outside the gauged years
    for (std::size_t i = 0; i < series.times.size(); ++i) {
        const auto says_historic = [&](const Flag& flag) {
            return flag.time == series.times[i] && flag.meaning == "historic";
        };
        if (known(series.values[i]))
            (std::ranges::any_of(measured.flags, says_historic) ? historic : record.peaks)
                .push_back({series.times[i], series.values[i]});
    }
    if (record.peaks.empty()) fail(record.where, tr("this table has no flow for any year"));
    if (const std::size_t empty = series.times.size() - record.peaks.size() - historic.size(); empty > 0)
        log.warn(record.where,
                 tr_n("{} row has no flow, and is left out", "{} rows have no flow, and are left out", empty, empty));
    if (measured.layout.monthly && series.stamps == Stamps::start) { // the months tell how much of a year is covered
        record.years = frequency::annual_maxima(series, record.first_month, options.least_coverage);
        return;
    }
    record.years = frequency::annual_maxima(record.peaks, record.first_month);
    if (options.kind == RecordOptions::Kind::maxima && record.years.size() < record.peaks.size() &&
        !options.period.is_stated()) {
        // One flood in each calendar year is a table of annual maxima by calendar year.
        if (options.first_month == 0 && frequency::annual_maxima(record.peaks, 1).size() == record.peaks.size())
            record.years = frequency::annual_maxima(record.peaks, record.first_month = 1);
        else
            log.warn(
                record.where,
                tr_n("these {} dated floods fall in {} hydrological year, and only the largest is an annual maximum",
                     "these {} dated floods fall in {} hydrological years, and only the largest of each is an annual "
                     "maximum",
                     record.years.size(), record.peaks.size(), record.years.size()));
    }
    check_maxima(
        record.years, [&](int) { return record.where; }, log);
    const bool looks_listed =
        frequency::too_many_for_maxima(record.peaks) || (options.bare && frequency::looks_cut_at_a_threshold(record));
    if (options.kind == RecordOptions::Kind::peaks || options.period.is_stated() ||
        (!measured.layout.peaks && looks_listed))
        frequency::complete_peak_list(record, options.period, options.least_coverage, log);
    for (Year year : frequency::annual_maxima(historic, record.first_month)) {
        year.complete = false;
        std::erase_if(record.years,
                      [&](const Year& other) { return other.year == year.year && other.upper_m3s < year.upper_m3s; });
        if (index_of(record.years, year.year, &Year::year) == none)
            record.years.insert(std::ranges::upper_bound(record.years, year.year, {}, &Year::year), year);
    }
}

} // namespace

Record read_record(const Table& table, const RecordOptions& options, Log& log) {
    Record record{.where = Location{table.cells().file},
                  .keep_incomplete = options.keep_incomplete,
                  .first_month = options.first_month == 0 ? 9 : options.first_month,
                  .rating_errors = options.rating_errors};
    if (options.kind == RecordOptions::Kind::maxima && lists_years(table)) {
        record.years = read_years(table, options.rating_errors, log);
        record.dated = record.years.front().dated;
        if (!record.dated)
            log.warn(table.cells().header_where(), tr("this table has no years: each row is taken as the maximum of "
                                                      "one year, and no test of time is made"));
        const Numbers flows = numbers_of(record.years, &Year::typical_m3s);
        warn_of_unit_change(
            flows,
            [&](std::size_t i) {
                const Year& year = record.years[i];
                return std::pair(record.where, year.dated ? std::to_string(year.year) : fmt::format("#{}", i + 1));
            },
            log);
        if (flows.size() > 4 && !record.dated && std::abs(2 * max_of(flows) / sum_of(flows) - 1) < 1e-3) {
            fail(record.where,
                 tr("the value {:g} is the sum of all the others: remove the row of totals", max_of(flows)));
        }
    } else {
        Measured measured = read_measured(table, Quantity::flow, log);
        warn_of_unused(table, measured);
        require_values(measured.series);
        if (options.first_month == 0 && measured.layout.first_month != 0)
            record.first_month = measured.layout.first_month;
        const bool continuous = options.kind == RecordOptions::Kind::maxima
                                    ? !measured.layout.peaks && is_continuous(measured.series)
                                    : options.kind == RecordOptions::Kind::series;
        if (!continuous) {
            take_peaks(measured, options, record, log);
        } else {
            record.series = std::move(measured.series);
            record.years = frequency::annual_maxima(*record.series, record.first_month, options.least_coverage);
            if (record.series->step_s >= seconds_per_day &&
                measured.layout.statistic != SeriesLayout::Statistic::maximum)
                log.warn(record.where,
                         tr("these flows are daily: their maxima are lower than the peaks of the floods"));
        }
        log.note(record.where,
                 tr("hydrological years start in month {}, and bear the number of the year in which they start",
                    record.first_month));
    }
    if (options.period.is_stated() && !known(record.listed_years))
        fail(options.period.where,
             tr("`period` is for a list of dated peaks: a series or a table of years shows its own gaps"));
    frequency::report_gaps(record, log);
    return record;
}

} // namespace gradex::formats
