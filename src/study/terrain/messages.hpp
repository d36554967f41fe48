#pragma once
// What a delineation tells the user.

#include "core/messages/phrase.hpp"
#include "core/text.hpp"

namespace gradex::study::message {

// Slopes

inline Phrase slope_assumed(double slope) {
    return tr("a grid of directions has no heights, so a slope of {:g} is assumed for every sub-catchment, and reaches "
              "have none: give `dem`, or calibrate rural.tc_factor",
              slope);
}
inline Phrase slopes_brought_within(double flattest, const Names& subcatchments) {
    return tr("slopes are brought within {:g} to 1 for these sub-catchments or their reaches: {}", flattest,
              list_of(subcatchments));
}

// Land cover

inline Phrase averaging_land_cover() { return tr("Averaging the land cover"); }
inline Phrase one_curve_number(double curve_number) {
    return tr("every sub-catchment is taken as rural, with the curve number {:g}", curve_number);
}
inline Phrase no_land_cover(double j_mm) {
    return tr("without land cover, every sub-catchment is taken as rural with J = {:g} mm: give `land_cover`, or "
              "calibrate rural.j_factor",
              j_mm);
}
inline Phrase gardens_yield_nothing(double percent) {
    return tr("{:.0f} % of the catchment is the unsealed ground of towns, which will yield nothing: add `urban: "
              "{{pervious_runoff: true}}` here, and delineate again",
              percent);
}
inline Phrase cover_codes_without_class(std::string_view codes) {
    return tr("the land cover has codes with no class: {}; list them in a table of `classes`", codes);
}
inline Phrase cells_without_soil_group(std::size_t cells) {
    return tr_n("{} cell has no soil group, and is taken as group C",
                "{} cells have no soil group, and are taken as group C", cells, cells);
}
inline Phrase cover_misses_most(const Names& subcatchments) {
    return tr("the land cover misses more than half of these sub-catchments: {}; check its extent and projection",
              list_of(subcatchments));
}
inline Phrase cover_misses_part(const Names& subcatchments) {
    return tr("the land cover misses part of these sub-catchments, which take the mean of the rest: {}",
              list_of(subcatchments));
}

// The user's own polygons

inline Phrase polygon_off_divides(std::string_view polygon, double drawn_km2, double cells_km2, double drained_km2) {
    return tr("polygon '{}' of {:.4g} km² has {:.4g} km² of cells to itself, and {:.4g} km² drain through its outlet: "
              "it overlaps another, leaves the grid or does not follow the divides",
              polygon, drawn_km2, cells_km2, drained_km2);
}
inline Phrase polygons_drain_nowhere(const Names& polygons) {
    return tr("several polygons drain to no other: {}", list_of(polygons));
}
inline Phrase outlet_in_no_polygon(std::string_view outlet) {
    return tr("outlet '{}' lies in none of the polygons", outlet);
}
inline Phrase outlet_put_at_polygon_end(std::string_view outlet, double own_km2, std::string_view polygon,
                                        double polygon_km2) {
    return tr("outlet '{}' drains {:.4g} km², and is put at the end of polygon '{}', which drains {:.4g} km²", outlet,
              own_km2, polygon, polygon_km2);
}

inline Phrase no_reach_for_sections(double from_km2) {
    return tr("no reach drains {:g} km² or more, so there is no section to cut", from_km2);
}
inline Phrase lidar_sees_no_bed(double cell_m) {
    return tr("the sections are cut from cells of {:.3g} m. Lidar does not see the bed under the water, a channel "
              "narrower than a few cells, or a culvert under a road, so the levels may be too high: survey the channel",
              cell_m);
}

} // namespace gradex::study::message
