#include "inference/posterior.hpp"

#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "inference/messages.hpp"

#include <boost/container/small_vector.hpp>

namespace gradex::inference {
namespace {

/// Bayes's rule in logarithms, as a function of the unknowns θ that are not fixed:
///     ln posterior(θ) = Σ ln prior(θ[i]) + ln likelihood(θ) + a constant
/// `narrow` keeps the free unknowns of a full set, and `widen` puts the fixed ones back.
class FreeDensity {
public:
    FreeDensity(const std::vector<Unknown>& unknowns, const Objective& log_likelihood)
        : unknowns_(unknowns), log_likelihood_(log_likelihood) {
        for (std::size_t i = 0; i < unknowns.size(); ++i) {
            base_.push_back(unknowns[i].prior.is_fixed() ? unknowns[i].prior.median()
                                                         : known_or(unknowns[i].guess, unknowns[i].prior.median()));
            if (!unknowns[i].prior.is_fixed()) free_.push_back(i);
        }
    }

    double operator()(std::span<const double> point) const {
        boost::container::small_vector<double, 32> all(base_.begin(), base_.end());
        double log_prior = 0;
        for (std::size_t d = 0; d < free_.size(); ++d) {
            all[free_[d]] = point[d];
            log_prior += unknowns_[free_[d]].prior.log_density(point[d]);
        }
        return log_prior > -infinity ? known_or(log_prior + log_likelihood_({all.data(), all.size()}), -infinity)
                                     : -infinity;
    }

    [[nodiscard]] Numbers narrow(const Numbers& all) const {
        return numbers_of(free_, [&](std::size_t i) { return all[i]; });
    }
    [[nodiscard]] Numbers guess() const { return narrow(base_); }
    [[nodiscard]] Numbers scales() const {
        return numbers_of(free_,
                          [&](std::size_t i) { return known_or(unknowns_[i].scale, unknowns_[i].prior.spread()); });
    }

    /// A point with a finite density: around the guess where one is given, else from the priors.
    [[nodiscard]] std::optional<Numbers> random_point(Random& random) const {
        for (int attempt = 0; attempt < 20000; ++attempt) {
            stop_if_cancelled();
            const Numbers point = numbers_of(free_, [&](std::size_t i) {
                const Unknown& unknown = unknowns_[i];
                const bool from_prior = !unknown.prior.is_flat() && (!known(unknown.guess) || attempt % 2 == 1);
                return from_prior ? unknown.prior.quantile(random.uniform())
                                  : unknown.guess + unknown.scale * random.normal() * (1 + attempt / 100.0);
            });
            if ((*this)(point) > -infinity) return point;
        }
        return std::nullopt;
    }

    [[nodiscard]] Numbers widen(const Numbers& point) const {
        Numbers all = base_;
        for (std::size_t d = 0; d < free_.size(); ++d) all[free_[d]] = point[d];
        return all;
    }

    [[nodiscard]] Draws widen(Draws draws) const {
        std::vector<Numbers> values;
        for (const double value : base_) values.emplace_back(std::max<std::size_t>(draws.size(), 1), value);
        std::vector<Convergence> convergence(base_.size(), {missing, missing});
        for (std::size_t d = 0; d < free_.size(); ++d) {
            values[free_[d]] = std::move(draws.values[d]);
            convergence[free_[d]] = draws.convergence[d];
        }
        draws.values = std::move(values);
        draws.convergence = std::move(convergence);
        draws.best = widen(draws.best);
        return draws;
    }

private:
    const std::vector<Unknown>& unknowns_;
    const Objective& log_likelihood_;
    Numbers base_;
    std::vector<std::size_t> free_;
};

/// Rough climbs from the guess and from random points. The value is -infinity if none could start.
Optimum highest_summit(const FreeDensity& density, const std::vector<Numbers>& axes, std::uint64_t seed,
                       std::size_t starts) {
    Task task("mode", message::finding_mode(), real(starts));
    std::vector<Optimum> summits(starts);
    parallel_for(starts, [&](std::size_t i) {
        Random random(seed, 1000 + i);
        const auto start =
            i == 0 && density(density.guess()) > -infinity ? density.guess() : density.random_point(random);
        if (start) summits[i] = maximise(std::cref(density), *start, axes, 1e-3);
        task.advance();
    });
    return *std::ranges::max_element(summits, {}, &Optimum::value);
}

} // namespace

std::optional<Posterior> infer(const std::vector<Unknown>& unknowns, const Objective& log_likelihood,
                               const SamplerOptions& options, std::size_t starts) {
    const FreeDensity density(unknowns, log_likelihood);
    if (density.guess().empty()) {
        if (!(density({}) > -infinity)) return std::nullopt;
        return Posterior{unknowns, density.widen(Numbers()), density.widen(Draws{.converged = true})};
    }
    const Objective objective = std::cref(density);
    const auto axes = along_axes(density.scales());
    const Optimum summit = highest_summit(density, axes, options.seed, starts);
    if (!(summit.value > -infinity)) return std::nullopt;

    Draws draws = sample(objective, summit.point, axes, options);
    // The chains may have found higher ground, and they have learnt its shape: the last climb uses both.
    const Optimum mode =
        maximise(objective, density(draws.best) > summit.value ? draws.best : summit.point, draws.directions);
    return Posterior{unknowns, density.widen(mode.point), density.widen(std::move(draws))};
}

std::optional<Posterior> infer_near(const Posterior& similar, const Objective& log_likelihood, SamplerOptions options) {
    const FreeDensity density(similar.unknowns, log_likelihood);
    if (density.guess().empty()) return infer(similar.unknowns, log_likelihood, options);
    const Objective objective = std::cref(density);
    Random random(options.seed, 1000);
    const Numbers mode = density.narrow(similar.mode);
    const auto start = density(mode) > -infinity ? mode : density.random_point(random);
    if (!start) return std::nullopt;
    options.tuned = true;
    const Optimum summit = maximise(objective, *start, similar.draws.directions, 0.05);
    return Posterior{
        similar.unknowns, {}, density.widen(sample(objective, summit.point, similar.draws.directions, options))};
}

} // namespace gradex::inference
