#include "frequency/fits/posterior_flows.hpp"

#include "core/task.hpp"
#include "frequency/messages.hpp"

namespace gradex::frequency {
namespace {

/// The flow Q at which the mean of 1 − F(Q) over the draws is 1/T (published: Lang and Le Coz 2024; Lucas). Unlike the
/// quantile of the mode, it holds the uncertainty of the parameters.
double predictive_flow(std::span<const Distribution> laws, double return_period) {
    const Numbers flows = flows_of(laws, return_period);
    const auto excess = [&](double flow) {
        double exceeded = 0;
        for (std::size_t i = 0; i < laws.size(); ++i) {
            stop_if_cancelled(i, 8192);
            exceeded -= std::expm1(laws[i].log_cdf(flow));
        }
        return exceeded / real(laws.size()) - 1 / return_period;
    };
    const Interval likely = central_interval(flows, 0.999);
    if (excess(likely.lower) > 0 && excess(likely.upper) < 0) return find_root(excess, likely.lower, likely.upper, 24);
    return excess(min_of(flows)) > 0 && excess(max_of(flows)) < 0 ? find_root(excess, min_of(flows), max_of(flows), 24)
                                                                  : median_of(flows);
}

double worst_rhat(const inference::Posterior& posterior) {
    return max_of(numbers_of(posterior.draws.convergence, &inference::Convergence::rhat));
}

} // namespace

SharedLaws laws_drawn(const inference::Posterior& posterior,
                      const std::function<Distribution(double, double, double)>& annual) {
    const std::vector<Numbers>& values = posterior.draws.values;
    std::vector<Distribution> laws(posterior.draws.size());
    for (std::size_t i = 0; i < laws.size(); ++i) laws[i] = annual(values[0][i], values[1][i], values[2][i]);
    return std::make_shared<const std::vector<Distribution>>(std::move(laws));
}

Numbers flows_of(std::span<const Distribution> laws, double return_period) {
    Numbers flows(laws.size());
    for (std::size_t i = 0; i < flows.size(); ++i) {
        stop_if_cancelled(i, 8192);
        flows[i] = laws[i].flow(return_period);
    }
    return flows;
}

/// A likelihood with no summit sends the mode to a shape where the density is infinite; or it sends the mode, or a
/// chain, far from the other draws.
void check_posterior(const Law& law, const inference::Posterior& posterior, const Distribution& mode,
                     std::span<const Distribution> laws, const Location& where) {
    const Interval likely = central_interval(flows_of(laws, 100), 0.9999);
    if (worst_rhat(posterior) > 1.2 || mode.flow(100) < likely.lower * (1 - 1e-9) ||
        mode.flow(100) > likely.upper * (1 + 1e-9))
        fail(where, message::chains_disagree(worst_rhat(posterior)));
    if (!posterior.unknowns[2].prior.is_fixed() && !law.has_summit(0.999 * mode.shape))
        fail(where, message::no_summit(law.name));
}

void warn_unless_converged(const inference::Posterior& posterior, const Location& where, Log& log) {
    if (posterior.draws.converged) return;
    const double smallest = min_of(numbers_of(posterior.draws.convergence, &inference::Convergence::effective_sample));
    log.warn(where, message::chains_not_converged(smallest, worst_rhat(posterior)));
}

Estimate estimate_from_draws(const Law& law, const Distribution& mode, const SharedLaws& laws, double threshold_m3s) {
    const auto described = [threshold_m3s](double flow) { return flow < threshold_m3s ? missing : flow; };
    Estimate estimate{.law = std::string(law.name), .method = "bayes", .interval_kind = "credible"};
    estimate.flow_m3s = [=](double period) { return described(mode.flow(period)); };
    estimate.predictive_m3s = [=](double period) { return described(predictive_flow(*laws, period)); };
    estimate.interval = [=](double period, double confidence) {
        const Interval limits = central_interval(flows_of(*laws, period), confidence);
        return Interval{std::fmax(limits.lower, threshold_m3s), std::fmax(limits.upper, threshold_m3s)};
    };
    return estimate;
}

} // namespace gradex::frequency
