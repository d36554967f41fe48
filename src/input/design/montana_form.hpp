#pragma once
// Which of the forms of Montana's law a sheet of coefficients is written in.

#include "formats/table/table.hpp"
#include "rain/depths.hpp"

namespace gradex::input {

/// Turns the laws, as they are printed, into depths with t in minutes. `labels` are the cells that name a and b.
void settle_montana_form(const formats::Table& table, const Names& labels, std::vector<rain::Montana>& laws, Log& log);

} // namespace gradex::input
