#pragma once
// Snow by height bands, in front of any loss.

#include "model/state.hpp"

namespace gradex::model {

inline constexpr std::size_t band_count = 5;
inline constexpr std::array snow_parameters{Parameter::melt_mm_per_degree_day, Parameter::thermal_inertia,
                                            Parameter::full_cover_mm};

/// A sub-catchment as bands of equal area. By default it is flat, at the height of the temperature.
template <class Number>
struct SnowBands {
    /// Added to the temperature.
    std::array<Number, band_count> offset_c{};
    /// Multiplies the precipitation. Their mean is 1.
    std::array<Number, band_count> weight{1, 1, 1, 1, 1};
    Number yearly_snowfall_mm{};
};

/// How the weather changes with height.
struct Gradients {
    /// The height that the temperature is that of.
    double temperature_height_m = 0;
    double lapse_c_per_m = 0;
    double precipitation_per_m = 0;
};

/// The bands of a hypsometric curve, which gives the height against the share of the area that lies under it.
[[nodiscard]] SnowBands<double> bands_of(const Curve& heights_m, const Gradients& gradients);

/// The mean over the bands of all that falls as snow.
[[nodiscard]] double snowfall_mm(const SnowBands<double>& bands, std::span<const double> precipitation_mm,
                                 std::span<const double> temperature_c);

struct SnowJob {
    const SnowBands<Lanes>& bands;
    const LaneValues& values;
    double step_s;
    std::span<const Lanes> precipitation_mm;
    std::span<const Lanes> temperature_c;
    /// Filled with the rain and the melt.
    LaneSeries water_mm;
};

/// Means over the bands.
struct SnowTotals {
    Lanes precipitation_mm;
    Lanes pack_before_mm;
    Lanes pack_after_mm;
};

void melt_snow(const SnowJob& job, Memory<Lanes>& pack, SnowTotals& totals);

} // namespace gradex::model
