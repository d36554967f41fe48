// Peaks with historical floods, log-Pearson III, low floods and rain, against published values.
#include "support/support.hpp"

namespace gradex::test {
namespace {

/// The analysis of a text in which `@` stands for the folder of the cases.
Result analysis_of_case(const std::string& keys) {
    const Folder folder;
    std::string text = "format: 1\n";
    for (const char c : keys) text += c == '@' ? (cases() / "frequency").string() : std::string(1, c);
    return call("frequency", folder.write("f.yaml", text));
}

} // namespace

// Renext, by likelihood.
TEST(Published, Garonne) {
    NEEDS_CASES();
    const Result result = analysis_of_case("peaks: '@/garonne/peaks.csv'\nperiod: {years: 65}\nhistory: [{years: "
                                           "143.09, largest: true, floods: '@/garonne/history.csv'}]\nfits:\n"
                                           "  - {id: gauged, law: gpd, method: likelihood, threshold_m3s: 3000, "
                                           "use_history: false, bootstrap_draws: 100}\n"
                                           "  - {id: all, law: gpd, method: likelihood, threshold_m3s: 3000}\n");
    for (const auto& [fit, rate, scale, shape] :
         {std::tuple("gauged", 1.5077, 1160.15, -0.1227), {"all", 1.5547, 1321.6, -0.1854}}) {
        const Rows own = result["parameters"].where("fit", fit);
        EXPECT_NEAR(own.where("name", "peaks_per_year")["value"], rate, 1e-4);
        EXPECT_WITHIN(own.where("name", "scale")["value"], scale, 5e-4);
        EXPECT_NEAR(own.where("name", "shape")["value"], shape, 5e-4);
    }
}

// FLIKE's 90 % limits of the 100-year flood. The upper ones lie far in the tail of a chain.
TEST(Published, Hunter) {
    NEEDS_CASES();
    const Result result = analysis_of_case(
        "maxima: '@/hunter/maxima.csv'\nreturn_periods: 100\nhistory: [{from: 1820, to: 1937, threshold_m3s: 12525, "
        "exceedances: 1}]\nfits:\n"
        "  - {id: gauged, law: log_pearson3, method: bayes, use_history: false, effective_sample: 50000, priors: "
        "{scale: 1/scale}}\n"
        "  - {id: all, law: log_pearson3, method: bayes, priors: {scale: 1/scale}}\n");
    for (const auto& [fit, lower, upper] : {std::tuple("gauged", 7188.0, 107122.0), {"all", 7785, 27687}}) {
        const Rows flood = result["quantiles"].where("fit", fit);
        fmt::print("Hunter, {}: {:.0f} to {:.0f}\n", fit, flood["lower_m3s"], flood["upper_m3s"]);
        EXPECT_WITHIN(flood["lower_m3s"], lower, 0.02);
        EXPECT_WITHIN(flood["upper_m3s"], upper, 0.05);
    }
}

// Bulletin 17C, in ft³/s.
TEST(Published, Orestimba) {
    NEEDS_CASES();
    constexpr double cfs = 0.028316846592;
    const Result result =
        analysis_of_case("maxima: '@/orestimba/maxima.csv'\nreturn_periods: [2, 10, 100]\nfits:\n"
                         "  - {id: ema, law: log_pearson3, method: moments, grubbs_beck: true, bootstrap_draws: 100}\n"
                         "  - {id: mode, law: log_pearson3, method: bayes, grubbs_beck: true, effective_sample: 1000, "
                         "priors: {shape: flat}}\n");
    EXPECT_EQ(result["parameters"].where("name", "censored_years")["value"], 30);
    EXPECT_NEAR(result["parameters"].where("name", "censored_below_m3s")["value"] / cfs, 782, 1e-5);
    for (const auto& [fit, period, flow] :
         {std::tuple("ema", 2.0, 1339.0), {"ema", 10, 6328}, {"ema", 100, 13820}, {"mode", 100, 10812}}) {
        const double found = result["quantiles"].where("fit", fit).at(period)["q_m3s"] / cfs;
        fmt::print("Orestimba, {}, {} years: {:.0f}\n", fit, period, found);
        EXPECT_WITHIN(found, flow, 0.002);
    }
}

TEST(Published, TheRainOfBraunschweigAndMontpellier) {
    NEEDS_CASES();
    const Result result = call("rain", cases() / "rain/braunschweig-1h.csv.gz");
    for (const auto& [hours, mean, p10] : {std::tuple("1", 16.8, 26.0), {"6", 28.0, 41.2}, {"24", 43.0, 68.3}}) {
        EXPECT_NEAR(mean_of(result["maxima"].where("duration_hours", hours).numbers("depth_mm")), mean, 0.05);
        EXPECT_NEAR(result["gradex"].where("duration_hours", hours)["measured_p10_mm"], p10, 0.05);
    }
    EXPECT_EQ(call("rain", cases() / "rain/montpellier-3h.csv.gz")["maxima"]
                  .where("year", "2014")
                  .where("duration_hours", "3")["depth_mm"],
              201);
}

} // namespace gradex::test
