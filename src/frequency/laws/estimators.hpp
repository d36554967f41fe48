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
/// Throws std::invalid_argument for an unknown name.
[[nodiscard]] const Estimator& estimator_named(std::string_view name);

/// Values of a sample that are known only to lie under a bound.
struct Censored {
    std::size_t count = 0;
    double bound = missing;
};

[[nodiscard]] Moments sample_l_moments(std::span<const double> sorted_values);
/// The law that has these moments, or these L-moments. Empty if none has.
[[nodiscard]] std::optional<Distribution> law_with_moments(const Law& law, Moments moments);
[[nodiscard]] std::optional<Distribution> law_with_l_moments(const Law& law, Moments moments);

/// Refuses too few values, no spread, and a flow of zero under a logarithmic law.
void check_sample(const Law& law, std::span<const double> flows, const Location& where);

/// Fits a law to flows. A sample that does not allow it is an InputError that says why.
[[nodiscard]] Distribution fit_law(const Law& law, const Estimator& estimator, std::span<const double> flows,
                                   const Location& where, double threshold = missing, Censored low = {});

} // namespace gradex::frequency
