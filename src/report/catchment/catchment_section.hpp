#pragma once

#include "model/simulation.hpp"
#include "render/document.hpp"
#include "report/words/places.hpp"
#include "report/words/terms.hpp"
#include "study/catchment.hpp"

namespace gradex::report {

using namespace render;

/// Its size, structures and parameters, as part of the current section.
void describe_catchment(Document& document, const study::Catchment& catchment);
/// Its sub-catchments and reaches, likewise.
void add_subcatchments(Document& document, const study::Catchment& catchment, std::string_view whole_in = "");
/// A sentence for each method that the catchment uses.
[[nodiscard]] Names model_methods(const study::Catchment& catchment, const Voice& say);

/// `balance.csv`, and one of its rows.
ResultTable& balance_table(Document& document);
void add_balance(ResultTable& table, std::string run, const model::Balance& balance);

/// The columns of a reservoir's results, and their cells.
[[nodiscard]] Names reservoir_columns(Names first);
[[nodiscard]] std::vector<Cell> reservoir_cells(std::vector<Cell> first, const model::ReservoirReport& report);
[[nodiscard]] TextTable reservoir_table(std::string second_header, const Voice& say);
[[nodiscard]] Names reservoir_row(std::string name, std::string second, const model::ReservoirReport& report,
                                  const Voice& say);

} // namespace gradex::report
