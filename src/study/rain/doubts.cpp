// The thresholds are our own.
#include "study/rain/doubts.hpp"

#include "core/task.hpp"

namespace gradex::study {
namespace {

using Kind = Doubt::Kind;

/// The duration over which a year is rarest under the curves of the others, if a record of this length would hold such
/// a year less than once in fifty times. Those curves take a shape of at least 0.1, which is usual for rain.
void look_for_outlier(const RainStudy& study, const RainYear& year, std::size_t index, MaximaTable depths_mm,
                      std::vector<Doubt>& doubts) {
    const Numbers& hours = study.durations_hours;
    const Numbers own_mm = numbers_of(depths_mm, [&](const Numbers& depths) { return depths[index]; });
    for (Numbers& depths : depths_mm) depths.erase(depths.begin() + static_cast<std::ptrdiff_t>(index));
    const RainCurves others =
        fit_curves(hours, depths_mm, std::fmax(fit_curves(hours, depths_mm, missing).growth.shape, 0.1));
    Numbers periods;
    for (std::size_t d = 0; d < hours.size(); ++d) periods.push_back(others.return_period(hours[d], own_mm[d]));
    const std::size_t rarest = index_of(periods, max_of(periods));
    if (rarest != none && periods[rarest] > 50 * real(depths_mm.front().size()))
        doubts.push_back(
            {Kind::far_above_the_rest, year.maxima[rarest].end, hours[rarest], year.maxima[rarest].depth_mm});
}

void look_at_gaps(const RainStudy& study, const RainYear& year, std::vector<Doubt>& doubts) {
    const Numbers& depths_mm = study.rain.depths_mm;
    const RainMaximum& shortest = year.maxima.front();
    const auto end = whole(std::round(seconds_between(study.rain.steps.start, shortest.end) / study.rain.steps.step_s));
    for (std::size_t i = end - std::min(end - 1, whole(study.steps_in(study.durations_hours.front()))); i < end; ++i) {
        if (!known(depths_mm[i - 1]) && depths_mm[i] > shortest.depth_mm / 2)
            doubts.push_back({Kind::after_a_gap, study.rain.steps.at(i + 1), study.rain.steps.step_s / seconds_per_hour,
                              depths_mm[i]});
    }
    const auto lacks_much = [](const RainMaximum& most) { return most.missing_share > 0.1; };
    if (const std::size_t d = index_of(year.maxima, true, lacks_much); d != none)
        doubts.push_back({Kind::partly_missing, year.maxima[d].end, study.durations_hours[d], year.maxima[d].depth_mm});
}

/// Six equal steps or more that add up to half the mean maximum over their length; or 120 days of zeros.
void look_at_runs(const RainStudy& study, const MeanDepth& usual, std::vector<Doubt>& doubts) {
    const Numbers& depths_mm = study.rain.depths_mm;
    for (std::size_t first = 0, end = 1; first < depths_mm.size(); first = end++) {
        while (end < depths_mm.size() && std::abs(depths_mm[end] - depths_mm[first]) < 1e-9) ++end;
        if (end - first < 6) continue;
        const double hours = real(end - first) * study.rain.steps.step_s / seconds_per_hour;
        const double sum_mm = real(end - first) * depths_mm[first];
        if (sum_mm == 0 ? hours >= 120 * 24 : sum_mm > usual.at(hours) / 2)
            doubts.push_back(
                {sum_mm == 0 ? Kind::long_dry_spell : Kind::repeated, study.rain.steps.at(end), hours, sum_mm});
    }
}

} // namespace

std::vector<Doubt> doubts_of(const RainStudy& study, std::span<const RainYear> years, const MaximaTable& depths_mm) {
    std::vector<Doubt> doubts;
    for (std::size_t y = 0; y < years.size(); ++y) {
        stop_if_cancelled();
        look_for_outlier(study, years[y], y, depths_mm, doubts);
        look_at_gaps(study, years[y], doubts);
    }
    look_at_runs(study, fit_curves(study.durations_hours, depths_mm, 0).mean, doubts);
    std::ranges::stable_sort(doubts, {}, &Doubt::end);
    return doubts;
}

} // namespace gradex::study
