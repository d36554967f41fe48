#include "formats/series/pace.hpp"

#include "core/task.hpp"

#include <map>

namespace gradex::formats {
namespace {

/// So many equal spacings in a row are a step, however often that spacing comes alone.
constexpr std::size_t sure_run = 10;

double jitter_allowed_s(double step_s) { return std::max(0.05 * step_s, std::min(10.0, 0.2 * step_s)); }

bool within_jitter(double spacing_s, double step_s) { return std::abs(spacing_s - step_s) <= jitter_allowed_s(step_s); }

/// The round step that a logger was set to, from the mean of its spacings.
double round_step_s(double mean_s) {
    for (const double unit_s : {seconds_per_day, seconds_per_hour, 300.0, 60.0}) {
        const double step_s = std::round(mean_s / unit_s) * unit_s;
        if (within_jitter(mean_s, step_s)) return step_s;
    }
    return std::round(mean_s);
}

/// Calls `visit` for each run of spacings that are alike, be it of one, with their mean.
template <class Visit>
void for_each_run(std::span<const Time> times, const Visit& visit) {
    for (std::size_t first = 0, last = 1; last < times.size(); first = last++) {
        stop_if_cancelled(first);
        const double first_s = seconds_between(times[first], times[last]);
        double mean_s = first_s;
        bool exact = true;
        while (last + 1 < times.size()) {
            const double next_s = seconds_between(times[last], times[last + 1]);
            if (next_s != mean_s && !within_jitter(next_s, mean_s)) break;
            ++last;
            exact = exact && next_s == first_s;
            if (!exact) mean_s = seconds_between(times[first], times[last]) / real(last - first);
        }
        visit(Pace::Stretch{first, last, mean_s});
    }
}

/// How a spacing comes: in runs, or alone.
struct SpacingCounts {
    std::size_t in_runs = 0;
    std::size_t alone = 0;
};

/// The entry of the step that a spacing is within jitter of, or the end.
auto step_near(std::map<double, SpacingCounts>& steps, double spacing_s) {
    const auto above = steps.lower_bound(spacing_s);
    if (above != steps.end() && within_jitter(spacing_s, above->first)) return above;
    return above != steps.begin() && within_jitter(spacing_s, std::prev(above)->first) ? std::prev(above) : steps.end();
}

} // namespace

Pace::Pace(std::span<const Time> times, double usual_s, double given_s, bool clocks_change)
    : clocks_change_(clocks_change) {
    if (times.size() < 2) return;
    if (known(given_s)) stretches_.push_back({0, times.size() - 1, given_s});
    else find_stretches(times, usual_s);
    if (stretches_.empty()) return;
    std::size_t kept = 0;
    on_grid_ = true;
    for (std::size_t row = 0; row + 1 < times.size(); ++row) {
        const double spacing_s = seconds_between(times[row], times[row + 1]);
        const Around steps = around(row);
        if (keeps_to(spacing_s, steps.before_s) || keeps_to(spacing_s, steps.after_s)) {
            ++kept;
        } else if (on_grid_ && steps.before_s == steps.after_s) {
            const double holes = std::max(0.0, std::round(spacing_s / steps.after_s) - 1);
            on_grid_ = keeps_to(spacing_s - holes * steps.after_s, steps.after_s);
        }
    }
    share_ = real(kept) / real(times.size() - 1);
}

void Pace::find_stretches(std::span<const Time> times, double usual_s) {
    // One row missing in two, or two in three, is the likeliest hole to come twice in a row.
    const auto is_run = [&](const Stretch& run) {
        const bool like_holes = run.step_s > 1.5 * usual_s && run.step_s < 3.5 * usual_s;
        const bool possible = run.step_s <= 1.05 * seconds_per_day || within_jitter(run.step_s, usual_s);
        return possible && run.last - run.first >= (like_holes ? 3U : 2U);
    };
    std::map<double, SpacingCounts> steps;
    std::size_t in_runs = 0;
    for_each_run(times, [&](const Stretch& run) {
        if (!is_run(run)) return;
        in_runs += run.last - run.first;
        if (step_near(steps, run.step_s) == steps.end()) steps.emplace(round_step_s(run.step_s), SpacingCounts());
    });
    if (2 * in_runs < times.size() - 1) return;
    for_each_run(times, [&](const Stretch& run) {
        if (const auto step = step_near(steps, run.step_s); step != steps.end())
            (is_run(run) ? step->second.in_runs : step->second.alone) += run.last - run.first;
    });
    for_each_run(times, [&](const Stretch& run) {
        const auto step = step_near(steps, run.step_s);
        if (step == steps.end() || !is_run(run)) return;
        const bool seldom_alone = step->second.in_runs >= 3 * step->second.alone;
        if (!seldom_alone && run.last - run.first < sure_run && !within_jitter(usual_s, step->first)) return;
        if (!stretches_.empty() && stretches_.back().step_s == step->first) stretches_.back().last = run.last;
        else stretches_.push_back({run.first, run.last, step->first});
    });
}

bool Pace::keeps_to(double spacing_s, double step_s) const {
    return within_jitter(spacing_s, step_s) ||
           (clocks_change_ && step_s >= 2 * seconds_per_hour && std::abs(spacing_s - step_s) == seconds_per_hour);
}

Pace::Around Pace::around(std::size_t row) const {
    const auto next = std::ranges::upper_bound(stretches_, row, {}, &Stretch::last);
    if (next == stretches_.end()) return {stretches_.back().step_s, stretches_.back().step_s};
    const bool between = row < next->first && next != stretches_.begin();
    return {between ? std::prev(next)->step_s : next->step_s, next->step_s};
}

} // namespace gradex::formats
