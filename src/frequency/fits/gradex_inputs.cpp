#include "frequency/fits/gradex_inputs.hpp"

#include "rain/measured/even_steps.hpp"

namespace gradex::frequency {

FloodShapes floods_for_gradex(const Record& record, double given_hours, const Series* rain) {
    if (!record.series) return {};
    const std::vector<Year> years = record.counted_years();
    FloodShapes shapes = flood_shapes(*record.series, years, given_hours);
    const bool rain_has_steps = rain != nullptr && !rain::is_tips(*rain);
    if (known(given_hours) || !rain_has_steps) return shapes;
    const double step_hours = rain->step_s / seconds_per_hour;
    const double steps = std::max(1.0, std::round(shapes.duration_hours / step_hours));
    return flood_shapes(*record.series, years, steps * step_hours);
}

void add_slope_uncertainty(Gradex& gradex, double percent) {
    gradex.relative_sd = std::hypot(gradex.relative_sd, percent / 200);
}

inference::Prior slope_prior(const Gradex& gradex) {
    return {inference::Prior::Kind::lognormal, {std::log(gradex.slope_m3s()), gradex.relative_sd}};
}

double daily_p100_mm(double daily_p10_mm, const Gradex& gradex) {
    return daily_p10_mm * gradex.p100_mm / gradex.p10_mm;
}

} // namespace gradex::frequency
