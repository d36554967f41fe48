#pragma once

#include "core/numerics/numeric.hpp"

namespace gradex::inference {

struct Convergence {
    double effective_sample = 0;
    double rhat = infinity;
};

/// Split R-hat and effective sample size of one quantity, from `chains` chains of equal length laid end to end.
/// They are taken on normal scores of the ranks, so that a heavy tail does not hide a fault.
[[nodiscard]] Convergence diagnose(std::span<const double> draws, std::size_t chains);

} // namespace gradex::inference
