// The double triangle (the idea is published in the Cance study; the equations are reconstructed).
//
// The storm holds the depth HT over its whole duration DT, and the depth HI over its intense period DI, both of one
// return period. The intensity runs in straight lines through
//     0                             at both ends of the storm,
//     i1 = 2 (HT − HI) / (DT − DI)  at both edges of the intense period, and
//     2 HI / DI − i1                at the peak.
// There is no such storm if i1 is negative, or higher than the peak.
#include "rain/messages.hpp"
#include "rain/storms/storm.hpp"

namespace gradex::rain {

Profile double_triangle(const Storm& storm, const DepthOf& depth_of) {
    const double outer_hours = storm.total_hours - storm.intense_hours;
    if (outer_hours <= 0) {
        fail(storm.where, message::intense_period_too_long(storm.intense_hours, storm.total_hours));
    }
    const double total_mm = depth_of(storm.total_hours);
    const double intense_mm = depth_of(storm.intense_hours);
    const double edge = 2 * (total_mm - intense_mm) / outer_hours;
    const double centre = 2 * intense_mm / storm.intense_hours - edge;
    if (edge < 0) {
        fail(storm.where,
             message::intense_period_too_wet(storm.intense_hours, intense_mm, total_mm, storm.total_hours));
    }
    if (centre < edge) {
        fail(storm.where, message::centre_under_edges(intense_mm, storm.intense_hours, total_mm, storm.total_hours));
    }
    const double before = storm.peak_position;
    return {{before * outer_hours, 0, edge},
            {before * storm.intense_hours, edge, centre},
            {(1 - before) * storm.intense_hours, centre, edge},
            {(1 - before) * outer_hours, edge, 0}};
}

} // namespace gradex::rain
