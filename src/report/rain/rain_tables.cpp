#include "report/rain/rain_report.hpp"

namespace gradex::report {

void add_rain_tables(Document& document, const study::RainStudy& study, const study::DesignRain& result) {
    ResultTable& idf = document.table("idf", {"duration_hours", "return_period", "depth_mm", "lower_mm", "upper_mm"});
    for (const study::DesignDepth& depth : result.depths)
        idf.add({depth.hours, depth.return_period, depth.depth_mm, depth.limits.lower, depth.limits.upper});

    ResultTable& montana =
        document.table("montana", {"return_period", "from_minutes", "to_minutes", "a", "b", "error_percent"});
    for (const study::MontanaRange& law : result.montana)
        montana.add({law.return_period, law.from_minutes, law.to_minutes, law.a, law.b, 100 * law.error});

    ResultTable& gradex =
        document.table("gradex", {"duration_hours", "gradex_mm", "lower_mm", "upper_mm", "p10_mm", "p100_mm",
                                  "fixed_step_factor", "measured_mean_mm", "measured_p10_mm"});
    for (const study::DurationFit& fit : result.by_duration)
        gradex.add({fit.hours, fit.gradex_mm, fit.gradex_limits.lower, fit.gradex_limits.upper, fit.p10_mm, fit.p100_mm,
                    study.step_factor(fit.hours), fit.measured_mean_mm, fit.measured_p10_mm});

    ResultTable& maxima =
        document.table("maxima", {"year", "duration_hours", "depth_mm", "end", "coverage", "fitted_mm"});
    for (std::size_t y = 0; y < result.maxima.years.size(); ++y) {
        const study::RainYear& year = result.maxima.years[y];
        for (std::size_t d = 0; d < year.maxima.size(); ++d)
            maxima.add({static_cast<double>(year.year), study.durations_hours[d], year.maxima[d].depth_mm,
                        year.maxima[d].end, year.maxima[d].coverage, result.fitted_mm[d][y]});
    }

    constexpr std::array doubt_names{"far_above_the_rest", "after_a_gap", "partly_missing", "repeated",
                                     "long_dry_spell"};
    ResultTable& doubtful = document.table("doubtful", {"end", "duration_hours", "depth_mm", "doubt"});
    for (const study::Doubt& doubt : result.doubts)
        doubtful.add({doubt.end, doubt.hours, doubt.depth_mm, doubt_names.at(static_cast<std::size_t>(doubt.kind))});

    const auto& [mean, growth] = result.curves;
    ResultTable& parameters = document.table("parameters", {"name", "value"});
    parameters.add({"location_over_scale", growth.location / growth.scale});
    parameters.add({"scale_mm_h", mean.k * growth.scale});
    parameters.add({"shape", growth.shape});
    parameters.add({"theta_hours", mean.theta_hours});
    parameters.add({"eta", mean.eta});
}

} // namespace gradex::report
