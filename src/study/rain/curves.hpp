#pragma once
// One law for the largest rain of a year over every duration, so that the curves never cross.

#include "core/numerics/statistics.hpp"
#include "frequency/laws/law.hpp"

#include <cstdint>

namespace gradex::study {

/// The mean annual maximum over d hours: k d/(d + θ)^η. With θ = 0 it is Montana's law, and b = η.
struct MeanDepth {
    double k = 1;
    double theta_hours = 0;
    double eta = 0;

    [[nodiscard]] double at(double hours) const { return k * hours / std::pow(hours + theta_hours, eta); }
};

/// Published: Koutsoyiannis and others 1998. The largest yearly depth is that mean times a GEV variate whose own mean
/// is 1.
struct RainCurves {
    MeanDepth mean;
    frequency::Distribution growth;

    [[nodiscard]] double depth_mm(double hours, double return_period) const {
        return mean.at(hours) * growth.flow(return_period);
    }
    /// NaN where the law gives no such depth.
    [[nodiscard]] double return_period(double hours, double depth_mm) const {
        return -1 / std::expm1(growth.log_cdf(depth_mm / mean.at(hours)));
    }
};

/// The annual maxima by duration, then by year.
using MaximaTable = std::vector<Numbers>;

/// `shape` is NaN to estimate it.
[[nodiscard]] RainCurves fit_curves(const Numbers& hours, const MaximaTable& depths_mm, double shape);

/// What the maxima of years that were recorded for the given shares would have been in whole years.
[[nodiscard]] MaximaTable in_whole_years(const Numbers& hours, const MaximaTable& depths_mm,
                                         const MaximaTable& coverage, double shape);

/// The curves that could have produced some maxima, given the ones fitted to them.
class PlausibleCurves {
public:
    PlausibleCurves(const Numbers& hours, const MaximaTable& depths_mm, double shape, std::size_t draws,
                    std::uint64_t seed);

    [[nodiscard]] Interval limits(double hours, double return_period, double confidence) const;

private:
    struct Draw {
        /// The fit to a simulated record whose true means are the fitted ones.
        MeanDepth refitted;
        frequency::Distribution growth;
    };

    MeanDepth fitted_;
    std::vector<Draw> draws_;
};

} // namespace gradex::study
