#include "frequency/sample/samples.hpp"

#include "core/numerics/statistics.hpp"
#include "core/text.hpp"
#include "frequency/messages.hpp"

#include <map>

namespace gradex::frequency {

std::vector<Year> annual_maxima(const Series& series, unsigned first_month, double least_coverage) {
    std::vector<Year> years;
    Time end = Time::min();
    double length_s = 0;
    for (std::size_t row = 0; row < series.times.size(); ++row) {
        const double value = series.values[row];
        if (!known(value)) continue;
        if (series.interval_start(row) >= end) {
            const int year = hydrological_year(series.interval_start(row), first_month);
            end = midnight(year + 1, first_month);
            length_s = seconds_between(midnight(year, first_month), end);
            years.push_back({.year = year, .upper_m3s = -infinity, .coverage = 0});
        }
        Year& year = years.back();
        year.coverage = std::min(1.0, year.coverage + series.covered_s(row) / length_s);
        year.complete = year.coverage >= least_coverage - 1e-9;
        if (value > year.upper_m3s) {
            year.lower_m3s = year.upper_m3s = value;
            year.time = series.times[row];
        }
    }
    return years;
}

std::vector<Year> annual_maxima(std::span<const Peak> peaks, unsigned first_month) {
    std::map<int, Year> by_year;
    for (const Peak& peak : peaks) {
        const int number = hydrological_year(peak.time, first_month);
        Year& year = by_year[number];
        if (!year.time || peak.flow_m3s > year.upper_m3s) year = {number, peak.flow_m3s, peak.flow_m3s, peak.time};
    }
    std::vector<Year> years;
    years.reserve(by_year.size());
    for (const auto& entry : by_year) years.push_back(entry.second);
    return years;
}

void report_gaps(const Record& record, Log& log) {
    Names incomplete;
    Names absent;
    const double median = median_of(record.exact_flows());
    for (std::size_t i = 0; i < record.years.size(); ++i) {
        const Year& year = record.years[i];
        for (int gap = i == 0 || !record.dated ? year.year : record.years[i - 1].year + 1; gap < year.year; ++gap)
            absent.push_back(std::to_string(gap));
        if (year.complete) continue;
        incomplete.push_back(std::to_string(year.year));
        if (!record.keep_incomplete && !std::isinf(year.lower_m3s) && year.typical_m3s() > median) {
            log.warn(record.where, message::flood_in_incomplete_year(year.year, year.typical_m3s()));
        }
    }
    if (!incomplete.empty()) {
        log.warn(record.where, record.keep_incomplete ? message::incomplete_years_kept(incomplete)
                                                      : message::incomplete_years_left_out(incomplete));
    }
    if (absent.empty()) return;
    if (!record.peaks.empty() && !known(record.listed_years))
        log.warn(record.where, message::years_without_dated_flood(absent));
    else log.note(record.where, message::years_without_value(absent));
}

Record record_of_rated_flows(const Series& flows, unsigned first_month, int first_year,
                             std::span<const Numbers> maxima_m3s, Log& log) {
    Record record{.where = flows.where, .years = annual_maxima(flows, first_month, 0.9), .first_month = first_month};
    report_gaps(record, log);
    for (const Year& year : record.years) {
        const Numbers& possible = maxima_m3s[static_cast<std::size_t>(year.year - first_year)];
        record.realisations.resize(possible.size());
        for (std::size_t r = 0; r < possible.size(); ++r) record.realisations[r].push_back(possible[r]);
    }
    return record;
}

} // namespace gradex::frequency
