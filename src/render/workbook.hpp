#pragma once

#include "gradex/core/result_table.hpp"
#include "render/voice.hpp"

#include <optional>

namespace gradex::render {

/// A table of results, and its words for people.
struct Sheet {
    const ResultTable* table = nullptr;
    std::string title;
    /// With their units, one for each column.
    std::vector<std::string> headers;
    /// Its rows in words and in order. Empty for a long table, which is not written twice.
    std::optional<ResultTable> worded;
};

/// Whether a table is short enough to be written in words as well.
[[nodiscard]] bool is_worth_wording(const ResultTable& table);
[[nodiscard]] bool fits_a_sheet(const ResultTable& table);

/// The bytes of an xlsx file. Each table has a sheet under its own name and columns, which programs read. People see a
/// list of contents, and a copy in words that hides that sheet; a long table shows its headers in words instead.
[[nodiscard]] std::string to_workbook(std::span<const Sheet> sheets, const Voice& say);

} // namespace gradex::render
