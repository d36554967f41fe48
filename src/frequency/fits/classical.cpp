#include "frequency/fits/classical.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "frequency/laws/censored.hpp"
#include "frequency/messages.hpp"

#include <numbers>

namespace gradex::frequency {
namespace {

/// The annual flow Q(T), from the law F of a sample that has `per_year` floods a year (published, EPFL):
///     the k largest of each year       1 − 1/T = F(Q)^k
///     λ a year over a threshold        1 − 1/T = exp(−λ (1 − F(Q)))
/// For Gumbel's law, the first adds scale × ln k to the location. NaN where Q would lie under the threshold.
double annual_flow(const Distribution& distribution, double per_year, bool over_threshold, double return_period) {
    const double share = -std::log1p(-1 / return_period) / per_year;
    if (!over_threshold) return distribution.quantile_at_log(-share);
    return share < 1 ? distribution.quantile_at_log(std::log1p(-share)) : missing;
}

/// Usual. It weighs the tails most. With i from 1 in ascending order, as `log_cdfs` are:
///     A² = −n − Σ (2i − 1) (ln F(x[i]) + ln(1 − F(x[n + 1 − i])))/n
/// A value outside the law's range counts as very unlikely, with a chance of 1/(20 n), and not as impossible.
double anderson_darling(const Numbers& log_cdfs) {
    const std::size_t n = log_cdfs.size();
    const double floor = -std::log(20 * real(n));
    double sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
        const double below = log_cdfs[i];
        const double above = log_one_minus_exp(log_cdfs[n - 1 - i]);
        sum += real(2 * i + 1) * ((std::isfinite(below) ? below : floor) + (std::isfinite(above) ? above : floor));
    }
    return -real(n) - sum / real(n);
}

/// For Gumbel by moments: Bernier and Véron's limits after the small-sample fit, and otherwise Q ± z standard errors.
void add_formula_intervals(Estimate& estimate, const Estimator& estimator, const Location& where, Log& log) {
    const double sd = sd_of(estimate.sample.flows_m3s);
    const std::size_t size = estimate.sample.flows_m3s.size();
    if (estimator.gumbel_only) {
        estimate.interval_kind = "bernier_veron";
        estimate.interval = [=, flow = estimate.flow_m3s](double period, double confidence) {
            return bernier_veron(flow(period), sd, size, period, confidence);
        };
        if (size < 8) log.warn(where, message::too_few_for_bernier_veron(size));
        return;
    }
    estimate.interval_kind = "standard_error";
    estimate.interval = [=, flow = estimate.flow_m3s](double period, double confidence) {
        const double half = normal_quantile((1 + confidence) / 2) * gumbel_standard_error(sd, size, period);
        return Interval{flow(period) - half, flow(period) + half};
    };
}

/// The central interval of the flows of the plausible laws, each with its own rate.
void add_bootstrap_intervals(Estimate& estimate, std::vector<Distribution> plausible, std::uint64_t seed) {
    const Sample& sample = estimate.sample;
    const bool over_threshold = known(sample.threshold_m3s);
    const Numbers rates = plausible_rates(sample, plausible.size(), seed);
    estimate.interval_kind = "bootstrap";
    estimate.interval = [=, plausible = std::move(plausible), threshold = sample.threshold_m3s](double period,
                                                                                                double confidence) {
        stop_if_cancelled();
        Numbers flows;
        for (std::size_t i = 0; i < plausible.size(); ++i)
            flows.push_back(known_or(annual_flow(plausible[i], rates[i], over_threshold, period), threshold));
        return central_interval(std::move(flows), confidence);
    };
}

/// The fit to sorted values of which the lowest are censored, halfway up to the first that is not.
std::optional<Distribution> refit_to(const Law& law, const Estimator& estimator, std::span<const double> values,
                                     double lower_end, std::size_t censored) {
    if (censored == 0) return estimator.fit(law, values, lower_end);
    return fit_censored(law, estimator, values.subspan(censored),
                        {censored, (values[censored - 1] + values[censored]) / 2});
}

} // namespace

/// Over a threshold, the number n of peaks is a Poisson count: the rate is log-normal with the sd 1/√n (our own).
Numbers plausible_rates(const Sample& sample, std::size_t count, std::uint64_t seed) {
    Random random(seed, none);
    const double rate_sd = known(sample.threshold_m3s) ? 1 / std::sqrt(real(sample.flows_m3s.size())) : 0;
    return numbers_of(Numbers(count), [&](double) { return sample.per_year * std::exp(rate_sd * random.normal()); });
}

Distribution fit_sample(const Law& law, const Estimator& estimator, const Sample& sample, const Location& where) {
    return fit_law(law, estimator, sample.flows_m3s, where, sample.threshold_m3s, sample.low);
}

/// Our own form. Each draw:
/// 1. takes n random probabilities, and their values under the law with the location 0, the scale 1 and its shape;
/// 2. fits those, which gives a location a and a scale b, and shows the estimator's error on such a sample;
/// 3. undoes that error: scale = fitted scale/b, and location = fitted location − scale a.
/// A shape is found by trial: it moves by what its refit missed of the fitted one, and the same probabilities are taken
/// again, three times in all.
Bootstrap bootstrap(const Distribution& fitted, const Estimator& estimator, const Sample& sample, std::size_t draws,
                    std::uint64_t seed, bool plain) {
    if (draws == 0) return {};
    const Law& law = *fitted.law;
    const double lower_end = law.family.starts_at_location && known(sample.threshold_m3s) ? 0 : missing;
    const double widest_shape = std::max(std::abs(fitted.shape), law.is_pearson() ? 4 : 0.95);
    std::vector<Distribution> plausible(draws);
    Numbers misfits(draws, missing);
    const auto simulate = [&](std::size_t draw, Random& random) {
        const Numbers logs = sorted(numbers_of(Numbers(sample.flows_m3s.size() + sample.low.count),
                                               [&](double) { return std::log(random.uniform()); }));
        double shape = fitted.shape;
        for (int round = 0; round < (law.has_shape && !plain ? 3 : 1); ++round) {
            const Numbers values =
                numbers_of(logs, [&](double log_probability) { return law.family.quantile(log_probability, shape); });
            const std::optional<Distribution> refit = refit_to(law, estimator, values, lower_end, sample.low.count);
            if (!refit) break;
            if (round == 0) {
                misfits[draw] = anderson_darling(numbers_of(values, [&](double x) {
                    return law.family.log_cdf((x - refit->location) / refit->scale, refit->shape);
                }));
            }
            const double scale = fitted.scale / refit->scale;
            plausible[draw] = plain ? Distribution{&law, fitted.location + fitted.scale * refit->location,
                                                   fitted.scale * refit->scale, refit->shape}
                                    : Distribution{&law, fitted.location - scale * refit->location, scale, shape};
            shape = std::clamp(shape + fitted.shape - refit->shape, -widest_shape, widest_shape);
        }
    };
    Task task("bootstrap", message::bootstrapping(), real(draws));
    constexpr std::size_t batch = 50;
    parallel_for((draws + batch - 1) / batch, [&](std::size_t b) {
        Random random(seed, b);
        for (std::size_t draw = b * batch; draw < std::min(draws, (b + 1) * batch); ++draw) {
            simulate(draw, random);
            task.advance();
        }
    });
    std::erase_if(plausible, [](const Distribution& draw) { return draw.law == nullptr; });
    std::erase_if(misfits, [](double misfit) { return !known(misfit); });
    return {std::move(plausible), std::move(misfits)};
}

/// s √((1 + 1.1396 K + 1.1 K²)/n), with K = (√6/π) (u(T) − 0.5772) (published, EPFL).
double gumbel_standard_error(double sd, std::size_t size, double return_period) {
    const double k = std::sqrt(6.0) / std::numbers::pi * (gumbel_variate(return_period) - std::numbers::egamma);
    return sd * std::sqrt((1 + 1.1396 * k + 1.1 * k * k) / real(size));
}

/// Published in the Cance study, which prints z where C has z². With z the normal quantile of the confidence:
///     t = (u(T) − 0.577)/1.28
///     A = z √((1 + 1.13 t + 1.1 t²)/n),   B = z² (1.1 t + 0.57)/n,   C = 1 − 1.1 z²/n
/// The limits are Q − s (A − B)/C and Q + s (A + B)/C. There are none unless C is positive.
Interval bernier_veron(double quantile, double sd, std::size_t size, double return_period, double confidence) {
    const double t = (gumbel_variate(return_period) - 0.577) / 1.28;
    const double z = normal_quantile((1 + confidence) / 2);
    const double a = z * std::sqrt((1 + 1.13 * t + 1.1 * t * t) / real(size));
    const double b = z * z * (1.1 * t + 0.57) / real(size);
    const double c = 1 - 1.1 * z * z / real(size);
    if (c <= 0) return {};
    return {quantile - sd * (a - b) / c, quantile + sd * (a + b) / c};
}

std::vector<std::pair<std::string, double>> named_parameters(const Distribution& distribution) {
    std::vector<std::pair<std::string, double>> named{{"location", distribution.location},
                                                      {"scale", distribution.scale}};
    if (distribution.law->has_shape) named.emplace_back("shape", distribution.shape);
    if (distribution.law->has_shape && !distribution.law->is_pearson())
        named.emplace_back("shape_hosking", -distribution.shape);
    return named;
}

/// Usual: Anderson and Darling's A²; Kolmogorov and Smirnov's largest gap between F and the steps of the sample; and
/// AIC = 2p − 2 Σ ln f(x), p being the number of parameters that were fitted.
Goodness goodness_of(const Distribution& distribution, const Numbers& flows_m3s, bool anchored) {
    const Numbers log_cdfs = numbers_of(sorted(flows_m3s), [&](double flow) { return distribution.log_cdf(flow); });
    Goodness goodness{anderson_darling(log_cdfs), missing, 0,
                      (distribution.law->has_shape ? 6.0 : 4.0) - (anchored ? 2 : 0)};
    for (std::size_t i = 0; i < log_cdfs.size(); ++i) {
        const double expected = std::exp(log_cdfs[i]) * real(log_cdfs.size());
        goodness.kolmogorov_smirnov = std::max(
            goodness.kolmogorov_smirnov, std::max(expected - real(i), real(i + 1) - expected) / real(log_cdfs.size()));
        goodness.aic -= 2 * distribution.log_density(flows_m3s[i]);
    }
    return goodness;
}

Estimate fit_classical(const Law& law, const Estimator& estimator, Sample sample, const ClassicalOptions& options,
                       const Location& where, Log& log) {
    const Distribution fitted = fit_sample(law, estimator, sample, where);
    const bool over_threshold = known(sample.threshold_m3s);
    const std::size_t size = sample.flows_m3s.size();
    Estimate estimate{.law = std::string(law.name), .method = std::string(estimator.name)};
    estimate.flow_m3s = [=, per_year = sample.per_year](double period) {
        return annual_flow(fitted, per_year, over_threshold, period);
    };
    estimate.parameters = named_parameters(fitted);
    estimate.parameters.emplace_back("sample_size", real(size + sample.low.count));
    if (sample.low.count > 0)
        estimate.parameters.insert(estimate.parameters.end(), {{"censored_years", real(sample.low.count)},
                                                               {"censored_below_m3s", sample.low.bound}});
    if (over_threshold) estimate.parameters.emplace_back("threshold_m3s", sample.threshold_m3s);
    if (over_threshold || sample.per_year != 1) estimate.parameters.emplace_back("peaks_per_year", sample.per_year);
    if (sample.low.count == 0)
        estimate.goodness = goodness_of(fitted, sample.flows_m3s, fitted.location == sample.threshold_m3s);
    if (fitted.log_cdf(max_of(sample.flows_m3s)) == 0 && fitted.shape < 0) {
        log.warn(where, message::bound_under_largest_flood(law.name, max_of(sample.flows_m3s)));
        estimate.doubtful = true;
    }

    Bootstrap simulated = bootstrap(fitted, estimator, sample, options.draws, options.seed, options.plain_bootstrap);
    // The p-value of A² is the share of samples that fit as badly or worse, the real one among them.
    if (options.draws > 0 && sample.low.count == 0) {
        const auto worse = std::ranges::count_if(
            simulated.misfits, [&](double misfit) { return misfit >= estimate.goodness.anderson_darling; });
        estimate.goodness.p_value = static_cast<double>(worse + 1) / real(simulated.misfits.size() + 1);
    }
    const bool has_formula = law.name == "gumbel" && estimator.name.starts_with("moments") && !over_threshold &&
                             sample.per_year == 1 && sample.low.count == 0;
    if (has_formula)
        estimate.standard_error_m3s = [sd = sd_of(sample.flows_m3s), size](double period) {
            return gumbel_standard_error(sd, size, period);
        };
    estimate.sample = std::move(sample);
    if (has_formula && !options.force_bootstrap) {
        add_formula_intervals(estimate, estimator, where, log);
    } else if (options.draws > 0) {
        if (10 * simulated.plausible.size() < 9 * options.draws) {
            log.warn(where, message::bootstrap_often_failed(law.name, estimator.name,
                                                            options.draws - simulated.plausible.size(), options.draws));
        }
        add_bootstrap_intervals(estimate, std::move(simulated.plausible), options.seed);
        if (options.plain_bootstrap) estimate.interval_kind = "percentile";
    }
    return estimate;
}

} // namespace gradex::frequency
