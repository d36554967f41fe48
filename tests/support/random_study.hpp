#pragma once

#include "core/numerics/random.hpp"
#include "support/support.hpp"

namespace gradex::test {

/// A small study drawn from a seed: eight nodes with any methods, and by chance reservoirs, diversions, imposed flows,
/// abatement by node, an exceptional flood and a step of its own. Node i drains to a lower number.
struct RandomStudy : Folder {
    explicit RandomStudy(std::uint64_t seed);

    /// A reservoir at a node, with a table of its own, as an item of a YAML list.
    std::string draw_reservoir(const std::string& id, std::size_t node);
    std::string draw_diversion(const std::string& id, std::size_t node);

    static constexpr std::size_t nodes = 8;
    Random random;
    fs::path study = path / "study.yaml";
    Numbers drained_km2;
    /// Items of the catchment's lists.
    Names reservoirs;
    Names diversions;
    /// Nodes that have no structure.
    std::vector<std::size_t> free_nodes;
};

/// How many to draw: a few, or as many as GRADEX_SEEDS says.
std::uint64_t random_studies();
std::string yaml_list(const Names& items);

} // namespace gradex::test
