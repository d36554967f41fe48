#include "rain/measured/even_steps.hpp"

#include "core/limits.hpp"
#include "core/messages/faults.hpp"
#include "rain/messages.hpp"

namespace gradex::rain {
namespace {

/// Whether the rows keep to one step but for jitter or a change of clocks.
bool keeps_one_step(const Series& rain) {
    return rain.regular && !rain.row_steps_s.empty() && std::ranges::min(rain.row_steps_s) > 0.75 * rain.step_s;
}

/// Such rows, moved onto that step so that no window cuts one in two.
Series on_its_step(Series rain) {
    const Time origin = rain.times.front();
    for (Time& time : rain.times)
        time = shifted(origin, std::round(seconds_between(origin, time) / rain.step_s) * rain.step_s);
    rain.row_steps_s.clear();
    return rain;
}

double known_steps(const EvenRain& rain, std::size_t first, std::size_t end) {
    return static_cast<double>(std::ranges::count_if(std::span(rain.depths_mm).subspan(first, end - first), known));
}

} // namespace

void drop_dead_months(EvenRain& rain, const Location& where, Log& log) {
    Numbers& depths = rain.depths_mm;
    const double steps_a_day = seconds_per_day / rain.steps.step_s;
    std::vector<std::pair<std::size_t, std::size_t>> dead;
    double dry_spells = 0;
    for (std::size_t first = 0, end = 0; first < depths.size(); first = end + 1) {
        std::size_t zeros = 0;
        for (end = first; end < depths.size() && !(depths[end] > 0); ++end) zeros += known(depths[end]) ? 1U : 0U;
        dry_spells += real(zeros) >= steps_a_day ? 1 : 0;
        if (real(zeros) >= 240 * steps_a_day) dead.emplace_back(first, end);
    }
    if (dry_spells < 6 * real(depths.size()) / (365 * steps_a_day)) return; // it seldom rains there
    for (const auto& [first, end] : dead) {
        std::ranges::fill(std::span(depths).subspan(first, end - first), missing);
        log.warn(where, message::gauge_seems_dead(iso_date(rain.steps.at(first)), iso_date(rain.steps.at(end))));
    }
}

EvenRain in_even_steps(const Series& rain, double step_s, Log& log) {
    if (keeps_one_step(rain)) return in_even_steps(on_its_step(rain), step_s, log);
    // Where the step changes, the steps follow the longest rows, which cannot be cut.
    const std::size_t longest =
        rain.row_steps_s.empty()
            ? 0
            : static_cast<std::size_t>(std::ranges::max_element(rain.row_steps_s) - rain.row_steps_s.begin());
    const Time start =
        shifted(rain.interval_start(longest),
                -step_s * std::ceil(seconds_between(rain.interval_start(0), rain.interval_start(longest)) / step_s));
    const double count = std::ceil(seconds_between(start, rain.interval_end(rain.times.size() - 1)) / step_s);
    if (count > real(limits::stored_values)) fail(rain.where, message::too_many_steps());
    const Steps steps{start, step_s, whole(count)};
    EvenRain even{steps, sum_over_steps(rain, steps)};
    drop_dead_months(even, rain.where, log);
    return even;
}

double recorded_share(const EvenRain& rain, Time from, Time to) {
    return std::min(1.0, known_steps(rain, rain.steps.first_from(from), rain.steps.first_from(to)) * rain.steps.step_s /
                             seconds_between(from, to));
}

Window wettest_window(const EvenRain& rain, Time from, Time to, std::size_t width) {
    const std::size_t first = rain.steps.first_from(from);
    const std::size_t end = rain.steps.first_from(to);
    const std::size_t start = first - std::min(first, width - 1);
    double sum_mm = 0;
    double own_mm = 0;
    const auto count = [&](std::size_t step, double sign) {
        const double depth_mm = sign * known_or(rain.depths_mm[step], 0);
        sum_mm += depth_mm;
        own_mm += step >= first && step < end ? depth_mm : 0;
    };
    double most_mm = 0;
    std::size_t after = std::min(first + 1, end);
    for (std::size_t step = start; step < std::min(end + width - 1, rain.steps.count); ++step) {
        count(step, 1);
        if (step >= start + width) count(step - width, -1);
        if (sum_mm <= most_mm + 1e-7 || 2 * own_mm < sum_mm - 1e-7) continue;
        most_mm = sum_mm;
        after = step + 1;
    }
    return {std::round(1e6 * most_mm) / 1e6, rain.steps.at(after),
            1 - known_steps(rain, after - std::min(after, width), after) / real(width)};
}

} // namespace gradex::rain
