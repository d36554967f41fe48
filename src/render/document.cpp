#include "render/document.hpp"

#include "core/task.hpp"

namespace gradex::render {

TextTable without_empty_columns(TextTable table) {
    for (std::size_t column = table.headers.size(); column-- > 0;) {
        if (std::ranges::any_of(table.rows,
                                [&](const Names& row) { return !row[column].empty() && row[column] != "–"; }))
            continue;
        const auto place = static_cast<std::ptrdiff_t>(column);
        table.headers.erase(table.headers.begin() + place);
        for (Names& row : table.rows) row.erase(row.begin() + place);
        if (column < table.text_columns) --table.text_columns;
    }
    return table;
}

void Document::show(TextTable table, std::string_view whole_in) {
    if (table.rows.empty()) return;
    if (table.rows.size() > most_rows) {
        table.caption = whole_in.empty() ? say("{} (first {} rows)", table.caption, most_rows)
                                         : say("{} (first {} rows; all are in {})", table.caption, most_rows, whole_in);
        table.rows.resize(most_rows);
    }
    sections.back().blocks.emplace_back(std::move(table));
}

void Document::figure(std::string_view name, std::string caption, Drawing drawing, std::vector<Card> cards) {
    stop_if_cancelled();
    sections.back().blocks.emplace_back(
        Figure{figure_names_.of(name), std::move(caption), std::move(drawing), std::move(cards)});
}

void Document::print(const TextTable& table) {
    constexpr std::size_t most_lines = 40;
    std::vector<Names> lines{table.headers};
    lines.insert(lines.end(), table.rows.begin(),
                 table.rows.begin() + static_cast<std::ptrdiff_t>(std::min(table.rows.size(), most_lines)));
    std::vector<std::size_t> widths(table.headers.size());
    for (Names& line : lines) {
        for (std::size_t column = 0; column < line.size(); ++column) {
            line[column] = shorten(line[column], 40);
            widths[column] = std::max(widths[column], characters(line[column]));
        }
    }
    print("");
    print(table.caption);
    for (const Names& line : lines) {
        std::string text;
        for (std::size_t column = 0; column < line.size(); ++column) {
            const std::string padding(widths[column] - characters(line[column]), ' ');
            text += column < table.text_columns ? fmt::format("  {}{}", line[column], padding)
                                                : fmt::format("  {}{}", padding, line[column]);
        }
        print(text.substr(0, text.find_last_not_of(' ') + 1));
    }
    if (table.rows.size() > most_lines) print("  …");
}

} // namespace gradex::render
