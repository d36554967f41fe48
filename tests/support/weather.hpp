#pragma once

#include "core/numerics/random.hpp"
#include "core/time.hpp"
#include "support/support.hpp"

#include <numbers>

namespace gradex::test {

/// Three made-up years by the day, from 1 September 2001, on a basin of 86.4 km²: 1 mm a day is 1 m³/s.
struct WeatherFolder : Folder {
    static constexpr std::size_t days = 1096;
    Time start = midnight(2001, 9);
    Numbers rain_mm;
    Numbers pet_mm;
    Numbers temperature_c;

    WeatherFolder() {
        Random random(4);
        for (std::size_t day = 0; day < days; ++day) {
            const double summer = std::cos(2 * std::numbers::pi * (real(day) + 45) / 365.25);
            rain_mm.push_back(random.uniform() < 0.4 ? -9 * std::log(random.uniform()) : 0);
            pet_mm.push_back(1.8 + 1.5 * summer);
            temperature_c.push_back(6 + 10 * summer + random.uniform(-4, 4));
        }
        daily("rain.csv", "rain_mm", rain_mm);
        daily("pet.csv", "pet_mm", pet_mm);
        daily("temperature.csv", "temperature_c", temperature_c);
        write("heights.csv", "share_below,height_m\n0,500\n1,2500\n");
        write("events.yaml", "format: 1\narea_km2: 86.4\nstep_minutes: 1440\nrain: {series: rain.csv}\npet: pet.csv\n"
                             "events: [{id: all, start: 2001-09-01, score_from: 2002-09-01, end: 2004-09-01}]\n");
    }

    void daily(const std::string& name, const std::string& column, const Numbers& values) const {
        std::string text = "date," + column + "\n";
        for (std::size_t day = 0; day < values.size(); ++day)
            text += fmt::format("{},{}\n", iso_date(shifted(start, seconds_per_day * real(day))),
                                known(values[day]) ? fmt::format("{}", values[day]) : "");
        write(name, text);
    }

    [[nodiscard]] Result simulate(const Names& settings = {}) const {
        return call("simulate", path / "events.yaml", settings);
    }
    [[nodiscard]] Numbers flows(const Names& settings = {}) const {
        return simulate(settings)["flows"].numbers("outlet");
    }
    [[nodiscard]] std::string refused(const Names& settings) const {
        return refusal([&] { static_cast<void>(simulate(settings)); });
    }
};

} // namespace gradex::test
