#pragma once

#include "core/task.hpp"
#include "core/time.hpp"
#include "gradex/core/result_table.hpp"

namespace gradex::render {

/// Adds the rows of a table to the XML of a sheet that holds its headers. libxlsxwriter would take four times as long
/// over them, which is more than the rest of a study, and could not be cancelled.
void add_rows(std::string& sheet, const ResultTable& table, int date_style, Task& task);

} // namespace gradex::render
