#pragma once
// Series of evapotranspiration and of temperature.

#include "formats/table/table.hpp"

namespace gradex::formats {

class WeatherSeries {
public:
    /// `quantity` is evaporation or temperature.
    WeatherSeries(const Source& source, Quantity quantity, Reading& reading);

    /// The evapotranspiration in mm, or the mean temperature, of each step. A gap is an InputError that names `event`.
    [[nodiscard]] Numbers over(const Steps& steps, const std::string& event) const;

    /// The same, with NaN in the gaps.
    [[nodiscard]] Numbers with_gaps(const Steps& steps, const std::string& event) const;

private:
    Series series_;
    Quantity quantity_;
    /// Whether the values are in mm/day, whatever their interval.
    bool is_a_rate_ = false;
};

} // namespace gradex::formats
