#pragma once

#include "core/messages/log.hpp"
#include "core/numerics/numeric.hpp"

namespace gradex::study {

/// The flows that the author retains at one place, and why.
struct RetainedPlace {
    /// For one design flood: a flow, a method, or neither.
    struct Choice {
        Location where;
        double flow_m3s = missing;
        std::string method;
        /// Whether the method is the one for all floods, which may then leave this one without a flow.
        bool by_default = false;
    };

    /// As the study names it.
    std::string id;
    Location where;
    std::size_t node = none;
    /// `none` at a node without one.
    std::size_t station = none;
    /// By design flood.
    std::vector<Choice> choices;
    bool predictive = false;
    std::string reason;
};

} // namespace gradex::study
