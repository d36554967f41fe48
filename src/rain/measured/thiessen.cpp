#include "rain/measured/thiessen.hpp"

#include "core/task.hpp"
#include "rain/area_weights.hpp"
#include "rain/messages.hpp"

#include <map>

namespace gradex::rain {
namespace {

/// By polygon, then for each of the gauges that are `working`.
std::vector<Numbers> weights_of(std::span<const Shape> polygons, std::span<const Point> gauges,
                                std::span<const std::size_t> working, const Crs& crs) {
    std::vector<Point> places;
    for (const std::size_t g : working) places.push_back(gauges[g]);
    std::vector<Numbers> weights;
    for (const Shape& polygon : polygons)
        weights.push_back(places.size() == 1 ? Numbers{1}
                                             : thiessen_weights(polygon, places, crs.metres_at(places.front().y)));
    return weights;
}

} // namespace

std::vector<Numbers> thiessen_rain(std::span<const Shape> polygons, std::span<const Point> gauges, const Crs& crs,
                                   std::span<const Numbers> depths_mm) {
    const std::size_t steps = depths_mm.front().size();
    Task task("thiessen", message::spreading_gauges(), real(steps));
    std::vector<Numbers> rain_mm(polygons.size(), Numbers(steps, missing));
    // The polygons are drawn once for each set of gauges that work together.
    std::map<std::vector<std::size_t>, std::vector<Numbers>> weights_by_set;
    for (std::size_t t = 0; t < steps; ++t, task.advance()) {
        std::vector<std::size_t> working;
        for (std::size_t g = 0; g < gauges.size(); ++g) {
            if (known(depths_mm[g][t])) working.push_back(g);
        }
        if (working.empty()) continue;
        std::vector<Numbers>& weights = weights_by_set[working];
        if (weights.empty()) weights = weights_of(polygons, gauges, working, crs);
        for (std::size_t i = 0; i < polygons.size(); ++i) {
            rain_mm[i][t] = 0;
            for (std::size_t k = 0; k < working.size(); ++k) rain_mm[i][t] += weights[i][k] * depths_mm[working[k]][t];
        }
    }
    return rain_mm;
}

} // namespace gradex::rain
