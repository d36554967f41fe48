#pragma once
// The law of heavy rain, for each season and core (our own).
//
// The wettest spells of a season pass a threshold u by an excess that follows Pareto's law:
//     depth = u + σ (exp(ξ r) − 1)/ξ,    σ = mean excess × (1 − ξ),
// where the rarity r is exponential with a mean of 1.
// The seasons share the shape ξ. Its estimate by L-moments, 2 − λ1/λ2, has a variance of about 4/(3n) (published:
// Hosking and Wallis 1987), and is weighed against a prior, since decades of rain say little of it. That prior is
// narrow, with a wide part that takes over where the record plainly disagrees, as under a Mediterranean climate.

#include "rain/generator/spells.hpp"

namespace gradex::rain {

struct Tail {
    /// Infinite where the season has too few storms for a tail.
    double threshold_mm = infinity;
    double mean_excess_mm = 0;
    double shape = 0;
    /// How many spells pass the threshold.
    std::size_t count = 0;

    [[nodiscard]] double depth_mm(double rarity) const;
    [[nodiscard]] double rarity_of(double depth_mm) const;
};

/// By season, then by core.
using Tails = std::array<std::array<Tail, most_cores>, season_count>;

struct ShapePrior {
    /// NaN to estimate the shapes.
    double given = missing;
    /// Moves the prior by this many of its standard deviations.
    double score = 0;
};

/// `core_hours` lists all the cores.
[[nodiscard]] Tails fit_tails(std::span<const Spell* const> spells, std::span<const double> core_hours,
                              const ShapePrior& prior);

} // namespace gradex::rain
