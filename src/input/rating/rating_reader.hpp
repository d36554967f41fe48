#pragma once

#include "formats/yaml/setting.hpp"
#include "rating/rating_study.hpp"

namespace gradex::input {

using namespace formats;

[[nodiscard]] const Keys& rating_keys();

[[nodiscard]] rating::RatingStudy read_rating(const Setting& root, Reading& reading);

/// Whether a table has both stages and flows.
[[nodiscard]] bool holds_gaugings(const Table& table);
/// In time order if they are dated. `usual_percent` stands in where a row gives no uncertainty; NaN refuses such a row.
[[nodiscard]] std::vector<rating::Gauging> read_gaugings(const Table& table, bool twin, double usual_percent, Log& log);

/// The key `stage_series`, with the corrections of the gauge's zero applied.
[[nodiscard]] rating::StageRecord read_stage_record(const Setting& keys, bool twin, Reading& reading);

} // namespace gradex::input
