#pragma once

#include "input/catchment/geography.hpp"
#include "study/events/calibration.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& event_keys();

struct EventsInput {
    study::EventStudy study;
    std::optional<study::Calibration> calibration;
    Yaml catchment_tree;
    std::optional<Geography> geography;
};

/// Its name and its catchment alone.
[[nodiscard]] EventsInput read_event_catchment(const Setting& root, Reading& reading);
[[nodiscard]] EventsInput read_events(const Setting& root, Reading& reading);
/// For observed flows whose step is longer than the model's.
void warn_of_long_means(const Location& where, double step_s, Log& log);
/// The key `calibration`, for a study that has been read.
[[nodiscard]] study::Calibration read_calibration(const Setting& root, const study::EventStudy& study, Log& log);

} // namespace gradex::input
