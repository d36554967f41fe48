// An ensemble is a Latin hypercube (usual): each input takes one value in each of as many equally likely strata as
// there are members. A band is the central interval of the members' design floods.
#include "study/design/ensemble.hpp"

#include "core/limits.hpp"
#include "core/messages/within.hpp"
#include "core/numerics/random.hpp"
#include "core/parallel.hpp"
#include "core/task.hpp"
#include "study/design/messages.hpp"
#include "study/design/step.hpp"

namespace gradex::study {
namespace {

Numbers draw_input(const DesignStudy& study, const VariedInput& input, const Numbers& shares, Log& log) {
    const model::ParameterInfo& range = model::info(input.key.id);
    const std::string name = study.catchment.name_of(input.key);
    const double low = input.law.cdf(range.lowest);
    const double high = input.law.cdf(range.highest);
    if (high - low < 0.5) fail(input.where, message::law_outside_range(name, range.lowest, range.highest));
    if (high - low < 0.999)
        log.warn(input.where, message::law_cut_to_range(name, range.lowest, range.highest, 100 * (1 - high + low)));
    return numbers_of(shares, [&](double share) { return input.law.quantile(std::lerp(low, high, share)); });
}

/// A member's value replaces the study's. The band says nothing of the study's flood if the two are far apart.
void judge_input(const DesignStudy& study, std::span<const Case> cases, const VariedInput& input, Log& log) {
    const Numbers own = numbers_of(cases, [&](const Case& one) { return one.parameters.get(input.key); });
    if (input.key.id == model::Parameter::saturation && study.saturation.match)
        log.warn(input.where, message::law_overrides_match(study.catchment.name_of(input.key)));
    else if (min_of(own) != max_of(own))
        log.warn(input.where, message::law_replaces_saturations(study.catchment.name_of(input.key)));
    else if (const double share = input.law.cdf(own.front()); share < 0.05 || share > 0.95)
        log.warn(input.where, message::law_far_from_study(study.catchment.name_of(input.key), own.front()));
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

/// The design floods of all members: by flood and node, then by member. They are run a few at a time, to bound memory.
std::vector<Numbers> run_members(const DesignStudy& study, std::span<const Case> cases,
                                 std::span<const model::ParameterKey> keys, const std::vector<Numbers>& values,
                                 Judge& judge, Log& log) {
    const std::size_t nodes = study.catchment.network.nodes().size();
    const std::size_t members = values.front().size();
    const std::size_t chunk =
        model::lane_count * std::clamp<std::size_t>(250'000 / (nodes * study.storms.size() * cases.size()), 1, 64);
    Task task("ensemble", message::running_members(), real(members));
    // A member takes the step that its own parameters call for, as the study would if it had them.
    std::map<double, std::vector<std::size_t>> by_step;
    const auto varied = [&](Case one, std::size_t member) {
        for (std::size_t k = 0; k < keys.size(); ++k) one.parameters.set(keys[k], values[k][member]);
        return one;
    };
    for (std::size_t member = 0; member < members; ++member)
        by_step[step_for(study, varied(cases.front(), member).parameters)].push_back(member);

    std::vector<Numbers> peaks(cases.size() * nodes, Numbers(members));
    for (const auto& [step_s, all] : by_step) {
        StormRunner runner(study, levels_of(study), step_s, log);
        for (std::size_t first = 0; first < all.size(); first += chunk) {
            const auto some = std::span(all).subspan(first, std::min(chunk, all.size() - first));
            std::vector<Case> own;
            for (const std::size_t member : some) {
                for (const Case& usual : cases) own.push_back(varied(usual, member));
            }
            const Floods floods = runner.run(own);
            for (std::size_t m = 0; m < some.size(); ++m) {
                judge.examine(floods, m * cases.size());
                for (std::size_t i = 0; i < peaks.size(); ++i)
                    peaks[i][some[m]] = floods.peak_m3s(m * cases.size() + i / nodes, i % nodes);
            }
            task.advance(real(some.size()));
        }
    }
    judge.warn(log);
    return peaks;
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

Ensemble run_ensemble(const DesignStudy& study, const Uncertainty& plan, std::span<const Case> cases, Judge& judge,
                      Log& log) {
    const std::size_t nodes = study.catchment.network.nodes().size();
    if (plan.members * nodes * cases.size() > limits::stored_values) {
        fail(plan.where, message::too_many_members(plan.members, nodes, cases.size(), limits::stored_values));
    }
    Ensemble ensemble;
    const std::vector<model::ParameterKey> keys = draw_members(study, plan, ensemble, log);
    for (const VariedInput& input : plan.inputs) judge_input(study, cases, input, log);
    std::vector<Numbers> input_ranks;
    for (const Numbers& values : ensemble.values) input_ranks.push_back(ranks_of(values));
    std::vector<Numbers> peaks;
    within(
        log, [](const Phrase& text) { return message::in_members(text); },
        [&](Log& own) { peaks = run_members(study, cases, keys, ensemble.values, judge, own); });

    if (std::ranges::all_of(peaks, [](const Numbers& own) { return !(min_of(own) < max_of(own)); }))
        log.warn(plan.where, message::band_has_no_width());
    ensemble.bands.assign(cases.size(), std::vector<Interval>(nodes));
    ensemble.correlations.assign(cases.size(), std::vector<Numbers>(nodes));
    parallel_for(peaks.size(), [&](std::size_t i) {
        if (!known(sum_of(peaks[i]))) { // an exceptional flood that some member could not route
            ensemble.correlations[i / nodes][i % nodes].assign(keys.size(), missing);
            return;
        }
        const Numbers ranks = ranks_of(peaks[i]);
        ensemble.correlations[i / nodes][i % nodes] =
            numbers_of(input_ranks, [&](const Numbers& input) { return correlation(input, ranks); });
        ensemble.bands[i / nodes][i % nodes] = central_interval(std::move(peaks[i]), plan.confidence);
    });
    return ensemble;
}

Numbers Ensemble::driver_shares(std::size_t flood, std::size_t node) const {
    const Numbers squares = numbers_of(correlations[flood][node], square);
    return numbers_of(squares, [total = sum_of(squares)](double own) { return total > 0 ? own / total : 0; });
}

} // namespace gradex::study
