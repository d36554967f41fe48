#pragma once
// Normal flow (Manning-Strickler): Q = K A R^(2/3) √slope, in a trapezoid and in a flat flood plain beside it, each
// with its own K.

#include "model/parameters.hpp"

namespace gradex::model {

struct NormalFlow {
    double flow_m3s;
    /// dQ/dA, the speed of a flood wave.
    double celerity_m_s;
    /// Q / (B slope c): the length of a sub-reach that has the river's diffusion with X = 0.
    double diffusion_length_m;
};

/// The normal flow of a reach, tabulated by wetted area in slices that thicken with the height over the bed,
/// and anew over the banks.
class Channel {
public:
    Channel(const Values& values, double slope);

    [[nodiscard]] double area_m2(double flow_m3s) const { return interpolate(flows_, areas_, flow_m3s); }

    /// `slice` is where to start looking, and is left at the answer.
    [[nodiscard]] NormalFlow at_area(double area_m2, std::size_t& slice) const {
        while (slice + 1 < slices_.size() && area_m2 >= areas_[slice + 1]) ++slice;
        while (slice > 0 && area_m2 < areas_[slice]) --slice;
        NormalFlow state = slices_[slice];
        state.flow_m3s += state.celerity_m_s * (area_m2 - areas_[slice]);
        return state;
    }

    [[nodiscard]] NormalFlow at_depth(double depth_m) const {
        return slices_[static_cast<std::size_t>(std::ranges::upper_bound(depths_, depth_m) - depths_.begin()) - 1];
    }

private:
    Numbers depths_;
    Numbers areas_;
    Numbers flows_;
    std::vector<NormalFlow> slices_;
};

} // namespace gradex::model
