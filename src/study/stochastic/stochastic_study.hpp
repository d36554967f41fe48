#pragma once
// The inputs of a flood frequency by simulation.

#include "frequency/sample/record.hpp"
#include "rain/generator/weather_record.hpp"
#include "study/design/design_study.hpp"
#include "study/events/calibration.hpp"

namespace gradex::study {

/// A change of climate, as factors on the weather of the record.
struct ClimateChange {
    double warming_c = 0;
    double heavy_rain_factor = 1;
    double ordinary_rain_factor = 1;
    double pet_factor = 1;

    bool operator==(const ClimateChange&) const = default;
};

/// Depths that the generated rain is brought to.
struct TargetRain {
    std::vector<rain::Depths> zones;
    /// For each sub-catchment.
    std::vector<std::size_t> zone_of;
    Abatement abatement;
};

/// A catchment under a climate: the reference, or a variant.
struct Scenario {
    /// Empty for the reference.
    std::string id;
    Location where;
    Catchment catchment;
    /// For each sub-catchment: its zone in the record, and its bands if there is snow.
    std::vector<std::size_t> zone_of;
    std::vector<model::SnowBands<double>> bands;
    ClimateChange climate;
    std::optional<TargetRain> target;
    /// The parameters that a variant sets itself, by name, which a fit leaves alone.
    Names own_parameters;
    /// The nodes that the report dwells on, and those that get typical floods.
    std::vector<std::size_t> key_nodes;
    std::vector<std::size_t> exported;
    /// By node. NaN where none is given.
    Numbers peak_coefficients;
};

/// The flows of a station, set on the steps of the gauged run.
struct GaugedFlows {
    std::size_t station = none;
    Location where;
    /// Each value is the mean over `width` steps of the model, the first from step `offset`. NaN where there is none.
    std::size_t width = 1;
    std::size_t offset = 0;
    Numbers flow_m3s;
    /// The highest reading within each of those, where the station has a shorter step than the model. May be empty.
    Numbers peak_m3s;
    /// Or its annual peaks.
    std::optional<frequency::Record> peaks;
    /// False for a station that the calibration leaves out: it is compared, and has no say in the factor.
    bool corrects = true;
};

struct StochasticStudy {
    std::string name;
    Location where;
    rain::WeatherRecord record;
    /// For each zone of the record.
    Names zone_names;
    /// Whether the events have the rain of the record, so that a factor fitted to theirs holds for it.
    bool events_share_rain = true;
    /// NaN to estimate it.
    double tail_shape = missing;
    /// Without one, only the weather is made.
    bool has_model = true;
    /// The reference first.
    std::vector<Scenario> scenarios;

    /// The part of the record that has flows, with the years that lead up to them.
    std::optional<Event> gauged_run;
    std::vector<GaugedFlows> gauged;
    bool corrects_bias = true;
    /// A standard deviation, as a share of the floods. NaN to measure it.
    double model_error = missing;

    Numbers return_periods;
    /// Those that get typical floods.
    Numbers typical_periods;
    /// NaN to follow each flood.
    double typical_hours = missing;
    /// Of the volumes, in ascending order.
    std::vector<std::size_t> duration_steps;
    std::size_t years = 10'000;
    std::size_t warm_up_years = 3;
    std::size_t members = 0;
    double confidence = 0.9;
    unsigned first_month = 9;
    std::uint64_t seed = 1;

    [[nodiscard]] const Scenario& reference() const { return scenarios.front(); }
    [[nodiscard]] double step_s() const { return record.steps.step_s; }
    [[nodiscard]] double hours_of(std::size_t steps) const { return real(steps) * step_s() / seconds_per_hour; }
};

/// That of the first year of a long run, which leaves room for those of its warm-up.
inline constexpr std::size_t first_year_number = 1000;

/// Streams of random numbers. Those under the first are the years of weather.
enum class Draws : std::uint64_t { tails = 1, members };
[[nodiscard]] inline std::uint64_t stream_of(Draws kind, std::size_t index) {
    return (static_cast<std::uint64_t>(kind) << 40U) + index;
}

} // namespace gradex::study
