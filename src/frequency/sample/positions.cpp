#include "frequency/sample/positions.hpp"

#include "core/numerics/random.hpp"
#include "core/task.hpp"

#include <map>

namespace gradex::frequency {
namespace {

struct Ranked {
    Position position;
    double flow_m3s;
    bool listed;
};

} // namespace

/// Hirsch's positions (published: Lang and Le Coz 2024; Lucas). With N years in all, m floods over the threshold, r
/// gauged years under it and a the offset, the chance of exceeding a flood is
///     (m/N) (i − a)/(m + 1 − 2a)                    for the i-th over the threshold
///     m/N + (1 − m/N) (j − a)/(r + 1 − 2a)          for the j-th under it
/// Several thresholds repeat this from the highest down: each takes its share of the chance that the higher ones left.
std::vector<Position> plotting_positions(const Record& record, double offset, std::uint64_t seed) {
    const auto is_bounded = [](const Year& year) { return !year.exact() && !std::isinf(year.lower_m3s); };
    if (std::ranges::any_of(record.counted_years(), is_bounded) ||
        std::ranges::any_of(record.history,
                            [](const History& period) { return !std::ranges::all_of(period.floods, &Year::exact); }))
        return positions_among_bounds(record, offset);
    // 1. The floods of known size, largest first, and the years known only to have stayed under a threshold.
    std::vector<Ranked> floods;
    std::map<double, double, std::greater<>> quiet_years{{-infinity, 0}}; // by threshold
    for (const Year& year : record.counted_years()) {
        if (std::isinf(year.lower_m3s)) ++quiet_years[year.upper_m3s];
        else floods.push_back({{year}, year.lower_m3s, true});
    }
    for (const History& period : record.history) {
        const double threshold = period.usual_threshold_m3s();
        quiet_years[threshold] += std::max(0.0, period.years.median() - real(period.flood_count()));
        for (const Year& flood : period.floods) {
            if (flood.lower_m3s < threshold) ++quiet_years[threshold];
            else floods.push_back({{flood, true}, flood.lower_m3s, true});
        }
    }
    std::ranges::stable_sort(floods, std::greater(), &Ranked::flow_m3s);
    // 2. A flood known by count alone takes any rank among those over its threshold.
    Random random(seed);
    for (const History& period : record.history) {
        const double threshold = period.usual_threshold_m3s();
        for (std::size_t i = 0; i < period.exceedances; ++i) {
            stop_if_cancelled();
            const auto over = static_cast<std::size_t>(
                std::ranges::count_if(floods, [&](const Ranked& flood) { return flood.flow_m3s >= threshold; }));
            const std::size_t rank = random.below(over + 1);
            floods.insert(floods.begin() + static_cast<std::ptrdiff_t>(rank),
                          {{}, rank < over ? floods[rank].flow_m3s : threshold, false});
        }
    }

    // 3. Each threshold: `count` floods lie between it and the one above, and `under` years are known to lie lower.
    std::vector<Position> positions;
    double above = 0; // the chance of exceeding the previous threshold
    std::size_t first = 0;
    for (auto level = quiet_years.begin(); level != quiet_years.end(); ++level) {
        std::size_t end = first;
        while (end < floods.size() && floods[end].flow_m3s >= level->first) ++end;
        double under = real(floods.size() - end);
        for (auto lower = level; lower != quiet_years.end(); ++lower) under += lower->second;
        const double count = real(end - first);
        const double width = count > 0 ? (1 - above) * count / (count + under) : 0;
        for (std::size_t i = first; i < end; ++i) {
            floods[i].position.exceedance = above + width * plotting_chance(real(i - first + 1), count, offset);
            if (floods[i].listed) positions.push_back(floods[i].position);
        }
        above += width;
        first = end;
    }
    return positions;
}

} // namespace gradex::frequency
