#pragma once

#include "core/numerics/random.hpp"
#include "model/methods.hpp"
#include "model/network.hpp"

namespace gradex::test {

/// A forest with the default methods, in which one sub-catchment in ten is urban. Node i drains to a lower number.
inline model::Elements random_elements(std::size_t count, Random& random) {
    model::Elements elements;
    for (std::size_t i = 0; i < count; ++i) {
        const bool urban = random.uniform() < 0.1;
        const std::string id = fmt::format("n{}", i);
        elements.subcatchments.push_back({.id = id,
                                          .node = id,
                                          .urban = urban,
                                          .area_km2 = random.uniform(0.2, 15),
                                          .imperviousness = random.uniform(0.3, 0.9),
                                          .j_mm = random.uniform(40, 300),
                                          .response_min = random.uniform(10, 120),
                                          .loss = &model::loss_methods()[urban ? 1 : 0],
                                          .transfer = &model::transfer_methods()[urban ? 1 : 0]});
        if (i > 0 && random.uniform() < 0.97) {
            elements.reaches.push_back({id,
                                        fmt::format("n{}", random.below(i)),
                                        {},
                                        random.uniform() < 0.2 ? 0 : random.uniform(100, 6000),
                                        random.uniform(0.0005, 0.03),
                                        &model::routing_methods()[0],
                                        {}});
        }
    }
    return elements;
}

} // namespace gradex::test
