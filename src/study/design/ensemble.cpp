#include "study/design/ensemble.hpp"

#include "core/limits.hpp"
#include "core/numerics/random.hpp"
#include "core/task.hpp"

namespace gradex::study {
namespace {

Numbers draw_input(const DesignStudy& study, const VariedInput& input, const Numbers& shares, Log& log) {
    const model::ParameterInfo& range = model::info(input.key.id);
    const std::string name = study.catchment.name_of(input.key);
    const double low = input.law.cdf(range.lowest);
    const double high = input.law.cdf(range.highest);
    if (high - low < 0.5)
        fail(input.where,
             tr("most of this law lies outside the range of {}, {:g} to {:g}", name, range.lowest, range.highest));
    if (high - low < 0.999)
        log.warn(input.where, tr("the law of {} is cut to the range {:g} to {:g}, which leaves out {:.1f} % of it",
                                 name, range.lowest, range.highest, 100 * (1 - high + low)));
    return numbers_of(shares, [&](double share) { return input.law.quantile(std::lerp(low, high, share)); });
}

/// Fills in the inputs and their values, and gives their keys.
std::vector<model::ParameterKey> draw_members(const DesignStudy& study, const Uncertainty& plan, Ensemble& ensemble,
                                              Log& log) {
    std::vector<model::ParameterKey> keys = plan.set_keys;
    const Numbers choices = latin_column(plan.members, study.seed, 0);
    for (std::size_t k = 0; k < plan.set_keys.size(); ++k) {
        ensemble.values.push_back(
            numbers_of(choices, [&](double share) { return plan.sets[whole(share * real(plan.sets.size()))][k]; }));
    }
    for (const VariedInput& input : plan.inputs) {
        keys.push_back(input.key);
        ensemble.values.push_back(draw_input(study, input, latin_column(plan.members, study.seed, keys.size()), log));
    }
    for (const model::ParameterKey key : keys) ensemble.inputs.push_back(study.catchment.name_of(key));
    return keys;
}

} // namespace

Numbers latin_column(std::size_t members, std::uint64_t seed, std::uint64_t column) {
    Random random(seed, column);
    Numbers shares(members);
    for (std::size_t i = 0; i < members; ++i)
        shares[i] = std::min((real(i) + random.uniform()) / real(members), 1 - 1e-15);
    random.shuffle(shares);
    return shares;
}

Ensemble run_ensemble(const DesignStudy& study, const Uncertainty& plan, std::span<const Case> cases, Log& log) {
    const std::size_t nodes = study.catchment.network.nodes().size();
    const std::size_t storms = study.storms.size();
    if (plan.members * nodes * cases.size() > limits::stored_values) {
        fail(plan.where, tr("{} members, {} nodes and {} return periods pass the limit of {} values: use fewer members",
                            plan.members, nodes, cases.size(), limits::stored_values));
    }
    Ensemble ensemble;
    const std::vector<model::ParameterKey> keys = draw_members(study, plan, ensemble, log);
    std::vector<Numbers> input_ranks;
    for (const Numbers& values : ensemble.values) input_ranks.push_back(ranks_of(values));
    StormRunner runner(study, study.catchment.network, log);
    Task task("ensemble", tr("Running the members of the ensemble"), real(cases.size() * plan.members));
    const std::size_t chunk = model::lane_count * std::clamp<std::size_t>(250'000 / (nodes * storms), 1, 64);

    for (std::size_t period = 0; period < cases.size(); ++period) {
        std::vector<Numbers> peaks(nodes, Numbers(plan.members));
        for (std::size_t first = 0; first < plan.members; first += chunk) {
            std::vector<Case> members(std::min(chunk, plan.members - first), cases[period]);
            for (std::size_t m = 0; m < members.size(); ++m) {
                for (std::size_t k = 0; k < keys.size(); ++k)
                    members[m].parameters.set(keys[k], ensemble.values[k][first + m]);
            }
            std::vector<StormRun> runs;
            try {
                runs = runner.run(members);
            } catch (const Refusal& refusal) {
                fail(refusal.remarks().front().where, tr("in a member of the {:g}-year ensemble, {}",
                                                         cases[period].return_period, refusal.remarks().front().text));
            }
            for (std::size_t m = 0; m < members.size(); ++m) {
                for (std::size_t node = 0; node < nodes; ++node)
                    peaks[node][first + m] = envelope_m3s(std::span(runs).subspan(m * storms, storms), node);
            }
            task.advance(real(members.size()));
        }
        auto& bands = ensemble.bands.emplace_back(nodes);
        auto& correlations = ensemble.correlations.emplace_back(nodes);
        parallel_for(nodes, [&](std::size_t node) {
            const Numbers ranks = ranks_of(peaks[node]);
            correlations[node] =
                numbers_of(input_ranks, [&](const Numbers& input) { return correlation(input, ranks); });
            bands[node] = central_interval(std::move(peaks[node]), plan.confidence);
        });
    }
    return ensemble;
}

} // namespace gradex::study
