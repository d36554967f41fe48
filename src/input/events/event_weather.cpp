#include "input/events/event_weather.hpp"

#include "input/events/heights_reader.hpp"
#include "model/methods.hpp"
#include "study/events/weather.hpp"

namespace gradex::input {
namespace {

using namespace formats;

bool asks_for_oudin(const Setting& root) { return root["latitude_degrees"] && !root["pet"]; }

void check_climate_keys(const Setting& root, const study::Catchment& catchment, Log& log) {
    for (const std::string_view name : {"heights", "latitude_degrees"}) {
        if (root[name]) static_cast<void>(root["temperature"].needed(tr("with `{}`", name)));
    }
    for (const std::string_view name : {"temperature_height_m", "lapse_c_per_100_m", "precipitation_gradient_per_km"}) {
        if (root[name]) static_cast<void>(root["heights"].needed(tr("with `{}`", name)));
    }
    if (root["with_snow"] && root["with_snow"].flag())
        static_cast<void>(root["temperature"].needed(tr("with `{}`", root["with_snow"].name())));
    if (root["pet"] && root["latitude_degrees"])
        log.warn(root["latitude_degrees"].where(), tr("{} is not used, since `{}` gives the evapotranspiration",
                                                      root["latitude_degrees"].name(), root["pet"].name()));
    if (root["pet"] || asks_for_oudin(root)) {
        if (!catchment.pet_mm_per_month.empty())
            log.note(catchment.where,
                     tr("{} is not used, since `{}` gives the evapotranspiration", root["pet_mm_per_month"].name(),
                        root[root["pet"] ? "pet" : "temperature"].name()));
        return;
    }
    if (!catchment.pet_mm_per_month.empty()) return;
    for (const model::LossMethod* loss : catchment.losses_in_use()) {
        if (loss->is_whole_model()) refuse_without_evapotranspiration(root.where(), loss->name);
        if (loss->has_soil)
            log.warn(catchment.where,
                     tr("without pet_mm_per_month nothing evaporates, and the top store never dries between storms"));
    }
}

std::vector<model::SnowBands<double>> read_bands(const Setting& root, const model::Network& network, Reading& reading) {
    if (!root["heights"]) {
        if (asks_for_snow(root))
            reading.log.note(
                root["temperature"].where(),
                tr("without `heights`, snow falls and melts over the whole basin at this one temperature"));
        return std::vector<model::SnowBands<double>>(network.subcatchments.size());
    }
    const std::vector<model::Curve> heights_m = read_heights(root["heights"].source(), network, reading);
    const double median_m = study::median_height_m(network, heights_m);
    const model::Gradients gradients{known_or(root["temperature_height_m"].number(), median_m),
                                     root["lapse_c_per_100_m"].number() / 100,
                                     root["precipitation_gradient_per_km"].number() / 1000};
    if (!root["temperature_height_m"])
        reading.log.warn(
            root["temperature"].where(),
            tr("the temperature is taken as that of the basin's median height, {:.0f} m: if it comes from a "
               "station, give its height in `temperature_height_m`",
               gradients.temperature_height_m));
    if (std::abs(gradients.temperature_height_m - median_m) > 1500)
        reading.log.warn(
            root["temperature_height_m"].where(),
            tr("the basin's median height is {:.0f} m, over 1,500 m from that of the temperature: check both",
               median_m));
    std::vector<model::SnowBands<double>> bands;
    bands.reserve(heights_m.size());
    for (const model::Curve& curve : heights_m) bands.push_back(model::bands_of(curve, gradients));
    return bands;
}

} // namespace

void add_climate_keys(Keys& keys) {
    keys.source("pet", "", "A series of potential evapotranspiration, in place of `pet_mm_per_month`");
    keys.source("temperature", "", "A series of the mean temperature of the air. It brings snow");
    keys.number("latitude_degrees", "°", {-90, 90}, "",
                "Without `pet`, gives the evapotranspiration from `temperature` by Oudin's formula. North is positive");
    keys.flag("with_snow", "true", "Whether precipitation may fall as snow, where there is a `temperature`");
    keys.source("heights", "",
                "The hypsometric curve, for snow: columns `share_below` and `height_m`, and `id` if each sub-catchment "
                "has its own");
    keys.number("temperature_height_m", "m", {-500, 9000}, "",
                "The height that `temperature` is that of; the basin's median by default");
    keys.number("lapse_c_per_100_m", "°C/100 m", {0.1, 1.2}, "0.55", "How fast the temperature falls with height");
    keys.number("precipitation_gradient_per_km", "1/km", {0, 2}, "0.41",
                "Within a sub-catchment, precipitation grows as the exponential of this times the height");
}

void refuse_without_evapotranspiration(const Location& where, std::string_view loss) {
    fail(where,
         tr("{} needs evapotranspiration: give `pet`, or `temperature` with `latitude_degrees`, or `pet_mm_per_month`",
            loss));
}

bool asks_for_snow(const Setting& root) { return root["temperature"] && root["with_snow"].flag(); }

ClimateSources read_climate_sources(const Setting& root, const study::Catchment& catchment, Reading& reading) {
    check_climate_keys(root, catchment, reading.log);
    ClimateSources sources;
    Faults faults;
    if (root["pet"]) faults.attempt([&] { sources.pet.emplace(root["pet"].source(), Quantity::evaporation, reading); });
    if (asks_for_snow(root) || asks_for_oudin(root)) {
        faults.attempt(
            [&] { sources.temperature.emplace(root["temperature"].source(), Quantity::temperature, reading); });
        faults.attempt([&] { sources.bands = read_bands(root, catchment.network, reading); });
    }
    faults.raise();
    if (asks_for_oudin(root)) sources.oudin_latitude_degrees = root["latitude_degrees"].number();
    return sources;
}

void add_climate(const Setting& root, study::EventStudy& study, Reading& reading) {
    ClimateSources sources = read_climate_sources(root, study.catchment, reading);
    study.oudin_latitude_degrees = sources.oudin_latitude_degrees;
    const auto drive = [&](const Steps& steps, const std::string& event, model::Forcing& forcing) {
        if (sources.pet) forcing.pet_mm = sources.pet->over(steps, event);
        if (sources.temperature) forcing.temperature_c = sources.temperature->over(steps, event);
        if (asks_for_oudin(root))
            forcing.pet_mm = study::oudin_over(steps, forcing.temperature_c, study.oudin_latitude_degrees,
                                               study.catchment.network, sources.bands);
    };
    Faults faults;
    for (study::Event& event : study.events) {
        faults.attempt([&] {
            drive(event.steps, event.id, event.forcing);
            if (event.warm_up) drive(event.warm_up->steps, event.id + " (warm_up)", event.warm_up->forcing);
        });
    }
    faults.raise();
    if (asks_for_snow(root)) study::add_snow(study, std::move(sources.bands), root["temperature"].where(), reading.log);
    study::judge_starts(study, reading.log);
    study::judge_climate(study, reading.log);
}

} // namespace gradex::input
