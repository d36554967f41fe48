#include "report/words/sheets.hpp"

#include "core/unicode.hpp"
#include "frequency/messages.hpp"
#include "report/words/titles.hpp"

#include <numeric>

namespace gradex::report {
namespace {

/// The columns whose texts are ours, and not the user's.
const Names columns_of_terms =
    split("return_period method estimator role kind kind_when_split formula law interval estimate season doubt "
          "extrapolated complete on_bound constrained crest predictive",
          ' ');

/// A table whose rows are nodes or sub-catchments has them in the order of their names.
std::vector<std::size_t> rows_in_order(const ResultTable& table) {
    std::vector<std::size_t> rows(table.rows());
    std::iota(rows.begin(), rows.end(), 0);
    const std::size_t column = table.name() == "variants" ? 1 : 0;
    if (column >= table.columns().size() || index_of(Names{"node", "id", "from"}, table.columns()[column]) == none)
        return rows;
    const auto text = [&](std::size_t row, std::size_t in) {
        const auto* name = std::get_if<std::string>(&table.at(row, in));
        return name != nullptr ? std::string_view(*name) : "";
    };
    for (auto first = rows.begin(); first != rows.end();) { // variant by variant
        const auto end = std::find_if(first, rows.end(),
                                      [&](std::size_t row) { return column > 0 && text(row, 0) != text(*first, 0); });
        std::stable_sort(first, end, [&](std::size_t a, std::size_t b) {
            return naturally_before(text(a, column), text(b, column));
        });
        first = end;
    }
    return rows;
}

constexpr auto review_checks = std::to_array<Term>({{"abatement", Translatable("Abatement")},
                                                    {"crosscheck", Translatable("Cross-checks")},
                                                    {"default_soil", Translatable("Parameters of the soil")},
                                                    {"growth", Translatable("Q100 over Q10")},
                                                    {"runoff_coefficient", Translatable("Runoff coefficient")},
                                                    {"shrinking", Translatable("Floods along the river")},
                                                    {"specific_flow", Translatable("Specific flow")},
                                                    {"speed", Translatable("Speed")},
                                                    {"station", Translatable("Station")},
                                                    {"storms", Translatable("Design storms")}});

std::string check_in_words(const std::string& name, const Voice& say) {
    const Term* check = find_named(review_checks, name);
    return check != nullptr ? say(check->words.phrase()) : name;
}

ResultTable worded_rows(const ResultTable& table, const Names& headers, const Voice& say) {
    ResultTable worded(table.name(), headers);
    for (const std::size_t row : rows_in_order(table)) {
        std::vector<Cell> cells;
        for (const std::string& column : table.columns()) {
            auto* text = std::get_if<std::string>(&cells.emplace_back(table.at(row, cells.size())));
            if (text == nullptr) continue;
            if (column == "test") *text = say(frequency::message::test_in_words(*text));
            else if (column == "name" || column == "input") *text = key_in_words(*text, say);
            else if (column == "check") *text = check_in_words(*text, say);
            else if (index_of(columns_of_terms, column) != none) *text = in_words(*text, say);
        }
        worded.add(std::move(cells));
    }
    return worded;
}

} // namespace

std::vector<render::Sheet> sheets_of(const std::deque<ResultTable>& tables, const Voice& say, Log& log) {
    std::vector<render::Sheet> sheets;
    for (const ResultTable& table : tables) {
        if (!render::fits_a_sheet(table)) {
            log.warn({}, tr("the table {0} is too large for the workbook, and is only in {0}.csv", table.name()));
            continue;
        }
        render::Sheet& sheet =
            sheets.emplace_back(render::Sheet{&table, title_of(table, say), column_titles(table, say)});
        if (render::is_worth_wording(table)) sheet.worded = worded_rows(table, sheet.headers, say);
    }
    return sheets;
}

} // namespace gradex::report
