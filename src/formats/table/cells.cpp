#include "formats/table/cells.hpp"

#include "core/limits.hpp"
#include "core/task.hpp"
#include "formats/dates.hpp"
#include "formats/table/fields.hpp"

#include <cstring>
#include <filesystem>

namespace gradex::formats {
namespace {

using Views = std::vector<std::string_view>;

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

/// Splits the row that starts at `offset`, and gives the offset of the next. Quoted cells keep their quotes.
/// `none` for a quote that is never closed.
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

/// Between blanks, `H (m)` is one header and `2020-01-01 10:00` may be one cell.
void rejoin(Views& cells, std::size_t wanted) {
    for (std::size_t i = 1; i < cells.size() && cells.size() > wanted; ++i) {
        const bool unit = cells[i].starts_with('(') || cells[i].starts_with('[');
        if (!unit && !(cells[i].find(':') != std::string_view::npos && parse_date(cells[i - 1]))) continue;
        cells[i - 1] = {cells[i - 1].data(), cells[i].data() + cells[i].size()};
        cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(i--));
    }
}

/// Copies a cell without its quotes. The destination may overlap it from below.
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

std::size_t filled_width(const Views& cells) {
    std::size_t width = cells.size();
    while (width > 0 && (cells[width - 1].empty() || cells[width - 1] == "\"\"")) --width;
    return width;
}

bool is_value(std::string_view cell) { return parse_number(cell, '.') || parse_number(cell, ',') || parse_date(cell); }

/// A remark is a line that starts with `#`, or the code fence of text copied from a page.
bool is_remark(std::string_view line) {
    return (line.starts_with('#') && !line.starts_with("#N/A")) || line.starts_with("```");
}

struct HeaderCandidate {
    std::size_t offset = none;
    std::size_t line = 0;
    char separator = ',';
    /// Compared in this order: whether its names are known, whether the rows under it fit, how many names are
    /// known, and how many columns it has.
    std::array<std::size_t, 4> merit{};
};

std::array<std::size_t, 4> judge_header(std::span<const std::string_view> lines, char separator) {
    Views cells;
    if (split_row(lines.front(), 0, separator, cells) == none) return {};
    if (separator == ' ') rejoin(cells, 0);
    const std::size_t width = cells.size();
    const std::size_t filled = filled_width(cells);
    std::size_t named = 0;
    std::size_t values = 0;
    for (const std::string_view cell : std::span(cells).first(std::min<std::size_t>(filled, 24))) {
        if (is_value(unquoted(cell))) ++values;
        else if (is_known_header(unquoted(cell))) ++named;
    }
    if (filled == 0 || (values > 0 && named < 2) || (separator != '\n' && width < 2)) return {};
    std::size_t fitting = 0;
    const auto below = lines.subspan(1).first(std::min<std::size_t>(lines.size() - 1, 12));
    for (const std::string_view line : below) {
        split_row(line, 0, separator, cells);
        if (separator == ' ') rejoin(cells, width);
        const bool alone = separator != '\n' || is_value(unquoted(trim(line))) || says_missing(trim(line));
        if (alone && filled_width(cells) <= width &&
            (cells.size() >= filled || (separator == '\t' && cells.size() > 1)))
            ++fitting;
    }
    const bool fits = 2 * fitting >= below.size();
    if (!fits && (separator == ' ' || named == 0)) return {};
    return {named > 0 ? 2U : 1U, fits ? 1U : 0U, named, filled};
}

HeaderCandidate find_header(std::string_view text) {
    constexpr std::size_t lines_tried = 60;
    Views lines;
    std::vector<std::size_t> numbers;
    for (std::size_t offset = 0, number = 1; offset < text.size() && lines.size() < lines_tried + 12; ++number) {
        const std::size_t end = std::min(text.find('\n', offset), text.size());
        const std::string_view line = text.substr(offset, end - offset);
        if (line.find_first_not_of(" \t;,") != std::string_view::npos && !is_remark(line)) {
            lines.push_back(line.substr(0, 1'000'000));
            numbers.push_back(number);
        }
        offset = end + 1;
    }
    HeaderCandidate best;
    for (std::size_t i = 0; i < std::min(lines.size(), lines_tried); ++i) {
        for (const char separator : {'\t', ';', ',', '|', '\n', ' '}) {
            const auto merit = judge_header(std::span(lines).subspan(i), separator);
            // Of two lines with known names the later wins, since details of an export come first. Without any, the
            // first does.
            const bool better = merit[0] == 2 ? merit > best.merit || (merit == best.merit && numbers[i] > best.line)
                                              : merit[0] > best.merit[0];
            if (better) best = {static_cast<std::size_t>(lines[i].data() - text.data()), numbers[i], separator, merit};
        }
    }
    return best;
}

/// A row of units under the header, or the line of widths in a USGS file.
bool absorb_second_header(const Views& cells, Names& headers) {
    const auto is_width = [](std::string_view cell) {
        return cell.size() > 1 && cell.find_first_not_of("0123456789") == cell.size() - 1 &&
               std::string_view("sdn").find(cell.back()) != std::string_view::npos;
    };
    if (cells.size() > 2 && std::ranges::all_of(cells, is_width)) return true;
    const auto is_bracketed = [](std::string_view cell) { return cell.starts_with('(') || cell.starts_with('['); };
    const bool has_unit = std::ranges::any_of(
        cells, [&](std::string_view cell) { return is_bracketed(cell) || (cell.size() > 1 && is_unit(cell)); });
    if (!has_unit || std::ranges::any_of(cells, [](std::string_view cell) { return is_value(unquoted(cell)); }))
        return false;
    for (std::size_t i = 0; i < std::min(cells.size(), headers.size()); ++i) {
        const std::string unit = unquoted(cells[i]);
        if (!unit.empty() && unit != "-") headers[i] += is_bracketed(unit) ? " " + unit : " (" + unit + ")";
    }
    return true;
}

Phrase wrong_width(std::size_t cells, std::size_t needed, bool maybe_decimal_commas) {
    if (maybe_decimal_commas)
        return tr("this row has {} cells and the header has {}: with decimal commas, save the file with semicolons "
                  "between its cells",
                  cells, needed);
    return tr_n("this row has {} cell and the header has {}", "this row has {} cells and the header has {}", cells,
                cells, needed);
}

} // namespace

Cells::Cells(std::string text, std::string name, Log& log, bool header_first)
    : file(std::move(name)), text_(std::move(text)) {
    if (text_.find_first_not_of(" \t\n") == std::string::npos) fail({file, 1}, tr("this file is empty"));
    const HeaderCandidate header = header_first ? HeaderCandidate{0, 1, '\t'} : find_header(text_);
    if (header.offset == none)
        fail({file, 1},
             tr("no header was found: the table needs a line that names its columns, such as `year,flow_m3s`"));
    separator = header.separator;
    header_line_ = header.line;
    Views cells;
    const std::size_t next = split_row(text_, header.offset, separator, cells);
    if (cells.size() > limits::table_columns)
        fail(header_where(), tr("this table passes the limit of {} columns", limits::table_columns));
    if (separator == ' ') rejoin(cells, 0);
    for (const std::string_view cell : cells) headers.push_back(unquoted(cell));
    if (headers.empty() || next == none) fail(header_where(), tr("a quote opens in this header and never closes"));
    take_rows(next, header.line + 1, log);
}

void Cells::take_rows(std::size_t offset, std::size_t line, Log& log) {
    const auto most_rows =
        static_cast<std::size_t>(std::count(text_.begin() + static_cast<std::ptrdiff_t>(offset), text_.end(), '\n')) +
        1;
    if (most_rows > limits::table_rows + 1)
        fail({file}, tr("this table has {} lines, past the limit of {}: split it, or sum it to a longer step",
                        most_rows, limits::table_rows));
    if (most_rows * headers.size() > limits::table_cells)
        fail({file}, tr("this table passes the limit of {} cells: keep only the columns and stations needed",
                        limits::table_cells));
    ends_.reserve(most_rows * headers.size() + 1);
    lines_.reserve(most_rows);
    std::size_t needed = headers.size();
    while (needed > 1 && headers[needed - 1].empty()) --needed;

    constexpr std::size_t bytes_a_step = 1 << 16;
    Task task("table", tr("Reading {}", std::filesystem::path(file).filename().string()), real(text_.size()));
    std::size_t counted = 0;
    Faults faults;
    Views cells;
    char* out = text_.data();
    for (bool first = true; offset < text_.size();) {
        if (offset - counted > bytes_a_step) task.advance(real(offset - std::exchange(counted, offset)));
        const std::string_view rest = std::string_view(text_).substr(offset);
        const std::size_t next = is_remark(rest) ? std::min(text_.find('\n', offset), text_.size() - 1) + 1
                                                 : split_row(text_, offset, separator, cells);
        if (next == none) fail({file, line}, tr("a quote opens here and never closes"));
        const std::size_t row_line = line;
        line += static_cast<std::size_t>(std::ranges::count(rest.substr(0, next - offset), '\n'));
        offset = next;
        if (is_remark(rest)) {
            if (rest.starts_with('#') && separator != ' ' &&
                rest.substr(0, rest.find('\n')).find(separator) != std::string_view::npos) {
                log.warn({file, row_line}, tr("rows that start with # are taken as remarks, and left out"));
            }
            continue;
        }
        if (separator == ' ') rejoin(cells, headers.size());
        const std::size_t width = filled_width(cells);
        if (width == 0 || (std::exchange(first, false) && absorb_second_header(cells, headers))) continue;
        if (width > headers.size() || (width > needed && separator == ',') ||
            (cells.size() < needed && separator != '\t')) {
            faults.add({file, row_line}, wrong_width(cells.size(), needed, separator == ',' && width > needed));
            continue;
        }
        for (std::size_t column = 0; column < headers.size(); ++column) {
            if (column < cells.size()) out = copy_unquoted(cells[column], out);
            ends_.push_back(static_cast<std::uint32_t>(out - text_.data()));
        }
        lines_.push_back(static_cast<std::uint32_t>(row_line));
    }
    faults.raise();
    task.finish();
}

std::string tab_separated(const Names& cells) {
    std::string line;
    for (const std::string& cell : cells) {
        line += line.empty() ? "\"" : "\t\"";
        for (const char c : printable(cell)) line.append(c == '"' ? 2 : 1, c);
        line += '"';
    }
    return line + '\n';
}

} // namespace gradex::formats
