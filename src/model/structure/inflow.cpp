#include "model/structure/inflow.hpp"

#include "core/time.hpp"

namespace gradex::model {

void impose(const Inflow& inflow, double clock_steps, double step_s, LaneSeries flow_m3s) {
    std::ranges::fill(flow_m3s, inflow.base_flow_m3s);
    const Curve& curve = inflow.flow_m3s;
    if (curve.x.empty()) return;
    const double step_hours = step_s / seconds_per_hour;
    const auto at = [&](double hours) { return curve.at(std::clamp(hours, curve.x.front(), curve.x.back())); };
    auto vertex = curve.x.begin();
    for (std::size_t t = 0; t < flow_m3s.size(); ++t) {
        const double end = (clock_steps + real(t + 1)) * step_hours;
        for (double from = (clock_steps + real(t)) * step_hours; from < end;) {
            while (vertex != curve.x.end() && *vertex <= from) ++vertex;
            const double to = vertex == curve.x.end() ? end : std::min(*vertex, end);
            flow_m3s[t] += at((from + to) / 2) * (to - from) / step_hours;
            from = to;
        }
    }
}

double flow_at_end_m3s(const Inflow& inflow) {
    return inflow.base_flow_m3s + (inflow.flow_m3s.y.empty() ? 0 : inflow.flow_m3s.y.back());
}

double flow_at_start_m3s(const Inflow& inflow) {
    return inflow.base_flow_m3s + (inflow.flow_m3s.y.empty() ? 0 : inflow.flow_m3s.y.front());
}

} // namespace gradex::model
