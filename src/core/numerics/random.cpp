#include "core/numerics/random.hpp"

#include "core/numerics/statistics.hpp"

#include <boost/random/normal_distribution.hpp>

namespace gradex {

Random::Random(std::uint64_t seed, std::uint64_t stream)
    : engine_(seed * 0x9E3779B97F4A7C15ULL + stream * 0xD1B54A32D192ED03ULL + 1) {}

double Random::normal() { return boost::random::normal_distribution<double>()(engine_); }

std::size_t Random::pick(std::span<const double> weights) {
    double left = uniform() * sum_of(weights);
    std::size_t last_possible = 0;
    for (std::size_t i = 0; i < weights.size() && left > 0; ++i) {
        if (weights[i] > 0) last_possible = i;
        left -= weights[i];
    }
    return last_possible;
}

} // namespace gradex
