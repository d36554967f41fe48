#pragma once
// The inflows of the last steps, for methods that give water back after a delay.

#include "model/lanes.hpp"

namespace gradex::model {

/// The same history in steps that are `step_ratio` times shorter.
void change_step(std::vector<Lanes>& recent, double step_ratio);

/// Puts a piece's inflows in front of the history, the latest first.
void prepend(std::vector<Lanes>& recent, std::span<const Lanes> inflows);

} // namespace gradex::model
