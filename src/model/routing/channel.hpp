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

/// The normal flow of a reach, tabulated by wetted area in slices of equal depth.
class Channel {
public:
    Channel(const Values& values, double slope, double highest_m3s);

    [[nodiscard]] double area_m2(double flow_m3s) const { return interpolate(flows_, areas_, flow_m3s); }

    /// `slice` is where to start looking, and is left at the answer.
    [[nodiscard]] NormalFlow at_area(double area_m2, std::size_t& slice) const {
        while (slice + 1 < slices_.size() && area_m2 >= areas_[slice + 1]) ++slice;
        while (slice > 0 && area_m2 < areas_[slice]) --slice;
        NormalFlow state = slices_[slice];
        state.flow_m3s += state.celerity_m_s * (area_m2 - areas_[slice]);
        return state;
    }

    [[nodiscard]] double highest_celerity_m_s() const {
        return std::ranges::max(slices_, {}, &NormalFlow::celerity_m_s).celerity_m_s;
    }

private:
    Numbers areas_;
    Numbers flows_;
    std::vector<NormalFlow> slices_;
};

} // namespace gradex::model
