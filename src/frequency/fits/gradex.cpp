#include "frequency/fits/gradex.hpp"

#include "core/limits.hpp"
#include "core/numerics/random.hpp"
#include "core/text.hpp"
#include "frequency/messages.hpp"
#include "rain/depths.hpp"

namespace gradex::frequency {
namespace {

/// Published in the Cance study. Above the pivot T0, with G the slope from the rain and g the Gumbel scale of the
/// flows:
///     Gradex         Q(T) = Q(T0) + G (u(T) − u(T0))
///     progressive    Q(T) = Q(T0) + G ln(1 + g (T − T0)/(G T0))
/// The progressive form leaves the pivot with about the slope g, and tends to G.
double gradex_flow(const Distribution& gumbel, double slope_m3s, double pivot, bool progressive, double period) {
    if (period <= pivot) return gumbel.flow(period);
    const double rise = progressive ? std::log1p(gumbel.scale * (period - pivot) / (slope_m3s * pivot))
                                    : gumbel_variate(period) - gumbel_variate(pivot);
    return gumbel.flow(pivot) + slope_m3s * rise;
}

/// Rows that keep to one step but for jitter or a change of clocks, moved onto it so that no window cuts one in two.
Series on_even_steps(Series rain) {
    const Time origin = rain.times.front();
    for (Time& time : rain.times)
        time = shifted(origin, std::round(seconds_between(origin, time) / rain.step_s) * rain.step_s);
    rain.row_steps_s.clear();
    return rain;
}

/// The depth of each run of `width` rows, stamped at its start.
Series running_depths(const Series& rain, double step_s, std::size_t width) {
    if (rain.regular && !rain.row_steps_s.empty()) return running_depths(on_even_steps(rain), step_s, width);
    const Time start = rain.interval_start(0);
    const double count = std::ceil(seconds_between(start, rain.times.back()) / step_s) + 1;
    if (count > real(limits::stored_values)) fail(rain.where, message::too_many_rain_steps());
    const Steps steps{start, step_s, whole(count)};
    const Numbers depths = sum_over_steps(rain, steps);
    Series sums{.where = rain.where, .stamps = Stamps::start, .step_s = step_s};
    double sum = 0;
    std::size_t known_run = 0;
    for (std::size_t i = 0; i < depths.size(); ++i) {
        known_run = known(depths[i]) ? known_run + 1 : 0;
        sum = known_run == 0 ? 0 : sum + depths[i] - (known_run > width ? depths[i - width] : 0);
        if (known_run < width) continue;
        sums.times.push_back(steps.at(i + 1 - width));
        sums.values.push_back(sum);
    }
    return sums;
}

} // namespace

/// Gp = (P100 K100 − P10 K10)/(u(100) − u(10)), K being the abatement (published, the Cance study).
double Gradex::rain_gradex_mm() const {
    const auto abated = [&](double depth_mm, double period) {
        return depth_mm * rain::abatement_factor(area_km2, duration_hours, period);
    };
    return (abated(p100_mm, 100) - abated(p10_mm, 10)) / (gumbel_variate(100) - gumbel_variate(10));
}

/// Gumbel by moments on the largest depth of each complete year. Depths over n fixed steps are raised by Weiss's factor
/// n/(n − 1/8), and a Gumbel scale from N years has the relative sd √(1.1/N) (both usual).
void take_rain_from(const Series& rain, unsigned first_month, Gradex& gradex, Log& log) {
    const double duration_s = gradex.duration_hours * seconds_per_hour;
    const double step_s = rain.dry_between ? std::round(duration_s / 48) : rain.step_s;
    const double width = std::round(duration_s / step_s);
    if (width < 1 || std::abs(width * step_s / duration_s - 1) > 0.02) {
        fail(rain.where, message::duration_off_rain_step(step_s / seconds_per_hour, gradex.duration_hours));
    }
    Numbers maxima;
    const double weiss = 1 / (1 - 1 / (8 * width)); // fixed windows miss part of the wettest stretch
    for (const Year& year : annual_maxima(running_depths(rain, step_s, whole(width)), first_month, 0.9)) {
        if (year.complete) maxima.push_back(weiss * year.upper_m3s);
    }
    const Distribution gumbel = fit_law(law_named("gumbel"), *find_named(estimators(), "moments"), maxima, rain.where);
    gradex.p10_mm = gumbel.flow(10);
    gradex.p100_mm = gumbel.flow(100);
    gradex.relative_sd = std::sqrt(1.1 / real(maxima.size()));
    log.note(rain.where,
             message::depths_from_rain(maxima.size(), gradex.p10_mm, gradex.p100_mm, gradex.duration_hours, weiss));
}

/// The interval is our own: each plausible law of the pivot gets a slope G exp(sd z), z being standard normal.
Estimate extrapolate(const Distribution& gumbel, std::vector<Distribution> plausible, const Gradex& gradex,
                     bool progressive, std::uint64_t seed) {
    const double slope = gradex.slope_m3s();
    const double pivot = gradex.pivot_years;
    Estimate estimate{.law = progressive ? "progressive_gradex" : "gradex"};
    estimate.id = estimate.law;
    estimate.flow_m3s = [=](double period) { return gradex_flow(gumbel, slope, pivot, progressive, period); };
    estimate.parameters = {{"location", gumbel.location},
                           {"scale", gumbel.scale},
                           {"pivot_years", pivot},
                           {"duration_hours", gradex.duration_hours},
                           {"peak_coefficient", gradex.peak_coefficient},
                           {"rain_gradex_mm", gradex.rain_gradex_mm()},
                           {"peak_gradex_m3s", slope}};
    if (plausible.empty()) return estimate;
    Random random(seed, none);
    const Numbers slopes = numbers_of(
        plausible, [&](const Distribution&) { return slope * std::exp(gradex.relative_sd * random.normal()); });
    estimate.interval_kind = "bootstrap";
    estimate.interval = [=, plausible = std::move(plausible)](double period, double confidence) {
        Numbers flows;
        for (std::size_t i = 0; i < plausible.size(); ++i)
            flows.push_back(gradex_flow(plausible[i], slopes[i], pivot, progressive, period));
        return central_interval(std::move(flows), confidence);
    };
    return estimate;
}

} // namespace gradex::frequency
