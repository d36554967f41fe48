#include "study/stochastic/weather/reshaping.hpp"

#include "rain/measured/even_steps.hpp"
#include "study/stochastic/messages.hpp"
#include "study/stochastic/weather/rain_sample.hpp"

namespace gradex::study {
namespace {

constexpr std::array knot_periods{2.0, 10.0, 100.0, 1000.0};
/// A gain has two points under those of the return periods: that of ordinary rain, and the first of heavy rain.
constexpr std::size_t low_knots = 2;

/// Gains of 1, at the depths that each core has for those return periods.
rain::Gains plain_gains(const rain::Generator& generator, std::size_t years) {
    std::vector<Numbers> maxima(generator.cores(), Numbers(years));
    parallel_for(years, [&](std::size_t y) {
        for (const rain::DrawnSpell& drawn : generator.draw(first_year_number + y, generator.tails())) {
            for (std::size_t core = 0; core < maxima.size(); ++core)
                maxima[core][y] = std::max(maxima[core][y], drawn.depths_mm[core]);
        }
    });
    rain::Gains gains;
    for (std::size_t core = 0; core < maxima.size(); ++core) {
        const Ranked law(std::move(maxima[core]));
        const double two_year_mm = std::max(law.at(2), 1e-3);
        Numbers depths_mm{0.3 * two_year_mm, 0.7 * two_year_mm};
        for (const double period : knot_periods) depths_mm.push_back(std::max(law.at(period), 1.01 * depths_mm.back()));
        gains[core] = {depths_mm, Numbers(depths_mm.size(), 1)};
    }
    return gains;
}

/// The table over what was generated, for a core at the nearest return period that the table has. NaN outside it.
double shortfall(const StochasticStudy& study, const TargetRain& target, std::size_t zone, std::size_t steps,
                 const Ranked& generated, double period) {
    const std::vector<rain::DepthCurve>& curves = target.zones[zone].curves();
    const double within = std::clamp(period, curves.front().return_period, curves.back().return_period);
    return target_mm(study, target, zone, steps, within) / std::max(generated.at(within), 1e-3);
}

/// Cores that are shorter than the table's durations follow its shortest. Longer ones keep the rain that they add.
void correct(rain::Gains& gains, std::size_t knot, std::span<const double> shortfalls, std::size_t cores) {
    const std::size_t first = index_of(shortfalls, true, known);
    for (std::size_t core = 0; core < cores; ++core) {
        double& factor = gains[core].factors[knot];
        const double ratio = core < shortfalls.size() ? shortfalls[std::max(core, first)] : missing;
        if (known(ratio)) {
            factor = std::clamp(factor * ratio, 0.02, 50.0);
        } else {
            const rain::Gain& inner = gains[core - 1];
            factor = 1 + (inner.factors[knot] - 1) * std::min(inner.depths_mm[knot] / gains[core].depths_mm[knot], 1.0);
        }
        if (knot == low_knots) gains[core].factors[knot - 1] = factor;
    }
}

void bring_to_target(const StochasticStudy& study, const Scenario& scenario, const TargetRain& target,
                     const rain::Generator& generator, ScenarioWeather& weather, Log& log) {
    constexpr int rounds = 5;
    const std::vector<std::size_t>& steps = generator.core_steps();
    std::vector<Numbers> places;
    for (std::size_t zone = 0; zone < target.zones.size(); ++zone)
        places.push_back(weather.shares_of([zone](const auto& own) { return own.gains == zone; }));
    for (int round = 0; round < rounds; ++round) {
        const std::vector<RainSample> samples =
            sample_rain(generator, weather.reshaping, places, steps, sampled_years(study, scenario), study.first_month);
        for (std::size_t zone = 0; zone < target.zones.size(); ++zone) {
            const rain::Depths& table = target.zones[zone];
            for (std::size_t k = 0; k < knot_periods.size(); ++k) {
                Numbers shortfalls;
                for (std::size_t core = 0; core < steps.size(); ++core)
                    shortfalls.push_back(
                        shortfall(study, target, zone, steps[core], samples[zone].maxima[core], knot_periods[k]));
                if (!known(max_of(shortfalls)))
                    fail(table.where(), message::table_has_no_duration(table.zone(), study.hours_of(1)));
                if (round == 0 && knot_periods[k] == 10 && (max_of(shortfalls) > 1.5 || min_of(shortfalls) < 1 / 1.5))
                    log.warn(table.where(),
                             message::table_far_from_record(table.zone(), min_of(shortfalls), max_of(shortfalls)));
                correct(weather.reshaping.gains[zone], low_knots + k, shortfalls, generator.cores());
            }
        }
    }
}

} // namespace

Numbers ScenarioWeather::shares_of(const std::function<bool(const rain::Reshaping::Zone&)>& belongs) const {
    Numbers within(shares.size());
    for (std::size_t zone = 0; zone < shares.size(); ++zone)
        within[zone] = belongs(reshaping.zones[zone]) ? shares[zone] : 0;
    const double sum = sum_of(within);
    for (double& share : within) share /= sum;
    return within;
}

double target_mm(const StochasticStudy& study, const TargetRain& target, std::size_t zone, std::size_t steps,
                 double return_period) {
    const rain::Depths& table = target.zones[zone];
    const double hours = study.hours_of(steps);
    const auto has_duration = [hours](const rain::DepthCurve& curve) {
        return hours > curve.pieces.front().from_hours * (1 - 1e-6) &&
               hours < curve.pieces.back().to_hours * (1 + 1e-6);
    };
    if (!std::ranges::all_of(table.curves(), has_duration) || return_period < table.curves().front().return_period ||
        return_period > table.curves().back().return_period)
        return missing;
    Log quiet;
    const double area_km2 = hours > target.abatement.above_hours ? target.abatement.area_km2 : 0;
    return table.depth_mm(hours, return_period, quiet) * rain::abatement_factor(area_km2, hours, return_period) /
           rain::weiss_factor(real(steps));
}

std::size_t sampled_years(const StochasticStudy& study, const Scenario& scenario) {
    return std::min<std::size_t>(study.years, scenario.target || !study.has_model ? 20'000 : 3'000);
}

ScenarioWeather weather_of(const StochasticStudy& study, const Scenario& scenario, const rain::Generator& generator,
                           Log& log) {
    const std::vector<model::Subcatchment>& lands = scenario.catchment.network.subcatchments;
    const double all_km2 = sum_of(numbers_of(lands, &model::Subcatchment::area_km2));
    ScenarioWeather weather;
    rain::Reshaping& reshaping = weather.reshaping;
    for (std::size_t i = 0; i < lands.size(); ++i) {
        const rain::Reshaping::Zone zone{scenario.zone_of[i], scenario.target ? scenario.target->zone_of[i] : 0};
        if (index_of(reshaping.zones, zone) == none) reshaping.zones.push_back(zone);
        weather.zone_of.push_back(index_of(reshaping.zones, zone));
        weather.shares.resize(reshaping.zones.size());
        weather.shares[weather.zone_of.back()] += lands[i].area_km2 / all_km2;
    }
    const ClimateChange& climate = scenario.climate;
    if (!scenario.target && climate == ClimateChange()) return weather;

    reshaping.gains.assign(scenario.target ? scenario.target->zones.size() : 1,
                           plain_gains(generator, sampled_years(study, scenario)));
    if (scenario.target) bring_to_target(study, scenario, *scenario.target, generator, weather, log);
    for (rain::Gains& gains : reshaping.gains) {
        for (rain::Gain& gain : gains) {
            gain.factors.front() *= climate.ordinary_rain_factor;
            for (double& factor : std::span(gain.factors).subspan(1)) factor *= climate.heavy_rain_factor;
        }
    }
    reshaping.warming_c = climate.warming_c;
    reshaping.pet_factor = climate.pet_factor;
    return weather;
}

} // namespace gradex::study
