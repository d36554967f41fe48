// The floods that a fit takes from a record.
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "frequency/messages.hpp"
#include "frequency/peaks/messages.hpp"
#include "frequency/sample/samples.hpp"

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

/// The largest floods of each year. `peaks` come largest first.
void take_largest(const Record& record, const Selection& selection, std::span<const Peak> peaks, const Location& where,
                  Sample& sample) {
    const std::size_t count = selection.largest_per_year;
    std::map<int, std::size_t> taken;
    for (const Peak& peak : peaks) {
        if (taken[hydrological_year(peak.time, record.first_month)]++ < count) sample.peaks.push_back(peak);
    }
    for (const Year& year : record.counted_years()) {
        if (taken[year.year] < count && !(selection.short_years && known(record.listed_over_m3s)))
            fail(where, message::too_few_peaks_in_year(year.year, taken[year.year]));
    }
    sample.per_year = real(count);
}

/// The peaks over a threshold, and their rate λ = count/years. Where λ is given, the threshold is the first peak left
/// out.
void take_over_threshold(const Record& record, const Selection& selection, std::span<const Peak> peaks,
                         const Location& where, Sample& sample, Log& log) {
    const double years = record.years_of_peaks();
    sample.threshold_m3s = selection.threshold_m3s;
    if (known(selection.peaks_per_year)) {
        const std::size_t count = whole(std::round(selection.peaks_per_year * years));
        if (count >= peaks.size()) fail(where, message::too_few_peaks(count, peaks.size()));
        sample.threshold_m3s = peaks[count].flow_m3s;
    }
    std::ranges::copy_if(peaks, std::back_inserter(sample.peaks),
                         [&](const Peak& peak) { return peak.flow_m3s > sample.threshold_m3s; });
    sample.per_year = real(sample.peaks.size()) / years;
    // The smallest of n excesses passes r times their mean with a chance of exp(−n r).
    const double mean_excess_m3s = mean_of(numbers_of(sample.peaks, &Peak::flow_m3s)) - sample.threshold_m3s;
    if (real(sample.peaks.size()) * (record.listed_over_m3s - sample.threshold_m3s) > 12 * mean_excess_m3s)
        log.warn(where, message::threshold_under_list(sample.threshold_m3s, record.listed_over_m3s));
}

/// Years known only to lie under all the measured ones are censored, at the highest of their bounds.
void take_annual(const Record& record, const Location& where, Sample& sample, Log& log) {
    sample.flows_m3s = record.exact_flows();
    const double smallest_m3s = min_of(sample.flows_m3s);
    std::size_t left_out = 0;
    for (const Year& year : record.counted_years()) {
        if (std::isinf(year.lower_m3s) && year.upper_m3s <= smallest_m3s && year.upper_m3s > 0)
            sample.low = {sample.low.count + 1, std::fmax(sample.low.bound, year.upper_m3s)};
        else if (!year.exact()) ++left_out;
    }
    if (left_out > 0) log.warn(where, message::bounded_years_left_out(left_out));
}

void keep_counted_years(const Record& record, std::vector<Peak>& peaks) {
    std::set<int> counted;
    for (const Year& year : record.counted_years()) counted.insert(year.year);
    std::erase_if(
        peaks, [&](const Peak& peak) { return !counted.contains(hydrological_year(peak.time, record.first_month)); });
}

std::vector<Peak> every_value(const Series& series) {
    std::vector<Peak> values;
    for (std::size_t row = 0; row < series.values.size(); ++row) {
        if (series.values[row] > 0) values.push_back({series.times[row], series.values[row]});
    }
    return values;
}

} // namespace

/// Usual: two floods need a trough and some time between them. From the largest down, a peak is kept unless one that
/// was kept lies within the separation.
std::vector<Peak> independent_peaks(const Record& record, const Independence& independence) {
    std::vector<Peak> peaks = record.peaks;
    if (record.series)
        peaks = independence.decluster ? prominent_peaks(*record.series, independence.trough_ratio)
                                       : every_value(*record.series);
    const double separation_s =
        known_or(independence.separation_hours, record.series ? usual_separation_hours : 0) * seconds_per_hour;
    std::ranges::stable_sort(peaks, std::greater{}, &Peak::flow_m3s);
    if (!independence.decluster) return peaks;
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

std::vector<Peak> counted_peaks(const Record& record, const Independence& independence) {
    std::vector<Peak> peaks = independent_peaks(record, independence);
    if (record.series) keep_counted_years(record, peaks);
    return peaks;
}

Sample select_sample(const Record& record, const Selection& selection, const Location& where, Log& log) {
    Sample sample;
    if (!selection.several_a_year()) {
        take_annual(record, where, sample, log);
        return sample;
    }
    if (!record.series && record.peaks.empty()) fail(where, message::needs_several_floods_a_year());
    if (record.series && !selection.independence.decluster) log.warn(where, message::not_declustered());
    std::vector<Peak> peaks = counted_peaks(record, selection.independence);
    if (selection.over_threshold()) {
        take_over_threshold(record, selection, peaks, where, sample, log);
    } else {
        keep_counted_years(record, peaks);
        take_largest(record, selection, peaks, where, sample);
    }
    std::ranges::sort(sample.peaks, {}, &Peak::time);
    sample.flows_m3s = numbers_of(sample.peaks, &Peak::flow_m3s);
    return sample;
}

} // namespace gradex::frequency
