// Unit hydrographs with the shape of a gamma density: the Nash cascade, and the SCS curve.
#include "model/methods.hpp"

namespace gradex::model {
namespace {

/// For runoff spread evenly over one step: the share still on its way at the end of that step and of each later one.
Numbers shares_in_transit(double shape, double scale_steps, std::size_t most_steps) {
    const auto beyond = [&](double t) { // the integral of the survival function from t onwards
        const double x = t / scale_steps;
        return shape * scale_steps * gamma_upper(shape + 1, x) - t * gamma_upper(shape, x);
    };
    Numbers shares;
    for (double before = beyond(0), share = 1; share > 1e-13 && shares.size() < most_steps;) {
        const double after = beyond(real(shares.size() + 1));
        share = std::clamp(before - after, 0.0, share);
        shares.push_back(share);
        before = after;
    }
    return shares;
}

GRADEX_VECTOR_LOOP void convolve(std::span<const Lanes> ordinates, LaneSeries series) {
    for (std::size_t t = series.size(); t-- > 0;) {
        Lanes flow;
        for (std::size_t age = 0; age < std::min(ordinates.size(), t + 1); ++age)
            flow += ordinates[age] * series[t - age];
        series[t] = flow;
    }
}

void gamma_transfer(const TransferJob& job, const Lanes& shape, const Lanes& scale_s, Lanes& in_transit) {
    const std::size_t steps = job.series.size();
    std::vector<Lanes> ordinates;
    Numbers shares;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        if (lane == 0 || shape[lane] != shape[lane - 1] || scale_s[lane] != scale_s[lane - 1]) {
            shares = shares_in_transit(shape[lane], std::max(scale_s[lane], 1e-6) / job.step_s, steps);
        }
        ordinates.resize(std::max(ordinates.size(), shares.size()));
        double left = 0;
        for (std::size_t age = 0; age < shares.size(); ++age) {
            ordinates[age].set(lane, (age == 0 ? 1 : shares[age - 1]) - shares[age]);
            left += shares[age] * job.series[steps - 1 - age][lane];
        }
        in_transit.set(lane, left);
    }
    convolve(ordinates, job.series);
}

} // namespace

/// The mean delay of the cascade is the response time.
void nash_transfer(const TransferJob& job, Lanes& in_transit) {
    const Lanes& stores = job.values[Parameter::nash_stores];
    gamma_transfer(job, stores, job.response_s / stores, in_transit);
}

/// The gamma form of the dimensionless SCS hydrograph (exponent 3.7, peak factor 484), with its peak at 0.6 Tc.
void scs_transfer(const TransferJob& job, Lanes& in_transit) {
    constexpr double exponent = 3.7;
    gamma_transfer(job, exponent + 1, 0.6 * job.response_s / exponent, in_transit);
}

} // namespace gradex::model
