#include "study/stochastic/stochastic.hpp"

#include "model/methods.hpp"
#include "study/design/variant.hpp"
#include "study/stochastic/members.hpp"
#include "study/stochastic/messages.hpp"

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
        if (node != none) by_node[node] = known_or(by_node[node], error.stations[s].peak_coefficient);
    }
    return by_node;
}

/// Says where the step hides the peaks, and where a coefficient may be wrong.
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

class ScenarioRun {
public:
    ScenarioRun(const StochasticStudy& study, const rain::Generator& generator, const Fitted& fitted,
                const StochasticResult& shared)
        : study_(study), generator_(generator), fitted_(fitted), shared_(shared),
          members_(study.has_model ? draw_members(study, generator, fitted, shared.error) : std::vector<Member>()) {}

    ScenarioResult operator()(const Scenario& scenario, Log& log) const {
        ScenarioResult result{fitted_.parameters(study_, scenario)};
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
        const AnnualMaxima listed = run_members(run, scenario, best, maxima);
        const Numbers scores = numbers_of(members_, &Member::score);
        const CurveOf curve_of = [&](std::size_t measure) {
            std::vector<Numbers> lists;
            for (std::size_t i = 0; !members_.empty() && i <= members_.size(); ++i)
                lists.push_back(listed.of(measure, i * listed.years_each, listed.years_each));
            return FrequencyCurve(maxima.of(measure, 0, study_.years), std::move(lists), scores);
        };

        const model::Network& network = scenario.catchment.network;
        const std::vector<Validity> validity = validity_of(study_, network, curve_of, log);
        result.nodes = at_nodes(scenario, curve_of, validity);
        for (std::size_t r = 0; r < network.reservoirs.size(); ++r)
            result.pools.push_back(pool_frequency(study_, network, r, curve_of, validity));
        result.typical =
            typical_floods(run, best, scenario.exported, maxima, numbers_of(validity, &Validity::best_years), log);
        result.balance = maxima.balance;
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

    /// The best account first.
    [[nodiscard]] AnnualMaxima run_members(const LongRun& run, const Scenario& scenario, const Account& best,
                                           const AnnualMaxima& maxima) const {
        if (members_.empty()) return {};
        std::vector<Account> accounts{best};
        for (const Member& member : members_)
            accounts.push_back({fitted_.parameters(study_, scenario, member.set), member.tails, member.runoff_factor});
        const std::vector<std::size_t> years = listed_years(run, maxima);
        std::vector<Chain> chains;
        chains.reserve(accounts.size());
        for (std::size_t i = 0; i < accounts.size(); ++i) {
            Chain& chain = chains.emplace_back(Chain{&accounts[i], years, Numbers(study_.warm_up_years, 1)});
            for (const double u : listed_variates(study_.years))
                chain.factors.push_back(i == 0 ? 1 : members_[i - 1].rare_factor(u));
        }
        Task task("members", message::running_members(), real(chains.size() * years.size()));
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
            const FrequencyCurve peaks = curve_of(measures.peak(node));
            own.peaks_m3s = read(peaks, study_.return_periods, known_or(own.peak_coefficient, 1));
            if (index_of(scenario.key_nodes, node) != none)
                own.curve_m3s = read(peaks, shared_.curve_periods, known_or(own.peak_coefficient, 1));
            for (std::size_t d = 0; d < measures.durations; ++d)
                own.volumes_m3.push_back(read(curve_of(measures.mean_flow(node, d)), study_.return_periods,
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
        for_variant(variant.id, log, [&](Log& own) { result.scenarios.push_back(run(variant, own)); });
    return result;
}

} // namespace gradex::study
