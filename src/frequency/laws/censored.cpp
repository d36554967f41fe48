#include "frequency/laws/censored.hpp"

#include "inference/optimiser.hpp"

#include <boost/math/quadrature/gauss.hpp>

namespace gradex::frequency {
namespace {

using Fit = std::optional<Distribution>;

/// The first three moments about zero of the standard variate z, given that it lies under `bound`.
std::array<double, 3> moments_under(const Distribution& law, double bound) {
    const Family& family = law.law->family;
    const double top = (bound - law.location) / law.scale;
    const double log_share = family.log_cdf(top, law.shape);
    if (log_share < -200) return {top, top * top, top * top * top};
    const double half = (top - family.quantile(log_share - 22, law.shape)) / 2; // e⁻²² of them lie lower still
    using Rule = boost::math::quadrature::gauss<double, 30>;
    std::array<double, 4> sums{};
    for (std::size_t i = 0; i < 2 * Rule::abscissa().size(); ++i) {
        const double z = top - half + (i % 2 == 0 ? half : -half) * Rule::abscissa()[i / 2];
        double term = Rule::weights()[i / 2] * std::exp(family.log_density(z, law.shape) - log_share);
        for (double& sum : sums) sum += std::exchange(term, term * z);
    }
    return {sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0]};
}

/// One round of the expected moments algorithm (published: USGS Bulletin 17C). With k of n values censored, m measured,
/// and E the mean under the bound according to the present law:
///     mean = (Σ x + k E x)/n
///     variance = (m/(m − 1) Σ (x − mean)² + k E (x − mean)²)/n
///     skewness = (m²/((m − 1)(m − 2)) Σ (x − mean)³ + k E (x − mean)³)/(n sd³)
Fit by_expected_moments(const Distribution& present, std::span<const double> values, Censored low) {
    const double k = real(low.count);
    const double m = real(values.size());
    const double n = k + m;
    const auto [z1, z2, z3] = moments_under(present, low.bound);
    const double s = present.scale;
    double mean = k * (present.location + s * z1) / n;
    for (const double x : values) mean += x / n;
    const double d = present.location - mean;
    double second = k * (d * d + 2 * d * s * z1 + s * s * z2);
    double third = k * (d * d * d + 3 * d * d * s * z1 + 3 * d * s * s * z2 + s * s * s * z3);
    for (const double x : values) {
        second += square(x - mean) * m / (m - 1);
        third += square(x - mean) * (x - mean) * m * m / ((m - 1) * (m - 2));
    }
    const double sd = std::sqrt(second / n);
    return law_with_moments(*present.law, {mean, sd, third / (n * sd * sd * sd)});
}

/// One round for the other estimators (our own): the censored values are spread evenly in probability under the bound.
Fit by_filling(const Distribution& present, const Estimator& estimator, std::span<const double> values, Censored low) {
    const Family& family = present.law->family;
    const double log_share = family.log_cdf((low.bound - present.location) / present.scale, present.shape);
    Numbers all(low.count, low.bound);
    for (std::size_t i = 0; i < low.count && log_share > -200; ++i)
        all[i] =
            present.location +
            present.scale * family.quantile(log_share + std::log((real(i) + 0.5) / real(low.count)), present.shape);
    all.insert(all.end(), values.begin(), values.end());
    return estimator.fit(*present.law, all, missing);
}

/// The law that a round leaves as it is. Every two rounds it leaps ahead along their path (usual: SQUAREM).
Fit settled(Distribution law, const std::function<Fit(const Distribution&)>& round) {
    using Point = std::array<double, 3>;
    const auto point = [unit = law.scale](const Distribution& d) {
        return Point{d.location / unit, d.scale / unit, d.shape};
    };
    for (int turn = 0; turn < 200; ++turn) {
        const Fit once = round(law);
        const Fit twice = once ? round(*once) : std::nullopt;
        if (!twice || !(twice->scale > 0)) return std::nullopt;
        double step = 0;
        double bend = 0;
        for (std::size_t i = 0; i < 3; ++i) {
            step += square(point(*once)[i] - point(law)[i]);
            bend += square(point(*twice)[i] - 2 * point(*once)[i] + point(law)[i]);
        }
        if (step < 1e-13) return twice;
        const double a = std::clamp(std::sqrt(step / bend), 1.0, 20.0);
        const auto leap = [&](double Distribution::*part) {
            return law.*part + 2 * a * ((*once).*part - law.*part) +
                   a * a * ((*twice).*part - 2 * (*once).*part + law.*part);
        };
        const Distribution ahead{law.law, leap(&Distribution::location), leap(&Distribution::scale),
                                 leap(&Distribution::shape)};
        const bool sound = ahead.scale > twice->scale / 2 && ahead.shape > law.law->family.lowest_shape &&
                           ahead.shape < law.law->family.highest_shape;
        const Fit landed = sound ? round(ahead) : std::nullopt;
        law = landed && landed->scale > 0 ? *landed : *twice;
    }
    return std::nullopt;
}

/// The parameters with the largest Σ ln f(x) + k ln F(bound).
Fit by_censored_likelihood(const Distribution& start, std::span<const double> values, Censored low) {
    const Law& law = *start.law;
    const auto at = [&](std::span<const double> x) {
        return Distribution{&law, start.location + start.scale * x[0], start.scale * std::exp(x[1]),
                            law.has_shape ? x[2] : 0};
    };
    const auto log_likelihood = [&](std::span<const double> x) {
        const Distribution trial = at(x);
        if (!law.has_summit(trial.shape)) return -infinity;
        double sum = real(low.count) * law.family.log_cdf((low.bound - trial.location) / trial.scale, trial.shape);
        for (const double value : values)
            sum += law.family.log_density((value - trial.location) / trial.scale, trial.shape) - x[1];
        return sum;
    };
    const Numbers origin(law.has_shape ? 3 : 2);
    const auto best =
        inference::maximise(log_likelihood, origin, inference::along_axes(Numbers(origin.size(), 0.3)), 1e-11);
    const Distribution fitted = at(best.point);
    return std::isfinite(best.value) && law.has_summit(1.001 * fitted.shape) ? Fit(fitted) : std::nullopt;
}

} // namespace

std::optional<Distribution> fit_censored(const Law& law, const Estimator& estimator, std::span<const double> values,
                                         Censored low) {
    Numbers at_bound(low.count, low.bound);
    at_bound.insert(at_bound.end(), values.begin(), values.end());
    const Moments sample = sample_l_moments(at_bound);
    const Moments standard = law.family.l_moments(0);
    const double scale = sample.spread / standard.spread;
    const Distribution start{&law,
                             std::min(sample.centre - scale * standard.centre,
                                      law.family.starts_at_location ? low.bound - scale / 10 : infinity),
                             scale, 0};
    if (estimator.name == "likelihood") return by_censored_likelihood(start, values, low);
    return settled(start, [&](const Distribution& present) {
        return estimator.name == "moments" ? by_expected_moments(present, values, low)
                                           : by_filling(present, estimator, values, low);
    });
}

} // namespace gradex::frequency
