#include "input/events/running_totals.hpp"

namespace gradex::input {

void GridChanges::add(std::span<const Series> series) {
    constexpr double noise_mm = 0.01; // of packed values
    if (series.empty()) return;
    const std::vector<Time>& times = series.front().times;
    const double step_s = series.front().step_s;
    for (std::size_t row = 0; row < times.size() && falls == 0; ++row) {
        const auto any = [&](const auto& test) { return std::ranges::any_of(series, test); };
        const auto change = [&](const Series& one) { return one.values[row] - one.values[row - 1]; };
        wet = wet || any([&](const Series& one) { return one.values[row] > noise_mm; });
        const bool new_day =
            step_s < seconds_per_day && times[row] == std::chrono::floor<std::chrono::days>(times[row]);
        if (row == 0 || new_day || seconds_between(times[row - 1], times[row]) > step_s) continue;
        if (any([&](const Series& one) { return change(one) < -noise_mm; })) ++falls;
        else if (any([&](const Series& one) { return change(one) > noise_mm; })) ++rises;
        else if (any([&](const Series& one) { return known(change(one)) && one.values[row] > 10 * noise_mm; })) ++stays;
    }
}

/// Our own. Rain that never eases is suspect after two steps under the name of a total, and after eleven under any
/// other. If it also stays at one depth, as a total does in dry weather, it is no rain.
void check_not_totals(const GridChanges& changes, bool named_like_totals, const Location& where, Log& log) {
    const std::size_t steps = changes.rises + changes.stays;
    if (changes.falls > 0 || changes.rises < (named_like_totals ? 1U : 3U) || steps < (named_like_totals ? 2U : 11U))
        return;
    const Phrase doubt =
        tr("the values of these grids never fall within a day, like running totals: set `summed_since` "
           "to `midnight` if they start anew at 00:00 UTC, as in ERA5-Land, to `start` if they never "
           "do, or to `previous` if each grid holds only its own interval");
    if (named_like_totals || changes.stays >= 2) fail(where, doubt);
    log.warn(where, doubt);
}

} // namespace gradex::input
