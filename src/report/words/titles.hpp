#pragma once
// What people read in place of the names of tables and columns.

#include "core/text.hpp"
#include "gradex/core/result_table.hpp"
#include "report/words/terms.hpp"

namespace gradex::report {

[[nodiscard]] std::string title_of(const ResultTable& table, const Voice& say);
/// With their units. A column that has no title keeps its name.
[[nodiscard]] Names column_titles(const ResultTable& table, const Voice& say);

} // namespace gradex::report
