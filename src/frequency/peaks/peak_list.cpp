#include "frequency/peaks/peak_list.hpp"

#include "core/numerics/statistics.hpp"
#include "frequency/peaks/messages.hpp"
#include "frequency/sample/samples.hpp"

#include <map>

namespace gradex::frequency {
namespace {

using Years = std::map<int, Year>;

/// Years in a row that have no peak.
struct EmptyRun {
    int first;
    int count;
};

std::vector<EmptyRun> empty_runs(const Record& record) {
    std::vector<EmptyRun> runs;
    for (std::size_t i = 1; i < record.years.size(); ++i) {
        const int first = record.years[i - 1].year + 1;
        if (first < record.years[i].year) runs.push_back({first, record.years[i].year - first});
    }
    std::ranges::stable_sort(runs, {}, &EmptyRun::count);
    return runs;
}

/// Our own. Years with a peak have λ/(1 − e^−λ) of them on average, which gives λ whatever the gaps. Among N years, a
/// run of r without any then has a chance of about N e^−λr; under 0.002, it is a gap. λ is also taken from the share of
/// the years that are empty outside the run, and the larger holds, since a list of annual maxima has no λ.
bool is_a_gap(const Record& record, const EmptyRun& run, double all_years) {
    const double with_peaks = real(record.years.size());
    const double mean = real(record.peaks.size()) / with_peaks;
    const double by_count =
        mean <= 1.001 ? 0 : find_root([&](double rate) { return rate / -std::expm1(-rate) - mean; }, 1e-4, mean + 1);
    const double others = all_years - run.count;
    const double by_share = -std::log((others - with_peaks + 1) / (others + 2));
    return others * std::exp(-std::max(by_count, by_share) * run.count) < 0.002;
}

/// The whole years, calendar or hydrological, that it takes to hold the peaks between two gaps.
double years_holding(const Record& record, std::vector<int> gap_starts) {
    std::ranges::sort(gap_starts);
    std::map<std::ptrdiff_t, Stretch> blocks;
    for (const Peak& peak : record.peaks) {
        const auto block =
            std::ranges::upper_bound(gap_starts, hydrological_year(peak.time, record.first_month)) - gap_starts.begin();
        blocks.try_emplace(block, Stretch{peak.time, peak.time}).first->second.to = peak.time;
    }
    double years = 0;
    for (const auto& entry : blocks) {
        const Stretch& block = entry.second;
        years += 1 + std::min(year_of(block.to) - year_of(block.from),
                              hydrological_year(block.to, record.first_month) -
                                  hydrological_year(block.from, record.first_month));
    }
    return years;
}

void add_empty(Years& years, int year, double bound_m3s) { years.try_emplace(year, Year{year, -infinity, bound_m3s}); }

/// With nothing stated, the list runs from the year of its first peak to that of its last.
double infer_period(const Record& record, Years& years, Log& log) {
    Names gaps;
    std::vector<int> gap_starts;
    for (const EmptyRun& run : empty_runs(record)) {
        if (is_a_gap(record, run, record.years.back().year - record.years.front().year + 1)) {
            gaps.push_back(run.count == 1 ? std::to_string(run.first)
                                          : fmt::format("{}–{}", run.first, run.first + run.count - 1));
            gap_starts.push_back(run.first);
            continue;
        }
        for (int i = 0; i < run.count; ++i) add_empty(years, run.first + i, record.listed_over_m3s);
    }
    if (gaps.empty()) return real(years.size());
    const double duration = years_holding(record, gap_starts);
    log.warn(record.where, message::gaps_inferred(gaps, duration));
    return duration;
}

/// A duration alone does not say where the gaps are: the longest runs without a peak are taken for them.
void fill_to_duration(const Record& record, double duration, Years& years) {
    const auto wanted = whole(std::round(duration));
    for (const EmptyRun& run : empty_runs(record)) {
        for (int i = 0; i < run.count && years.size() < wanted; ++i)
            add_empty(years, run.first + i, record.listed_over_m3s);
    }
    while (years.size() < wanted) add_empty(years, years.rbegin()->first + 1, record.listed_over_m3s);
}

double follow_dates(const Record& record, const ListedPeriod& period, double least_coverage, Years& years) {
    const unsigned month = record.first_month;
    const Stretch all{period.from.value_or(midnight(record.years.front().year, month)),
                      period.to.value_or(midnight(record.years.back().year + 1, month))};
    for (const Peak& peak : record.peaks) {
        const auto holds = [&](const Stretch& stretch) { return peak.time >= stretch.from && peak.time < stretch.to; };
        if (!holds(all) || std::ranges::any_of(period.gaps, holds))
            fail(period.where, message::peak_outside_period(iso_date(peak.time)));
    }
    double duration = 0;
    for (int number = hydrological_year(all.from, month); midnight(number, month) < all.to; ++number) {
        const Stretch year{midnight(number, month), midnight(number + 1, month)};
        const Stretch inside{std::max(year.from, all.from), std::min(year.to, all.to)};
        double observed_s = seconds_between(inside.from, inside.to);
        for (const Stretch& gap : period.gaps)
            observed_s -= std::max(0.0, seconds_between(std::max(gap.from, inside.from), std::min(gap.to, inside.to)));
        if (observed_s <= 0) continue;
        add_empty(years, number, record.listed_over_m3s);
        Year& own = years.at(number);
        own.coverage = observed_s / seconds_between(year.from, year.to);
        own.complete = own.coverage >= least_coverage - 1e-9;
        duration += own.coverage;
    }
    return duration;
}

/// A run of years that the user says were observed, and that chance hardly leaves without a peak.
void warn_of_long_calm(const Record& record, const Years& years, Log& log) {
    std::vector<EmptyRun> runs;
    for (const auto& [number, year] : years) {
        if (year.exact() || !year.complete) continue;
        if (runs.empty() || runs.back().first + runs.back().count != number) runs.push_back({number, 0});
        ++runs.back().count;
    }
    for (const EmptyRun& run : runs) {
        if (is_a_gap(record, run, real(years.size())))
            log.warn(record.where, message::long_calm(run.first, run.first + run.count - 1));
    }
}

} // namespace

bool looks_cut_at_a_threshold(const Record& record) {
    const std::vector<EmptyRun> runs = empty_runs(record);
    const double empty = sum_of(numbers_of(runs, &EmptyRun::count));
    if (2 * empty < real(record.years.size()) || real(runs.size()) < std::max(6.0, empty / 3)) return false;
    // The lowest quarter of an exponential sample is a quarter as wide as its middle half; of Gumbel's, about 0.6.
    const Numbers flows = sorted(numbers_of(record.peaks, &Peak::flow_m3s));
    const double quartile = quantile_of_sorted(flows, 0.25);
    return quartile - flows.front() < 0.45 * (quantile_of_sorted(flows, 0.75) - quartile);
}

bool too_many_for_maxima(std::span<const Peak> peaks) {
    std::size_t most_years = 0;
    for (unsigned month = 1; month <= 12; ++month)
        most_years = std::max(most_years, annual_maxima(peaks, month).size());
    return peaks.size() >= most_years + std::max<std::size_t>(2, most_years / 10);
}

void complete_peak_list(Record& record, const ListedPeriod& period, double least_coverage, Log& log) {
    const double smallest_m3s = min_of(numbers_of(record.peaks, &Peak::flow_m3s));
    if (smallest_m3s < period.threshold_m3s)
        fail(period.where, message::peak_under_list_threshold(smallest_m3s, period.threshold_m3s));
    if (2 * period.years + 2 < real(record.years.size()))
        fail(period.where, message::too_few_years_stated(period.years, record.years.size()));
    record.listed_over_m3s = known_or(period.threshold_m3s, smallest_m3s);
    record.list_threshold_stated = known(period.threshold_m3s);
    Years years;
    for (const Year& year : record.years) years.emplace(year.year, year);
    const bool dated = period.from || period.to || !period.gaps.empty();
    if (dated) record.listed_years = follow_dates(record, period, least_coverage, years);
    else if (!known(period.years)) record.listed_years = infer_period(record, years, log);
    if (period.from && period.to && period.years > record.listed_years + 0.5)
        fail(period.where, message::more_years_than_dates(period.years, record.listed_years));
    if (known(period.years) && period.gaps.empty() && !(period.years > record.listed_years - 0.5)) {
        std::erase_if(years, [](const auto& entry) { return !entry.second.exact(); });
        fill_to_duration(record, period.years, years);
    }
    if (period.is_stated()) warn_of_long_calm(record, years, log);
    record.listed_years = known_or(period.years, record.listed_years);
    log.note(record.where, message::duration_of_list(record.listed_years));

    record.years.clear();
    Names empty;
    for (const auto& [number, year] : years) {
        record.years.push_back(year);
        if (!year.exact() && year.complete) empty.push_back(std::to_string(number));
    }
    if (empty.empty()) return;
    if (dated || known(period.years))
        log.note(record.where, message::years_without_peak(empty, record.listed_over_m3s));
    else log.warn(record.where, message::years_without_peak(empty, record.listed_over_m3s));
}

} // namespace gradex::frequency
