#pragma once

#include "core/messages/log.hpp"
#include "gradex/core/result_table.hpp"

#include <deque>

namespace gradex::render {

/// The bytes of an xlsx file with one sheet for each table. A table too large for a sheet is left out, with a warning.
[[nodiscard]] std::string to_workbook(const std::deque<ResultTable>& tables, Log& log);

} // namespace gradex::render
