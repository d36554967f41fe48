#pragma once

#include "core/messages/log.hpp"
#include "render/workbook.hpp"

#include <deque>

namespace gradex::report {

/// The tables, with their words. One that is too large for a sheet is left out, with a warning.
[[nodiscard]] std::vector<render::Sheet> sheets_of(const std::deque<ResultTable>& tables, const render::Voice& say,
                                                   Log& log);

} // namespace gradex::report
