#include "study/design/abatement.hpp"

namespace gradex::study {
namespace {

Numbers roots_of(const Numbers& areas) {
    return numbers_of(areas, [](double area) { return std::sqrt(area); });
}

} // namespace

AbatementLevels::AbatementLevels(const DesignStudy& study, double area_km2)
    : nodes_km2_(study.catchment.network.nodes().size(), area_km2), levels_km2_{area_km2} {}

AbatementLevels::AbatementLevels(const DesignStudy& study) : AbatementLevels(study, study.abatement.area_km2) {
    if (!study.abatement.by_node) return;
    const model::Network& network = study.catchment.network;
    nodes_km2_ = numbers_of(network.nodes(), &model::Node::area_km2);
    const Numbers roots = roots_of(nodes_km2_);
    Numbers areas = numbers_of(evenly_spaced(min_of(roots), max_of(roots), 9), square);
    for (const std::size_t node : study.key_nodes) areas.push_back(nodes_km2_[node]);
    for (const model::Reservoir& reservoir : network.reservoirs)
        areas.push_back(nodes_km2_[network.find(reservoir.node)]);
    levels_km2_ = sorted(areas);
    const auto same = [](double a, double b) { return b - a <= 1e-9 * b; };
    levels_km2_.erase(std::unique(levels_km2_.begin(), levels_km2_.end(), same), levels_km2_.end());
}

double AbatementLevels::largest_km2(std::span<const std::size_t> nodes) const {
    return max_of(numbers_of(nodes, [&](std::size_t node) { return nodes_km2_[node]; }));
}

Numbers AbatementLevels::weights(std::size_t level) const {
    const Numbers roots = roots_of(levels_km2_);
    Numbers hat(roots.size());
    hat[level] = 1;
    return numbers_of(nodes_km2_, [&](double area_km2) {
        const double weight = interpolate(roots, hat, std::sqrt(area_km2));
        return std::abs(weight - std::round(weight)) < 1e-7 ? std::round(weight) : weight;
    });
}

} // namespace gradex::study
