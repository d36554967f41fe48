#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "rain/world_record.hpp"
#include "study/rain/messages.hpp"
#include "study/rain/rain_study.hpp"

namespace gradex::study {
namespace {

using ByMonth = std::array<double, 12>;

/// The share of each calendar month of a year that was recorded.
ByMonth recorded_months(const RainStudy& study, int year) {
    ByMonth shares{};
    for (unsigned month = 1; month <= 12; ++month) {
        const int own = year + (month < study.first_month ? 1 : 0);
        const Time from = midnight(own, month);
        shares[month - 1] = rain::recorded_share(study.rain, from, next_month(from));
    }
    return shares;
}

/// Our own: the share of the maxima that each month has in the years that are nearly whole, with half a maximum added
/// to each month, so that none counts for nothing.
ByMonth season_of(std::span<const RainYear> years, std::size_t duration) {
    ByMonth weights;
    weights.fill(0.5);
    for (const RainYear& year : years) {
        if (year.coverage >= 0.9) ++weights[month_of(year.maxima[duration].end - Seconds(1)) - 1];
    }
    const double sum = sum_of(weights);
    for (double& weight : weights) weight /= sum;
    return weights;
}

std::vector<RainYear> all_years(const RainStudy& study) {
    const Steps& steps = study.rain.steps;
    const int first = hydrological_year(steps.start, study.first_month);
    const int last = hydrological_year(steps.end(), study.first_month);
    Task task("maxima", message::finding_rain_maxima(), last - first + 1);
    std::vector<RainYear> years;
    std::vector<ByMonth> recorded;
    for (int number = first; number <= last; ++number, task.advance()) {
        const ByMonth months = recorded_months(study, number);
        if (sum_of(months) == 0) continue;
        recorded.push_back(months);
        RainYear& year = years.emplace_back(RainYear{number, mean_of(months)});
        for (const double hours : study.durations_hours) {
            const rain::Window most =
                rain::wettest_window(study.rain, midnight(number, study.first_month),
                                     midnight(number + 1, study.first_month), whole(study.steps_in(hours)));
            if (most.depth_mm > rain::beyond_any_record_mm(hours))
                fail(study.where, message::rain_beyond_records(most.depth_mm, hours, iso(most.end)));
            year.maxima.push_back({most});
        }
    }
    for (std::size_t d = 0; d < study.durations_hours.size(); ++d) {
        const ByMonth weights = season_of(years, d);
        for (std::size_t y = 0; y < years.size(); ++y) {
            for (std::size_t month = 0; month < 12; ++month)
                years[y].maxima[d].coverage += weights[month] * recorded[y][month];
        }
    }
    return years;
}

double season_covered(const RainYear& year) { return mean_of(numbers_of(year.maxima, &RainMaximum::coverage)); }

/// Whether a year has, over some duration, more rain than three quarters of the others.
bool holds_heavy_rain(const RainYear& year, std::span<const RainYear> others) {
    for (std::size_t d = 0; d < year.maxima.size() && !others.empty(); ++d) {
        const Numbers depths =
            sorted(numbers_of(others, [d](const RainYear& other) { return other.maxima[d].depth_mm; }));
        if (year.maxima[d].depth_mm > quantile_of_sorted(depths, 0.75)) return true;
    }
    return false;
}

} // namespace

RainMaxima rain_maxima(const RainStudy& study, Log& log) {
    const std::vector<RainYear> all = all_years(study);
    const auto is_recorded = [&](const RainYear& year) { return season_covered(year) >= study.least_coverage - 1e-9; };
    std::vector<RainYear> recorded;
    std::ranges::copy_if(all, std::back_inserter(recorded), is_recorded);
    if (recorded.size() < 5) fail(study.where, message::too_few_rain_years(recorded.size()));
    RainMaxima maxima;
    Names left_out;
    Names with_gaps;
    for (const RainYear& year : all) {
        const bool kept = is_recorded(year) || holds_heavy_rain(year, recorded);
        (kept ? maxima.years : maxima.left_out).push_back(year);
        if (!kept) left_out.push_back(std::to_string(year.year));
        else if (!is_recorded(year)) log.warn(study.where, message::rain_year_kept(year.year, 100 * year.coverage));
        else if (season_covered(year) < 0.9) with_gaps.push_back(std::to_string(year.year));
    }
    if (!left_out.empty()) log.warn(study.where, message::rain_years_left_out(left_out));
    if (!with_gaps.empty()) log.warn(study.where, message::rain_years_with_gaps(with_gaps));
    return maxima;
}

} // namespace gradex::study
