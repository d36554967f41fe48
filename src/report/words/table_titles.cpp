#include "report/words/titles.hpp"

namespace gradex::report {
namespace {

// clang-format off
constexpr auto table_titles = std::to_array<Term>({
    {"acceptable", Translatable("Acceptable sets of parameters")},
    {"annual_floods", Translatable("Annual floods")},
    {"answer", Translatable("Floods of the fit retained")},
    {"balance", Translatable("Water balance")},
    {"basin_rain", Translatable("Rain over the basins")},
    {"comparison", Translatable("Comparison of the methods")},
    {"concentration", Translatable("Times of concentration")},
    {"crosschecks", Translatable("Cross-checks")},
    {"curve", Translatable("Rating curve")},
    {"doubtful", Translatable("Doubtful values")},
    {"drivers", Translatable("Sources of uncertainty")},
    {"equation", Translatable("Equations")},
    {"floods", Translatable("Shape of the floods")},
    {"flows", Translatable("Flows")},
    {"goodness", Translatable("Goodness of fit")},
    {"gradex", Translatable("Rain gradex")},
    {"growth_curve", Translatable("Regional growth curve")},
    {"hydrographs", Translatable("Hydrographs")},
    {"hyetographs", Translatable("Hyetographs")},
    {"hypsometry", Translatable("Hypsometry")},
    {"idf", Translatable("Depths of rain")},
    {"inflow_factors", Translatable("Factors on the inflows")},
    {"inflow_nodes", Translatable("Nodes of the inflows")},
    {"initial_states", Translatable("Initial states")},
    {"land_cover", Translatable("Land cover")},
    {"level_scores", Translatable("Scores of the levels")},
    {"levels", Translatable("Water levels")},
    {"long_profile", Translatable("Long profile")},
    {"marks", Translatable("Flood marks")},
    {"maxima", Translatable("Annual maxima")},
    {"members", Translatable("Members of the ensemble")},
    {"model_error", Translatable("Error of the model")},
    {"montana", Translatable("Montana coefficients")},
    {"observed", Translatable("Observed flows")},
    {"outlets", Translatable("Outlets")},
    {"parameters", Translatable("Parameters")},
    {"past_floods", Translatable("Past floods")},
    {"peaks", Translatable("Peak flows")},
    {"periods", Translatable("Periods")},
    {"positions", Translatable("Plotting positions")},
    {"quantiles", Translatable("Flood quantiles")},
    {"radar_gauges", Translatable("Radar against gauges")},
    {"rain_check", Translatable("Generated and observed rain")},
    {"rain_curves", Translatable("Depths of rain")},
    {"rain_montana", Translatable("Montana coefficients")},
    {"rain_months", Translatable("Rain by month")},
    {"rain_tails", Translatable("Laws of heavy rain")},
    {"rain_totals", Translatable("Totals of rain")},
    {"reaches", Translatable("Reaches")},
    {"realisations", Translatable("Realisations of the maxima")},
    {"region", Translatable("Stations of the region")},
    {"reservoir_flows", Translatable("Flows of the reservoirs")},
    {"reservoir_levels", Translatable("Levels of the reservoirs")},
    {"reservoirs", Translatable("Reservoirs")},
    {"residuals", Translatable("Residuals")},
    {"retained", Translatable("Retained flows")},
    {"review", Translatable("Review")},
    {"saturation", Translatable("Initial saturation")},
    {"scores", Translatable("Scores")},
    {"seasonality", Translatable("Seasonality")},
    {"sections", Translatable("Cross-sections")},
    {"shifts", Translatable("Shifts")},
    {"sizing", Translatable("Sizing")},
    {"stages", Translatable("Records of levels")},
    {"station_parameters", Translatable("Parameters at the stations")},
    {"storm_depths", Translatable("Design storms")},
    {"storm_peaks", Translatable("Peaks by storm")},
    {"subcatchment_values", Translatable("Sub-catchments")},
    {"subcatchments", Translatable("Sub-catchments")},
    {"tests", Translatable("Tests")},
    {"thresholds", Translatable("Trials of a threshold")},
    {"transition", Translatable("End of the backwater")},
    {"typical_floods", Translatable("Typical floods")},
    {"uncertainty_parts", Translatable("Parts of the uncertainty")},
    {"variants", Translatable("Variants")},
    {"volumes", Translatable("Volumes")},
});
// clang-format on

} // namespace

std::string title_of(const ResultTable& table, const Voice& say) {
    const Term* title = find_named(table_titles, table.name());
    return title != nullptr ? say(title->words.phrase()) : table.name();
}

} // namespace gradex::report
