#pragma once
// A made-up climate whose law is known, and a folder with a study on it.

#include "core/numerics/random.hpp"
#include "core/time.hpp"
#include "support/support.hpp"

namespace gradex::test {

/// One step in three is wet, with an exponential depth of this mean.
inline Numbers exponential_rain(std::size_t steps, double mean_mm, Random& random) {
    Numbers rain_mm(steps);
    for (double& depth_mm : rain_mm) depth_mm = random.uniform() < 1.0 / 3 ? -mean_mm * std::log(random.uniform()) : 0;
    return rain_mm;
}

/// Dated by day, or stamped at the start of each step.
inline std::string series_text(const std::string& column, const Steps& steps, const Numbers& values) {
    const bool by_day = steps.step_s == seconds_per_day && iso(steps.start).ends_with("00:00Z");
    std::string text = "date," + column + "\n";
    for (std::size_t t = 0; t < values.size(); ++t)
        text += fmt::format("{},{}\n", by_day ? iso_date(steps.at(t)) : iso(steps.at(t)),
                            known(values[t]) ? fmt::format("{:.6f}", values[t]) : "");
    return text;
}

/// Daily rain on two basins of 86.4 km² that shed all of it at once: each gives 1 m³/s for 1 mm, `up` into `down`.
struct ClimateFolder : Folder {
    Steps days;
    Numbers rain_mm;

    explicit ClimateFolder(int years = 12) : days{midnight(1900, 9), seconds_per_day} {
        days.count = whole(seconds_between(days.start, midnight(1900 + years, 9)) / seconds_per_day);
        Random random(5);
        rain_mm = exponential_rain(days.count, 8, random);
        write("rain.csv", series_text("rain_mm", days, rain_mm));
        write("land.csv", "id,area_km2,tc_min,rain_zone\nup,86.4,0.001,hills\ndown,86.4,0.001,plain\n");
        write("reaches.csv", "from,to,length_m\nup,down,0\n");
        write("catchment.yaml",
              "format: 1\nsubcatchments: land.csv\nreaches: reaches.csv\nstations: [{id: gauge, node: down}]\n"
              "rural: {loss: constant, runoff_coefficient: 1, transfer: linear_reservoir}\n");
        write("study.yaml", "format: 1\ncatchment: catchment.yaml\nstep_minutes: 1440\nrain: {series: rain.csv}\n"
                            "years: 500\nmembers: 0\nreturn_periods: [2, 10, 50]\nexports: {return_periods: []}\n");
    }

    /// The flows at `down`, times a factor.
    void observe(double factor) const {
        write("flows.csv",
              series_text("flow_m3s", days, numbers_of(rain_mm, [&](double depth) { return 2 * factor * depth; })));
    }
    [[nodiscard]] Result run(const Names& settings = {}, const fs::path& output = {}) const {
        return call("stochastic", path / "study.yaml", settings, output);
    }
    [[nodiscard]] std::string refused(const Names& settings) const {
        return refusal([&] { static_cast<void>(run(settings)); });
    }
    /// A setting that names a file of this folder.
    [[nodiscard]] std::string naming(const std::string& key, const std::string& file) const {
        return fmt::format("{}={}", key, (path / file).string());
    }
    void add(const std::string& keys) const { write("study.yaml", read("study.yaml") + keys + "\n"); }
};

inline double flood(const Result& result, const std::string& node, double period, const std::string& column = "q_m3s") {
    return result["quantiles"].where("node", node).at(period)[column];
}

} // namespace gradex::test
