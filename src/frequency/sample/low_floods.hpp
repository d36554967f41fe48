#pragma once
// Zeros and low floods, which say nothing of the large ones and yet would bend a law.

#include "frequency/sample/samples.hpp"

namespace gradex::frequency {

/// For the smallest values up to the median, the chance that a normal sample has one as far under those above it.
[[nodiscard]] Numbers grubbs_beck_p_values(std::span<const double> sorted_logs);
/// How many of the smallest flows the multiple Grubbs-Beck test sets apart. Zeros always are.
[[nodiscard]] std::size_t count_low_floods(const Numbers& flows_m3s);

/// The record with each year under the selection's bound, or its test's, known only to lie under it.
[[nodiscard]] Record with_low_floods_censored(Record record, const Selection& selection, const Location& where,
                                              Log& log);

} // namespace gradex::frequency
