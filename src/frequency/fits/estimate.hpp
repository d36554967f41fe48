#pragma once

#include "core/numerics/statistics.hpp"
#include "frequency/sample/samples.hpp"
#include "inference/posterior.hpp"

namespace gradex::frequency {

struct Goodness {
    double anderson_darling = missing;
    /// The share of simulated samples that fit worse.
    double p_value = missing;
    double kolmogorov_smirnov = missing;
    double aic = missing;
};

/// How the uncertainty of a quantile divides between the rating and the length of the record.
struct UncertaintyParts {
    Interval sampling;
    Interval rating;
    /// The share of the variance of the logarithm that lies between realisations.
    double rating_share = missing;
};

/// Flows by return period according to one method. A function that the method does not offer is empty.
struct Estimate {
    std::string id;
    std::string law;
    std::string method;
    /// NaN where the method gives nothing.
    std::function<double(double return_period)> flow_m3s;
    std::function<Interval(double return_period, double confidence)> interval;
    std::function<double(double return_period)> standard_error_m3s;
    std::function<double(double return_period)> predictive_m3s;
    std::function<UncertaintyParts(double return_period, double confidence)> parts;
    /// The return periods that it is given for, if it is not a curve.
    Numbers own_periods;
    std::string interval_kind;
    std::vector<std::pair<std::string, double>> parameters;
    Goodness goodness;
    Sample sample;
    std::shared_ptr<const inference::Posterior> posterior;
    /// How many kinds of data it takes beside measured floods and rain: history, bounds, rating errors, other stations.
    std::size_t further_data = 0;
    bool takes_rain = false;
    /// Whether its method is known to be biased on this sample, or a test rejects it.
    bool doubtful = false;

    /// Infinite for a flow that the method never reaches; NaN for one that it does not describe.
    [[nodiscard]] double return_period(double flow) const;
    [[nodiscard]] Interval interval_or_none(double return_period, double confidence) const {
        return interval ? interval(return_period, confidence) : Interval{};
    }
};

/// Straight in u(T) between given points, and nothing beyond them.
[[nodiscard]] Estimate estimate_through(std::string id, const Numbers& return_periods, const Numbers& flows_m3s);

} // namespace gradex::frequency
