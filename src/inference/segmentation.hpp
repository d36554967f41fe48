#pragma once

#include "core/numerics/statistics.hpp"

#include <cstdint>

namespace gradex {
class Task;
}

namespace gradex::inference {

/// In the order of `criterion_names`.
enum class Criterion { dic, aic, bic, hqc };
inline constexpr std::string_view criterion_names = "dic|aic|bic|hqc";

struct UncertainValue {
    double time;
    double value;
    double sd;
};

struct SegmentationOptions {
    std::size_t most_segments = 3;
    std::size_t fewest_values = 3;
    Criterion criterion = Criterion::dic;
    std::uint64_t seed = 1;
};

struct Shift {
    /// The index of the first value after it.
    std::size_t index;
    double time;
    /// 95 %.
    Interval when;
};

struct Segmentation {
    std::vector<Shift> shifts;
    Numbers means;
    /// The spread that the values' own uncertainties do not explain.
    double spread = 0;
    /// The criterion for one segment, two, and so on.
    Numbers criteria;
};

/// Piecewise-constant means with unknown shift times, for values in time order.
[[nodiscard]] Segmentation segment(std::span<const UncertainValue> values, const SegmentationOptions& options);
/// The same as part of a larger task, of which it counts up to `amount` as done.
[[nodiscard]] Segmentation segment(std::span<const UncertainValue> values, const SegmentationOptions& options,
                                   Task& task, double amount);

} // namespace gradex::inference
