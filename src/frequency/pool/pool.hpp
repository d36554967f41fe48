#pragma once
// A regional fit: the floods of several stations, each divided by its mean, follow one growth curve.

#include "frequency/fits/bayes.hpp"
#include "frequency/sample/checks.hpp"

namespace gradex::frequency {

struct Site {
    std::string id;
    /// Those that are known exactly.
    std::vector<Year> years;
};

/// Its mean, which is the index flood; and its L-moment ratios λ2/λ1 and λ3/λ2.
struct SiteRatios {
    std::string id;
    std::size_t years = 0;
    double mean_m3s = missing;
    double l_cv = missing;
    double l_skew = missing;
    /// Ascending.
    Numbers flows_m3s;
};

struct Pooled {
    std::vector<SiteRatios> sites;
    /// The region as a whole, with a mean of 1.
    SiteRatios region;
    Distribution growth;
    /// Its statistic is Hosking and Wallis's H.
    TestResult homogeneity;
    /// The mean correlation between the floods of two stations in one year.
    double correlation = 0;

    /// The first station of a simulated region: its true law, and what the pool made of it.
    struct Trial {
        Distribution truth;
        Distribution estimate;
    };
    std::vector<Trial> trials;
};

/// The first site is the one under study. Each needs five years that differ.
[[nodiscard]] Pooled pool_sites(std::span<const Site> sites, std::size_t draws, std::uint64_t seed,
                                const Location& where);
void warn_unless_homogeneous(const Pooled& pooled, const Location& where, Log& log);

/// The index flood of the first site times the growth curve.
[[nodiscard]] Estimate regional_estimate(const Pooled& pooled);
/// What the pool says of a site that is not in it.
[[nodiscard]] GrowthPrior growth_prior(const Pooled& others);

} // namespace gradex::frequency
