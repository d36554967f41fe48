#pragma once

#include "core/numerics/numeric.hpp"
#include "core/time.hpp"
#include "gradex/core/diagnostic.hpp"

namespace gradex {

/// What a time stamp means: a reading at that instant, or the start or end of the interval that the value covers.
enum class Stamps { instant, start, end };

/// Measurements in time order. A missing value is NaN.
struct Series {
    Location where;
    std::vector<Time> times;
    Numbers values;
    Stamps stamps = Stamps::instant;
    /// The interval that one value covers, or the usual spacing of instant readings.
    double step_s = 0;
    /// Rain that is listed only when it fell: time with no row is dry, not missing.
    bool dry_between = false;

    [[nodiscard]] Time interval_start(std::size_t row) const {
        return stamps == Stamps::end ? shifted(times[row], -step_s) : times[row];
    }
    /// The longest spacing of instant readings that still counts as an unbroken record.
    [[nodiscard]] double longest_bridge_s() const;
    /// The time that the record accounts for from this row up to the next.
    [[nodiscard]] double covered_s(std::size_t row) const;

    /// Whether the rows keep to `step_s`, so that a longer spacing is a hole.
    bool regular = true;
};

struct Spacing {
    double usual_s = 0;  ///< the most frequent spacing, and the shortest of them on a tie
    double share = 1;    ///< the share of spacings that equal it
    double common_s = 0; ///< the greatest divisor of all spacings
};
[[nodiscard]] Spacing spacing_of(std::span<const Time> times);

/// The depth that falls in each step, with none lost or moved. NaN where the record does not cover the step.
[[nodiscard]] Numbers sum_over_steps(const Series& rain, const Steps& steps);
/// The mean over each step. NaN where the record does not cover the step.
[[nodiscard]] Numbers mean_over_steps(const Series& series, const Steps& steps);
/// The stretches of steps whose value is NaN, as text for a message. Empty if there is none.
[[nodiscard]] std::string describe_gaps(std::span<const double> values, const Steps& steps);

} // namespace gradex
