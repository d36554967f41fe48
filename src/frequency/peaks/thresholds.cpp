#include "frequency/peaks/thresholds.hpp"

#include "core/task.hpp"
#include "frequency/laws/estimators.hpp"

#include <map>

namespace gradex::frequency {
namespace {

double dispersion_of(const Record& record, std::span<const Peak> peaks) {
    std::map<int, double> by_year;
    for (const Peak& peak : peaks) ++by_year[hydrological_year(peak.time, record.first_month)];
    const Numbers counts = numbers_of(record.counted_years(), [&](const Year& year) { return by_year[year.year]; });
    return square(sd_of(counts)) / mean_of(counts);
}

/// The limits are normal ones (usual): the mean of n excesses has the sd s/√n, and the shape (1 + ξ)/√n.
ThresholdTrial try_one(const Record& record, std::span<const Peak> peaks, double threshold_m3s, double z) {
    const Numbers flows = sorted(numbers_of(peaks, &Peak::flow_m3s));
    const double root = std::sqrt(real(flows.size()));
    ThresholdTrial trial{threshold_m3s, flows.size(), real(flows.size()) / record.years_of_peaks(),
                         mean_of(flows) - threshold_m3s};
    trial.mean_excess_limits = {trial.mean_excess_m3s - z * sd_of(flows) / root,
                                trial.mean_excess_m3s + z * sd_of(flows) / root};
    trial.dispersion = dispersion_of(record, peaks);
    if (const auto pareto = estimator_named("likelihood").fit(law_named("gpd"), flows, threshold_m3s)) {
        trial.shape = pareto->shape;
        trial.shape_limits = {trial.shape - z * (1 + trial.shape) / root, trial.shape + z * (1 + trial.shape) / root};
        trial.q100_m3s = annual_law(*pareto, trial.per_year).flow(100);
    }
    return trial;
}

} // namespace

std::vector<ThresholdTrial> try_thresholds(const Record& record, const Independence& independence, double confidence) {
    constexpr std::size_t fewest = 10;
    const std::vector<Peak> peaks = counted_peaks(record, independence);
    if (peaks.size() <= fewest + 1) return {};
    const double lowest_m3s =
        peaks[std::clamp(whole(8 * record.years_of_peaks()), fewest + 1, peaks.size() - 1)].flow_m3s;
    std::vector<ThresholdTrial> trials;
    for (const double threshold_m3s : evenly_spaced(lowest_m3s, peaks[fewest].flow_m3s, 30)) {
        stop_if_cancelled();
        const auto end = std::ranges::find_if(peaks, [&](const Peak& peak) { return peak.flow_m3s <= threshold_m3s; });
        if (end - peaks.begin() >= 5)
            trials.push_back(
                try_one(record, {peaks.begin(), end}, threshold_m3s, normal_quantile((1 + confidence) / 2)));
    }
    return trials;
}

/// Usual (Nelson and Aalen). From the largest down, each flood adds 1/w to the yearly rate of floods at least as large,
/// w being the years in which a flood of its size would have been noticed. It is drawn a/w short of that sum.
std::vector<RankedPeak> ranked_peaks(const Sample& sample, std::span<const History> history, double offset) {
    std::vector<RankedPeak> ranked;
    for (const double flow_m3s : sample.flows_m3s) ranked.push_back({flow_m3s});
    const auto ranks = [](const History& period) {
        return period.exceedances == 0 && std::ranges::all_of(period.all_floods(), &Year::exact);
    };
    for (const History& period : history) {
        for (const Year& flood : period.all_floods()) {
            if (ranks(period) && flood.lower_m3s >= std::max(period.usual_threshold_m3s(), sample.threshold_m3s))
                ranked.push_back({flood.lower_m3s, missing, true});
        }
    }
    std::ranges::stable_sort(ranked, std::greater(), &RankedPeak::flow_m3s);
    double rate = 0;
    for (RankedPeak& peak : ranked) {
        double years = real(sample.flows_m3s.size()) / sample.per_year;
        for (const History& period : history) {
            if (ranks(period) && peak.flow_m3s >= period.usual_threshold_m3s()) years += period.years.median();
        }
        rate += 1 / years;
        peak.recurrence_years = 1 / (rate - offset / years);
    }
    return ranked;
}

} // namespace gradex::frequency
