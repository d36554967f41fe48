// Muskingum-Cunge with variable parameters (our own form), written on the storage so that it conserves volume.
//
// The reach is cut into sub-reaches of length dx. Each holds the wetted area whose normal flow is X I + (1 - X) O, and
// X = (1 - Q / (B slope c dx)) / 2 gives it the diffusion of the river, Q / (2 B slope).
//
// The right dx depends on the flood, and a run in pieces cannot look ahead at it. So the reach is sized for the largest
// inflow so far, rounded up to a power of two in m³/s. When a larger one comes, the reach is cut anew and its water is
// shared among the new sub-reaches, each place keeping its depth.
//
// State: the flow that it is sized for, the number of sub-reaches, then the volume of each in m³.
#include "model/methods.hpp"
#include "model/routing/channel.hpp"

namespace gradex::model {
namespace {

struct Subreach {
    double volume_m3;
    std::size_t slice = 0;

    /// Takes a constant inflow for `seconds`, and gives the mean outflow.
    double pass(const Channel& channel, double length_m, double inflow_m3s, double seconds) {
        const NormalFlow state = channel.at_area(volume_m3 / length_m, slice);
        const double of_outflow = (1 + state.diffusion_length_m / length_m) / 2; // 1 - X
        // The sub-reach is linear over a sub-step; the last factor is a Padé form of (1 - exp(-z)) / z.
        const double z = seconds * state.celerity_m_s / (length_m * of_outflow);
        const double gain_m3s = (inflow_m3s - state.flow_m3s) / of_outflow * (6 + z) / (6 + z * (4 + z));
        const double outflow_m3s =
            std::clamp(inflow_m3s - gain_m3s, 0.0, inflow_m3s + std::max(volume_m3, 0.0) / seconds);
        volume_m3 += (inflow_m3s - outflow_m3s) * seconds;
        return outflow_m3s;
    }
};

/// The same water in another number of equal parts. Within an old part the depth is taken as straight, with the
/// gentler of the slopes towards its neighbours, so that the wave is not smeared and no new crest appears.
std::vector<Subreach> cut_anew(std::span<const Subreach> old, std::size_t count) {
    const auto slope = [&](std::size_t i) {
        if (i == 0 || i + 1 == old.size()) return 0.0;
        const double behind = old[i].volume_m3 - old[i - 1].volume_m3;
        const double ahead = old[i + 1].volume_m3 - old[i].volume_m3;
        return behind * ahead <= 0 ? 0 : std::copysign(std::min(std::abs(behind), std::abs(ahead)), ahead);
    };
    // Places are counted in old parts.
    std::vector<Subreach> parts(count, Subreach{0});
    for (std::size_t part = 0; part < count; ++part) {
        const double from = real(part * old.size()) / real(count);
        const double to = real((part + 1) * old.size()) / real(count);
        for (std::size_t i = whole(from); real(i) < to; ++i) {
            const double low = std::max(from - real(i), 0.0);
            const double high = std::min(to - real(i), 1.0);
            parts[part].volume_m3 += (high - low) * (old[i].volume_m3 + slope(i) * (low + high - 1) / 2);
        }
    }
    return parts;
}

/// The reach in one lane.
class CungeReach {
public:
    CungeReach(const RoutingJob& job, std::size_t lane, const Memory<Lanes>& memory) : job_(job) {
        for (const ParameterInfo& parameter : parameter_table()) values_[parameter.id] = job.values[parameter.id][lane];
        if (memory.stores.empty()) {
            const double steady_m3s = job.steady_m3s[lane];
            size_for(steady_m3s);
            for (Subreach& part : parts_) part.volume_m3 = channel_->area_m2(steady_m3s) * length_m_;
            return;
        }
        parts_.resize(whole(memory.stores[1][lane]));
        for (std::size_t i = 0; i < parts_.size(); ++i) parts_[i].volume_m3 = memory.stores[2 + i][lane];
        size_for(memory.stores[0][lane]);
    }

    /// Takes one step's mean inflow, and gives its mean outflow.
    double step(double inflow_m3s) {
        if (inflow_m3s > sized_m3s_) size_for(inflow_m3s);
        if (inflow_m3s == 0 && dry_) return 0;
        dry_ = false;
        double sum_m3s = 0;
        for (std::size_t sub_step = 0; sub_step < whole(sub_steps_); ++sub_step) {
            double passing_m3s = inflow_m3s;
            for (Subreach& part : parts_)
                passing_m3s = part.pass(*channel_, length_m_, passing_m3s, job_.step_s / sub_steps_);
            sum_m3s += passing_m3s;
        }
        return sum_m3s / sub_steps_;
    }

    [[nodiscard]] double volume_m3() const {
        double sum_m3 = 0;
        for (const Subreach& part : parts_) sum_m3 += part.volume_m3;
        return sum_m3;
    }

    void save(std::size_t lane, Memory<Lanes>& memory) const {
        memory.stores.resize(std::max(memory.stores.size(), 2 + parts_.size()));
        memory.stores[0].set(lane, sized_m3s_);
        memory.stores[1].set(lane, real(parts_.size()));
        for (std::size_t i = 0; i < parts_.size(); ++i) memory.stores[2 + i].set(lane, parts_[i].volume_m3);
    }

private:
    /// Sub-reaches no longer than the diffusion length at half the peak keep X near or below zero, where nothing
    /// oscillates. A steep river would need thousands, so none is much shorter than one step's travel.
    void size_for(double flow_m3s) {
        dry_ = flow_m3s == 0;
        sized_m3s_ = 1.0 / 16;
        while (sized_m3s_ < flow_m3s) sized_m3s_ *= 2;
        const Channel& channel = channel_.emplace(values_, job_.reach.slope, 1.1 * sized_m3s_);
        std::size_t slice = 0;
        const NormalFlow usual = channel.at_area(channel.area_m2(0.35 * sized_m3s_), slice);
        const double wanted_m = std::max(usual.diffusion_length_m / 2, usual.celerity_m_s * job_.step_s / 4);
        const double count = std::clamp(std::ceil(job_.reach.length_m / wanted_m), 1.0, 400.0);
        length_m_ = job_.reach.length_m / count;
        sub_steps_ = std::clamp(std::ceil(1.5 * channel.highest_celerity_m_s() * job_.step_s / length_m_), 1.0, 24.0);
        if (whole(count) != parts_.size()) parts_ = cut_anew(parts_, whole(count));
        for (Subreach& part : parts_) part.slice = 0;
    }

    const RoutingJob& job_;
    Values values_;
    std::optional<Channel> channel_;
    std::vector<Subreach> parts_;
    double sized_m3s_ = 0;
    double length_m_ = 0;
    double sub_steps_ = 1;
    bool dry_ = false;
};

} // namespace

void muskingum_cunge_routing(const RoutingJob& job, Memory<Lanes>& memory, Storage& storage) {
    Memory<Lanes> after;
    for (std::size_t lane = 0; lane < job.lanes_in_use; ++lane) {
        CungeReach reach(job, lane, memory);
        storage.before.set(lane, reach.volume_m3() / job.step_s);
        for (Lanes& flow : job.flow_m3s) flow.set(lane, reach.step(flow[lane]));
        storage.after.set(lane, reach.volume_m3() / job.step_s);
        reach.save(lane, after);
    }
    for (std::size_t lane = job.lanes_in_use; lane < lane_count; ++lane) {
        for (Lanes& flow : job.flow_m3s) flow.set(lane, flow[lane - 1]);
    }
    memory = std::move(after);
}

} // namespace gradex::model
