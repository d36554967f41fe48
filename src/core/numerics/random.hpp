#pragma once

#include "core/numerics/numeric.hpp"

#include <cstdint>
#include <random>

namespace gradex {

/// Seeded draws that are the same with every standard library. Each stream of a seed is its own sequence.
class Random {
public:
    explicit Random(std::uint64_t seed, std::uint64_t stream = 0);

    /// Strictly between 0 and 1.
    double uniform() { return (static_cast<double>(engine_() >> 12U) + 0.5) * 0x1p-52; }
    double uniform(double low, double high) { return low + (high - low) * uniform(); }
    double normal();
    /// From 0 to `count` - 1.
    std::size_t below(std::size_t count) { return std::min(count - 1, whole(uniform() * real(count))); }
    /// A seed for another generator.
    std::uint64_t seed() { return engine_(); }
    /// An index drawn in proportion to `weights`.
    std::size_t pick(std::span<const double> weights);

    template <class T>
    void shuffle(std::vector<T>& items) {
        for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
    }

private:
    std::mt19937_64 engine_;
};

} // namespace gradex
