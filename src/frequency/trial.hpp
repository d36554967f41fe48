#pragma once
// How each kind of estimate did in a blind trial on real rivers. docs/validation.md gives the method and the same
// table, which `tools/trial` makes.

#include <array>
#include <string_view>

namespace gradex::frequency {

inline constexpr std::size_t trial_rivers = 101;
inline constexpr std::size_t trial_years = 10;

/// For the 100-year flood, from `trial_years` of flows.
struct TrialScore {
    std::string_view method;
    /// Floods above the estimate, over the number that its return period promises.
    double exceeded;
    /// The quantile score, over that of Gumbel by moments. Too high costs as well as too low.
    double loss;
};

inline constexpr std::array<TrialScore, 8> trial_scores{{
    {"gumbel", 4.4, 1},
    {"gev", 5.8, 1.18},
    {"gradex", 1.6, 0.79},
    {"progressive_gradex", 1.9, 0.79},
    {"bayes", 5.3, 1.12},
    {"bayes/predictive", 1.7, 0.88},
    {"bayes_rain", 3.1, 0.92},
    {"bayes_rain/predictive", 1.7, 0.83},
}};

} // namespace gradex::frequency
