#include "study/stochastic/runs/members.hpp"

#include "core/numerics/random.hpp"

namespace gradex::study {

namespace {

/// Evenly spread normal scores in four orders, which are shuffled until they are as good as uncorrelated.
std::array<Numbers, 4> latin_scores(std::size_t count, Random& random) {
    Numbers scores;
    for (std::size_t i = 0; i < count; ++i) scores.push_back(normal_quantile((real(i) + 0.5) / real(count)));
    std::array<Numbers, 4> orders;
    for (std::size_t d = 0; d < orders.size(); ++d) {
        const auto is_tied = [&](const Numbers& other) { return std::abs(correlation(scores, other)) > 0.04; };
        for (int tries = 0;
             tries == 0 || (count > 2 && tries < 1000 && std::ranges::any_of(std::span(orders).first(d), is_tied));
             ++tries)
            random.shuffle(scores);
        orders.at(d) = scores;
    }
    return orders;
}

} // namespace

model::ParameterSet Fitted::parameters(const StochasticStudy& study, const Scenario& scenario, std::size_t set) const {
    model::ParameterSet values = scenario.catchment.parameters;
    const Catchment& reference = study.reference().catchment;
    for (std::size_t i = 0; plan != nullptr && i < plan->parameters.size(); ++i) {
        const FreeParameter& free = plan->parameters[i];
        const double value = result->acceptable[set].values[i];
        if (free.key.id == model::Parameter::rain_factor && study.events_share_rain)
            values.basin[free.key.id] *= value / reference.parameters.basin[free.key.id];
        if (!model::info(free.key.id).of_catchment() || index_of(scenario.own_parameters, free.name) != none) continue;
        const std::size_t group =
            free.key.group == none ? none : index_of(scenario.catchment.groups, reference.groups[free.key.group]);
        if (free.key.group == none || group != none) values.set({free.key.id, group}, value);
    }
    return values;
}

model::ParameterSet Fitted::for_long_run(const StochasticStudy& study, const Scenario& scenario,
                                         std::size_t set) const {
    constexpr model::Parameter factor = model::Parameter::rain_factor;
    model::ParameterSet values = parameters(study, scenario, set);
    if (scenario.target) values.basin[factor] /= parameters(study, study.reference(), set).basin[factor];
    return values;
}

std::vector<Member> draw_members(const StochasticStudy& study, const rain::Generator& generator, const Fitted& fitted,
                                 const ModelError& error) {
    Random random(study.seed, stream_of(Draws::members, 0));
    const std::array<Numbers, 4> scores = latin_scores(study.members, random);
    std::vector<Member> members(study.members);
    std::vector<model::ParameterSet> sets;
    for (std::size_t i = 0; fitted.plan != nullptr && i < members.size(); ++i) {
        members[i].set = random.below(fitted.result->acceptable.size());
        sets.push_back(fitted.parameters(study, study.reference(), members[i].set));
    }
    const Numbers factors = factors_for(study, error, sets);
    parallel_for(members.size(), [&](std::size_t i) {
        members[i].tails = generator.plausible_tails(stream_of(Draws::tails, i), scores[2][i]);
        members[i].runoff_factor =
            (factors.empty() ? error.factor : factors[i]) * std::exp(error.factor_error * scores[1][i]);
        members[i].score = scores[3][i];
        members[i].rare_error = error.rare_error * scores[0][i];
    });
    return members;
}

} // namespace gradex::study
