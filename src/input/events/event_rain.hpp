#pragma once

#include "input/catchment/geography.hpp"
#include "rain/measured/measured_rain.hpp"
#include "study/events/events.hpp"

namespace gradex::input {

using namespace formats;

/// The keys of a map that says where rain comes from. A second copy has a meaning of its own, and the manual skips its
/// keys.
void add_rain_source_keys(Keys& keys, const std::string& prefix, std::string_view meaning_of_copy = "");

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

    /// Gaps are an InputError that names the event and their times, unless a filling was chosen.
    [[nodiscard]] Rain over(const Steps& steps, const std::string& event, Log& log) const;
    /// The same for the steps that lead up to an event.
    [[nodiscard]] model::Rainfall over_warm_up(const Steps& steps, const std::string& event, Log& log) const;
    /// The longest step of the series and gauges, or zero without any.
    [[nodiscard]] double longest_step_s() const;

    /// For each sub-catchment, its zone: those that take the same series, or the only gauge, share one.
    [[nodiscard]] std::vector<std::size_t> zones() const;
    /// By zone and step. Gaps are left as NaN, unless a filling was chosen, and no depth is refused.
    [[nodiscard]] model::Rainfall by_zone(const Steps& steps, Log& log) const;
    /// The time that every sub-catchment has a source for, in the longest step of those sources.
    [[nodiscard]] Steps extent() const;

private:
    void read_gauges(const Setting& rain, const std::optional<Geography>& geography, Reading& reading, Faults& faults);
    void read_named_series(const Setting& rain, const model::Network& network, Reading& reading, Faults& faults);
    void warn_of_uneven_sources(const Steps& steps, Log& log) const;
    void add_radar(const Setting& radar, std::span<const Steps> periods, Reading& reading);

    rain::Measurements measured_;
    Names gauge_ids_;
};

} // namespace gradex::input
