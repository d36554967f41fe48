#pragma once
// The weather of events beside their rain: evapotranspiration, temperature and snow.

#include "formats/series/weather_series.hpp"
#include "formats/yaml/setting.hpp"
#include "study/events/events.hpp"

namespace gradex::input {

void add_climate_keys(formats::Keys& keys);

[[noreturn]] void refuse_without_evapotranspiration(const Location& where, std::string_view loss);
[[nodiscard]] bool asks_for_snow(const formats::Setting& root);

struct ClimateSources {
    std::optional<formats::WeatherSeries> pet;
    /// Only if snow or Oudin's formula needs it, with the bands of each sub-catchment.
    std::optional<formats::WeatherSeries> temperature;
    std::vector<model::SnowBands<double>> bands;
    /// Known if the evapotranspiration is Oudin's.
    double oudin_latitude_degrees = missing;
};

[[nodiscard]] ClimateSources read_climate_sources(const formats::Setting& root, const study::Catchment& catchment,
                                                  formats::Reading& reading);

/// For events that have their rain.
void add_climate(const formats::Setting& root, study::EventStudy& study, formats::Reading& reading);

} // namespace gradex::input
