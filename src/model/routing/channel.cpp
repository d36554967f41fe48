#include "model/routing/channel.hpp"

namespace gradex::model {
namespace {

struct Wetted {
    double area_m2;
    double flow_m3s;
};

Wetted wetted_at(const Values& values, double slope, double depth_m) {
    const double bed_m = values[Parameter::width_m];
    const double side = values[Parameter::side_slope];
    const double plain_m = values[Parameter::plain_width_m];
    const double banked_m = plain_m > 0 ? std::min(depth_m, values[Parameter::bank_height_m]) : depth_m;
    const double over_m = depth_m - banked_m;
    const double channel_m2 = (bed_m + side * banked_m) * banked_m + (bed_m + 2 * side * banked_m) * over_m;
    const double radius_m = channel_m2 / (bed_m + 2 * banked_m * std::hypot(1.0, side));
    const double conveyance = values[Parameter::strickler] * channel_m2 * std::cbrt(square(radius_m)) +
                              values[Parameter::plain_strickler] * plain_m * over_m * std::cbrt(square(over_m));
    return {channel_m2 + plain_m * over_m, conveyance * std::sqrt(slope)};
}

Numbers tabulated_depths(const Values& values) {
    constexpr double deepest_m = 200;
    const double bank_m = values[Parameter::plain_width_m] > 0 ? values[Parameter::bank_height_m] : deepest_m;
    Numbers depths;
    for (const auto& [from_m, to_m] : {std::pair(0.0, bank_m), std::pair(bank_m, deepest_m)}) {
        for (double depth_m = from_m; depth_m < to_m - 1e-4;) {
            depths.push_back(depth_m);
            depth_m += 0.001 + 0.04 * (depth_m - from_m);
        }
    }
    return depths;
}

} // namespace

Channel::Channel(const Values& values, double slope) : depths_(tabulated_depths(values)) {
    for (const double depth_m : depths_) {
        const Wetted wetted = wetted_at(values, slope, depth_m);
        areas_.push_back(wetted.area_m2);
        flows_.push_back(wetted.flow_m3s);
    }
    for (std::size_t i = 1; i < areas_.size(); ++i) {
        const double celerity = (flows_[i] - flows_[i - 1]) / (areas_[i] - areas_[i - 1]);
        const double width_m = (areas_[i] - areas_[i - 1]) / (depths_[i] - depths_[i - 1]);
        slices_.push_back({flows_[i - 1], celerity, (flows_[i] + flows_[i - 1]) / 2 / (width_m * slope * celerity)});
    }
}

} // namespace gradex::model
