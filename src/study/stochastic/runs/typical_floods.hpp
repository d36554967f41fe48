#pragma once
// Floods of the long run that stand for a return period (our own).
//
// Among the years whose peak at a node is nearest to the T-year one, the typical year is the median by volume over
// peak. The largest basin also gets a sharp and a broad flood, at a tenth and nine tenths of that order. Each year is
// run again after its warm-up, with the factor on its runoff that gives the T-year peak.

#include "study/stochastic/runs/annual_maxima.hpp"

namespace gradex::study {

struct TypicalFlood {
    double return_period = missing;
    /// The node whose flood it is.
    std::size_t node = none;
    /// `typical`, `sharp` or `broad`.
    std::string_view shape;
    /// Its year in the long run, from 0, and the day of that year on which its hydrographs start.
    std::size_t year = 0;
    double day = 0;
    /// The factor on its runoff.
    double scale = 1;
    /// By exported node: all its flow, and the water that no exported node upstream has had.
    std::vector<Numbers> total_m3s;
    std::vector<Numbers> lateral_m3s;
};

/// `longest_periods` is by node: no flood is given from the shortest at an exported node on.
[[nodiscard]] std::vector<TypicalFlood> typical_floods(const LongRun& run, const Account& best,
                                                       std::span<const std::size_t> exported,
                                                       const AnnualMaxima& maxima,
                                                       std::span<const double> longest_periods, Log& log);

} // namespace gradex::study
