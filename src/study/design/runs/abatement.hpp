#pragma once
// Which areas the rain is abated over.
//
// With `by_node`, each node wants the rain of its own basin, and so a run of its own. Our own shortcut: only a few
// areas, the levels, are run. They are those of the key nodes and structures, and nine more spread evenly in √S. Any
// other node takes its results from the two levels around its area, straight in √S, as the abatement nearly is.
//
// A diversion brings water but no area. So that its water keeps its abatement, the levels are run from the largest
// down, and those under the area of a diversion take what it gave at its own level.

#include "model/simulation.hpp"
#include "study/design/design_study.hpp"

namespace gradex::study {

/// One simulation of a storm, at one abatement, and the part that it has in the results of each node.
struct Level {
    const model::Network* network = nullptr;
    double area_km2 = 0;
    Numbers weights;
    /// As in `model::Scope`.
    std::vector<bool> skipped;
    std::vector<bool> imposed;
};

/// In the order in which they must be run. With `only`, they give the results of that node alone.
[[nodiscard]] std::vector<Level> levels_of(const DesignStudy& study, std::size_t only = none);

/// The area that abates the rain of the largest basin whose water reaches these nodes.
[[nodiscard]] double largest_abatement_km2(const DesignStudy& study, std::span<const std::size_t> nodes);

} // namespace gradex::study
