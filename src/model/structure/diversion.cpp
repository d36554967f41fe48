#include "model/structure/diversion.hpp"

#include "model/messages.hpp"

namespace gradex::model {

Lanes diverted_m3s(const Diversion& diversion, const Lanes& arriving_m3s) {
    return each(arriving_m3s,
                [&](double flow) { return std::clamp(diversion.diverted_m3s.at(flow), 0.0, std::max(flow, 0.0)); });
}

void take_from(const Diversion& diversion, LaneSeries flow_m3s, LaneSeries taken_m3s) {
    const Curve& table = diversion.diverted_m3s;
    Lanes peak_m3s;
    for (std::size_t t = 0; t < flow_m3s.size(); ++t) {
        peak_m3s = max(peak_m3s, flow_m3s[t]);
        taken_m3s[t] = diverted_m3s(diversion, flow_m3s[t]);
        flow_m3s[t] -= taken_m3s[t];
    }
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
        if (peak_m3s[lane] > table.x.back())
            fail(table.where, message::flow_beyond_table(peak_m3s[lane], diversion.id, table.x.back()));
    }
}

} // namespace gradex::model
