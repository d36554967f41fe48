#pragma once

#include "input/catchment/geography.hpp"
#include "study/events/events.hpp"

namespace gradex::input {

using namespace formats;

/// The keys of a map that says where rain comes from. `described` is false for a second copy, which the manual skips.
void add_rain_source_keys(Keys& keys, const std::string& prefix, bool described);

/// The measured rain of a study, from all its sources.
class RainSources {
public:
    /// `periods` are all that will be asked for.
    RainSources(const Setting& rain, const study::Catchment& catchment, const std::optional<Geography>& geography,
                std::span<const Steps> periods, Reading& reading);

    struct Rain {
        /// By sub-catchment and step, with no gap.
        model::Rainfall depths_mm;
        std::vector<study::GaugeTotal> totals;
        double bias_factor = 1;
    };

    /// Gaps are an InputError that names their times, unless a filling was chosen. `purpose` names the period.
    [[nodiscard]] Rain over(const Steps& steps, const std::string& purpose, Log& log) const;

private:
    void read_gauges(const Setting& rain, Reading& reading, Faults& faults);
    void read_named_series(const Setting& rain, Reading& reading, Faults& faults);
    [[nodiscard]] model::Rainfall from_gauges(const Steps& steps, const std::string& purpose, Log& log) const;
    [[nodiscard]] model::Rainfall from_radar(const Steps& steps, const std::string& purpose, Rain& rain,
                                             Log& log) const;
    void fill(Numbers& depths, const Steps& steps, const Location& where, const std::string& purpose, Log& log) const;

    const model::Network& network_;
    const std::optional<Geography>& geography_;
    Location where_;
    std::string filling_;
    bool correct_bias_;
    /// By sub-catchment, then at each gauge. Empty without radar.
    std::vector<Series> radar_;
    Names gauge_ids_;
    std::vector<Point> gauge_points_;
    std::vector<Series> gauges_;
    std::vector<Series> series_;
    /// For each sub-catchment, its own series or `none`.
    std::vector<std::size_t> series_of_;
};

} // namespace gradex::input
