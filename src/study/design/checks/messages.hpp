#pragma once
// What the cross-checks and the review tell the user.

#include "core/messages/phrase.hpp"
#include "core/unicode.hpp"

namespace gradex::study::message {

// Findings

inline Phrase at_nodes(std::string_view worst, std::size_t others) {
    if (others == 0) return tr("at node '{}'", worst);
    return tr_n("at node '{}' (and {} other)", "at node '{}' (and {} others)", others, worst, others);
}
inline Phrase in_review(const Phrase& text) { return tr("review: {}", text); }

inline Phrase soil_on_defaults() {
    return tr(
        "the soil store runs on its defaults, which are those of another river and were neither calibrated nor "
        "matched: its floods can be far too low. With no gauge, set `rural: {{loss: curve_number, transfer: scs}}`; "
        "or set `initial.rfu_fill: 1` and aim initial.saturation.match at a cross-check");
}
inline Phrase little_runoff(const Phrase& at, double coefficient, double period, const Phrase& cause) {
    return tr("{}, the runoff coefficient is only {:.2g} for {:g} years: {}", at, coefficient, period, cause);
}
inline Phrase much_runoff(const Phrase& at, double coefficient, const Phrase& cause) {
    return tr("{}, the runoff coefficient is {:.2f} for 10 years, which is that of a town: {}", at, coefficient, cause);
}
inline Phrase ratio_of_floods(double rare, double frequent, double ratio) {
    return tr("Q{:g}/Q{:g} is {:.3g}", rare, frequent, ratio);
}
inline Phrase steep_growth(const Phrase& at, const Phrase& ratio, const Phrase& cause) {
    return tr("{}, {}, where Q100/Q10 is usually 1.5 to 3, so the losses take nearly all of the smaller storm: {}", at,
              ratio, cause);
}
inline Phrase flat_growth(const Phrase& at, const Phrase& ratio) {
    return tr("{}, {}, where Q100/Q10 is usually 1.5 to 3: check the rare depths in rain.zones, and that neither "
              "initial.saturation falls nor a base flow makes the flood",
              at, ratio);
}
inline Phrase low_specific_flow(const Phrase& at, double specific, double period, const Phrase& cause) {
    return tr("{}, Q/S^0.8 is only {:.2g} for {:g} years, less than on a chalk plain: {}", at, specific, period, cause);
}
inline Phrase high_specific_flow(const Phrase& at, double specific, double period) {
    return tr("{}, Q/S^0.8 is {:.3g} for {:g} years, more than in the Cévennes: check the units and the form of "
              "rain.zones, rain.factor, rain.abatement and tc_min",
              at, specific, period);
}
inline Phrase far_from_formulas(const Phrase& at, double model_m3s, double period, std::string_view formula,
                                double formula_m3s, const Phrase& cause) {
    const Phrase name = formula == "rational" ? tr("the rational method") : verbatim(capitalised(std::string(formula)));
    return tr("{}, the model gives {:.3g} m³/s for {:g} years, and the nearest cross-check, {}, {:.3g}: {}; or the "
              "formula needs its own values, under `crosschecks`",
              at, model_m3s, period, name, formula_m3s, cause);
}
inline Phrase storms_too_long(const Phrase& at, double tc_min, double finest_min) {
    return tr("{}, the time of concentration is {:.3g} min, and no storm is intense for less than {:.4g}: the peak is "
              "missed, so add shorter durations to `storms`",
              at, tc_min, finest_min);
}
inline Phrase abated_too_widely(double abated_km2, double all_km2) {
    return tr("the rain is abated over {:g} km², and the whole catchment has {:.3g}: lower rain.abatement.area_km2, or "
              "use by_node",
              abated_km2, all_km2);
}
inline Phrase odd_speed(const Phrase& at, double minutes, double speed_m_s) {
    return tr("{}, a time of concentration of {:.3g} min means that the water runs at {:.2g} m/s: check tc_min, "
              "length_m, slope and routing.celerity_m_s, or take another rural.tc_formula from concentration.csv",
              at, minutes, speed_m_s);
}
inline Phrase flood_shrinks(const Phrase& at, double flow_m3s, double period, double upstream_m3s,
                            std::string_view upstream) {
    return tr("{}, the flood of {:g} years is {:.3g} m³/s, after {:.3g} at '{}' and with no structure between: the "
              "reaches damp it too much, so check their length_m and routing.celerity_m_s, or set routing.method to "
              "lag or muskingum_cunge",
              at, period, flow_m3s, upstream_m3s, upstream);
}
inline Phrase outside_the_record(std::string_view station, double model_m3s, double period, bool high, double limit_m3s,
                                 const Phrase& cause) {
    return high ? tr("at station '{}', the model gives {:.3g} m³/s for {:g} years, and the record allows {:.3g} at "
                     "most: {}",
                     station, model_m3s, period, limit_m3s, cause)
                : tr("at station '{}', the model gives {:.3g} m³/s for {:g} years, and the record calls for {:.3g} at "
                     "least: {}",
                     station, model_m3s, period, limit_m3s, cause);
}

// Causes

inline Phrase town_taken_as_rural() { return tr("most of this land is sealed, and yet rural: give it `kind: urban`"); }
inline Phrase soil_too_dry() {
    return tr("the soil store starts too dry, or holds too much; with no gauge, set `rural: {{loss: curve_number, "
              "transfer: scs}}`, or else raise initial.rfu_fill and initial.saturation");
}
inline Phrase matched_soil_too_dry() {
    return tr("the matched soil holds too much here; check j_mm and rural.j_factor, or raise initial.rfu_fill");
}
inline Phrase soil_too_wet() {
    return tr("the soil store starts too wet, or holds too little; check initial.saturation, rural.j_factor and "
              "rural.tc_factor");
}
inline Phrase curve_numbers_too_low() {
    return tr("the soil may hold too much, or the storms lack the critical duration; check curve_number or j_mm, "
              "rural.j_factor, rural.initial_loss_ratio and the durations of `storms`");
}
inline Phrase curve_numbers_too_high() {
    return tr("the soil may hold too little, or the basin respond too fast; check curve_number or j_mm, "
              "rural.j_factor and rural.tc_formula");
}
inline Phrase check_urban_land() {
    return tr("check imperviousness, urban.pervious_runoff, urban.lag and urban.lag_factor, and that `storms` has the "
              "critical duration");
}
inline Phrase check_constant_loss() {
    return tr("check rural.runoff_coefficient and rural.tc_factor, and that `storms` has the critical duration");
}
inline Phrase one_soil_for_all_stations() {
    return tr("one initial.saturation may not suit every basin, so give this one its own rural.j_factor under "
              "`groups`; or the record is short, or its rating poor in floods");
}
inline Phrase soil_not_that_of_the_record() {
    return tr("the soil does not start as it does before real floods, so solve initial.saturation by `match`; or the "
              "record is short, or its rating poor in floods");
}

// Cross-checks

inline Phrase formula_does_not_apply(std::string_view formula, double period, const Phrase& place) {
    return tr(
        "`{}` gives no flood of {:g} years {}, so there is nothing to match. `rational` holds up to 5 km²; "
        "`caquot` up to 200 ha, with slopes of 0.2 to 5 % and a fifth sealed; `crupedix` from 10 to 2000 km², for "
        "10 years; and `myer` within a factor of ten of a gauge's area. Each needs the rain of its duration, and "
        "no structure upstream",
        formula, period, place);
}
inline Phrase myer_reaches_no_node() {
    return tr("`myer` gives no flood at any node: it needs a gauge with that estimate, whose area is within a factor "
              "of ten of the node's");
}

} // namespace gradex::study::message
