#pragma once

#include "core/messages/log.hpp"

namespace gradex::formats {

/// The observations in an answer of Hub'Eau or Vigicrues, as a tab-separated table with the service's own field names.
[[nodiscard]] std::string json_as_table(std::string_view text, const std::string& file, Log& log);

} // namespace gradex::formats
