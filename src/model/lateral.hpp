#pragma once
// What a hydraulic model of the rivers between some chosen nodes must be given.
//
// That model routes the water along those rivers, through their reservoirs and past their diversions. So each chosen
// node gets only the water that no chosen node upstream got, unrouted along the river. Water that a diversion takes
// from a chosen river is left to that model only if it returns to the same river with no structure or chosen node on
// its way. Otherwise it is new water where it arrives, and is imposed there as the whole network gives it.

#include "model/simulation.hpp"

namespace gradex::model {

struct LateralNetwork {
    /// With the same nodes and elements as the whole one.
    Network network;
    /// By diversion: whether its water comes from a run of the whole network.
    std::vector<bool> imposed;
};

[[nodiscard]] LateralNetwork lateral_network(const Network& whole, std::span<const std::size_t> chosen, Log& log);

} // namespace gradex::model
