#pragma once
// The law of one measure, with its uncertainty (our own).
//
// The best estimate is read from the long run. Each member then runs the same short list of years, chosen to go from
// ordinary floods to the rarest, and puts its values in order. The median of the members' i-th values has some return
// period in the long run, and each member's own i-th value is its flood of that period. These curves give the interval,
// and their mean probability gives the predictive flood. No law is fitted, so a curve keeps the bends that a reservoir
// gives it, and the limits of a level are those of its outflow.

#include "study/stochastic/ranked.hpp"

namespace gradex::study {

struct Quantile {
    double best = missing;
    Interval limits;
    double predictive = missing;

    [[nodiscard]] Quantile times(double factor) const {
        return {best * factor, {limits.lower * factor, limits.upper * factor}, predictive * factor};
    }
};

class FrequencyCurve {
public:
    /// `listed` holds each member's values of the listed years. `scores` has a normal score for each, which stands for
    /// the chance of the long run's own draws. Where many years have one value, `guide`, if any, tells them apart.
    FrequencyCurve(Numbers maxima, std::vector<Numbers> listed, std::span<const double> scores,
                   const FrequencyCurve* guide = nullptr);

    /// For ascending return periods.
    [[nodiscard]] std::vector<Quantile> quantiles(std::span<const double> return_periods, double confidence) const;
    /// The return period of a year above this value, with its limits. Infinite where that never comes.
    [[nodiscard]] Quantile return_period_above(double value, double confidence) const;

private:
    [[nodiscard]] double member_at(std::size_t member, double u) const;
    [[nodiscard]] Numbers predictive(std::span<const double> return_periods) const;

    Ranked law_;
    Numbers scores_;
    /// By member, in order; and the variate of each place in that order.
    std::vector<Numbers> members_;
    Numbers variates_;
};

/// The variates that the listed years are chosen at, for a long run of this length.
[[nodiscard]] Numbers listed_variates(std::size_t years);

} // namespace gradex::study
