#include "inference/marginals.hpp"

#include "core/numerics/statistics.hpp"
#include "core/task.hpp"

namespace gradex::inference {
namespace {

std::optional<Densities> densities_of(const Prior& prior, const Numbers& draws) {
    constexpr std::size_t bins = 40;
    Interval range = central_interval(draws, 0.998);
    const double width = range.upper - range.lower;
    if (!(width > 0)) return std::nullopt;
    if (!prior.is_flat()) { // enough of the prior to see its form, without crushing the posterior
        range = {std::clamp(prior.quantile(0.01), range.lower - width, range.lower),
                 std::clamp(prior.quantile(0.99), range.upper, range.upper + width)};
    }
    const Numbers edges = evenly_spaced(range.lower, range.upper, bins + 1);
    const double bin = edges[1] - edges[0];
    Densities densities{{edges.begin() + 1, edges.end()}, Numbers(bins), evenly_spaced(range.lower, range.upper, 120)};
    for (const double draw : draws) {
        if (draw >= range.lower && draw < range.upper)
            densities.posterior[std::min(bins - 1, whole((draw - range.lower) / bin))] +=
                1 / (bin * real(draws.size()));
    }
    densities.prior = numbers_of(densities.points,
                                 [&](double x) { return prior.is_flat() ? missing : std::exp(prior.log_density(x)); });
    return densities;
}

} // namespace

std::vector<Marginal> marginals_of(const Posterior& posterior) {
    std::vector<Marginal> marginals;
    for (std::size_t i = 0; i < posterior.unknowns.size(); ++i) {
        stop_if_cancelled();
        const Unknown& unknown = posterior.unknowns[i];
        const Numbers& draws = posterior.draws.values[i];
        marginals.push_back({unknown.name, unknown.prior, posterior.mode[i], mean_of(draws), sd_of(draws),
                             posterior.draws.convergence[i], densities_of(unknown.prior, draws)});
    }
    return marginals;
}

} // namespace gradex::inference
