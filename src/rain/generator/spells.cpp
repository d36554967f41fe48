#include "rain/generator/spells.hpp"

#include "core/numerics/statistics.hpp"

namespace gradex::rain {
namespace {

constexpr std::size_t shortest_days = 4;
constexpr std::size_t longest_days = 9;

/// The rain within a day and a half of a moment, which counts the more the nearer it falls.
double wetness_at(std::span<const double> rain_mm, std::size_t step, std::size_t steps_a_day) {
    const double reach = 1.5 * real(steps_a_day) + 0.5;
    double sum = 0;
    for (std::size_t t = step - whole(reach); t < step + whole(reach); ++t)
        sum += rain_mm[t] * square(1 - std::abs(real(t) + 0.5 - real(step)) / reach);
    return sum;
}

/// The length of the next spell, of the `left` days that follow with no gap.
std::size_t days_to_next_cut(std::span<const double> rain_mm, std::size_t left, std::size_t steps_a_day) {
    if (left <= longest_days) return left;
    std::size_t best = 0;
    double driest = infinity;
    for (std::size_t days = shortest_days; days <= std::min(longest_days, left - shortest_days); ++days) {
        const double wetness = wetness_at(rain_mm, days * steps_a_day, steps_a_day);
        if (wetness > driest) continue;
        driest = wetness;
        best = days;
    }
    return best;
}

Core wettest_within(std::span<const double> rain_mm, const Core& outer, std::size_t steps) {
    Core best{outer.first, std::min(steps, outer.steps)};
    double gain = 0;
    double most = 0;
    for (std::size_t first = outer.first + 1; first + steps <= outer.first + outer.steps; ++first) {
        gain += rain_mm[first + steps - 1] - rain_mm[first - 1];
        if (gain <= most) continue;
        most = gain;
        best.first = first;
    }
    return best;
}

void find_cores(Spell& spell, std::span<const double> rain_mm, std::span<const std::size_t> steps) {
    spell.cores.at(steps.size()) = {0, rain_mm.size()};
    for (std::size_t core = steps.size(); core-- > 0;)
        spell.cores.at(core) = wettest_within(rain_mm, spell.cores.at(core + 1), steps[core]);
    for (std::size_t core = 0; core <= steps.size(); ++core)
        spell.depths_mm.at(core) = sum_of(rain_mm.subspan(spell.cores.at(core).first, spell.cores.at(core).steps));
}

} // namespace

std::vector<std::size_t> core_steps(double step_s) {
    std::vector<std::size_t> steps{1};
    for (const double hours : {0.25, 1.0, 3.0, 6.0, 12.0, 24.0, 72.0}) {
        const auto count = whole(std::round(hours * seconds_per_hour / step_s));
        if (count >= 2 * steps.back()) steps.push_back(count);
    }
    return steps;
}

std::vector<Spell> spells_of(const WeatherRecord& record, unsigned first_month) {
    const Numbers mean_mm = record.weather.mean_rain_mm(record.shares);
    const std::vector<std::size_t> steps = core_steps(record.steps.step_s);
    const std::size_t a_day = record.steps_a_day();
    std::vector<Spell> spells;
    for (std::size_t day = 0, end = 0; day < record.days(); day = end + 1) {
        for (end = day; end < record.days() && record.has_day(end);) ++end;
        for (; day < end; day += spells.back().days) {
            const auto rain_mm = std::span(mean_mm).subspan(day * a_day);
            const Time start = record.steps.at(day * a_day);
            const std::size_t days = days_to_next_cut(rain_mm, end - day, a_day);
            Spell& spell = spells.emplace_back(Spell{
                day, days,
                std::min(whole(seconds_between(midnight(year_of(start), 1), start) / seconds_per_day), days_a_year - 1),
                static_cast<std::size_t>(hydrological_year(start, first_month) -
                                         hydrological_year(record.steps.start, first_month)),
                (month_of(start) + 2) % 12 / 6, day + days < end});
            find_cores(spell, rain_mm.first(days * a_day), steps);
        }
    }
    return spells;
}

} // namespace gradex::rain
