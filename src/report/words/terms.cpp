#include "report/words/terms.hpp"

#include "core/text.hpp"

namespace gradex::report {
namespace {

/// The methods come first, up to `gev`.
// clang-format off
constexpr auto terms = std::to_array<Term>({
    {"model", Translatable("Model")},
    {"typed", Translatable("Author's value")},
    {"ratio", Translatable("In proportion to Q100")},
    {"gumbel", Translatable("Gumbel")},
    {"gradex", Translatable("Gradex")},
    {"progressive_gradex", Translatable("Progressive Gradex")},
    {"stochastic", Translatable("Long simulation")},
    {"speed", Translatable("SPEED")},
    {"crupedix", Translatable("Crupedix")},
    {"socose", Translatable("Socose")},
    {"rational", Translatable("Rational")},
    {"caquot", Translatable("Caquot")},
    {"myer", Translatable("Myer")},
    {"gev", Translatable("GEV")},
    {"frechet", Translatable("Fréchet")},
    {"normal", Translatable("normal")},
    {"lognormal", Translatable("log-normal")},
    {"pearson3", Translatable("Pearson III")},
    {"log_pearson3", Translatable("log-Pearson III")},
    {"exponential", Translatable("exponential")},
    {"gpd", Translatable("generalised Pareto")},
    {"regional", Translatable("regional")},
    {"moments", Translatable("moments")},
    {"moments_small_sample", Translatable("small-sample moments")},
    {"lmoments", Translatable("L-moments")},
    {"likelihood", Translatable("likelihood")},
    {"point_process", Translatable("point process")},
    {"bayes", Translatable("posterior mode")},
    {"credible", Translatable("credible")},
    {"percentile", Translatable("percentiles")},
    {"standard_error", Translatable("standard error")},
    {"bootstrap", Translatable("bootstrap")},
    {"bernier_veron", Translatable("Bernier and Véron")},
    {"simulated_regions", Translatable("simulated regions")},
    {"predictive", Translatable("predictive")},
    {"quantile", Translatable("quantile")},
    {"location", Translatable("Location")},
    {"scale", Translatable("Scale")},
    {"shape", Translatable("Shape")},
    {"shape_hosking", Translatable("Hosking's shape k")},
    {"sample_size", Translatable("Size of the sample")},
    {"censored_years", Translatable("Censored years")},
    {"censored_below_m3s", Translatable("Censored under (m³/s)")},
    {"threshold_m3s", Translatable("Threshold (m³/s)")},
    {"peaks_per_year", Translatable("Peaks a year")},
    {"index_flood_m3s", Translatable("Index flood (m³/s)")},
    {"tail_slope_m3s", Translatable("Slope of the tail (m³/s)")},
    {"daily_p100_mm", Translatable("Daily 100-year rain (mm)")},
    {"duration_hours", Translatable("Duration (h)")},
    {"length_km", Translatable("Length (km)")},
    {"p0_mm", Translatable("Threshold of runoff P0 (mm)")},
    {"peak_coefficient", Translatable("Peak coefficient")},
    {"peak_gradex_m3s", Translatable("Gradex of the peaks (m³/s)")},
    {"pivot_years", Translatable("Pivot (years)")},
    {"rain_gradex_mm", Translatable("Rain gradex (mm)")},
    {"location_over_scale", Translatable("Location over scale")},
    {"scale_mm_h", Translatable("Scale (mm/h)")},
    {"theta_hours", Translatable("θ (h)")},
    {"runoff_factor", Translatable("Factor on the runoff")},
    {"spread_of_years", Translatable("Scatter of the years")},
    {"error_of_the_factor", Translatable("Error of the factor")},
    {"error_at_100_years", Translatable("Further error at 100 years")},
    {"exceptional", Translatable("exceptional")},
    {"yes", Translatable("yes")},
    {"no", Translatable("no")},
    {"rural", Translatable("rural")},
    {"urban", Translatable("urban")},
    {"gauged", Translatable("gauged")},
    {"historical", Translatable("historical")},
    {"calibration", Translatable("calibration")},
    {"validation", Translatable("validation")},
    {"mark", Translatable("flood mark")},
    {"stages", Translatable("record of levels")},
    {"lateral", Translatable("lateral")},
    {"upstream", Translatable("upstream")},
    {"rain_method", Translatable("rain method")},
    {"routing", Translatable("routing")},
    {"giandotti", Translatable("Giandotti")},
    {"giandotti_slope", Translatable("Giandotti, by slope")},
    {"passini", Translatable("Passini")},
    {"ventura", Translatable("Ventura")},
    {"kirpich", Translatable("Kirpich")},
    {"desbordes", Translatable("Desbordes")},
    {"april_september", Translatable("April to September")},
    {"october_march", Translatable("October to March")},
    {"after_a_gap", Translatable("after a gap")},
    {"far_above_the_rest", Translatable("far above the rest")},
    {"long_dry_spell", Translatable("long dry spell")},
    {"partly_missing", Translatable("partly missing")},
    {"repeated", Translatable("repeated")},
    {"soil_store", Translatable("soil store")},
    {"horner", Translatable("Horner")},
    {"constant", Translatable("constant coefficient")},
    {"curve_number", Translatable("Curve number")},
    {"gr4j", Translatable("GR4J")},
    {"gr4h", Translatable("GR4H")},
    {"linear_reservoir", Translatable("linear reservoir")},
    {"scs", Translatable("SCS")},
    {"nash", Translatable("Nash cascade")},
    {"lag", Translatable("pure delay")},
    {"muskingum", Translatable("Muskingum")},
    {"muskingum_cunge", Translatable("Muskingum-Cunge")},
    {"saint_venant", Translatable("Saint-Venant")},
    {"double_triangle", Translatable("double triangle")},
    {"triangle", Translatable("triangle")},
    {"block", Translatable("steady rain")},
    {"alternating_block", Translatable("alternating blocks")},
    {"recorded", Translatable("recorded storm")},
    {"nse", Translatable("NSE")},
    {"kge", Translatable("KGE")},
    {"peak_weighted", Translatable("NSE weighted towards peaks")},
    {"kge_floods", Translatable("KGE of the floods")},
});
// clang-format on

} // namespace

std::string in_words(std::string_view name, const Voice& say) {
    if (name.starts_with("study:")) return std::string(name.substr(6));
    if (name.starts_with("fit:")) return say("Fit {}", name.substr(4));
    const Term* term = find_named(terms, name);
    return term != nullptr ? say(term->words.phrase()) : std::string(name);
}

std::string estimate_in_words(std::string_view id, const Voice& say) {
    if (id == "bayes") return "Bayes";
    const std::size_t term = index_of(terms, id, &Term::name);
    return term == none || term <= index_of(terms, "gev", &Term::name) ? in_words(id, say) : std::string(id);
}

std::string prior_in_words(const inference::Prior& prior, const Voice& say) {
    using Kind = inference::Prior::Kind;
    const auto [first, second, third] = prior.numbers;
    switch (prior.kind) {
    case Kind::fixed: return say.plain(first);
    case Kind::flat: return say("no information");
    case Kind::reciprocal: return say("no information on its logarithm");
    case Kind::uniform: return say("uniform from {:g} to {:g}", first, second);
    case Kind::normal: return say("normal, of mean {:g} and deviation {:g}", first, second);
    case Kind::lognormal: return say("log-normal, of mean {:g} and deviation {:g} in logarithms", first, second);
    case Kind::triangular: break;
    }
    return say("triangular from {:g} to {:g}, with its top at {:g}", first, third, second);
}

} // namespace gradex::report
