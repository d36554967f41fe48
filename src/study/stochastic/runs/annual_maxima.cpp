#include "study/stochastic/runs/annual_maxima.hpp"

#include <numeric>

namespace gradex::study {
namespace {

using model::Lanes;

/// Raises `most[0]` to the highest flow of a piece, and `most[1 + d]` to its highest mean over `durations[d]` steps.
/// A mean is a difference of running sums. `before` holds those sums for the steps that lead up to the piece, counted
/// from its start, and `sums` is room for these and the piece's own.
GRADEX_VECTOR_LOOP void raise_maxima(std::span<const Lanes> flow_m3s, std::span<const std::size_t> durations,
                                     std::span<Lanes> before, std::span<Lanes> sums, std::span<Lanes> most) {
    const std::size_t kept = before.size();
    const std::size_t end = kept + flow_m3s.size();
    for (std::size_t t = 0; t < kept; ++t) sums[t] = before[t];
    Lanes sum;
    for (std::size_t first = 0; first < durations.size(); first += 3) { // three cost no more than one
        const auto nth = [&](std::size_t n) { return std::min(first + n, durations.size() - 1); };
        const std::array widths{durations[nth(0)], durations[nth(1)], durations[nth(2)]};
        std::array<Lanes, 3> highest;
        Lanes peak;
        sum = 0;
        for (std::size_t t = kept; t < end; ++t) {
            sums[t] = sum = sum + flow_m3s[t - kept];
            peak = max(peak, flow_m3s[t - kept]);
#pragma GCC unroll 3
            for (std::size_t n = 0; n < 3; ++n) highest[n] = max(highest[n], sum - sums[t - widths[n]]);
        }
        most[0] = max(most[0], peak);
#pragma GCC unroll 3
        for (std::size_t n = 0; n < 3; ++n) most[1 + nth(n)] = max(most[1 + nth(n)], highest[n] / real(widths[n]));
    }
    for (std::size_t t = 0; t < kept; ++t) before[t] = sums[end - kept + t] - sum;
}

/// The maxima of the current year of some chains.
class YearTally {
public:
    YearTally(const LongRun& run, const Measures& measures)
        : run_(run), measures_(measures), most_(measures.count()),
          before_(measures.nodes, std::vector<Lanes>(std::ranges::max(run.study.duration_steps))) {}

    void take(const model::NodeFlow& at, std::span<const model::Diverted> diverted) {
        sums_.resize(before_[at.node].size() + at.flow_m3s.size());
        raise_maxima(at.flow_m3s, run_.study.duration_steps, before_[at.node], sums_,
                     std::span(most_).subspan(measures_.peak(at.node)));
        const std::size_t diversion = run_.network.nodes()[at.node].diversion;
        for (std::size_t t = 0; diversion != none && t < at.flow_m3s.size(); ++t) {
            Lanes& most = most_[measures_.arriving(diversion)];
            most = max(most, at.flow_m3s[t] + diverted[diversion].flow_m3s[t]);
        }
    }

    void keep(std::size_t lane, const model::RunReport& report, AnnualMaxima& maxima, std::size_t index) {
        for (std::size_t r = 0; r < measures_.reservoirs; ++r) {
            most_[measures_.stored(r)].set(lane, report.reservoirs[r].highest_volume_m3);
            most_[measures_.spilled(r)].set(lane, report.reservoirs[r].spilled_m3);
            most_[measures_.inflow(r)].set(lane, report.reservoirs[r].peak_inflow_m3s);
        }
        for (std::size_t i = 0; i < most_.size(); ++i) maxima.values[i][index] = static_cast<float>(most_[i][lane]);
    }

    void start_year() { std::ranges::fill(most_, Lanes()); }

private:
    const LongRun& run_;
    const Measures& measures_;
    std::vector<Lanes> most_;
    /// By node.
    std::vector<std::vector<Lanes>> before_;
    std::vector<Lanes> sums_;
};

} // namespace

std::vector<std::size_t> AnnualMaxima::years_by(std::size_t measure, std::size_t count, std::size_t second) const {
    std::vector<std::size_t> years(count);
    std::iota(years.begin(), years.end(), std::size_t{0});
    std::ranges::stable_sort(years, {},
                             [&](std::size_t year) { return std::pair(values[measure][year], values[second][year]); });
    return years;
}

AnnualMaxima annual_maxima(const LongRun& run, std::span<const Chain> chains, Task& task) {
    const Measures measures(run.network, run.study);
    const std::size_t warm_up = run.study.warm_up_years;
    AnnualMaxima maxima{chains.front().years.size() - warm_up};
    maxima.values.assign(measures.count(), std::vector<float>(chains.size() * maxima.years_each));
    std::vector<model::Balance> balances(chains.size());
    in_batches(chains, [&](std::size_t first, std::span<const Chain> batch) {
        YearTally tally(run, measures);
        const auto flows = [&](std::size_t /*place*/, std::size_t /*step*/, const model::NodeFlow& at,
                               std::span<const model::Diverted> diverted) { tally.take(at, diverted); };
        const auto year_ends = [&](std::size_t place, std::span<const model::RunReport> reports) {
            for (std::size_t lane = 0; place >= warm_up && lane < reports.size(); ++lane) {
                tally.keep(lane, reports[lane], maxima, (first + lane) * maxima.years_each + place - warm_up);
                balances[first + lane].extend(reports[lane].balance);
            }
            tally.start_year();
        };
        run_chains(run, batch, {flows, year_ends}, task);
    });
    for (const model::Balance& balance : balances) maxima.balance.extend(balance);
    return maxima;
}

} // namespace gradex::study
