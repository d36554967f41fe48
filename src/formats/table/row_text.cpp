#include "formats/table/row_text.hpp"

#include "core/limits.hpp"
#include "core/text.hpp"
#include "formats/dates.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/table/fields.hpp"

#include <cstring>

namespace gradex::formats {
namespace {

/// Without the apostrophe that keeps a spreadsheet from taking a text for a formula.
std::string_view unguarded(std::string_view cell) {
    return cell.size() > 1 && cell.front() == '\'' && std::string_view("=+-@").find(cell[1]) != std::string_view::npos
               ? cell.substr(1)
               : cell;
}

/// The end of the quoted cell that starts at `start`, past its closing quote; `none` if it has none.
std::size_t past_quote(std::string_view text, std::size_t start) {
    for (std::size_t i = text.find('"', start + 1); i != std::string_view::npos; i = text.find('"', i + 2)) {
        if (i + 1 == text.size() || text[i + 1] != '"') return i + 1;
    }
    return none;
}

bool continues_cell(const Views& cells, std::size_t i) {
    const std::string_view word = cells[i];
    if (word.starts_with('(') || word.starts_with('[')) return true;
    if (word.find(':') != std::string_view::npos) return parse_date(cells[i - 1]).has_value();
    if (word == "de") return i + 1 < cells.size() && cells[i + 1] == "retour";
    if (word == "retour") return cells[i - 1].ends_with(" de");
    return lists("an ans min mn h %", word) && starts_with_digit(cells[i - 1]);
}

} // namespace

std::size_t split_row(std::string_view text, std::size_t offset, char separator, Views& cells) {
    cells.clear();
    const auto ends_cell = [separator](char c) {
        return c == separator || c == '\n' || (separator == ' ' && c == '\t');
    };
    for (std::size_t i = offset; cells.size() <= limits::table_columns; ++i) {
        while (i < text.size() && (text[i] == ' ' || (text[i] == '\t' && separator != '\t'))) ++i;
        const std::size_t start = i;
        if (i < text.size() && text[i] == '"') i = past_quote(text, i);
        if (i == none) return none;
        while (i < text.size() && !ends_cell(text[i])) ++i;
        if (separator != ' ' || i > start) cells.push_back(trim(text.substr(start, i - start)));
        if (i >= text.size() || text[i] == '\n') return std::min(i + 1, text.size());
    }
    return text.size();
}

void rejoin(Views& cells, std::size_t wanted) {
    for (std::size_t i = 1; i < cells.size() && cells.size() > wanted; ++i) {
        if (!continues_cell(cells, i)) continue;
        cells[i - 1] = {cells[i - 1].data(), cells[i].data() + cells[i].size()};
        cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i--));
    }
}

char* copy_unquoted(std::string_view cell, char* out) {
    if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') {
        cell = unguarded(cell);
        std::memmove(out, cell.data(), cell.size());
        return out + cell.size();
    }
    cell = unguarded(trim(cell.substr(1, cell.size() - 2)));
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const char c = cell[i];
        *out++ = c;
        if (c == '"') ++i;
    }
    return out;
}

std::string unquoted(std::string_view cell) {
    std::string text(cell.size(), '\0');
    text.resize(static_cast<std::size_t>(copy_unquoted(cell, text.data()) - text.data()));
    return text;
}

bool is_blank(std::string_view cell) {
    return cell.empty() || (cell.size() > 1 && cell.front() == '"' && cell.back() == '"' &&
                            trim(cell.substr(1, cell.size() - 2)).empty());
}

std::size_t filled_width(const Views& cells) {
    std::size_t width = cells.size();
    while (width > 0 && is_blank(cells[width - 1])) --width;
    return width;
}

std::string row_in_words(const Views& cells) {
    std::string words;
    for (const std::string_view cell : cells) {
        if (!is_blank(cell) && words.size() < 300) words += (words.empty() ? "" : " ") + shorten(unquoted(cell), 300);
    }
    return words;
}

std::size_t count_values(const Views& cells) {
    return static_cast<std::size_t>(
        std::ranges::count_if(cells, [](std::string_view cell) { return is_value(unquoted(cell)); }));
}

} // namespace gradex::formats
