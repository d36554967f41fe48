#include "study/stochastic/doubts.hpp"

#include "model/methods.hpp"
#include "study/design/messages.hpp"
#include "study/design/variant.hpp"
#include "study/stochastic/messages.hpp"

namespace gradex::study {

void judge_step(const StochasticStudy& study, const Scenario& scenario, const ScenarioResult& result, Log& log) {
    const model::Network& network = scenario.catchment.network;
    const double hours = study.hours_of(1);
    std::vector<std::size_t> pools;
    for (const model::Reservoir& reservoir : network.reservoirs) pools.push_back(network.find(reservoir.node));
    const std::vector<bool> below = network.below(pools);
    Names as_means;
    Names damped;
    for (std::size_t node = 0; node < result.nodes.size(); ++node) {
        const double coefficient = result.nodes[node].peak_coefficient;
        if (!known(coefficient)) as_means.push_back(network.nodes()[node].id);
        if (coefficient > 1.05 && (below[node] || index_of(pools, node) != none))
            damped.push_back(network.nodes()[node].id);
    }
    Names quick;
    for (const model::Subcatchment& land : network.subcatchments) {
        const double response_hours =
            land.response_min / 60 * result.parameters.resolve(land.overrides)[land.response_factor()];
        if (!land.loss->is_whole_model() && response_hours < hours && index_of(as_means, land.node) != none)
            quick.push_back(land.id);
    }
    if (hours > 3 && !as_means.empty()) log.warn(study.where, message::floods_are_means(hours, list_of(as_means, 6)));
    else if (!quick.empty()) log.warn(study.where, message::quicker_than_step(hours, list_of(quick, 6)));
    if (!damped.empty()) log.warn(study.where, message::coefficient_below_reservoir(list_of(damped, 6)));
    for (std::size_t r = 0; r < pools.size(); ++r) {
        const Numbers& volumes_m3 = network.reservoirs[r].volume_m3.y;
        const double inflow_m3s = max_of(numbers_of(result.pools[r].inflow_m3s, &Quantile::best));
        if (hours > 3 && volumes_m3.back() - volumes_m3.front() < inflow_m3s * study.step_s())
            log.warn(network.reservoirs[r].where, message::reservoir_on_long_step(network.reservoirs[r].id, hours));
    }
    const auto is_raised = [&](std::size_t node) { return result.nodes[node].peak_coefficient > 1.05; };
    if (!result.typical.empty() && std::ranges::any_of(scenario.exported, is_raised))
        log.warn(study.where, message::hydrographs_are_means(hours));
}

void judge_variant(const Scenario& reference, const ScenarioResult& before, const Scenario& variant,
                   const ScenarioResult& after, Log& log) {
    const model::Network& was = reference.catchment.network;
    const model::Network& now = variant.catchment.network;
    const auto peaks_of = [](const NodeFrequency& node) { return numbers_of(node.peaks_m3s, &Quantile::best); };
    judge_urbanising(was, now, variant.where, log, [&](std::size_t old_node, std::size_t new_node, double notable) {
        const NodeFrequency& old_floods = before.nodes[old_node];
        const NodeFrequency& new_floods = after.nodes[new_node];
        for (std::size_t p = 0; !adds_structures(was, now) && p < old_floods.peaks_m3s.size(); ++p) {
            if (new_floods.peaks_m3s[p].best / known_or(new_floods.peak_coefficient, 1) <
                notable * old_floods.peaks_m3s[p].best / known_or(old_floods.peak_coefficient, 1))
                return true;
        }
        return false;
    });
    if (std::ranges::equal(before.nodes, after.nodes, {}, peaks_of, peaks_of))
        log.warn(variant.where, message::changes_no_peak());
}

/// It shows as a gap between the first year of each chain and its later half, beyond chance and a fiftieth of the
/// volume.
void judge_memory(const StochasticStudy& study, const model::Network& network, const AnnualMaxima& maxima, Log& log) {
    const Measures measures(network, study);
    for (std::size_t r = 0; r < measures.reservoirs; ++r) {
        const std::vector<float>& stored_m3 = maxima.values[measures.stored(r)];
        Numbers first_m3;
        Numbers later_m3;
        for (std::size_t year = 0; year < stored_m3.size(); ++year) {
            if (year % maxima.years_each == 0) first_m3.push_back(stored_m3[year]);
            if (year % maxima.years_each > maxima.years_each / 2) later_m3.push_back(stored_m3[year]);
        }
        const double gap_m3 = std::abs(mean_of(first_m3) - mean_of(later_m3));
        if (gap_m3 > 4 * sd_of(later_m3) / std::sqrt(real(first_m3.size())) && gap_m3 > mean_of(later_m3) / 50)
            log.warn(network.reservoirs[r].where,
                     message::pool_remembers(network.reservoirs[r].id, study.warm_up_years));
    }
}

} // namespace gradex::study
