#include "report/catchment/catchment_section.hpp"
#include "report/design/design_report.hpp"

namespace gradex::report {

void add_methods_section(Document& document, const DesignView& view) {
    const Voice& say = document.say;
    const study::DesignStudy& study = view.study;
    document.appendix("methods", say("Methods"));
    Names items{
        say("The design flood at a node is the largest peak over the design storms. Each runs in steps of {:g} min, "
            "with no evaporation, until the water left upstream can raise no peak or level. A volume is all that "
            "passes above the steady flow, drainage included.",
            study.step_s / 60),
        say("Depths of rain are interpolated in logarithms of the duration, and linearly in Gumbel's variate.")};
    if (study.abatement.by_node || study.abatement.area_km2 > 0) {
        const Phrase area = study.abatement.by_node
                                ? tr("each node's own area (the rain shown is that of the largest basin)")
                                : tr("{:g} km²", study.abatement.area_km2);
        items.push_back(
            study.abatement.above_hours == 0
                ? say("All depths are abated over {}, by 1 / (1 + 0.02 √S T^0.07 / t^0.33).", area)
                : say("Depths for durations above {:g} h are abated over {}, by 1 / (1 + 0.02 √S T^0.07 / t^0.33).",
                      study.abatement.above_hours, area));
    }
    std::ranges::move(model_methods(study.catchment, say), std::back_inserter(items));
    const double worst = max_of(
        numbers_of(view.result.floods.runs, [](const study::StormRun& run) { return run.balance.error_fraction(); }));
    items.back() += say(" The largest error here is {:.0e} of the rain.", worst);
    if (std::ranges::any_of(view.result.stations,
                            [](const study::StationEstimates& station) { return station.estimates.size() > 1; })) {
        items.push_back(say("At stations, Gumbel's law is fitted to the annual maxima. Its default interval, that of "
                            "Bernier and Véron, lies too high: at 90 %, it holds the true 100-year flood about 80 % of "
                            "the time. Above the pivot, Gradex follows the slope of the rain at once, and progressive "
                            "Gradex by degrees. Crupedix, Socose and SPEED are regional formulas. Their parameters are "
                            "in station_parameters.csv, and their intervals in comparison.csv."));
    }
    items.push_back(say("The cross-checks take the rain at a point, and hold only where no structure lies upstream. "
                        "The rational method, Q = C i A / 3.6 with i over the model's time of concentration, is given "
                        "up to 5 km²; Caquot up to 200 ha of town; Crupedix from 10 to 2000 km²; and Myer within a "
                        "factor of ten of a gauge's area. Unless it is given, C is the sealed share of a town, and "
                        "elsewhere the share of the 6-hour rain that the curve number lets run off."));
    document.bullets(std::move(items));
}

} // namespace gradex::report
