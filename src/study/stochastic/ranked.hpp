#pragma once

#include "core/numerics/statistics.hpp"

namespace gradex::study {

/// The annual maxima of a long run, read as a law: the i-th of n, from the largest, is passed with the chance
/// (i − 0.44)/(n + 0.12) (usual: Gringorten). Above the fifth largest the law goes on straight in Gumbel's variate u,
/// with the mean excess of the twenty largest as its slope (our own).
class Ranked {
public:
    /// At least a hundred.
    explicit Ranked(Numbers maxima);

    [[nodiscard]] double at_variate(double u) const;
    [[nodiscard]] double at(double return_period) const { return at_variate(gumbel_variate(return_period)); }
    /// The variates between which the law has this value. They are far apart where many years have it.
    [[nodiscard]] Interval variates_of(double value) const;
    /// Of a year above this value, by count. Infinite if none was.
    [[nodiscard]] double return_period_above(double value) const;
    [[nodiscard]] std::size_t years() const { return sorted_.size(); }

private:
    [[nodiscard]] double variate_at(double place) const;

    Numbers sorted_;
    double last_variate_;
    double slope_;
};

} // namespace gradex::study
