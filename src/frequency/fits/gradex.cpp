#include "frequency/fits/gradex.hpp"

#include "core/numerics/random.hpp"
#include "core/text.hpp"
#include "frequency/messages.hpp"
#include "rain/depths.hpp"
#include "rain/measured/even_steps.hpp"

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

} // namespace

/// Gp = (P100 K100 − P10 K10)/(u(100) − u(10)), K being the abatement (published, the Cance study).
double Gradex::rain_gradex_mm() const {
    const auto abated = [&](double depth_mm, double period) {
        return basin_mean ? depth_mm : depth_mm * rain::abatement_factor(area_km2, duration_hours, period);
    };
    return (abated(p100_mm, 100) - abated(p10_mm, 10)) / (gumbel_variate(100) - gumbel_variate(10));
}

/// Gumbel by moments on the largest depth of each complete year. Depths over n fixed steps are raised by Weiss's factor
/// n/(n − 1/8), and a Gumbel scale from N years has the relative sd √(1.1/N) (both usual).
void take_rain_from(const Series& rain, unsigned first_month, Gradex& gradex, Log& log) {
    const double duration_s = gradex.duration_hours * seconds_per_hour;
    const double step_s = rain::is_tips(rain) ? std::round(duration_s / 48) : rain.step_s;
    const double width = std::round(duration_s / step_s);
    if (width < 1 || std::abs(width * step_s / duration_s - 1) > 0.02) {
        fail(rain.where, message::duration_off_rain_step(step_s / seconds_per_hour, gradex.duration_hours));
    }
    Numbers maxima;
    const double weiss = rain::weiss_factor(width);
    const rain::EvenRain even = rain::in_even_steps(rain, step_s, log);
    for (int year = hydrological_year(even.steps.start, first_month); midnight(year, first_month) < even.steps.end();
         ++year) {
        const Time from = midnight(year, first_month);
        const Time to = midnight(year + 1, first_month);
        if (rain::recorded_share(even, from, to) >= 0.9 - 1e-9)
            maxima.push_back(weiss * rain::wettest_window(even, from, to, whole(width)).depth_mm);
    }
    const Distribution gumbel = fit_law(law_named("gumbel"), estimator_named("moments"), maxima, rain.where);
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

Estimate fit_gradex(const Estimator& estimator, Sample sample, const Gradex& gradex, bool progressive,
                    const ClassicalOptions& options, const Location& where, Log& log) {
    const double threshold_m3s = sample.threshold_m3s;
    Distribution law = fit_sample(law_named(known(threshold_m3s) ? "exponential" : "gumbel"), estimator, sample, where);
    std::vector<Distribution> plausible = bootstrap(law, estimator, sample, options.draws, options.seed).plausible;
    if (known(threshold_m3s)) {
        law = annual_law(law, sample.per_year);
        const Numbers rates = plausible_rates(sample, plausible.size(), options.seed + 1);
        for (std::size_t i = 0; i < plausible.size(); ++i) plausible[i] = annual_law(plausible[i], rates[i]);
        if (law.flow(gradex.pivot_years) < threshold_m3s) fail(where, message::pivot_under_threshold());
    }
    Estimate estimate = extrapolate(law, std::move(plausible), gradex, progressive, options.seed);
    estimate.flow_m3s = [threshold_m3s, flow = estimate.flow_m3s](double period) {
        return flow(period) < threshold_m3s ? missing : flow(period);
    };
    estimate.method = estimator.name;
    // A short record often gives a scale a little above the slope. Twice the slope is our own bound.
    estimate.doubtful = 2 * gradex.slope_m3s() < law.scale;
    const Phrase flatter = message::gradex_flatter_than_floods(gradex.slope_m3s(), law.scale);
    if (estimate.doubtful) log.warn(where, flatter);
    else if (gradex.slope_m3s() < law.scale) log.note(where, flatter);
    estimate.sample = std::move(sample);
    return estimate;
}

} // namespace gradex::frequency
