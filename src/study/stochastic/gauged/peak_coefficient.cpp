#include "study/stochastic/gauged/peak_coefficient.hpp"

#include "study/stochastic/messages.hpp"

namespace gradex::study {
namespace {

struct PeakAndMean {
    int year = 0;
    double peak_m3s = missing;
    double mean_m3s = missing;

    [[nodiscard]] double ratio() const { return peak_m3s / mean_m3s; }
};

/// `shift` is added to the years of a list of peaks.
std::vector<PeakAndMean> paired_years(const StochasticStudy& study, const Event& run, const GaugedFlows& gauged,
                                      int shift) {
    const std::vector<frequency::Year> listed =
        gauged.peaks ? gauged.peaks->counted_years() : std::vector<frequency::Year>();
    std::vector<PeakAndMean> pairs;
    for (const auto& [year, first, end] : gauged_years(study, run, gauged)) {
        const auto means_m3s = std::span(gauged.flow_m3s).subspan(first, end - first);
        PeakAndMean pair{year, missing, max_of(means_m3s)};
        if (const std::size_t row = index_of(listed, year - shift, &frequency::Year::year);
            row != none && listed[row].exact())
            pair.peak_m3s = listed[row].lower_m3s;
        if (!gauged.peaks && !gauged.peak_m3s.empty() &&
            known(gauged.peak_m3s[first + index_of(means_m3s, pair.mean_m3s)]))
            pair.peak_m3s = max_of(std::span(gauged.peak_m3s).subspan(first, end - first));
        if (known(pair.peak_m3s) && pair.mean_m3s > 0) pairs.push_back(pair);
    }
    return pairs;
}

/// NaN for too few years to tell.
double agreement(std::span<const PeakAndMean> pairs) {
    if (pairs.size() < 6) return missing;
    return correlation(ranks_of(numbers_of(pairs, &PeakAndMean::peak_m3s)),
                       ranks_of(numbers_of(pairs, &PeakAndMean::mean_m3s)));
}

} // namespace

PeakCoefficient measure_peak_coefficient(const StochasticStudy& study, const Event& run, const GaugedFlows& gauged,
                                         Log& log) {
    const std::string& id = study.reference().catchment.network.stations[gauged.station].id;
    const Location& where = gauged.peaks ? gauged.peaks->where : gauged.where;
    std::vector<PeakAndMean> pairs = paired_years(study, run, gauged, 0);
    if (gauged.peaks && agreement(paired_years(study, run, gauged, -1)) > std::max(agreement(pairs) + 0.3, 0.5))
        log.warn(where, message::peaks_a_year_late(id));
    const std::size_t under = std::erase_if(pairs, [&](const PeakAndMean& pair) {
        if (!gauged.peaks || pair.ratio() >= 0.98) return false;
        log.warn(where, message::peak_under_mean(id, pair.year, pair.peak_m3s, pair.mean_m3s));
        return true;
    });
    if (pairs.size() < fewest_years) {
        if (gauged.peaks) fail(where, message::too_few_peaks(id, pairs.size(), under));
        return {};
    }
    const double value =
        sum_of(numbers_of(pairs, &PeakAndMean::peak_m3s)) / sum_of(numbers_of(pairs, &PeakAndMean::mean_m3s));
    if (value > 20) fail(where, message::coefficient_doubtful(id, value));
    if (value > 4) log.warn(where, message::coefficient_doubtful(id, value));
    const PeakAndMean& steepest = *std::ranges::max_element(pairs, {}, &PeakAndMean::ratio);
    if (const double usual = median_of(numbers_of(pairs, &PeakAndMean::ratio)); steepest.ratio() > 3 * usual)
        log.warn(where, message::peak_stands_out(id, steepest.year, steepest.ratio(), usual));
    return {std::max(value, 1.0), pairs.size()};
}

} // namespace gradex::study
