#include "study/stochastic/members.hpp"

#include "core/numerics/random.hpp"

namespace gradex::study {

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

std::vector<Member> draw_members(const StochasticStudy& study, const rain::Generator& generator, const Fitted& fitted,
                                 const ModelError& error) {
    Random random(study.seed, stream_of(Draws::members, 0));
    const auto scores = [&] {
        Numbers own;
        for (std::size_t i = 0; i < study.members; ++i)
            own.push_back(normal_quantile((real(i) + 0.5) / real(study.members)));
        random.shuffle(own);
        return own;
    };
    const Numbers of_shape = scores();
    const Numbers of_factor = scores();
    const Numbers of_draws = scores();
    const Numbers of_rare_floods = scores();
    std::vector<Member> members(study.members);
    std::vector<model::ParameterSet> sets;
    for (std::size_t i = 0; fitted.plan != nullptr && i < members.size(); ++i) {
        members[i].set = random.below(fitted.result->acceptable.size());
        sets.push_back(fitted.parameters(study, study.reference(), members[i].set));
    }
    const Numbers factors = factors_for(study, error, sets);
    parallel_for(members.size(), [&](std::size_t i) {
        members[i].tails = generator.plausible_tails(stream_of(Draws::tails, i), of_shape[i]);
        members[i].runoff_factor =
            (factors.empty() ? error.factor : factors[i]) * std::exp(error.factor_error * of_factor[i]);
        members[i].score = of_draws[i];
        members[i].rare_error = error.rare_error * of_rare_floods[i];
    });
    return members;
}

} // namespace gradex::study
