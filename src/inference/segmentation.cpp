// Darienzo's model (published): each value is normal around the mean μ of its segment,
//     y[i] ~ N(μ, u[i]² + σ²)
// u[i] being its own uncertainty, and σ a spread common to all. The priors on the means, the shift times and σ are
// flat.
//
// The computation is our own. For a given σ the means integrate out and the shift times add up by recursion, so the
// posterior is drawn exactly on a grid of spreads. A Markov chain would get stuck on one set of shift times.
#include "inference/segmentation.hpp"

#include "core/numerics/random.hpp"
#include "core/task.hpp"
#include "inference/messages.hpp"

#include <numbers>

namespace gradex::inference {
namespace {

using Bounds = std::vector<std::size_t>; ///< 0, the first index of each later segment, and the count of values

/// Everything that follows from one value of σ. With the weights w = 1/(u² + σ²), a segment has the mean m = Σ w y/Σ w
/// and the misfit M = Σ w (y − m)². The evidence for k segments over the first e values, a likelihood summed over all
/// means and shift times, is
///     E(k, e) = Σ E(k − 1, b) gap(b) exp(−M/2)/√(Σ w)
/// over each start b of the last segment, gap(b) being the time between values b − 1 and b, in which the shift may
/// fall. The best fit follows the same recursion, with the largest term for the sum, and with exp(−M/2) as the only
/// factor.
class SpreadModel {
public:
    SpreadModel(std::span<const UncertainValue> values, double spread, const SegmentationOptions& options,
                std::size_t most)
        : values_(values), fewest_(options.fewest_values), evidence_(most + 1, Numbers(values.size() + 1, -infinity)),
          fit_(evidence_) {
        sums_.push_back({});
        for (const UncertainValue& v : values) {
            const double weight = 1 / (square(v.sd) + square(spread));
            const Sums& last = sums_.back();
            sums_.push_back(
                {last.weight + weight, last.value + weight * v.value, last.squares + weight * square(v.value)});
            constant_ += std::log(2 * std::numbers::pi / weight);
        }
        evidence_[0][0] = fit_[0][0] = 0;
        for (std::size_t count = 1; count <= most; ++count) {
            for (std::size_t end = count == most ? values.size() : count * fewest_; end <= values.size(); ++end) {
                if (end % 64 == 0) stop_if_cancelled();
                const Numbers terms = options_for(count, end, false);
                const double top = max_of(terms);
                if (!(top > -infinity)) continue;
                evidence_[count][end] = top + std::log(sum_of(relative(terms)));
                fit_[count][end] = max_of(options_for(count, end, true));
            }
        }
    }

    [[nodiscard]] double log_evidence(std::size_t count) const { return evidence_[count].back() - constant_ / 2; }
    [[nodiscard]] double least_deviance(std::size_t count) const { return constant_ - 2 * fit_[count].back(); }
    [[nodiscard]] double mean(std::size_t begin, std::size_t end) const {
        return (sums_[end].value - sums_[begin].value) / (sums_[end].weight - sums_[begin].weight);
    }

    /// A draw of the posterior, or the best fit if `random` is null: the start of each segment, from the last back.
    [[nodiscard]] Bounds bounds(std::size_t count, Random* random) const {
        Bounds result(count + 1, values_.size());
        for (std::size_t k = count; k > 0; --k) {
            const Numbers terms = options_for(k, result[k], random == nullptr);
            result[k - 1] = random != nullptr ? random->pick(relative(terms)) : index_of(terms, max_of(terms));
        }
        return result;
    }

    /// −2 ln likelihood, with the means drawn from their posterior: each adds a squared normal to its misfit.
    [[nodiscard]] double deviance(const Bounds& bounds, Random& random) const {
        double total = constant_;
        for (std::size_t k = 1; k < bounds.size(); ++k)
            total += misfit(bounds[k - 1], bounds[k]) + square(random.normal());
        return total;
    }

    /// From logarithms to weights, of which the largest is 1.
    [[nodiscard]] static Numbers relative(const Numbers& logarithms) {
        const double top = max_of(logarithms);
        return numbers_of(logarithms, [top](double x) { return x - top > -40 ? std::exp(x - top) : 0; });
    }

private:
    struct Sums {
        double weight = 0;
        double value = 0;
        double squares = 0;
    };

    [[nodiscard]] double misfit(std::size_t begin, std::size_t end) const {
        return sums_[end].squares - sums_[begin].squares - mean(begin, end) * (sums_[end].value - sums_[begin].value);
    }

    /// For each start of the last of `count` segments that end at `end`: the log evidence, or the best log-likelihood.
    [[nodiscard]] Numbers options_for(std::size_t count, std::size_t end, bool best_fit) const {
        Numbers terms(count == 1 ? 1 : end, -infinity);
        for (std::size_t begin = 0; begin < terms.size() && begin + fewest_ <= end; ++begin) {
            const double gap = begin == 0 ? 1 : values_[begin].time - values_[begin - 1].time;
            if (gap <= 0) continue;
            const double before = best_fit ? fit_[count - 1][begin]
                                           : evidence_[count - 1][begin] +
                                                 std::log(gap / std::sqrt(sums_[end].weight - sums_[begin].weight));
            terms[begin] = before - misfit(begin, end) / 2;
        }
        return terms;
    }

    std::span<const UncertainValue> values_;
    std::size_t fewest_;
    std::vector<Sums> sums_;
    double constant_ = 0;
    std::vector<Numbers> evidence_;
    std::vector<Numbers> fit_;
};

/// Usual. With D the deviance, n the number of values, and p the parameters (K means, K − 1 times and σ):
///     AIC = min D + 2p      BIC = min D + p ln n      HQC = min D + 2p ln ln n      DIC = mean D + var D/2
double criterion_value(Criterion criterion, const Numbers& deviances, double least_deviance, double parameters,
                       double size) {
    switch (criterion) {
    case Criterion::aic: return least_deviance + 2 * parameters;
    case Criterion::bic: return least_deviance + parameters * std::log(size);
    case Criterion::hqc: return least_deviance + 2 * parameters * std::log(std::log(size));
    default: return mean_of(deviances) + square(sd_of(deviances)) / 2;
    }
}

} // namespace

Segmentation segment(std::span<const UncertainValue> values, const SegmentationOptions& options) {
    Task task("segmentation", message::segmenting());
    Segmentation found = segment(values, options, task, 1);
    task.finish();
    return found;
}

Segmentation segment(std::span<const UncertainValue> values, const SegmentationOptions& options, Task& task,
                     double amount) {
    constexpr std::size_t spread_count = 100;
    constexpr std::size_t draws = 4000;
    const Numbers levels = numbers_of(values, &UncertainValue::value);
    const double centre = median_of(levels);
    const double sd = sd_of(levels);
    const std::size_t most = std::min(options.most_segments, values.size() / options.fewest_values);
    if (most < 2 || !(sd > 0)) return {.means = {mean_of(levels)}};
    std::vector<UncertainValue> centred(values.begin(), values.end());
    for (UncertainValue& v : centred) v.value -= centre;

    // 1. A model for each σ, from 0.001 to 1.5 times the sd: finer near the sd, where a long series pins it down.
    Numbers spreads;
    std::vector<SpreadModel> models;
    for (const double exponent : evenly_spaced(-7, 1, spread_count)) {
        spreads.push_back(sd * std::exp(exponent * (0.3 + 0.1 * std::abs(exponent))));
        models.emplace_back(centred, spreads.back(), options, most);
        task.advance(0.8 * amount / spread_count);
    }

    Segmentation chosen;
    Numbers criteria;
    for (std::size_t count = 1; count <= most && models.front().log_evidence(count) > -infinity; ++count) {
        // 2. For each number of segments, the posterior of σ, then draws of σ and of the shift times.
        Numbers weights;
        for (std::size_t i = 0; i < models.size(); ++i) { // a flat prior on the spread
            weights.push_back(models[i].log_evidence(count) +
                              std::log(spreads[std::min(i + 1, spreads.size() - 1)] - spreads[i == 0 ? 0 : i - 1]));
        }
        weights = SpreadModel::relative(weights);
        Random random(options.seed, count);
        Numbers deviances;
        std::vector<Numbers> times(count);
        for (std::size_t draw = 0; draw < draws; ++draw) {
            if (draw % 100 == 0) task.advance(0.2 * amount * 100 / real(most * draws));
            const SpreadModel& model = models[random.pick(weights)];
            const Bounds bounds = model.bounds(count, &random);
            deviances.push_back(model.deviance(bounds, random));
            for (std::size_t k = 1; k < count; ++k)
                times[k].push_back(random.uniform(values[bounds[k] - 1].time, values[bounds[k]].time));
        }
        // 3. The number with the lowest criterion wins. Its shifts are those of the best fit, with limits from the
        // draws.
        const Numbers least = numbers_of(models, [&](const SpreadModel& model) { return model.least_deviance(count); });
        const std::size_t best = index_of(least, min_of(least));
        criteria.push_back(
            criterion_value(options.criterion, deviances, least[best], 2 * real(count), real(values.size())));
        if (criteria.back() > min_of(criteria)) continue;

        const Bounds bounds = models[best].bounds(count, nullptr);
        chosen = {.spread = spreads[best]};
        for (std::size_t k = 0; k < count; ++k) {
            chosen.means.push_back(centre + models[best].mean(bounds[k], bounds[k + 1]));
            if (k > 0)
                chosen.shifts.push_back({bounds[k], (values[bounds[k] - 1].time + values[bounds[k]].time) / 2,
                                         central_interval(times[k], 0.95)});
        }
    }
    chosen.criteria = std::move(criteria);
    return chosen;
}

} // namespace gradex::inference
