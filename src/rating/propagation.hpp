#pragma once
// From a record of stages to flows, with every error carried through.

#include "core/series.hpp"
#include "rating/fit.hpp"

namespace gradex::rating {

/// Standard deviations of the errors of one stage.
struct StageError {
    double random_m = 0;
    double systematic_m = 0;
    /// Rows with the same number share one systematic error: it changes whenever the staff gauge is reset.
    std::uint64_t reset = 0;
};

struct StageRecord {
    /// After any correction of the gauge's zero.
    Series upstream;
    /// One for each row, or none.
    Numbers downstream_m;
    std::vector<StageError> errors;
    unsigned first_month = 9;
    std::size_t realisations = 500;
};

struct FlowRecord {
    /// At the mode.
    Series flows;
    /// 95 %, with every error.
    std::vector<Interval> bands;
    /// By hydrological year from `first_year`, then by realisation. Empty for a year with no value.
    int first_year = 0;
    std::vector<Numbers> annual_maxima_m3s;
};

[[nodiscard]] FlowRecord propagate(const Form& form, std::span<const RatedPeriod> periods, const StageRecord& record,
                                   std::uint64_t seed, Log& log);

/// Refuses stages that a table of flows does not reach. Other forms take any stage.
void check_within_table(const Form& form, double lowest_m, double highest_m);

} // namespace gradex::rating
