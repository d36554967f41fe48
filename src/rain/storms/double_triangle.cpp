// The depth of the intense period inside the depth of the whole storm, both of one return period.
#include "rain/storms/storm.hpp"

namespace gradex::rain {

Profile double_triangle(const Storm& storm, const DepthOf& depth_of) {
    const double outer_hours = storm.total_hours - storm.intense_hours;
    if (outer_hours <= 0) {
        fail(storm.where, tr("impossible storm: intense_hours ({:g}) must be shorter than total_hours ({:g})",
                             storm.intense_hours, storm.total_hours));
    }
    const double total_mm = depth_of(storm.total_hours);
    const double intense_mm = depth_of(storm.intense_hours);
    const double edge = 2 * (total_mm - intense_mm) / outer_hours;
    const double centre = 2 * intense_mm / storm.intense_hours - edge;
    if (edge < 0) {
        fail(storm.where, tr("impossible storm: the intense {:g} h hold {:.1f} mm, more than the {:.1f} mm of the "
                             "whole {:g} h; lengthen the storm, or check the depths and the abatement",
                             storm.intense_hours, intense_mm, total_mm, storm.total_hours));
    }
    if (centre < edge) {
        fail(storm.where, tr("impossible storm: with {:.1f} mm in {:g} h and {:.1f} mm in {:g} h, the centre is less "
                             "intense than its edges; shorten the intense period",
                             intense_mm, storm.intense_hours, total_mm, storm.total_hours));
    }
    const double before = storm.peak_position;
    return {{before * outer_hours, 0, edge},
            {before * storm.intense_hours, edge, centre},
            {(1 - before) * storm.intense_hours, centre, edge},
            {(1 - before) * outer_hours, edge, 0}};
}

} // namespace gradex::rain
