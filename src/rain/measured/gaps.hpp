#pragma once

#include "core/numerics/numeric.hpp"

#include <array>
#include <string_view>

namespace gradex::rain {

/// What takes the place of rain that was not measured: nothing, no rain, a straight line, or the gauges that have a
/// value. `keep` takes those gauges too, and leaves the other gaps for the caller to settle.
enum class Filling { refuse, zero, interpolate, gauges, keep };
/// As the user writes the first four.
inline constexpr std::array<std::string_view, 4> filling_names{"refuse", "zero", "interpolate", "gauges"};

/// Fills the gaps of one series from that series alone (our own).
///
/// With `zero`, a missing step is dry. With `interpolate`, a step t between the measured steps t1 and t2 gets
///     p(t) = p(t1) + (p(t2) − p(t1)) (t − t1) / (t2 − t1),
/// and a step before the first measured one, or after the last, gets the depth of that one. The other fillings leave
/// the gaps as they are, and so does `interpolate` where nothing was measured.
void fill_gaps(Numbers& depths_mm, Filling filling);

} // namespace gradex::rain
