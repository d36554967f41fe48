#pragma once
// The law of one measure, with its uncertainty (our own).
//
// The best estimate is read from the long run. Each member then runs the same short list of years, chosen to go from
// ordinary floods to the rarest, and so does the best account. Put in order, the values of a member against those of
// the best account say what that member makes of each flood. The members' curves give the interval, and their mean
// probability gives the predictive flood. No law is fitted, so a curve keeps the bends that a reservoir gives it.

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
    /// `listed` holds the values of the listed years, for the best account and then for each member. `scores` has a
    /// normal score for each member, which stands for the chance of the long run's own draws.
    FrequencyCurve(Numbers maxima, std::vector<Numbers> listed, std::span<const double> scores);

    [[nodiscard]] const Ranked& law() const { return law_; }
    /// For ascending return periods.
    [[nodiscard]] std::vector<Quantile> quantiles(std::span<const double> return_periods, double confidence) const;
    /// The return period of a year above this value, with its limits. Infinite where that never comes.
    [[nodiscard]] Quantile return_period_above(double value, double confidence) const;

private:
    [[nodiscard]] double member_at(std::size_t member, double u) const;
    [[nodiscard]] Numbers predictive(std::span<const double> return_periods) const;

    Ranked law_;
    Numbers scores_;
    /// The listed years under the best account, in order, and their variates.
    Numbers listed_;
    Numbers variates_;
    /// By member: how far above those it lies.
    std::vector<Numbers> gaps_;
};

/// The variates that the listed years are chosen at, for a long run of this length.
[[nodiscard]] Numbers listed_variates(std::size_t years);

} // namespace gradex::study
