#include "formats/table/cells.hpp"

#include "core/limits.hpp"
#include "core/task.hpp"
#include "formats/table/cell_values.hpp"
#include "formats/table/fields.hpp"
#include "formats/table/header_lines.hpp"

#include <filesystem>

namespace gradex::formats {
namespace {

std::size_t first_filled_cell(const Views& cells) {
    return static_cast<std::size_t>(std::ranges::find_if_not(cells, is_blank) - cells.begin());
}

std::string first_word(std::string_view cell) {
    const std::string name = parse_header(cell.substr(0, 24)).name;
    return name.substr(0, name.find('_'));
}

/// A row of words, which says that it is a note or stands alone. `apart` is whether a blank row or a number lies above
/// it.
bool is_footnote(const Views& cells, std::size_t first, char separator, bool apart) {
    const std::string cell = unquoted(cells[first]);
    if (says_missing(cell) || (!split_unit(cell).number.empty() && !cell.starts_with('('))) return false;
    const bool marked = cell.starts_with('*') || cell.starts_with('(') ||
                        lists("source sources note notes nb remarque", first_word(cell));
    const auto is_amount = [](std::string_view other) { return starts_with_digit(unquoted(other)); };
    if (separator == ' ' && cells.size() > 6 && duration_range(row_in_words(cells))) return true;
    if (separator == ' ') return (marked || apart) && std::ranges::none_of(cells, is_amount);
    if (filled_width(cells) > first + 1) return marked && std::ranges::none_of(cells, is_amount);
    return !is_value(cell) && (marked || apart || (separator != '\n' && std::ranges::count(cell, ' ') >= 2));
}

bool names_a_statistic(std::string_view cell) {
    return lists(
        "moyenne moyennes moy mean average mediane median max maxi maximum min mini minimum total totaux somme "
        "sum ecart sd variance nombre count",
        first_word(unquoted(cell)));
}

/// A row that is no part of the table if none but its like follow: a footnote, or a row of means.
struct Aside {
    Cells::Note note;
    /// What is wrong with it as a row, if anything.
    Phrase fault;
};

Phrase wrong_width(std::size_t cells, std::size_t needed, bool maybe_decimal_commas) {
    if (maybe_decimal_commas)
        return tr("this row has {} cells and the header has {}: with decimal commas, save the file with semicolons "
                  "between its cells",
                  cells, needed);
    return tr_n("this row has {} cell and the header has {}", "this row has {} cells and the header has {}", cells,
                cells, needed);
}

} // namespace

/// Moves the rows, one by one, to the front of the text that they are read from.
class Cells::RowTaker {
public:
    /// With `typed`, the table may have footnotes, rows of means, and a header of two lines or that is repeated.
    RowTaker(Cells& table, std::string_view header_row, bool typed, Log& log)
        : table_(table), header_row_(header_row), typed_(typed), log_(log), needed_(table.headers.size()) {
        count_needed();
    }

    void take(std::string_view row, std::size_t line, const Views& cells) {
        const std::size_t width = filled_width(cells);
        const bool apart = std::exchange(after_blank_, width == 0) || !asides_.empty();
        if (width == 0) return;
        if (typed_ && trim(row) == header_row_) return drop_asides();
        if (std::exchange(first_, false) && typed_ && absorb_second_header(cells, table_.headers))
            return count_needed();
        const bool aside = typed_ && is_aside(cells, apart);
        if (aside) {
            if (asides_.empty()) rows_kept_ = table_.rows();
            asides_.emplace_back().note = {line, row_in_words(cells)};
        } else {
            keep_asides();
        }
        const std::size_t columns = table_.headers.size();
        const bool commas = table_.separator == ',';
        if (width > columns || (width > needed_ && commas) || (cells.size() < needed_ && table_.separator != '\t')) {
            Phrase fault = wrong_width(cells.size(), needed_, commas && width > needed_);
            if (aside) asides_.back().fault = std::move(fault);
            else faults_.add({table_.file, line}, std::move(fault));
            return;
        }
        char* out = table_.text_.data() + table_.ends_.back();
        for (std::size_t column = 0; column < columns; ++column) {
            if (column < cells.size()) out = copy_unquoted(cells[column], out);
            table_.ends_.push_back(static_cast<std::uint32_t>(out - table_.text_.data()));
        }
        table_.lines_.push_back(static_cast<std::uint32_t>(line));
    }

    void finish() {
        drop_asides();
        faults_.raise();
    }

private:
    void count_needed() {
        needed_ = table_.headers.size();
        while (needed_ > 1 && table_.headers[needed_ - 1].empty()) --needed_;
    }

    [[nodiscard]] bool is_aside(const Views& cells, bool apart) const {
        constexpr std::size_t most_asides = 50;
        const std::size_t first = first_filled_cell(cells);
        const std::size_t rows = asides_.empty() ? table_.rows() : rows_kept_;
        if (starts_with_digit(cells[first].substr(cells[first].starts_with('"') ? 1 : 0)) || rows == 0 ||
            asides_.size() >= most_asides)
            return false;
        const std::string_view over_it = first < table_.headers.size() ? table_.at(rows - 1, first) : "";
        const bool under_numbers = starts_with_digit(over_it) && table_.separator != '\n' && table_.separator != ' ';
        if (is_footnote(cells, first, table_.separator, apart || under_numbers)) return true;
        if (under_numbers && !asides_.empty() && starts_with_digit(unquoted(cells[first]).substr(1)))
            return true; // Q10
        // Among names, `Moyenne` or `Somme` may be one, unless its row lacks the name that comes next in the others.
        const std::size_t next = first + 1;
        const bool lacks_a_name = next < std::min(cells.size(), table_.headers.size()) && is_blank(cells[next]) &&
                                  !table_.at(rows - 1, next).empty() && !is_number(table_.at(rows - 1, next)) &&
                                  lists("total totaux moyenne", fold(unquoted(cells[first])));
        return (starts_with_digit(over_it) || over_it.empty() || lacks_a_name) && names_a_statistic(cells[first]);
    }

    void keep_asides() {
        for (const Aside& aside : asides_) {
            if (!aside.fault.empty()) faults_.add({table_.file, aside.note.line}, aside.fault);
        }
        asides_.clear();
    }

    void drop_asides() {
        if (asides_.empty()) return;
        table_.lines_.resize(rows_kept_);
        table_.ends_.resize(rows_kept_ * table_.headers.size() + 1);
        for (Aside& aside : asides_) {
            // The title of a block of Montana coefficients is read with them.
            if (!duration_range(aside.note.text))
                log_.warn({table_.file, aside.note.line},
                          tr("the row '{}' is a note or a summary, and is left out", shorten(aside.note.text)));
            constexpr std::size_t most_notes = 200;
            if (table_.notes.size() < most_notes) table_.notes.push_back(std::move(aside.note));
        }
        asides_.clear();
    }

    Cells& table_;
    std::string header_row_;
    bool typed_;
    Log& log_;
    /// The cells that each row must have.
    std::size_t needed_;
    Faults faults_;
    bool first_ = true;
    bool after_blank_ = false;
    std::vector<Aside> asides_;
    std::size_t rows_kept_ = 0;
};

Cells::Cells(std::string text, std::string name, Log& log, bool header_first)
    : file(std::move(name)), text_(std::move(text)) {
    if (text_.find_first_not_of(" \t\n") == std::string::npos) fail({file, 1}, tr("this file is empty"));
    const HeaderPlace header = header_first ? HeaderPlace() : find_header(text_, file);
    separator = header.separator;
    header_line_ = header.line;
    Views cells;
    const std::size_t next = split_row(text_, header.offset, separator, cells);
    if (cells.size() > limits::table_columns)
        fail(header_where(), tr("this table passes the limit of {} columns", limits::table_columns));
    if (separator == ' ') rejoin(cells, 0);
    for (const std::string_view cell : cells) headers.push_back(unquoted(cell));
    if (headers.empty() || next == none) fail(header_where(), tr("a quote opens in this header and never closes"));
    above.resize(headers.size());
    read_above_header(text_, header, *this, log);
    RowTaker taker(*this, trim(std::string_view(text_).substr(header.offset, next - header.offset)), !header_first,
                   log);
    take_rows(next, header.line + 1, taker, log);
    if (!header_first) turn_if_years_run_across();
}

void Cells::take_rows(std::size_t offset, std::size_t line, RowTaker& taker, Log& log) {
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

    constexpr std::size_t bytes_a_step = 1 << 16;
    Task task("table", tr("Reading {}", std::filesystem::path(file).filename().string()), real(text_.size()));
    std::size_t counted = 0;
    Views cells;
    while (offset < text_.size()) {
        if (offset - counted > bytes_a_step) task.advance(real(offset - std::exchange(counted, offset)));
        const std::string_view rest = std::string_view(text_).substr(offset);
        const std::size_t next = is_remark(rest) ? std::min(text_.find('\n', offset), text_.size() - 1) + 1
                                                 : split_row(text_, offset, separator, cells);
        if (next == none) fail({file, line}, tr("a quote opens here and never closes"));
        const std::string_view row = rest.substr(0, next - offset);
        const std::size_t row_line = line;
        line += static_cast<std::size_t>(std::ranges::count(row, '\n'));
        offset = next;
        if (is_remark(rest)) {
            if (rest.starts_with('#') && separator != ' ' &&
                rest.substr(0, rest.find('\n')).find(separator) != std::string_view::npos) {
                log.warn({file, row_line}, tr("rows that start with # are taken as remarks, and left out"));
            }
            continue;
        }
        if (separator == ' ') rejoin(cells, headers.size());
        taker.take(row, row_line, cells);
    }
    taker.finish();
    task.finish();
}

void Cells::turn_if_years_run_across() {
    constexpr std::size_t most_rows = 50;
    const auto corner =
        static_cast<std::size_t>(std::ranges::find_if_not(headers, &std::string::empty) - headers.begin());
    if (rows() == 0 || rows() > most_rows || corner + 3 >= headers.size() || starts_with_digit(at(0, corner))) return;
    const auto is_time = [](const std::string& cell) {
        return cell.empty() || parse_year(cell) || (is_value(cell) && !is_number(cell));
    };
    if (headers[corner + 1].empty() || !std::ranges::all_of(std::span(headers).subspan(corner + 1), is_time)) return;
    Names names{headers[corner]};
    for (std::size_t row = 0; row < rows(); ++row) names.emplace_back(at(row, corner));
    std::string text;
    std::vector<std::uint32_t> ends{0};
    for (std::size_t column = corner + 1; column < headers.size(); ++column) {
        std::vector<std::string_view> turned{headers[column]};
        for (std::size_t row = 0; row < rows(); ++row) turned.push_back(at(row, column));
        if (std::ranges::all_of(turned, &std::string_view::empty)) continue;
        for (const std::string_view cell : turned) ends.push_back(static_cast<std::uint32_t>((text += cell).size()));
    }
    const std::uint32_t line = lines_.front();
    lines_.assign((ends.size() - 1) / names.size(), line);
    above.assign(names.size(), "");
    headers = std::move(names);
    text_ = std::move(text);
    ends_ = std::move(ends);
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
