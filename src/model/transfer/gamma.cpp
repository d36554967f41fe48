// Unit hydrographs with the shape of a gamma density (usual): h(t) = t^(n-1) exp(-t/k) / (k^n Γ(n)).
//   Nash's cascade of n equal stores has k = Tp / n, so that its mean delay is the response time Tp.
//   The SCS curve has n - 1 = 3.7, which gives the peak factor 484, and its peak at (n - 1) k = 0.6 Tp.
// The flow is the convolution of the runoff with h, averaged exactly over the steps.
//
// State: the runoff of the last steps, as far back as any of it is still on its way.
#include "model/methods.hpp"
#include "model/stores/recent.hpp"

namespace gradex::model {
namespace {

/// For runoff spread evenly over one step: the share still on its way at the end of that step and of each later one.
Numbers shares_in_transit(double shape, double scale_steps, std::size_t most_steps) {
    constexpr double negligible = 1e-13;
    const auto beyond = [&](double t) { // the integral of the survival function from t onwards
        const double x = t / scale_steps;
        return shape * scale_steps * gamma_upper(shape + 1, x) - t * gamma_upper(shape, x);
    };
    Numbers shares;
    for (double before = beyond(0), share = 1; share > 0 && shares.size() < most_steps;) {
        const double after = beyond(real(shares.size() + 1));
        share = before - after > negligible ? std::min(before - after, share) : 0;
        shares.push_back(share);
        before = after;
    }
    return shares;
}

/// `runoff` is the latest first, and goes back at least to the start of `series`.
GRADEX_VECTOR_LOOP void convolve(std::span<const Lanes> ordinates, std::span<const Lanes> runoff, LaneSeries series) {
    for (std::size_t ago = 0; ago < series.size(); ++ago) {
        Lanes flow;
        for (std::size_t age = 0; age < std::min(ordinates.size(), runoff.size() - ago); ++age)
            flow += ordinates[age] * runoff[ago + age];
        series[series.size() - 1 - ago] = flow;
    }
}

void gamma_transfer(const TransferJob& job, const Lanes& shape, const Lanes& scale_s, Memory<Lanes>& memory,
                    Storage& transit) {
    std::vector<Lanes>& runoff = memory.recent;
    change_step(runoff, job.step_ratio);
    for (Lanes& depth : runoff) depth = depth / job.step_ratio; // a depth goes with the length of its step
    prepend(runoff, job.series);

    std::vector<Lanes> ordinates;
    Numbers shares;
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        if (lane == 0 || shape[lane] != shape[lane - 1] || scale_s[lane] != scale_s[lane - 1])
            shares = shares_in_transit(shape[lane], std::max(scale_s[lane], 1e-6) / job.step_s, runoff.size());
        ordinates.resize(std::max(ordinates.size(), shares.size()));
        for (std::size_t age = 0; age < shares.size(); ++age)
            ordinates[age].set(lane, (age == 0 ? 1 : shares[age - 1]) - shares[age]);
        const auto on_its_way = [&](std::size_t ago) {
            double depth = 0;
            for (std::size_t age = 0; age < std::min(shares.size(), runoff.size() - ago); ++age)
                depth += shares[age] * runoff[ago + age][lane];
            return depth;
        };
        transit.before.set(lane, on_its_way(job.series.size()));
        transit.after.set(lane, on_its_way(0));
    }
    // h is nowhere more than 1 / k times the area that is left under it.
    transit.most = transit.after * min(job.step_s / max(scale_s, 1e-100), 1);
    convolve(ordinates, runoff, job.series);
    runoff.resize(ordinates.size());
}

} // namespace

void nash_transfer(const TransferJob& job, Memory<Lanes>& memory, Storage& transit) {
    const Lanes& stores = job.values[Parameter::nash_stores];
    gamma_transfer(job, stores, job.response_s / stores, memory, transit);
}

void scs_transfer(const TransferJob& job, Memory<Lanes>& memory, Storage& transit) {
    constexpr double exponent = 3.7;
    gamma_transfer(job, exponent + 1, 0.6 * job.response_s / exponent, memory, transit);
}

} // namespace gradex::model
