#include "frequency/sample/samples.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "core/text.hpp"
#include "frequency/messages.hpp"

#include <map>
#include <set>

namespace gradex::frequency {
namespace {

constexpr double usual_separation_hours = 120;

/// For each row, the lowest flow since the last one that was higher; -infinity if there was none. One pass does it, by
/// keeping the summits that nothing has topped since: each row swallows those that it tops, with their troughs.
Numbers troughs_before(const Numbers& values, bool ties_are_higher) {
    struct Summit {
        double value;
        double lowest_since_previous;
    };
    std::vector<Summit> summits;
    Numbers troughs(values.size());
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (!known(values[row])) continue;
        double lowest = values[row];
        while (!summits.empty() &&
               (ties_are_higher ? summits.back().value < values[row] : summits.back().value <= values[row])) {
            lowest = std::min(lowest, summits.back().lowest_since_previous);
            summits.pop_back();
        }
        troughs[row] = summits.empty() ? -infinity : lowest;
        summits.push_back({values[row], lowest});
    }
    return troughs;
}

/// The flows from which, on both sides, the river falls under `trough_ratio` of them before it rises any higher.
std::vector<Peak> prominent_peaks(const Series& series, double trough_ratio) {
    const Numbers before = troughs_before(series.values, true);
    const Numbers after = troughs_before(Numbers(series.values.rbegin(), series.values.rend()), false);
    std::vector<Peak> peaks;
    for (std::size_t row = 0; row < before.size(); ++row) {
        const double trough = std::max(before[row], after[after.size() - 1 - row]);
        if (series.values[row] > 0 && trough < trough_ratio * series.values[row])
            peaks.push_back({series.times[row], series.values[row]});
    }
    return peaks;
}

/// The `count` largest floods of each year. `peaks` come largest first.
void take_largest(const Record& record, std::size_t count, std::span<const Peak> peaks, const Location& where,
                  Sample& sample) {
    std::map<int, std::size_t> taken;
    for (const Peak& peak : peaks) {
        if (taken[hydrological_year(peak.time, record.first_month)]++ < count) sample.peaks.push_back(peak);
    }
    for (const Year& year : record.counted_years()) {
        if (taken[year.year] < count) fail(where, message::too_few_peaks_in_year(year.year, taken[year.year]));
    }
    sample.per_year = real(count);
}

/// The peaks over a threshold, and their rate λ = count/years. Where λ is given, the threshold is the first peak left
/// out. A series counts the time that it recorded, and a list of peaks every year from its first to its last.
void take_over_threshold(const Record& record, const Selection& selection, std::span<const Peak> peaks,
                         const Location& where, Sample& sample) {
    double years = 0;
    for (const Year& year : record.counted_years()) years += year.coverage;
    if (!record.series) years = record.years.back().year - record.years.front().year + 1;
    sample.threshold_m3s = selection.threshold_m3s;
    if (known(selection.peaks_per_year)) {
        const std::size_t count = whole(std::round(selection.peaks_per_year * years));
        if (count >= peaks.size()) fail(where, message::too_few_peaks(count, peaks.size()));
        sample.threshold_m3s = peaks[count].flow_m3s;
    }
    std::ranges::copy_if(peaks, std::back_inserter(sample.peaks),
                         [&](const Peak& peak) { return peak.flow_m3s > sample.threshold_m3s; });
    sample.per_year = real(sample.peaks.size()) / years;
}

} // namespace

std::vector<Year> Record::counted_years() const {
    std::vector<Year> counted;
    std::ranges::copy_if(years, std::back_inserter(counted), [&](const Year& year) { return counts(year); });
    return counted;
}

Numbers Record::exact_flows() const {
    Numbers flows;
    for (const Year& year : years) {
        if (counts(year) && year.exact()) flows.push_back(year.lower_m3s);
    }
    return flows;
}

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
        if (!record.keep_incomplete && year.typical_m3s() > median) {
            log.warn(record.where, message::flood_in_incomplete_year(year.year, year.typical_m3s()));
        }
    }
    if (!incomplete.empty()) {
        log.warn(record.where, record.keep_incomplete ? message::incomplete_years_kept(incomplete)
                                                      : message::incomplete_years_left_out(incomplete));
    }
    if (!absent.empty() && !record.peaks.empty()) {
        log.warn(record.where, message::years_without_peak(absent));
    } else if (!absent.empty()) {
        log.note(record.where, message::years_without_value(absent));
    }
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

/// Usual: two floods need a trough and some time between them. From the largest down, a peak is kept unless one that
/// was kept lies within the separation.
std::vector<Peak> independent_peaks(const Record& record, const Independence& independence) {
    std::vector<Peak> peaks = record.series ? prominent_peaks(*record.series, independence.trough_ratio) : record.peaks;
    const double separation_s =
        known_or(independence.separation_hours, record.series ? usual_separation_hours : 0) * seconds_per_hour;
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::flow_m3s);
    std::set<Time> taken;
    std::vector<Peak> independent;
    for (const Peak& peak : peaks) {
        if ((&peak - peaks.data()) % 4096 == 0) stop_if_cancelled();
        const auto near = taken.upper_bound(shifted(peak.time, -separation_s));
        if (near != taken.end() && seconds_between(peak.time, *near) < separation_s) continue;
        taken.insert(peak.time);
        independent.push_back(peak);
    }
    return independent;
}

Sample select_sample(const Record& record, const Selection& selection, const Location& where, Log& log) {
    Sample sample;
    if (!selection.over_threshold() && selection.largest_per_year == 1) {
        sample.flows_m3s = record.exact_flows();
        const std::size_t bounded = record.counted_years().size() - sample.flows_m3s.size();
        if (bounded > 0) log.warn(where, message::bounded_years_left_out(bounded));
        return sample;
    }
    if (!record.series && record.peaks.empty()) fail(where, message::needs_several_floods_a_year());
    std::set<int> counted;
    for (const Year& year : record.counted_years()) counted.insert(year.year);
    std::vector<Peak> peaks = independent_peaks(record, selection.independence);
    std::erase_if(
        peaks, [&](const Peak& peak) { return !counted.contains(hydrological_year(peak.time, record.first_month)); });
    if (selection.over_threshold()) take_over_threshold(record, selection, peaks, where, sample);
    else take_largest(record, selection.largest_per_year, peaks, where, sample);
    std::ranges::sort(sample.peaks, {}, &Peak::time);
    sample.flows_m3s = numbers_of(sample.peaks, &Peak::flow_m3s);
    return sample;
}

} // namespace gradex::frequency
