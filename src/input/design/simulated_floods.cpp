#include "input/design/simulated_floods.hpp"

#include "core/messages/suggestion.hpp"

#include <map>

namespace gradex::input {
namespace {

using namespace formats;

/// The rows of one node, by ascending return period.
struct SimulatedNode {
    Location where;
    double area_km2 = missing;
    double confidence = missing;
    /// The step that its floods are means over, or NaN if they are peaks.
    double mean_hours = missing;
    double structures = missing;
    Numbers periods;
    /// The best estimate, the two limits, and the predictive flood.
    std::array<Numbers, 4> flows_m3s;
};
using SimulatedNodes = std::map<std::string, SimulatedNode>;

SimulatedNodes read_simulated(const Setting& key, Reading& reading) {
    const Source source = key.source();
    if (extension_of(source.file) == ".yaml" || extension_of(source.file) == ".yml" || fs::is_directory(source.file))
        fail(key.where(), tr("run `gradex stochastic` first, and name the quantiles.csv of its results here"));
    const Table table(source, reading);
    table.require_rows();
    Faults faults;
    const auto column = [&](const char* name, Quantity quantity) {
        const Field field{name, "", quantity, {0, 1e7}, ""};
        if (table.named(name) == none)
            fail(table.cells().header_where(),
                 tr("this is not the quantiles.csv of `gradex stochastic`: it has no column {}", std::string(name)));
        return table.numbers({table.named(name)}, field, faults);
    };
    const std::array flows_m3s{column("q_m3s", Quantity::flow), column("lower_m3s", Quantity::flow),
                               column("upper_m3s", Quantity::flow), column("predictive_m3s", Quantity::flow)};
    const Numbers step_hours = column("step_hours", Quantity::hours);
    const Numbers coefficients = column("peak_coefficient", Quantity::plain);
    const Numbers areas_km2 = column("area_km2", Quantity::area);
    const Numbers confidences = column("confidence", Quantity::plain);
    const Numbers structures = column("structures", Quantity::plain);
    const Numbers periods = table.filled(field::return_period, faults);
    const Column ids = table.require(field::node);
    faults.raise();

    SimulatedNodes nodes;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        const double hours = known(coefficients[row]) ? missing : step_hours[row];
        SimulatedNode& node =
            nodes
                .try_emplace(std::string(table.text(row, ids)),
                             SimulatedNode{table.where(row), areas_km2[row], confidences[row], hours, structures[row]})
                .first->second;
        if (!known(flows_m3s[0][row])) continue;
        if (!node.periods.empty() &&
            (periods[row] <= node.periods.back() || flows_m3s[0][row] < node.flows_m3s[0].back()))
            fail(table.where(row), tr("these floods must grow with the return period"));
        node.periods.push_back(periods[row]);
        for (std::size_t i = 0; i < flows_m3s.size(); ++i) node.flows_m3s.at(i).push_back(flows_m3s.at(i)[row]);
    }
    std::erase_if(nodes, [](const auto& entry) { return entry.second.periods.empty(); });
    return nodes;
}

/// A file of one node that a station names as its own needs no name in common with the study.
const SimulatedNode* find_simulated(const SimulatedNodes& nodes, const std::string& id, bool its_own) {
    if (its_own && nodes.size() == 1) return &nodes.begin()->second;
    const auto found = nodes.find(id);
    return found != nodes.end() ? &found->second : nullptr;
}

[[noreturn]] void refuse_absent(const SimulatedNodes& nodes, const std::string& id, const Location& where) {
    Names ids;
    for (const auto& entry : nodes) ids.push_back(entry.first);
    fail(where, tr("these simulated floods have no result at node '{}': {}", id, suggest(id, ids)));
}

/// The step over the time in which a node's slowest sub-catchment responds. From about a half, a mean over the step is
/// clearly under the peak; and so it is for any step of over three hours (our own). NaN for peaks.
double step_over_response(const SimulatedNode& node, std::size_t index, const study::Catchment& catchment) {
    if (node.mean_hours > 3) return infinity;
    const std::vector<bool> upstream = catchment.network.upstream_of(index);
    double slowest_min = 0;
    for (const model::Subcatchment& land : catchment.network.subcatchments) {
        if (upstream[catchment.network.find(land.node)])
            slowest_min = std::max(
                slowest_min, land.response_min * catchment.parameters.resolve(land.overrides)[land.response_factor()]);
    }
    return 60 * node.mean_hours / slowest_min;
}

frequency::Estimate as_estimate(const SimulatedNode& node, std::size_t index, const study::DesignStudy& study,
                                Log& log) {
    const model::Node& place = study.catchment.network.nodes()[index];
    if (const std::size_t own = study::structures_above(study.catchment.network)[index]; real(own) != node.structures)
        log.warn(node.where, tr("reservoirs and diversions above node '{}': these simulated floods have {:g}, and this "
                                "study {}, so they are not of the same river",
                                place.id, node.structures, own));
    if (std::abs(place.area_km2 / node.area_km2 - 1) > 0.1)
        log.warn(node.where, tr("these simulated floods are of {:.4g} km², and node '{}' drains {:.4g} km²",
                                node.area_km2, place.id, place.area_km2));
    if (step_over_response(node, index, study.catchment) > 0.5)
        log.warn({node.where.file},
                 tr("these simulated floods are means over {:g} h, lower than the peaks that they are "
                    "set beside: simulate them with `peak_coefficient` or `peaks`",
                    node.mean_hours));
    for (const double period : study.return_periods) {
        if (index_of(node.periods, period) == none)
            log.warn({node.where.file},
                     tr("these simulated floods do not list {:g} years: it is interpolated, or left out if beyond them",
                        period));
    }
    const auto curve = [&](std::size_t column) {
        return [through = frequency::estimate_through("", node.periods, node.flows_m3s.at(column)).flow_m3s,
                periods = node.periods, flows = node.flows_m3s.at(column)](double period) {
            return index_of(periods, period) != none ? flows[index_of(periods, period)] : through(period);
        };
    };
    frequency::Estimate estimate{.id = "stochastic", .flow_m3s = curve(0)};
    if (!known(node.confidence)) return estimate;
    estimate.predictive_m3s = curve(3);
    if (std::abs(node.confidence - study.confidence) < 1e-6)
        estimate.interval = [lower = curve(1), upper = curve(2)](double period, double /*confidence*/) {
            return Interval{lower(period), upper(period)};
        };
    else
        log.warn({node.where.file},
                 tr("these simulated floods have {:g} % intervals, which are left out of a study at {:g} %",
                    100 * node.confidence, 100 * study.confidence));
    return estimate;
}

} // namespace

void add_simulated_floods(const Setting& root, study::DesignStudy& study, Reading& reading) {
    const SimulatedNodes shared = root["stochastic"] ? read_simulated(root["stochastic"], reading) : SimulatedNodes();
    for (study::StationData& station : study.stations) {
        const Setting own = root["stations"][station.id]["stochastic"];
        if (!own && !root["stochastic"]) continue;
        const model::Node& place = study.catchment.network.nodes()[station.node];
        const SimulatedNodes own_nodes = own ? read_simulated(own, reading) : SimulatedNodes();
        const SimulatedNode* node = find_simulated(own ? own_nodes : shared, place.id, static_cast<bool>(own));
        if (node != nullptr)
            station.earlier.insert(station.earlier.begin(), as_estimate(*node, station.node, study, reading.log));
        else if (own) refuse_absent(own_nodes, place.id, own.where());
        else
            reading.log.warn(root["stochastic"].where(),
                             tr("these simulated floods have no node '{}': to compare them at station '{}', name the "
                                "file under that station",
                                place.id, station.id));
    }
}

frequency::Estimate simulated_target(const Setting& root, std::size_t node, const study::DesignStudy& study,
                                     Reading& reading) {
    const model::Node& place = study.catchment.network.nodes()[node];
    std::optional<Setting> own;
    for (const study::StationData& station : study.stations) {
        if (const Setting key = root["stations"][station.id]["stochastic"]; key && station.node == node) own = key;
    }
    const Setting key = own ? *own : root["stochastic"].needed(tr("for a `match` with the method `stochastic`"));
    const SimulatedNodes nodes = read_simulated(key, reading);
    const SimulatedNode* found = find_simulated(nodes, place.id, own.has_value());
    if (found == nullptr) refuse_absent(nodes, place.id, key.where());
    if (step_over_response(*found, node, study.catchment) > 1)
        fail(key.where(), tr("a design peak cannot be matched to means over {:g} h: simulate them with "
                             "`peak_coefficient` or `peaks`",
                             found->mean_hours));
    return as_estimate(*found, node, study, reading.log);
}

} // namespace gradex::input
