#include "frequency/laws/estimators.hpp"

#include "core/numerics/statistics.hpp"
#include "frequency/laws/censored.hpp"
#include "frequency/messages.hpp"
#include "inference/optimiser.hpp"

#include <array>

namespace gradex::frequency {
namespace {

using Fit = std::optional<Distribution>;

/// The mean, the sd s with n − 1, and the skewness n/((n − 1)(n − 2)) Σ ((x − mean)/s)³.
Moments sample_moments(std::span<const double> values) {
    const double n = real(values.size());
    Moments moments{mean_of(values), sd_of(values)};
    for (const double x : values)
        moments.skew += std::pow((x - moments.centre) / moments.spread, 3) * n / ((n - 1) * (n - 2));
    return moments;
}

/// The law whose moments, of whichever kind `of_shape` gives, are those of the sample (usual). The shape is the one
/// with the sample's skewness. With c and d the centre and spread of the family at that shape:
///     scale = spread of the sample/d,   location = centre of the sample − scale c
/// For Gumbel by moments this is scale = s √6/π and location = mean − 0.5772 scale (published, the Cance study); for
/// the exponential law, scale = s and location = mean − s (published, EPFL).
/// A Pareto law with a shape starts at its threshold. Its shape then matches spread/(centre − threshold).
Fit match(const Law& law, Moments sample, Moments (*of_shape)(double), double highest_shape, double threshold) {
    const bool anchored = law.has_shape && known(threshold);
    double shape = 0;
    if (law.has_shape) {
        const auto excess = [&](double trial) {
            const Moments standard = of_shape(trial);
            return anchored ? standard.spread / standard.centre - sample.spread / (sample.centre - threshold)
                            : standard.skew - sample.skew;
        };
        if (!(excess(law.family.lowest_shape) < 0 && excess(highest_shape) > 0)) return std::nullopt;
        shape = find_root(excess, law.family.lowest_shape, highest_shape, 36);
    }
    const Moments standard = of_shape(shape);
    const double scale = sample.spread / standard.spread;
    return Distribution{&law, anchored ? threshold : sample.centre - scale * standard.centre, scale, shape};
}

Fit by_moments(const Law& law, std::span<const double> values, double threshold) {
    return match(law, sample_moments(values), law.family.moments,
                 known(threshold) ? 0.499 : law.family.highest_moment_shape, threshold);
}

Fit by_l_moments(const Law& law, std::span<const double> values, double threshold) {
    return match(law, sample_l_moments(values), law.family.l_moments, law.family.highest_shape, threshold);
}

/// Gumbel's own method, with the moments of the reduced variates y[i] = −ln(−ln(i/(n + 1))) of a sample of this size,
/// and not those of the law (published, the Cance study):
///     scale = s/sd(y),   location = mean − mean(y) scale
/// s is taken with n − 1, and sd(y) with n.
Fit by_small_sample_moments(const Law& law, std::span<const double> values, double /*threshold*/) {
    const double n = real(values.size());
    Numbers variates;
    for (std::size_t i = 1; i <= values.size(); ++i) variates.push_back(-std::log(-std::log(real(i) / (n + 1))));
    const double scale = sd_of(values) / (sd_of(variates) * std::sqrt((n - 1) / n));
    return Distribution{&law, mean_of(values) - mean_of(variates) * scale, scale, 0};
}

/// Maximum likelihood (usual): the parameters with the largest Σ ln f(x[i]). A Pareto law starts at its threshold, or
/// else at the smallest value. The search runs over ln scale, then the location and the shape where they are free.
Fit by_likelihood(const Law& law, std::span<const double> values, double threshold) {
    // In the units of a first fit without shape, so that the search is the same in every unit of flow.
    const Moments sample = sample_l_moments(values);
    const Moments standard = law.family.l_moments(0);
    const bool anchored = law.family.starts_at_location;
    const double lower_end = known_or(threshold, values.front());
    const double unit = anchored ? sample.centre - lower_end : sample.spread / standard.spread;
    const double origin = anchored ? lower_end : sample.centre - unit * standard.centre;
    if (anchored && !law.has_shape) return Distribution{&law, origin, unit, 0};

    const auto at = [&](std::span<const double> x) {
        return Distribution{&law, anchored ? origin : origin + unit * x[1], unit * std::exp(x[0]),
                            law.has_shape ? x.back() : 0};
    };
    const auto log_likelihood = [&](std::span<const double> x) {
        const Distribution trial = at(x);
        if (!law.has_summit(trial.shape)) return -infinity;
        double sum = -real(values.size()) * x[0];
        for (const double value : values)
            sum += law.family.log_density((value - trial.location) / trial.scale, trial.shape);
        return sum;
    };
    const Numbers start((anchored ? 1U : 2U) + (law.has_shape ? 1U : 0U));
    const auto best =
        inference::maximise(log_likelihood, start, inference::along_axes(Numbers(start.size(), 0.3)), 1e-11);
    const Distribution fitted = at(best.point);
    if (!std::isfinite(best.value) || !law.has_summit(1.001 * fitted.shape)) return std::nullopt;
    return fitted;
}

constexpr std::array<Estimator, 4> all_estimators{{
    {"moments", by_moments, false},
    {"moments_small_sample", by_small_sample_moments, true},
    {"lmoments", by_l_moments, false},
    {"likelihood", by_likelihood, false},
}};

} // namespace

std::span<const Estimator> estimators() { return all_estimators; }

const Estimator& estimator_named(std::string_view name) {
    const Estimator* estimator = find_named(all_estimators, name);
    if (estimator == nullptr) throw std::invalid_argument("unknown estimator " + std::string(name));
    return *estimator;
}

Fit law_with_moments(const Law& law, Moments moments) {
    return match(law, moments, law.family.moments, law.family.highest_moment_shape, missing);
}

Fit law_with_l_moments(const Law& law, Moments moments) {
    return match(law, moments, law.family.l_moments, law.family.highest_shape, missing);
}

/// Usual. With i from 0 in ascending order:
///     b0 = mean of x,   b1 = mean of x i/(n − 1),   b2 = mean of x i (i − 1)/((n − 1)(n − 2))
///     λ1 = b0,   λ2 = 2 b1 − b0,   τ3 = (6 b2 − 6 b1 + b0)/λ2
Moments sample_l_moments(std::span<const double> sorted_values) {
    const double n = real(sorted_values.size());
    std::array<double, 3> b{};
    for (std::size_t i = 0; i < sorted_values.size(); ++i) {
        b[0] += sorted_values[i] / n;
        b[1] += sorted_values[i] / n * real(i) / (n - 1);
        b[2] += sorted_values[i] / n * real(i) * (real(i) - 1) / ((n - 1) * (n - 2));
    }
    return {b[0], 2 * b[1] - b[0], (6 * b[2] - 6 * b[1] + b[0]) / (2 * b[1] - b[0])};
}

void check_sample(const Law& law, std::span<const double> flows, const Location& where) {
    constexpr std::size_t fewest = 5;
    if (flows.size() < fewest) fail(where, message::too_few_values(fewest, flows.size()));
    if (max_of(flows) - min_of(flows) <= 1e-9 * std::abs(max_of(flows))) {
        fail(where, message::no_spread(flows.size(), flows.front()));
    }
    if (law.logarithmic && min_of(flows) <= 0) fail(where, message::logarithm_of_zero(law.name));
}

Distribution fit_law(const Law& law, const Estimator& estimator, std::span<const double> flows, const Location& where,
                     double threshold, Censored low) {
    if (estimator.gumbel_only && !law.is_gumbel_shaped()) fail(where, message::method_for_gumbel_only(estimator.name));
    check_sample(law, flows, where);
    const Numbers values = sorted(numbers_of(flows, [&](double flow) { return law.reduce(flow); }));
    const Fit fit = low.count > 0 ? fit_censored(law, estimator, values, {low.count, law.reduce(low.bound)})
                                  : estimator.fit(law, values, law.family.starts_at_location ? threshold : missing);
    if (!fit || !(fit->scale > 0)) fail(where, message::no_usable_shape(law.name, estimator.name));
    return *fit;
}

} // namespace gradex::frequency
