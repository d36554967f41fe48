#include "frequency/fits/estimate.hpp"

namespace gradex::frequency {

/// Climbs a ladder of return periods until the flow is passed, then solves Q(T) = flow in u(T) between two rungs.
double Estimate::return_period(double flow) const {
    const auto excess = [&](double variate) { return flow_m3s(return_period_of(variate)) - flow; };
    double previous = missing;
    const Numbers ladder{1.0001, 1.01, 1.1, 1.25, 1.5, 2, 3, 5, 10, 30, 100, 1e3, 1e4, 1e5, 1e7, 1e9};
    for (const double period : own_periods.empty() ? ladder : own_periods) {
        const double variate = gumbel_variate(period);
        const double over = excess(variate);
        if (over == 0) return period;
        if (over > 0) return known(previous) ? return_period_of(find_root(excess, previous, variate)) : missing;
        previous = known(over) ? variate : missing;
    }
    return known(previous) && own_periods.empty() ? infinity : missing;
}

Estimate estimate_through(std::string id, const Numbers& return_periods, const Numbers& flows_m3s) {
    const auto flow = [variates = numbers_of(return_periods, gumbel_variate), flows_m3s](double return_period) {
        const double variate = gumbel_variate(return_period);
        const bool inside = variate >= variates.front() - 1e-9 && variate <= variates.back() + 1e-9;
        return inside ? interpolate(variates, flows_m3s, variate) : missing;
    };
    return {.id = std::move(id), .flow_m3s = flow, .own_periods = return_periods};
}

} // namespace gradex::frequency
