// Muskingum-Cunge with variable parameters (our own form), written on the storage so that it conserves volume.
//
// The reach is cut into sub-reaches of length dx. Each holds the wetted area whose normal flow Qn is X I + (1 - X) O:
//   dV/dt = I - O = (I - Qn) / (1 - X),
// and X = (1 - Q / (B slope c dx)) / 2 gives it the diffusion of the river, Q / (2 B slope).
//
// Where X is positive, as on steep slopes, that law alone would ring: the outflow would dip before a front and pass
// the inflow's peak after it. So O is kept between I, Qn and its own last value, and Qn never crosses I. No flow can
// then arise that is higher than all those which came in.
//
// The sub-reaches and sub-steps follow from the channel and the step alone. They do not depend on the flood, which a
// run in pieces cannot look ahead at.
//
// State: the number of sub-reaches, then the volume (m³) and the last outflow of each.
#include "core/task.hpp"
#include "model/methods.hpp"
#include "model/routing/channel.hpp"

namespace gradex::model {
namespace {

struct Subreach {
    double volume_m3 = 0;
    double outflow_m3s = 0;
    /// That of the volume, and its place in the channel's table.
    NormalFlow normal{};
    std::size_t slice = 0;

    /// Takes a constant inflow for `seconds`, and gives the mean outflow.
    double pass(const Channel& channel, double length_m, double inflow_m3s, double seconds) {
        const double of_outflow = (1 + normal.diffusion_length_m / length_m) / 2; // 1 - X
        // The sub-reach is linear over a sub-step; the fraction is a Padé form of (1 - exp(-z)) / z.
        const double z = seconds * normal.celerity_m_s / (length_m * of_outflow);
        const double kept = (6 + z) / ((6 + z * (4 + z)) * of_outflow);
        const double excess_m3s = inflow_m3s - normal.flow_m3s;
        const auto [lowest, highest] = std::minmax({inflow_m3s, normal.flow_m3s, outflow_m3s});
        outflow_m3s = std::clamp(inflow_m3s - kept * excess_m3s, lowest, highest);

        const double before_m3 = volume_m3;
        volume_m3 += (inflow_m3s - outflow_m3s) * seconds;
        normal = channel.at_area(volume_m3 / length_m, slice);
        if (excess_m3s * (inflow_m3s - normal.flow_m3s) < 0) {
            volume_m3 = channel.area_m2(inflow_m3s) * length_m;
            normal = channel.at_area(volume_m3 / length_m, slice);
            outflow_m3s = std::max(inflow_m3s - (volume_m3 - before_m3) / seconds, 0.0);
        }
        return outflow_m3s;
    }
};

/// The same water in another number of equal parts, for a run that changes its step or its channel.
std::vector<Subreach> cut_anew(std::span<const Subreach> old, std::size_t count) {
    std::vector<Subreach> parts(count);
    for (std::size_t part = 0; part < count; ++part) {
        // Places are counted in old parts.
        const double from = real(part * old.size()) / real(count);
        const double to = real((part + 1) * old.size()) / real(count);
        for (std::size_t i = whole(from); real(i) < to; ++i) {
            parts[part].volume_m3 += old[i].volume_m3 * (std::min(to, real(i + 1)) - std::max(from, real(i)));
            parts[part].outflow_m3s = old[i].outflow_m3s;
        }
    }
    return parts;
}

Values values_in(const LaneValues& lanes, std::size_t lane) {
    Values values;
    for (const ParameterInfo& parameter : parameter_table()) values[parameter.id] = lanes[parameter.id][lane];
    return values;
}

/// In half a metre of water, a sub-reach is half of what a wave travels in a step, or a third of the diffusion length
/// if that is more. Shorter ones would show nothing more.
std::size_t count_of_parts(const Channel& channel, const RoutingJob& job) {
    const NormalFlow usual = channel.at_depth(0.5);
    const double wanted_m = std::max(usual.celerity_m_s * job.step_s / 2, usual.diffusion_length_m / 3);
    return whole(std::clamp(std::ceil(job.reach.length_m / wanted_m), 2.0, 200.0));
}

/// The reach in one lane.
class CungeReach {
public:
    CungeReach(const RoutingJob& job, std::size_t lane, const Memory<Lanes>& memory)
        : channel_(values_in(job.values, lane), job.reach.slope), parts_(count_of_parts(channel_, job)),
          length_m_(job.reach.length_m / real(parts_.size())),
          // Each of n sub-reaches spreads a wave by a sub-step, and all of them by √n sub-steps: about one step.
          sub_steps_(whole(std::ceil(std::sqrt(real(parts_.size())))) + 1), sub_step_s_(job.step_s / real(sub_steps_)) {
        if (memory.stores.empty()) {
            const double steady_m3s = job.steady_m3s[lane];
            std::ranges::fill(parts_, Subreach{channel_.area_m2(steady_m3s) * length_m_, steady_m3s});
        } else {
            std::vector<Subreach> kept(whole(memory.stores[0][lane]));
            for (std::size_t i = 0; i < kept.size(); ++i)
                kept[i] = {memory.stores[1 + 2 * i][lane], memory.stores[2 + 2 * i][lane]};
            parts_ = kept.size() == parts_.size() ? kept : cut_anew(kept, parts_.size());
        }
        for (Subreach& part : parts_) part.normal = channel_.at_area(part.volume_m3 / length_m_, part.slice);
    }

    /// Takes one step's mean inflow, and gives its mean outflow.
    double step(double inflow_m3s) {
        double sum_m3s = 0;
        for (std::size_t sub_step = 0; sub_step < sub_steps_; ++sub_step) {
            double passing_m3s = inflow_m3s;
            for (Subreach& part : parts_) passing_m3s = part.pass(channel_, length_m_, passing_m3s, sub_step_s_);
            sum_m3s += passing_m3s;
        }
        return sum_m3s / real(sub_steps_);
    }

    [[nodiscard]] double volume_m3() const {
        double sum_m3 = 0;
        for (const Subreach& part : parts_) sum_m3 += part.volume_m3;
        return sum_m3;
    }

    [[nodiscard]] double volume_under_m3(double steady_m3s) const {
        return channel_.area_m2(steady_m3s) * length_m_ * real(parts_.size());
    }

    [[nodiscard]] double highest_m3s() const {
        double highest = 0;
        for (const Subreach& part : parts_) highest = std::max({highest, part.normal.flow_m3s, part.outflow_m3s});
        return highest;
    }

    void save(std::size_t lane, Memory<Lanes>& memory) const {
        memory.stores.resize(std::max(memory.stores.size(), 1 + 2 * parts_.size()));
        memory.stores[0].set(lane, real(parts_.size()));
        for (std::size_t i = 0; i < parts_.size(); ++i) {
            memory.stores[1 + 2 * i].set(lane, parts_[i].volume_m3);
            memory.stores[2 + 2 * i].set(lane, parts_[i].outflow_m3s);
        }
    }

private:
    Channel channel_;
    std::vector<Subreach> parts_;
    double length_m_;
    std::size_t sub_steps_;
    double sub_step_s_;
};

} // namespace

void muskingum_cunge_routing(const RoutingJob& job, Memory<Lanes>& memory, Storage& storage) {
    Memory<Lanes> after;
    for (std::size_t lane = 0; lane < job.lanes_in_use; ++lane) {
        CungeReach reach(job, lane, memory);
        storage.before.set(lane, reach.volume_m3() / job.step_s);
        for (std::size_t t = 0; t < job.flow_m3s.size(); ++t) {
            stop_if_cancelled(t, 1024);
            job.flow_m3s[t].set(lane, reach.step(job.flow_m3s[t][lane]));
        }
        storage.after.set(lane, reach.volume_m3() / job.step_s);
        storage.at_rest.set(lane, reach.volume_under_m3(job.final_m3s[lane]) / job.step_s);
        storage.most.set(lane, reach.highest_m3s());
        reach.save(lane, after);
    }
    for (std::size_t lane = job.lanes_in_use; lane < lane_count; ++lane) {
        for (Lanes& flow : job.flow_m3s) flow.set(lane, flow[lane - 1]);
        for (Lanes* value : {&storage.before, &storage.after, &storage.at_rest, &storage.most})
            value->set(lane, (*value)[lane - 1]);
    }
    memory = std::move(after);
}

} // namespace gradex::model
