#pragma once
// Which areas the rain is abated over.
//
// With `by_node`, each node wants the rain of its own basin, and so a run of its own. Our own shortcut: only a few
// areas, the levels, are run. They are those of the key nodes and structures, and nine more spread evenly in √S. Any
// other node takes its results from the two levels around its area, straight in √S, as the abatement nearly is.

#include "study/design/design_study.hpp"

namespace gradex::study {

class AbatementLevels {
public:
    explicit AbatementLevels(const DesignStudy& study);
    /// One level for all nodes.
    AbatementLevels(const DesignStudy& study, double area_km2);

    /// Ascending.
    [[nodiscard]] const Numbers& areas_km2() const { return levels_km2_; }
    /// The area that abates the rain for a node.
    [[nodiscard]] double area_km2(std::size_t node) const { return nodes_km2_[node]; }
    [[nodiscard]] double largest_km2(std::span<const std::size_t> nodes) const;
    /// The part that a level has in the results of each node.
    [[nodiscard]] Numbers weights(std::size_t level) const;

private:
    Numbers nodes_km2_;
    Numbers levels_km2_;
};

} // namespace gradex::study
