// Snow after CemaNeige (Valéry, Andréassian and Perrin 2014). In each band and step, at the band's temperature T:
//   1. The solid share of the precipitation goes straight from 1 at -1 °C to 0 at 3 °C. It adds to the pack G.
//   2. The pack's thermal state becomes min(0, c state + (1 - c) T).
//   3. If that state is 0 and T > 0, the melt is min(G, Kf T) (0.1 + 0.9 min(1, G/G0)).
// Our own: over a step of n days, c is raised to the power n and Kf is multiplied by n. The last hundredth of a
// millimetre melts at once, since a trickle without end would keep other losses from recovering.
//
// State: the pack of each band, then its thermal state.
#include "model/weather/snow.hpp"

#include "core/numerics/statistics.hpp"
#include "core/time.hpp"

namespace gradex::model {
namespace {

constexpr double all_snow_c = -1;
constexpr double all_rain_c = 3;
constexpr double last_snow_mm = 0.01;

GRADEX_VECTOR_LOOP void melt_bands(const SnowJob& job, std::span<Lanes> pack_mm, std::span<Lanes> cold_c) {
    const double days = job.step_s / seconds_per_day;
    const Lanes inertia = each(job.values[Parameter::thermal_inertia], [days](double c) { return std::pow(c, days); });
    const Lanes melt_per_degree = job.values[Parameter::melt_mm_per_degree_day] * days;
    const Lanes given_mm = job.values[Parameter::full_cover_mm];
    const Lanes usual_mm = 0.9 * job.bands.yearly_snowfall_mm * job.values[Parameter::rain_factor];
    const Lanes cover_per_mm = 1 / max(where_above(given_mm, 0, given_mm, usual_mm), 1e-30);
    for (std::size_t t = 0; t < job.water_mm.size(); ++t) {
        Lanes water_mm;
        for (std::size_t band = 0; band < band_count; ++band) {
            const Lanes warmth = job.temperature_c[t] + job.bands.offset_c[band];
            const Lanes fallen = job.precipitation_mm[t] * job.bands.weight[band];
            const Lanes snow = fallen * min(max((all_rain_c - warmth) * (1 / (all_rain_c - all_snow_c)), 0), 1);
            const Lanes pack = pack_mm[band] + snow;
            cold_c[band] = min(inertia * cold_c[band] + (1 - inertia) * warmth, 0);
            const Lanes possible = where_above(0, cold_c[band], 0, min(pack, melt_per_degree * max(warmth, 0)));
            const Lanes melt =
                where_above(pack, last_snow_mm, possible * (0.1 + 0.9 * min(pack * cover_per_mm, 1)), possible);
            pack_mm[band] = pack - melt;
            water_mm += (fallen - snow) + melt;
        }
        job.water_mm[t] = water_mm * (1.0 / band_count);
    }
}

Lanes sum_of_lanes(std::span<const Lanes> values) {
    Lanes sum;
    for (const Lanes& value : values) sum += value;
    return sum;
}

} // namespace

/// Each band is at its median height z. Precipitation grows as exp(gradient z), up to 4,000 m as in airGR, and keeps
/// its mean.
SnowBands<double> bands_of(const Curve& heights_m, const Gradients& gradients) {
    constexpr double wettest_m = 4000;
    SnowBands<double> bands;
    for (std::size_t band = 0; band < band_count; ++band) {
        const double height_m = heights_m.at((real(band) + 0.5) / band_count);
        bands.offset_c[band] = gradients.lapse_c_per_m * (gradients.temperature_height_m - height_m);
        bands.weight[band] = std::exp(gradients.precipitation_per_m * std::min(height_m, wettest_m));
    }
    const double mean = mean_of(bands.weight);
    for (double& weight : bands.weight) weight /= mean;
    return bands;
}

double snowfall_mm(const SnowBands<double>& bands, std::span<const double> precipitation_mm,
                   std::span<const double> temperature_c) {
    double sum_mm = 0;
    for (std::size_t t = 0; t < precipitation_mm.size(); ++t) {
        for (std::size_t band = 0; band < band_count && precipitation_mm[t] > 0; ++band) {
            const double solid = (all_rain_c - temperature_c[t] - bands.offset_c[band]) / (all_rain_c - all_snow_c);
            sum_mm += precipitation_mm[t] * bands.weight[band] * std::clamp(solid, 0.0, 1.0);
        }
    }
    return sum_mm / band_count;
}

void melt_snow(const SnowJob& job, Memory<Lanes>& pack, SnowTotals& totals) {
    pack.stores.resize(2 * band_count);
    const std::span<Lanes> pack_mm = std::span(pack.stores).first(band_count);
    totals.precipitation_mm = sum_of_lanes(job.precipitation_mm);
    totals.pack_before_mm = sum_of_lanes(pack_mm) / band_count;
    melt_bands(job, pack_mm, std::span(pack.stores).last(band_count));
    totals.pack_after_mm = sum_of_lanes(pack_mm) / band_count;
}

} // namespace gradex::model
