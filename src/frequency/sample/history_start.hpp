#pragma once

#include "frequency/sample/checks.hpp"
#include "frequency/sample/record.hpp"

namespace gradex::frequency {

struct HistoryStart {
    int year = 0;
    /// The floods over the threshold that it rests on.
    std::size_t floods = 0;
};

/// When a historical period began, if only its first flood is known (published: Prosdocimi):
///     start = first flood − (t − 1) / k,
/// with t the years from that flood to the end of the record, and k the floods over the threshold in that time: those
/// of the period, and the recorded maxima above it. An uncertain threshold counts at its median.
[[nodiscard]] inline HistoryStart history_start(int first_flood, const History& period, std::span<const Year> maxima) {
    const double threshold_m3s = period.threshold_m3s.median();
    const auto recorded =
        std::ranges::count_if(maxima, [&](const Year& year) { return year.typical_m3s() > threshold_m3s; });
    const std::size_t floods = period.floods.size() + period.exceedances + static_cast<std::size_t>(recorded);
    const int years = maxima.back().year - first_flood + 1;
    return {historical_start(first_flood, years, std::max<std::size_t>(floods, 1)), floods};
}

} // namespace gradex::frequency
