#pragma once

#include "core/messages/log.hpp"
#include "frequency/laws/law.hpp"

#include <optional>

namespace gradex::frequency {

/// A way to fit a law to exact values.
struct Estimator {
    std::string_view name;
    /// The values are reduced (logarithms, for such a law) and sorted. `threshold` is the known lower end of a Pareto
    /// law, or NaN. Empty if the fit fails.
    std::optional<Distribution> (*fit)(const Law&, std::span<const double> values, double threshold);
    bool gumbel_only;
};

[[nodiscard]] std::span<const Estimator> estimators();

[[nodiscard]] Moments sample_l_moments(std::span<const double> sorted_values);

/// Refuses too few values, no spread, and a flow of zero under a logarithmic law.
void check_sample(const Law& law, std::span<const double> flows, const Location& where);

/// Fits a law to flows. A sample that does not allow it is an InputError that says why.
[[nodiscard]] Distribution fit_law(const Law& law, const Estimator& estimator, std::span<const double> flows,
                                   const Location& where, double threshold = missing);

} // namespace gradex::frequency
