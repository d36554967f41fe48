#pragma once
// The pieces of land that each have a loss, a transfer and a state.
//
// Most sub-catchments are one such part. An urban one that keeps the runoff of its pervious ground is two side by side
// (usual): the sealed share of its area, with the urban methods, and the rest, with the rural ones.

#include "model/network.hpp"

namespace gradex::model {

struct Part {
    std::size_t subcatchment;
    /// Its place in `State::parts`.
    std::size_t index;
    double area_km2;
    double imperviousness;
    double response_min;
    Parameter response_factor;
    const LossMethod* loss;
    const TransferMethod* transfer;
};

/// The pervious parts come after all the others.
[[nodiscard]] inline std::size_t count_of_parts(const Elements& elements) {
    const auto split = [](const Subcatchment& land) { return land.pervious.has_value(); };
    return elements.subcatchments.size() * (std::ranges::any_of(elements.subcatchments, split) ? 2 : 1);
}

/// Calls `visit` for the one or two parts of a sub-catchment.
template <class Visit>
void each_part(const Elements& elements, std::size_t subcatchment, const Visit& visit) {
    const Subcatchment& land = elements.subcatchments[subcatchment];
    Part part{subcatchment,      subcatchment,           land.area_km2, land.imperviousness,
              land.response_min, land.response_factor(), land.loss,     land.transfer};
    if (!land.pervious) return visit(part);
    part.area_km2 = land.area_km2 * land.imperviousness;
    part.imperviousness = 1;
    visit(part);
    visit(Part{subcatchment, elements.subcatchments.size() + subcatchment, land.area_km2 - part.area_km2, 0,
               land.pervious->response_min, Parameter::tc_factor, land.pervious->loss, land.pervious->transfer});
}

} // namespace gradex::model
