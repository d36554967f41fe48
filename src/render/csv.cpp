#include "render/csv.hpp"

#include "core/task.hpp"
#include "core/text.hpp"
#include "core/time.hpp"
#include "formats/number_text.hpp"

#include <algorithm>

namespace gradex::render {
namespace {

void append_text(std::string& csv, std::string_view text) {
    const bool quoted = text.find_first_of(",;\"\n\r\t") != std::string_view::npos || text.starts_with('#');
    const std::string_view visible = trim(text);
    if (quoted) csv += '"';
    if (!visible.empty() && std::string_view("=+-@").find(visible.front()) != std::string_view::npos) csv += '\'';
    for (const char c : text) csv.append(c == '"' ? 2 : 1, c);
    if (quoted) csv += '"';
}

void append_cell(std::string& csv, const Cell& cell, bool french) {
    if (const auto* number = std::get_if<double>(&cell)) {
        const auto start = std::ssize(csv);
        formats::append_number(csv, *number, 10);
        if (french) std::replace(csv.begin() + start, csv.end(), '.', ',');
    } else if (const auto* text = std::get_if<std::string>(&cell)) {
        append_text(csv, *text);
    } else if (const auto* time = std::get_if<Time>(&cell)) {
        const std::string stamp = iso(*time);
        csv += french ? stamp.substr(8, 2) + "/" + stamp.substr(5, 2) + "/" + stamp.substr(0, 4) + " " +
                            stamp.substr(11, stamp.size() - 12)
                      : stamp;
    }
}

} // namespace

std::string to_csv(const ResultTable& table, bool french) {
    std::string csv = french ? "\xEF\xBB\xBF" : "";
    const std::size_t width = table.columns().size();
    const auto end_cell = [&](std::size_t column) {
        if (column + 1 < width) csv += french ? ';' : ',';
        else csv += french ? "\r\n" : "\n";
    };
    for (std::size_t column = 0; column < width; ++column) {
        append_text(csv, table.columns()[column]);
        end_cell(column);
    }
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (row % 256 == 0) stop_if_cancelled();
        for (std::size_t column = 0; column < width; ++column) {
            append_cell(csv, table.at(row, column), french);
            end_cell(column);
        }
    }
    return csv;
}

void add_as_folder(Document& document, Document other, const std::string& folder, bool french) {
    for (const ResultTable& table : other.tables) other.files.push_back({table.name() + ".csv", to_csv(table, french)});
    for (formats::OutputFile& file : other.files)
        document.files.push_back({folder + "/" + file.path, std::move(file.bytes)});
}

} // namespace gradex::render
