// Which stored numbers must come out again, and how closely. When a wrong result is corrected, it is excused here, with
// the reason; the stored files are never edited.
//
// Flood volumes, the length of hydrographs and balance errors are not pinned: they depend on where a run is cut off.
#include "pins.hpp"

#include <algorithm>

namespace promises {
namespace {

struct Pinned {
    std::string_view table;
    std::string_view keys;
    std::string_view columns;
};

constexpr Pinned pinned[] = {
    {"comparison", "station method return_period", "q_m3s lower_m3s upper_m3s"},
    {"curve", "period stage_m", "q_m3s lower_m3s upper_m3s"},
    {"maxima", "year", "flow_m3s"},
    {"outlets", "id", "area_km2 snap_m x y"},
    {"parameters", "fit period name", "value mode mean sd"},
    {"past_floods", "station flood method", "return_period"},
    {"peaks", "node return_period", "area_km2 peak_m3s storm lower_m3s upper_m3s"},
    {"quantiles", "fit return_period confidence", "q_m3s lower_m3s upper_m3s predictive_m3s"},
    {"reaches", "from", "to length_m slope"},
    {"reservoirs", "reservoir variant return_period storm", "highest_volume_m3 peak_inflow_m3s peak_outflow_m3s"},
    {"saturation", "return_period", "saturation"},
    {"scores", "event station", "role nse kge peak_obs_m3s peak_sim_m3s"},
    {"station_parameters", "station method name", "value"},
    {"storm_peaks", "node return_period storm", "peak_m3s"},
    {"subcatchments", "id", "node kind area_km2 length_m slope imperviousness curve_number j_mm"},
    {"tests", "test", "p_value"},
    {"variants", "variant node return_period", "reference_m3s peak_m3s"},
};

struct Allowance {
    std::string_view runs;
    std::string_view columns;
    double tolerance;
};

constexpr Allowance allowances[] = {
    // The cells of a reach are the program's choice, and later releases may size them differently.
    {"muskingum-cunge", "peak_m3s", 0.02},
    // This study gives no step_minutes, so the step is the program's choice too. One minute moves its flows by 0.7 %.
    {"init-terrain", "peak_m3s q_m3s lower_m3s upper_m3s saturation", 0.02},
    // A Markov chain takes another path after a change in the last bit, as with another maths library. Other seeds
    // move these by up to 2.5 %.
    {"frequency rating saved-rating", "lower_m3s upper_m3s predictive_m3s mean sd", 0.05},
};

} // namespace

Pin pin_of(const std::string& run, const std::string& table) {
    Pin pin;
    const auto* found = std::ranges::find(pinned, table, &Pinned::table);
    if (found == std::end(pinned)) return pin;
    pin.keys = words_of(found->keys, " ");
    for (const std::string& column : words_of(found->columns, " ")) {
        pin.tolerances[column] = tight;
        for (const Allowance& allowance : allowances) {
            if (holds(words_of(allowance.runs, " "), run) && holds(words_of(allowance.columns, " "), column))
                pin.tolerances[column] = allowance.tolerance;
        }
    }
    // Two of its storms almost tie, and the step decides between them.
    if (run == "init-terrain") pin.tolerances.erase("storm");
    // The release scaled the outflow of the basin to get the exceptional flood, where it should have routed it.
    if (run == "cance-variants" && table == "variants") pin.wrong_rows = {"exceptional"};
    // The release's count of floods took the missing years of this record for years without one.
    if (run == "frequency-bare" && table == "tests") pin.wrong_rows = {"poisson"};
    return pin;
}

} // namespace promises
