#include "study/rain/design_rain.hpp"

#include "frequency/fits/classical.hpp"
#include "study/rain/messages.hpp"

namespace gradex::study {
namespace {

using namespace frequency;

MaximaTable table_of(const RainMaxima& maxima, const std::function<double(const RainMaximum&)>& part) {
    MaximaTable table(maxima.years.front().maxima.size());
    for (std::size_t d = 0; d < table.size(); ++d)
        table[d] = numbers_of(maxima.years, [&](const RainYear& year) { return part(year.maxima[d]); });
    return table;
}

MaximaTable with_allowances(const RainStudy& study, const RainMaxima& maxima) {
    MaximaTable depths_mm = table_of(maxima, &RainMaximum::depth_mm);
    for (std::size_t d = 0; d < depths_mm.size(); ++d) {
        if (!(max_of(depths_mm[d]) > min_of(depths_mm[d])))
            fail(study.where, message::rain_without_spread(study.durations_hours[d]));
        for (double& depth_mm : depths_mm[d]) depth_mm *= study.step_factor(study.durations_hours[d]);
    }
    return in_whole_years(study.durations_hours, depths_mm, table_of(maxima, &RainMaximum::coverage), study.shape);
}

/// A negative shape is far more often the chance of a short record than a bound on the rain.
RainCurves design_curves(const RainStudy& study, const MaximaTable& depths_mm, Log& log) {
    const RainCurves curves = fit_curves(study.durations_hours, depths_mm, study.shape);
    if (known(study.shape)) return curves;
    if (curves.growth.shape > 0.3) log.warn(study.where, message::rain_shape_high(curves.growth.shape));
    if (curves.growth.shape >= 0) return curves;
    log.note(study.where, message::rain_shape_raised(curves.growth.shape));
    return fit_curves(study.durations_hours, depths_mm, 0);
}

std::vector<DesignDepth> design_depths(const RainStudy& study, const DesignRain& result) {
    const PlausibleCurves plausible(study.durations_hours, result.fitted_mm, study.shape, study.draws, study.seed);
    std::vector<DesignDepth> depths;
    for (const double hours : study.durations_hours) {
        for (const double period : study.return_periods) {
            const double depth_mm = result.curves.depth_mm(hours, period);
            const Interval limits = plausible.limits(hours, period, study.confidence);
            depths.push_back(
                {hours, period, depth_mm, {std::min(limits.lower, depth_mm), std::max(limits.upper, depth_mm)}});
        }
    }
    return depths;
}

/// Through the curve at both ends of the range, so that two ranges meet and no depth falls where they do.
MontanaRange montana_over(const RainCurves& curves, double period, double from_hours, double to_hours) {
    const double exponent = std::log(curves.depth_mm(to_hours, period) / curves.depth_mm(from_hours, period)) /
                            std::log(to_hours / from_hours);
    MontanaRange law{period,        60 * from_hours,
                     60 * to_hours, curves.depth_mm(from_hours, period) / std::pow(60 * from_hours, exponent),
                     1 - exponent,  0};
    for (const double logarithm : evenly_spaced(std::log(from_hours), std::log(to_hours), 41)) {
        const double hours = std::exp(logarithm);
        law.error =
            std::max(law.error, std::abs(law.a * std::pow(60 * hours, exponent) / curves.depth_mm(hours, period) - 1));
    }
    return law;
}

DurationFit fit_alone(const RainStudy& study, double hours, const Numbers& measured_mm, const Numbers& fitted_mm) {
    const Estimator& moments = estimator_named("moments");
    const Distribution gumbel = fit_law(law_named("gumbel"), moments, fitted_mm, study.where);
    const Bootstrap plausible = bootstrap(gumbel, moments, Sample{fitted_mm}, study.draws, study.seed);
    return {hours,
            mean_of(measured_mm),
            fit_law(*gumbel.law, moments, measured_mm, study.where).flow(10),
            gumbel.flow(10),
            gumbel.flow(100),
            gumbel.scale,
            central_interval(numbers_of(plausible.plausible, &Distribution::scale), study.confidence)};
}

/// Against the same law fitted to each duration alone, so that only the sharing of parameters is judged.
void warn_of_misfit(const RainStudy& study, const DesignRain& result, Log& log) {
    Numbers misses;
    for (std::size_t d = 0; d < study.durations_hours.size(); ++d) {
        const double hours = study.durations_hours[d];
        const RainCurves alone = fit_curves({hours}, {result.fitted_mm[d]}, result.curves.growth.shape);
        misses.push_back(100 * (result.curves.depth_mm(hours, 10) / alone.depth_mm(hours, 10) - 1));
    }
    const auto worst = std::ranges::max_element(misses, {}, [](double miss) { return std::abs(miss); });
    if (std::abs(*worst) > 12)
        log.warn(study.where, message::curves_miss_duration(
                                  study.durations_hours[static_cast<std::size_t>(worst - misses.begin())], *worst));
}

} // namespace

DesignRain design_rain(const RainStudy& study, Log& log) {
    DesignRain result;
    result.maxima = rain_maxima(study, log);
    result.fitted_mm = with_allowances(study, result.maxima);
    result.curves = design_curves(study, result.fitted_mm, log);
    result.depths = design_depths(study, result);
    const Numbers& bounds = study.montana_bounds_hours;
    for (const double period : study.return_periods) {
        for (std::size_t i = 1; i < bounds.size(); ++i) {
            const MontanaRange& law =
                result.montana.emplace_back(montana_over(result.curves, period, bounds[i - 1], bounds[i]));
            if (law.error > 0.05)
                log.warn(study.where, message::montana_rough(law.from_minutes, law.to_minutes, 100 * law.error));
        }
    }
    const MaximaTable measured_mm = table_of(result.maxima, &RainMaximum::depth_mm);
    for (std::size_t d = 0; d < measured_mm.size(); ++d)
        result.by_duration.push_back(fit_alone(study, study.durations_hours[d], measured_mm[d], result.fitted_mm[d]));
    warn_of_misfit(study, result, log);
    result.doubts = doubts_of(study, result.maxima.years, result.fitted_mm);
    if (!result.doubts.empty()) log.warn(study.where, message::doubtful_rain(result.doubts.size()));
    return result;
}

} // namespace gradex::study
