#include "model/state.hpp"

namespace gradex::model {

double Balance::error_fraction() const {
    constexpr double least_scale_m3 = 1e-3; // under a litre, all is rounding
    const double error = std::abs(rain + inflow + exchanged - lost - outflow - gained);
    return error / std::max({rain, (inflow + held) / 100, least_scale_m3});
}

void Balance::extend(const Balance& next) {
    rain += next.rain;
    inflow += next.inflow;
    lost += next.lost;
    outflow += next.outflow;
    gained += next.gained;
    exchanged += next.exchanged;
}

void RunReport::extend(const RunReport& next) {
    balance.extend(next.balance);
    for (std::size_t i = 0; i < reservoirs.size(); ++i) reservoirs[i].extend(next.reservoirs[i]);
}

} // namespace gradex::model
