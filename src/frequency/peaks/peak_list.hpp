#pragma once
// A list of all the floods over some flow: how long it was kept, and what its years without a peak mean.

#include "core/messages/log.hpp"
#include "frequency/sample/record.hpp"

namespace gradex::frequency {

/// From its first instant up to, but without, its last.
struct Stretch {
    Time from;
    Time to;
};

/// What the user says of the list. All of it may be left out.
struct ListedPeriod {
    Location where;
    std::optional<Time> from;
    std::optional<Time> to;
    std::vector<Stretch> gaps;
    /// The time during which floods were noted.
    double years = missing;
    /// Every flood over it is listed.
    double threshold_m3s = missing;

    [[nodiscard]] bool is_stated() const { return from || to || !gaps.empty() || known(years) || known(threshold_m3s); }
};

/// Two signs that dated floods are all those over some flow, and not annual maxima (our own). They are too many by a
/// tenth, whichever month the years start in.
[[nodiscard]] bool too_many_for_maxima(std::span<const Peak> peaks);
/// Or a third of the years have none, here and there, where a gauge would lose them in blocks; and they crowd against
/// the smallest.
[[nodiscard]] bool looks_cut_at_a_threshold(const Record& record);

/// Sets the record's duration, and adds a censored year for each that was observed and has no peak. Its `years` must
/// hold the annual maxima of its peaks.
void complete_peak_list(Record& record, const ListedPeriod& period, double least_coverage, Log& log);

} // namespace gradex::frequency
