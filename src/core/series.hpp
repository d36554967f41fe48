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
    /// The interval that one value covers, and the longest if the step changes; or the usual spacing of readings.
    double step_s = 0;
    /// Rain that is listed only when it fell: time with no row is dry, not missing.
    bool dry_between = false;

    [[nodiscard]] double step_at(std::size_t row) const { return row_steps_s.empty() ? step_s : row_steps_s[row]; }
    [[nodiscard]] Time interval_start(std::size_t row) const {
        return stamps == Stamps::end ? shifted(times[row], -step_at(row)) : times[row];
    }
    [[nodiscard]] Time interval_end(std::size_t row) const { return shifted(interval_start(row), step_at(row)); }
    /// The longest spacing of instant readings that still counts as an unbroken record, whatever the step around it.
    [[nodiscard]] double longest_bridge_s() const;
    /// Whether the next row follows this one with no hole in time.
    [[nodiscard]] bool joins_next(std::size_t row) const;
    /// The time that the record accounts for from this row up to the next.
    [[nodiscard]] double covered_s(std::size_t row) const;

    /// Whether the rows keep to `step_s`, so that a longer spacing is a hole.
    bool regular = true;
    /// For each row, the interval of its value, or the step of the readings after it. Empty if all have `step_s`.
    Numbers row_steps_s;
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
