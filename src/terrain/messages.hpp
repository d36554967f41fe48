#pragma once
// What the work on a grid tells the user.

#include "core/geometry.hpp"
#include "core/messages/phrase.hpp"

namespace gradex::terrain::message {

// Stages

inline Phrase filling() { return tr("Filling the depressions"); }
inline Phrase finding_directions() { return tr("Finding the flow directions"); }
inline Phrase accumulating() { return tr("Adding up the drained areas"); }
inline Phrase cutting() { return tr("Cutting and measuring the sub-catchments"); }
inline Phrase measuring() { return tr("Measuring the sub-catchments"); }

// The grid

inline Phrase directions_loop(Point here, std::size_t row, std::size_t column, Point next) {
    return tr("the directions form a loop through x = {:.10g}, y = {:.10g} (row {}, column {}, from 0) and x = "
              "{:.10g}, y = {:.10g}: mend these cells, or check `codes`",
              here.x, here.y, row, column, next.x, next.y);
}
inline Phrase hole_at(std::size_t cells, Point place) {
    return tr_n("{} cell at x = {:.10g}, y = {:.10g}", "{} cells from x = {:.10g}, y = {:.10g}", cells, cells, place.x,
                place.y);
}
inline Phrase holes_bridged(std::size_t holes, const Phrase& largest) {
    return tr_n(
        "the terrain has {} hole in the basin ({}): its heights are drawn from the cells around it",
        "the terrain has {} holes in the basin (the largest: {}): their heights are drawn from the cells around them",
        holes, holes, largest);
}
inline Phrase holes_swallow(std::size_t holes, const Phrase& worst, double swallowed_km2) {
    return tr_n("the terrain has {} hole beside the basin ({}), which swallows the water of {:.4g} km²: fill it if "
                "that land belongs to the basin",
                "the terrain has {} holes beside the basin, and one ({}) swallows the water of {:.4g} km²: fill them "
                "if that land belongs to the basin",
                holes, holes, worst, swallowed_km2);
}
inline Phrase polygon_covers_no_cell(std::string_view polygon) {
    return tr("polygon '{}' covers no cell of the grid: check its projection, or use a finer grid", polygon);
}

// Outlets

inline Phrase outlet_off_grid(std::string_view outlet, const Box& extent, std::string_view crs) {
    return tr("outlet '{}' lies outside the grid, which runs from x = {:.10g} to {:.10g} and y = {:.10g} to {:.10g} in "
              "{}: check its coordinates, or give `outlets_crs`",
              outlet, extent.low.x, extent.high.x, extent.low.y, extent.high.y, crs);
}
inline Phrase outlet_without_data(std::string_view outlet) {
    return tr("outlet '{}' lies where the grid has no data", outlet);
}
inline Phrase area_disagrees(std::string_view outlet, double found_km2, double given_km2, double percent) {
    return tr("outlet '{}' drains {:.4g} km² on the grid, against the {:.4g} km² given ({:+.0f} %)", outlet, found_km2,
              given_km2, percent);
}
inline Phrase moved_to_larger_stream(std::string_view outlet, double from_km2, double to_km2) {
    return tr("outlet '{}' was moved from a stream of {:.4g} km² to one of {:.4g} km²: give its area_km2 if the "
              "smaller is meant",
              outlet, from_km2, to_km2);
}
inline Phrase kept_on_smaller_stream(std::string_view outlet, double own_km2, double other_km2) {
    return tr("outlet '{}' lies on a stream of {:.4g} km² and stays there, though one of {:.4g} km² is within reach: "
              "give its area_km2 to say which is meant",
              outlet, own_km2, other_km2);
}
inline Phrase tiny_basin(std::string_view outlet, std::size_t cells) {
    return tr_n("the basin of outlet '{}' is tiny ({} cell): the point may be off its river; move it, or raise snap_m",
                "the basin of outlet '{}' is tiny ({} cells): the point may be off its river; move it, or raise snap_m",
                cells, outlet, cells);
}
inline Phrase outlets_share_cell(std::string_view first, std::string_view second) {
    return tr("outlets '{}' and '{}' snap to the same cell: give their area_km2, or lower snap_m", first, second);
}
inline Phrase basin_touches_edge(std::string_view outlet) {
    return tr("the basin of outlet '{}' touches the edge of the data, so part of it may be missing", outlet);
}

} // namespace gradex::terrain::message
