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

/// Each branch gets a function of the flow, whose extremes lie at the ends of the range or at rows of the table. With
/// no row within that range it is straight, and the branch gets its slope's share of the volume to come. Otherwise that
/// share is a guess, and all the volume is in doubt.
void take_from(const Diversion& diversion, Outlook& outlook, Outlook& taken) {
    const Outlook in = outlook;
    for (Outlook* branch : {&taken, &outlook}) {
        const auto share_of = [&](double flow_m3s) {
            const double diverted = diverted_m3s(diversion, flow_m3s)[0];
            return branch == &taken ? diverted : flow_m3s - diverted;
        };
        for (std::size_t lane = 0; lane < lane_count; ++lane) {
            const double least = std::min(in.least_m3s[lane], in.final_m3s[lane]);
            const double most = std::max(in.most_m3s[lane], in.final_m3s[lane]);
            Numbers flows{least, most};
            std::ranges::copy_if(diversion.diverted_m3s.x, std::back_inserter(flows),
                                 [&](double x) { return x > least * (1 + 1e-9) && x < most * (1 - 1e-9); });
            const Numbers shares = numbers_of(flows, share_of);
            const double slope = most > least * (1 + 1e-9)
                                     ? (shares[1] - shares[0]) / (most - least)
                                     : (share_of(most * (1 + 1e-6) + 1e-9) - shares[1]) / (most * 1e-6 + 1e-9);
            const bool straight = flows.size() == 2;
            const double surplus_m3 = (slope >= 0 ? in.surplus_m3 : in.deficit_m3)[lane];
            const double deficit_m3 = (slope >= 0 ? in.deficit_m3 : in.surplus_m3)[lane];
            branch->final_m3s.set(lane, share_of(in.final_m3s[lane]));
            branch->least_m3s.set(lane, std::ranges::min(shares));
            branch->most_m3s.set(lane, std::ranges::max(shares));
            branch->surplus_m3.set(lane, std::abs(slope) * surplus_m3);
            branch->deficit_m3.set(lane, std::abs(slope) * deficit_m3);
            branch->doubt_m3.set(lane, straight ? std::abs(slope) * in.doubt_m3[lane]
                                                : in.doubt_m3[lane] + surplus_m3 + deficit_m3);
        }
    }
}

} // namespace gradex::model
