#include "study/stochastic/stochastic.hpp"

#include "study/design/variant.hpp"
#include "study/stochastic/doubts.hpp"
#include "study/stochastic/messages.hpp"
#include "study/stochastic/runs/members.hpp"

namespace gradex::study {
namespace {

/// The long run is cut into chains, so that lanes and threads share it in a way that does not depend on their number.
constexpr std::size_t years_in_a_chain = 125;

/// Years of the long run from ordinary floods to the rarest, in turn at the largest basin, the smallest, and each
/// reservoir.
std::vector<std::size_t> listed_years(const LongRun& run, const AnnualMaxima& maxima) {
    const Measures measures(run.network, run.study);
    const Numbers areas_km2 = numbers_of(
        run.network.nodes(), [](const model::Node& node) { return node.area_km2 > 0 ? node.area_km2 : missing; });
    std::vector<std::vector<std::size_t>> orders;
    for (const double area_km2 : {max_of(areas_km2), min_of(areas_km2)})
        orders.push_back(maxima.years_by(measures.peak(index_of(areas_km2, area_km2)), run.study.years));
    for (std::size_t r = 0; r < std::min<std::size_t>(measures.reservoirs, 4); ++r)
        orders.push_back(maxima.years_by(measures.stored(r), run.study.years));
    const Numbers variates = listed_variates(run.study.years);
    std::vector<std::size_t> years = run.years_from(0, 0);
    for (std::size_t i = 0; i < variates.size(); ++i) {
        const std::vector<std::size_t>& order = orders[(variates.size() - 1 - i) % orders.size()];
        std::size_t place = whole(real(order.size()) * std::exp(-std::exp(-variates[i])));
        while (place > 0 && index_of(years, first_year_number + order[place]) != none) --place;
        years.push_back(first_year_number + order[place]);
    }
    return years;
}

/// A coefficient that is given comes before one that is measured.
Numbers peak_coefficients(const StochasticStudy& study, const Scenario& scenario, const ModelError& error) {
    const model::Network& network = scenario.catchment.network;
    Numbers by_node = scenario.peak_coefficients;
    for (std::size_t s = 0; s < study.gauged.size(); ++s) {
        const std::size_t node =
            network.find(study.reference().catchment.network.stations[study.gauged[s].station].node);
        if (node != none) by_node[node] = known_or(by_node[node], error.stations[s].peaks.value);
    }
    return by_node;
}

/// The accounts scale the rain with the runoff. Here the water that the factor adds counts as an exchange.
model::Balance with_true_rain(model::Balance balance, double runoff_factor) {
    balance.exchanged += (balance.rain - balance.lost) * (1 - 1 / runoff_factor);
    balance.rain /= runoff_factor;
    balance.lost /= runoff_factor;
    return balance;
}

class ScenarioRun {
public:
    ScenarioRun(const StochasticStudy& study, const rain::Generator& generator, const Fitted& fitted,
                const StochasticResult& shared)
        : study_(study), generator_(generator), fitted_(fitted), shared_(shared),
          members_(study.has_model ? draw_members(study, generator, fitted, shared.error) : std::vector<Member>()) {}

    ScenarioResult operator()(const Scenario& scenario, Log& log) const {
        ScenarioResult result{fitted_.for_long_run(study_, scenario)};
        const ScenarioWeather weather = weather_of(study_, scenario, generator_, log);
        result.rain = check_rain(study_, scenario, generator_, weather, log);
        if (!study_.has_model) return result;

        const std::size_t steps = generator_.steps_a_year();
        const LongRun run{study_,
                          generator_,
                          with_open_tables(scenario.catchment.network),
                          weather.reshaping,
                          {study_.step_s(), Numbers(steps), weather.zone_of, {}, {}, scenario.bands}};
        const Account best{result.parameters, generator_.tails(), shared_.error.factor};
        const AnnualMaxima maxima = run_long(run, best);
        const AnnualMaxima listed = run_members(run, scenario, maxima);
        const Numbers scores = numbers_of(members_, &Member::score);
        const CurveOf curve_of = [&](std::size_t measure, const FrequencyCurve* guide) {
            std::vector<Numbers> lists;
            for (std::size_t i = 0; i < members_.size(); ++i)
                lists.push_back(listed.of(measure, i * listed.years_each, listed.years_each));
            return FrequencyCurve(maxima.of(measure, 0, study_.years), std::move(lists), scores, guide);
        };

        const model::Network& network = scenario.catchment.network;
        const std::vector<Validity> validity = validity_of(study_, network, curve_of, log);
        result.nodes = at_nodes(scenario, curve_of, validity);
        for (std::size_t r = 0; r < network.reservoirs.size(); ++r)
            result.pools.push_back(pool_frequency(study_, network, r, curve_of, validity));
        judge_memory(study_, network, maxima, log);
        result.typical =
            typical_floods(run, best, scenario.exported, maxima, numbers_of(validity, &Validity::best_years), log);
        result.balance = with_true_rain(maxima.balance, best.runoff_factor);
        judge_step(study_, scenario, result, log);
        return result;
    }

private:
    [[nodiscard]] AnnualMaxima run_long(const LongRun& run, const Account& best) const {
        std::vector<Chain> chains;
        for (std::size_t first = 0; first < study_.years; first += years_in_a_chain)
            chains.push_back({&best, run.years_from(first, years_in_a_chain)});
        Task task("long_run", message::running_years(), real(chains.size() * chains.front().years.size()));
        return annual_maxima(run, chains, task);
    }

    [[nodiscard]] AnnualMaxima run_members(const LongRun& run, const Scenario& scenario,
                                           const AnnualMaxima& maxima) const {
        if (members_.empty()) return {};
        const std::vector<std::size_t> years = listed_years(run, maxima);
        std::vector<Account> accounts(members_.size());
        std::vector<Chain> chains;
        for (std::size_t i = 0; i < members_.size(); ++i) {
            const Member& member = members_[i];
            accounts[i] = {fitted_.for_long_run(study_, scenario, member.set), member.tails, member.runoff_factor};
            Chain& chain = chains.emplace_back(Chain{&accounts[i], years, Numbers(study_.warm_up_years, 1)});
            for (const double u : listed_variates(study_.years)) chain.factors.push_back(member.rare_factor(u));
        }
        Task task("members", message::running_interval(), real(chains.size() * years.size()));
        return annual_maxima(run, chains, task);
    }

    [[nodiscard]] std::vector<NodeFrequency> at_nodes(const Scenario& scenario, const CurveOf& curve_of,
                                                      std::span<const Validity> validity) const {
        const Measures measures(scenario.catchment.network, study_);
        const Numbers coefficients = peak_coefficients(study_, scenario, shared_.error);
        std::vector<NodeFrequency> nodes(measures.nodes);
        parallel_for(nodes.size(), [&](std::size_t node) {
            const auto read = [&](const FrequencyCurve& curve, const Numbers& periods, double factor) {
                std::vector<Quantile> found =
                    validity[node].within(curve.quantiles(periods, study_.confidence), periods);
                for (Quantile& quantile : found) quantile = quantile.times(factor);
                return found;
            };
            NodeFrequency& own = nodes[node];
            own.peak_coefficient = coefficients[node];
            const FrequencyCurve peaks = curve_of(measures.peak(node), nullptr);
            own.peaks_m3s = read(peaks, study_.return_periods, known_or(own.peak_coefficient, 1));
            if (index_of(scenario.key_nodes, node) != none)
                own.curve_m3s = read(peaks, shared_.curve_periods, known_or(own.peak_coefficient, 1));
            for (std::size_t d = 0; d < measures.durations; ++d)
                own.volumes_m3.push_back(read(curve_of(measures.mean_flow(node, d), &peaks), study_.return_periods,
                                              real(study_.duration_steps[d]) * study_.step_s()));
        });
        return nodes;
    }

    const StochasticStudy& study_;
    const rain::Generator& generator_;
    const Fitted& fitted_;
    const StochasticResult& shared_;
    std::vector<Member> members_;
};

} // namespace

StochasticResult run_stochastic(const StochasticStudy& study, const EventStudy& events,
                                const std::optional<Calibration>& calibration, Log& log) {
    const rain::Generator generator(study.record, study.first_month, study.tail_shape, study.seed);
    judge_record_storms(generator, log);
    StochasticResult result{
        .core_hours = generator.core_hours(),
        .tails = generator.tails(),
        .curve_periods = numbers_of(
            evenly_spaced(gumbel_variate(1.05), gumbel_variate(std::max(study.return_periods.back(), 20.0)), 30),
            return_period_of)};
    Fitted fitted;
    if (calibration) fitted = {&*calibration, &result.calibration.emplace(calibrate(events, *calibration, log))};
    if (study.has_model) result.error = measure_model_error(study, fitted.parameters(study, study.reference()), log);

    const ScenarioRun run(study, generator, fitted, result);
    result.scenarios.push_back(run(study.reference(), log));
    for (const Scenario& variant : std::span(study.scenarios).subspan(1))
        for_variant(variant.id, log, [&](Log& own) {
            result.scenarios.push_back(run(variant, own));
            judge_variant(study.reference(), result.scenarios.front(), variant, result.scenarios.back(), own);
        });
    return result;
}

} // namespace gradex::study
