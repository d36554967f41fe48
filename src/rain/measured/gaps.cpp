#include "rain/measured/gaps.hpp"

namespace gradex::rain {
namespace {

void interpolate_gaps(Numbers& depths_mm) {
    Numbers steps;
    Numbers measured_mm;
    for (std::size_t t = 0; t < depths_mm.size(); ++t) {
        if (!known(depths_mm[t])) continue;
        steps.push_back(real(t));
        measured_mm.push_back(depths_mm[t]);
    }
    if (steps.empty()) return;
    for (std::size_t t = 0; t < depths_mm.size(); ++t) {
        if (!known(depths_mm[t]))
            depths_mm[t] = interpolate(steps, measured_mm, std::clamp(real(t), steps.front(), steps.back()));
    }
}

} // namespace

void fill_gaps(Numbers& depths_mm, Filling filling) {
    if (filling == Filling::interpolate) interpolate_gaps(depths_mm);
    if (filling != Filling::zero) return;
    for (double& depth_mm : depths_mm) depth_mm = known_or(depth_mm, 0);
}

} // namespace gradex::rain
