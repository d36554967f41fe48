// Muskingum-Cunge with variable parameters, written on the storage so that it conserves volume. Each cell holds the
// wetted area whose normal flow is X I + (1 - X) O, and X gives the cell the diffusion of the river, Q / (2 B slope).
#include "model/methods.hpp"

namespace gradex::model {
namespace {

struct Hydraulics {
    double flow_m3s;
    double celerity_m_s;
    /// Q / (B slope c): the length of a cell that has the river's diffusion with X = 0.
    double diffusion_length_m;
};

/// Normal flow in a trapezoid with a flat flood plain, each with its own conveyance, tabulated by wetted area.
class Section {
public:
    Section(const RoutingJob& job, std::size_t lane, double highest_m3s) : slope_(job.reach.slope) {
        for (const ParameterInfo& parameter : parameter_table()) values_[parameter.id] = job.values[parameter.id][lane];
        double top_m = 1e-3;
        while (at_depth(top_m).flow_m3s < 1.5 * highest_m3s) top_m *= 1.25;
        for (const double depth_m : evenly_spaced(0, top_m, 200)) {
            const Wetted wetted = at_depth(depth_m);
            areas_.push_back(wetted.area_m2);
            flows_.push_back(wetted.flow_m3s);
        }
        for (std::size_t i = 1; i < areas_.size(); ++i) {
            const double celerity = (flows_[i] - flows_[i - 1]) / (areas_[i] - areas_[i - 1]);
            const double width_m = (areas_[i] - areas_[i - 1]) / (top_m / real(areas_.size() - 1));
            slices_.push_back(
                {flows_[i - 1], celerity, (flows_[i] + flows_[i - 1]) / 2 / (width_m * slope_ * celerity)});
        }
    }

    [[nodiscard]] double area_m2(double flow_m3s) const { return interpolate(flows_, areas_, flow_m3s); }

    /// `slice` is where to start looking, and is left at the answer.
    [[nodiscard]] Hydraulics at_area(double area_m2, std::size_t& slice) const {
        while (slice + 1 < slices_.size() && area_m2 > areas_[slice + 1]) ++slice;
        while (slice > 0 && area_m2 < areas_[slice]) --slice;
        Hydraulics state = slices_[slice];
        state.flow_m3s += state.celerity_m_s * (area_m2 - areas_[slice]);
        return state;
    }

    [[nodiscard]] double highest_celerity_m_s() const {
        return std::ranges::max(slices_, {}, &Hydraulics::celerity_m_s).celerity_m_s;
    }

private:
    struct Wetted {
        double area_m2;
        double flow_m3s;
    };

    [[nodiscard]] Wetted at_depth(double depth_m) const {
        const double bed_m = values_[Parameter::width_m];
        const double side = values_[Parameter::side_slope];
        const double plain_m = values_[Parameter::plain_width_m];
        const double banked_m = plain_m > 0 ? std::min(depth_m, values_[Parameter::bank_height_m]) : depth_m;
        const double over_m = depth_m - banked_m;
        const double channel_m2 = (bed_m + side * banked_m) * banked_m + (bed_m + 2 * side * banked_m) * over_m;
        const double radius_m = channel_m2 / (bed_m + 2 * banked_m * std::hypot(1.0, side));
        const double conveyance = values_[Parameter::strickler] * channel_m2 * std::cbrt(square(radius_m)) +
                                  values_[Parameter::plain_strickler] * plain_m * over_m * std::cbrt(square(over_m));
        return {channel_m2 + plain_m * over_m, conveyance * std::sqrt(slope_)};
    }

    Values values_;
    double slope_;
    Numbers areas_;
    Numbers flows_;
    std::vector<Hydraulics> slices_;
};

struct ReachCell {
    double volume_m3;
    std::size_t slice = 0;

    /// Takes a constant inflow for `seconds`, and gives the mean outflow.
    double pass(const Section& section, double length_m, double inflow_m3s, double seconds) {
        const Hydraulics state = section.at_area(volume_m3 / length_m, slice);
        const double of_outflow = (1 + state.diffusion_length_m / length_m) / 2; // 1 - X
        // The cell is linear over a sub-step; the last factor is a Padé form of (1 - exp(-z)) / z.
        const double z = seconds * state.celerity_m_s / (length_m * of_outflow);
        const double gain_m3s = (inflow_m3s - state.flow_m3s) / of_outflow * (6 + z) / (6 + z * (4 + z));
        const double outflow_m3s =
            std::clamp(inflow_m3s - gain_m3s, 0.0, inflow_m3s + std::max(volume_m3, 0.0) / seconds);
        volume_m3 += (inflow_m3s - outflow_m3s) * seconds;
        return outflow_m3s;
    }
};

double route_cunge_lane(const RoutingJob& job, std::size_t lane) {
    double peak_m3s = job.steady_m3s[lane];
    for (const Lanes& flow : job.flow_m3s) peak_m3s = std::max(peak_m3s, flow[lane]);
    if (peak_m3s <= 0) return 0;
    const Section section(job, lane, peak_m3s);

    // Cells no longer than the diffusion length at half the peak keep X near or below zero, where nothing
    // oscillates. A steep river would need thousands, so a cell is never much shorter than one step's travel.
    std::size_t slice = 0;
    const Hydraulics usual = section.at_area(section.area_m2(peak_m3s / 2), slice);
    const double wanted_m = std::max(usual.diffusion_length_m / 2, usual.celerity_m_s * job.step_s / 4);
    const double cell_count = std::clamp(std::ceil(job.reach.length_m / wanted_m), 1.0, 400.0);
    const double length_m = job.reach.length_m / cell_count;
    const double sub_steps =
        std::clamp(std::ceil(1.5 * section.highest_celerity_m_s() * job.step_s / length_m), 1.0, 24.0);

    const double at_start_m3 = section.area_m2(job.steady_m3s[lane]) * length_m;
    std::vector<ReachCell> cells(whole(cell_count), ReachCell{at_start_m3});
    for (Lanes& flow : job.flow_m3s) {
        double sum_m3s = 0;
        for (std::size_t sub_step = 0; sub_step < whole(sub_steps); ++sub_step) {
            double passing_m3s = flow[lane];
            for (ReachCell& cell : cells)
                passing_m3s = cell.pass(section, length_m, passing_m3s, job.step_s / sub_steps);
            sum_m3s += passing_m3s;
        }
        flow.set(lane, sum_m3s / sub_steps);
    }
    double gained_m3 = 0;
    for (const ReachCell& cell : cells) gained_m3 += cell.volume_m3 - at_start_m3;
    return gained_m3 / job.step_s;
}

} // namespace

void muskingum_cunge_routing(const RoutingJob& job, Lanes& stored) {
    for (std::size_t lane = 0; lane < lane_count; ++lane) stored.set(lane, route_cunge_lane(job, lane));
}

} // namespace gradex::model
