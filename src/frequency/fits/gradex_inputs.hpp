#pragma once
// What the Gradex method takes from measured floods, and what other methods take from it.

#include "frequency/fits/gradex.hpp"

namespace gradex::frequency {

/// The duration D and the peak coefficient Kp of the annual floods of a continuous record, as `flood_shapes` measures
/// them. Kp is NaN if no whole flood was measured.
///
/// Our own: unless `given_hours` is known, D is rounded to the step Δ of `rain`, if there is such a record, so that it
/// gives depths over D:
///     D = Δ max(1, round(median time above half the peak / Δ)).
[[nodiscard]] FloodShapes floods_for_gradex(const Record& record, double given_hours, const Series* rain);

/// Adds an error of the slope, given as a 95 % half-width in percent, to the one that it has. The two are independent:
///     sd = √(sd² + (percent / 200)²).
void add_slope_uncertainty(Gradex& gradex, double percent);

/// What the rain says of the tail of the floods, for a Bayesian fit (our own): the logarithm of the slope is normal,
/// around that of the Gradex and with its standard deviation.
[[nodiscard]] inference::Prior slope_prior(const Gradex& gradex);

/// The 100-year daily rain, if it grows from the 10-year one as the depths of the Gradex do (our own):
///     Pj100 = Pj10 × P100 / P10.
[[nodiscard]] double daily_p100_mm(double daily_p10_mm, const Gradex& gradex);

} // namespace gradex::frequency
