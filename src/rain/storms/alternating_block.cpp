// The alternating-block or Chicago storm (usual).
//
// With P(t) the design depth for the duration t, and blocks of length Δ, the k-th wettest block holds
//     P(k Δ) − P((k − 1) Δ).
// The blocks are laid on either side of the peak, the wettest first, so that each duration k Δ holds its own depth.
#include "rain/storms/storm.hpp"

#include <deque>

namespace gradex::rain {

Profile alternating_block(const Storm& storm, const DepthOf& depth_of) {
    const std::size_t count = std::max<std::size_t>(1, whole(std::round(storm.total_hours / storm.intense_hours)));
    const double hours = storm.total_hours / real(count);
    // Abatement starts at some duration, where depths drop. Shorter durations are held to the depths of longer ones.
    Numbers depths(count + 1);
    for (std::size_t i = count; i > 0; --i)
        depths[i] = std::min(depth_of(hours * real(i)), i == count ? infinity : depths[i + 1]);

    std::deque<Ramp> blocks;
    std::size_t before = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const double intensity = (depths[i + 1] - depths[i]) / hours;
        if (real(before + 1) <= storm.peak_position * real(i) + 1e-9) {
            blocks.push_front({hours, intensity, intensity});
            ++before;
        } else {
            blocks.push_back({hours, intensity, intensity});
        }
    }
    return {blocks.begin(), blocks.end()};
}

} // namespace gradex::rain
