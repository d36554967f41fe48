#pragma once

#include "core/messages/phrase.hpp"

namespace gradex::frequency::message {

inline Phrase simulating_regions() { return tr("Fitting simulated regions"); }
inline Phrase no_growth_curve() { return tr("the stations of the region lead to no usable growth curve"); }
inline Phrase region_not_homogeneous(double h, std::string_view farthest) {
    return tr("the stations of the region differ more than chance explains (H = {:.1f}; under 1 is homogeneous, and "
              "over 2 is not): the farthest from the others is '{}'",
              h, farthest);
}

} // namespace gradex::frequency::message
