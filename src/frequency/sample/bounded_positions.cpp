// Plotting positions where some years are known only between bounds, or only to have passed one.
#include "core/numerics/statistics.hpp"
#include "core/task.hpp"
#include "frequency/sample/positions.hpp"

#include <map>

namespace gradex::frequency {
namespace {

/// Turnbull's estimate of the share of the years at each flow (usual). The flows are cut into places: each value that
/// the record names, and the stretch between two of them. Each year spreads its weight over the places that it allows,
/// in proportion to their shares, and the shares are the sums of those weights; this is repeated until they settle.
class Shares {
public:
    explicit Shares(const std::map<std::pair<double, double>, double>& years) {
        for (const auto& [bounds, count] : years) {
            cuts_.insert(cuts_.end(), {bounds.first, bounds.second});
            years_ += count;
        }
        cuts_ = sorted(std::move(cuts_));
        cuts_.erase(std::unique(cuts_.begin(), cuts_.end()), cuts_.end());
        under_ = evenly_spaced(0, 1, 2 * cuts_.size());
        for (int round = 0; round < 2000 && spread(years) > 1e-9; ++round) stop_if_cancelled();
    }

    [[nodiscard]] double years() const { return years_; }
    /// How many years passed a flow; and how many reached it.
    [[nodiscard]] double over(double flow) const { return years_ * (1 - under_[place(flow) + 1]); }
    [[nodiscard]] double from(double flow) const { return years_ * (1 - under_[place(flow)]); }

private:
    [[nodiscard]] std::size_t place(double flow) const {
        return 2 * static_cast<std::size_t>(std::ranges::lower_bound(cuts_, flow) - cuts_.begin());
    }

    /// One round. Gives the largest change.
    double spread(const std::map<std::pair<double, double>, double>& years) {
        Numbers changes(under_.size());
        for (const auto& [bounds, count] : years) {
            const bool exact = bounds.first == bounds.second;
            const std::size_t first = place(bounds.first) + (exact ? 0 : 1);
            const std::size_t end = place(bounds.second) + (exact ? 1 : 0);
            const double weight = count / years_ / (under_[end] - under_[first]);
            changes[first] += weight;
            changes[end] -= weight;
        }
        const Numbers before = under_;
        double factor = 0;
        double largest = 0;
        for (std::size_t i = 0; i + 1 < under_.size(); ++i) {
            factor += changes[i];
            under_[i + 1] = under_[i] + std::max(factor, 0.0) * (before[i + 1] - before[i]);
            largest = std::max(largest, std::abs(under_[i + 1] - before[i + 1]));
        }
        return largest;
    }

    Numbers cuts_;
    /// The share of the years under each place.
    Numbers under_;
    double years_ = 0;
};

} // namespace

/// The ranks of the floods come from Turnbull's shares. A
/// year between bounds may have any rank from that of its upper bound to that of its lower one.
std::vector<Position> positions_among_bounds(const Record& record, double offset) {
    std::vector<Position> positions;
    std::map<std::pair<double, double>, double> years;
    const auto add = [&](double lower, double upper, double count) {
        if (count > 0) years[{lower, upper}] += count;
    };
    for (const Year& year : record.counted_years()) {
        add(year.lower_m3s, year.upper_m3s, 1);
        if (!std::isinf(year.lower_m3s)) positions.push_back({year});
    }
    for (const History& period : record.history) {
        const double threshold = period.usual_threshold_m3s();
        double quiet_years = period.years.median() - real(period.flood_count());
        add(threshold, infinity, real(period.exceedances));
        for (const Year& flood : period.floods) {
            const bool under = flood.upper_m3s < threshold;
            add(flood.lower_m3s, flood.upper_m3s, under ? 0 : 1);
            quiet_years += under ? 1 : 0;
            if (!under && !std::isinf(flood.lower_m3s)) positions.push_back({flood, true});
        }
        add(-infinity, threshold, quiet_years);
    }
    const Shares shares(years);
    const auto chance = [&](double rank) {
        return plotting_chance(std::clamp(rank, 1.0, shares.years()), shares.years(), offset);
    };
    std::map<double, double> ties_placed;
    for (Position& position : positions) {
        const Year& flood = position.flood;
        if (flood.exact()) {
            const double tie = (ties_placed[flood.lower_m3s]++ + 0.5) / years.at({flood.lower_m3s, flood.lower_m3s});
            position.exceedance =
                chance(0.5 + std::lerp(shares.over(flood.lower_m3s), shares.from(flood.lower_m3s), tie));
        } else {
            position.range = {chance(shares.from(flood.upper_m3s) + 1), chance(shares.over(flood.lower_m3s))};
            position.exceedance = (position.range.lower + position.range.upper) / 2;
        }
    }
    std::ranges::stable_sort(positions, {}, &Position::exceedance);
    return positions;
}

} // namespace gradex::frequency
