#include "formats/table/header_lines.hpp"

#include "formats/table/cell_values.hpp"
#include "formats/table/fields.hpp"

namespace gradex::formats {
namespace {

/// Compared in this order: whether its names are known, whether the rows under it fit, how many names are known, and
/// how many columns it has.
using Merit = std::array<std::size_t, 4>;

bool is_bracketed(std::string_view cell) { return cell.starts_with('(') || cell.starts_with('['); }

bool names_an_axis_of_rain(std::string_view header) {
    return names_field(header, field::duration) || names_field(header, field::return_period);
}

Names filled_cells(const Views& cells, std::size_t most) {
    Names filled;
    filled.reserve(std::min(cells.size(), most));
    for (const std::string_view cell : std::span(cells).first(std::min(cells.size(), most))) {
        if (!is_blank(cell)) filled.push_back(unquoted(cell));
    }
    return filled;
}

/// Return periods or durations across the table count as known names, and so do Montana's a and b.
std::size_t count_labels(const Names& cells) {
    std::size_t pairs = 0;
    for (std::size_t i = 1; i < cells.size(); ++i) pairs += cells[i - 1] == "a" && cells[i] == "b" ? 1 : 0;
    if (pairs > 0 || cells.size() < 2) return 2 * pairs;
    const auto others = std::span(cells).subspan(1);
    const auto is_period = [](const std::string& cell) { return parse_return_period(cell).value_or(0) > 1; };
    const auto is_duration = [](const std::string& cell) { return duration_in_header(cell).has_value(); };
    if (!std::ranges::all_of(others, is_period) && !std::ranges::all_of(others, is_duration)) return 0;
    const std::size_t count = others.size() + (is_period(cells[0]) || is_duration(cells[0]) ? 1 : 0);
    return count > 1 ? count : 0;
}

/// Whether the values of a line head its columns, as in `Durée (h);10;100` or `year;2000;2001;2002`.
bool values_are_names(const Names& cells, std::size_t values, std::span<const std::string_view> below, char separator) {
    if (below.empty() || is_value(cells.front())) return false;
    const bool years = values >= 3 && (names_field(cells[0], field::year) || names_field(cells[0], field::date));
    if (!years && !names_an_axis_of_rain(cells[0])) return false;
    Views next;
    split_row(below.front(), 0, separator, next);
    return count_values(next) > 0 || std::ranges::all_of(filled_cells(next, 24), is_unit);
}

/// Nothing for a line that is no header, or whose names show that it cannot take the place of the `best` so far.
Merit judge_header(std::span<const std::string_view> lines, char separator, const Merit& best, Views& cells) {
    const auto has = [&](char sign) { return lines.front().find(sign) != std::string_view::npos; };
    if (separator == '\n' ? Merit{2, 1, 1, 1} < best : !has(separator) && !(separator == ' ' && has('\t'))) return {};
    if (split_row(lines.front(), 0, separator, cells) == none) return {};
    if (separator == ' ') rejoin(cells, 0);
    const std::size_t width = cells.size();
    const std::size_t filled = filled_width(cells);
    if (filled == 0 || (separator != '\n' && width < 2)) return {};
    const auto below = lines.subspan(1).first(std::min<std::size_t>(lines.size() - 1, 12));
    const Names names = filled_cells(cells, 24);
    const bool values_may_be_names = best[1] == 0 || best[2] < 2;
    std::size_t named = 0;
    std::size_t values = 0;
    for (const std::string& cell : names) {
        if (is_value(cell)) ++values;
        else if (is_known_header(cell)) ++named;
    }
    if (values == 0) named += count_labels(names);
    else if (named == 1 && values_may_be_names && values_are_names(names, values, below, separator)) named += values;
    if (values > 0 && named < 2) return {};
    if (named == 0 && separator == '\n' && starts_with_digit(lines.front())) return {}; // a row such as `2001,n.d.`
    if (named == 0 ? best[0] > 0 : Merit{2, 1, named, filled} < best) return {};
    std::size_t fitting = 0;
    for (const std::string_view line : below) {
        if (2 * fitting >= below.size()) break;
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

/// The first lines that are neither blank nor remarks.
struct FirstLines {
    Views texts;
    std::vector<std::size_t> numbers;

    FirstLines(std::string_view text, std::size_t most) {
        for (std::size_t offset = 0, number = 1; offset < text.size() && texts.size() < most; ++number) {
            const std::size_t end = std::min(text.find('\n', offset), text.size());
            const std::string_view line = text.substr(offset, end - offset);
            if (line.find_first_not_of(" \t;,") != std::string_view::npos && !is_remark(line)) {
                texts.push_back(line.substr(0, 1'000'000));
                numbers.push_back(number);
            }
            offset = end + 1;
        }
    }
};

constexpr std::size_t lines_tried = 60;

bool holds_only_units(std::string_view line, char separator) {
    Views cells;
    split_row(line, 0, separator, cells);
    return std::ranges::all_of(filled_cells(cells, 24), [](const std::string& cell) {
        return cell == "-" || is_bracketed(cell) || is_unit(cell) || lists("an ans", cell);
    });
}

bool any_holds_values(std::span<const std::string_view> lines, char separator) {
    Views cells;
    return std::ranges::any_of(lines, [&](std::string_view line) {
        split_row(line, 0, separator, cells);
        return count_values(cells) > 0;
    });
}

/// A name that is merged over several columns is written in the first alone. The first of all may be a title.
Names spread_rightwards(Names upper) {
    for (std::size_t i = 2; i < upper.size(); ++i) {
        if (upper[i].empty() && !is_unit(upper[i - 1]) && upper[i - 1].size() < 100) upper[i] = upper[i - 1];
    }
    return upper;
}

/// The second line of a header leaves its first column empty, or repeats it. It has numbers only under a return period
/// or a duration that is merged over them.
bool absorb_names(const Names& lower, Names& headers) {
    const auto key = static_cast<std::size_t>(std::ranges::find_if_not(headers, &std::string::empty) - headers.begin());
    if (key >= lower.size() || lower.size() > headers.size() || !(lower[key].empty() || lower[key] == headers[key]))
        return false;
    const Names upper = spread_rightwards(headers);
    for (std::size_t i = 0; i < lower.size(); ++i) {
        const bool numbered = !split_unit(lower[i]).number.empty() || is_value(lower[i]);
        const bool label = parse_return_period(lower[i]) || duration_in_header(lower[i]) ||
                           (names_an_axis_of_rain(upper[i]) && upper != headers);
        if (!lower[i].empty() && (says_missing(lower[i]) || (numbered && !label))) return false;
    }
    for (std::size_t i = 0; i < lower.size(); ++i) {
        if (!lower[i].empty() && lower[i] != headers[i]) headers[i] = trim(upper[i] + " " + lower[i]);
    }
    return true;
}

} // namespace

HeaderPlace find_header(std::string_view text, const std::string& file) {
    const FirstLines lines(text, lines_tried + 12);
    std::size_t chosen = none;
    char chosen_separator = ',';
    Merit best{};
    Views cells;
    for (std::size_t i = 0; i < std::min(lines.texts.size(), lines_tried); ++i) {
        const Merit best_above = best;
        for (const char separator : {'\t', ';', ',', '|', '\n', ' '}) {
            const Merit merit = judge_header(std::span(lines.texts).subspan(i), separator, best_above, cells);
            // Of two lines with known names the later wins, since details of an export come first; but not if it only
            // repeats the other. Without any, the first does; but not the last line of a table that has no header.
            const bool better = merit[0] == 2 ? merit > best || (merit == best && lines.texts[i] != lines.texts[chosen])
                                              : merit[0] > best[0] && (i == 0 || i + 1 < lines.texts.size());
            if (!better || (best[0] == 2 && chosen + 1 == i && holds_only_units(lines.texts[i], separator))) continue;
            const auto below = std::span(lines.texts).subspan(i + 1);
            if (best[0] == 2 && chosen + 1 < i && !any_holds_values(below, separator)) continue; // a footnote
            chosen = i;
            chosen_separator = separator;
            best = merit;
        }
    }
    if (chosen == none)
        fail({file, 1},
             tr("the header is missing: add a first line that names the columns, such as `year,flow_m3s` "
                "for maxima, `stage_m,flow_m3s,uncertainty_percent` for gaugings or `date,rain_mm` for rain"));
    return {static_cast<std::size_t>(lines.texts[chosen].data() - text.data()), lines.numbers[chosen],
            chosen_separator};
}

void read_above_header(std::string_view text, const HeaderPlace& place, Cells& table, Log& log) {
    const FirstLines lines(text.substr(0, place.offset), lines_tried);
    std::vector<std::size_t> data_lines;
    Views cells;
    for (std::size_t i = 0; i < lines.texts.size(); ++i) {
        split_row(lines.texts[i], 0, place.separator, cells);
        const Names filled = filled_cells(cells, 24);
        const std::size_t values = count_values(cells);
        const bool like_a_row = !filled.empty() && (is_value(filled.front()) ||
                                                    (place.separator != ' ' && values + 1 == table.headers.size()));
        if (like_a_row && values >= std::min<std::size_t>(table.headers.size(), 2))
            data_lines.push_back(lines.numbers[i]);
        else if (values == 0 || place.separator == ' ') table.notes.push_back({lines.numbers[i], row_in_words(cells)});
        if (lines.numbers[i] + 1 != place.line || values > 0 || place.separator == ' ') continue;
        for (std::size_t column = 0; column < std::min(cells.size(), table.headers.size()); ++column) {
            table.above[column] = unquoted(cells[column]);
            const bool is_title = column == 0 && filled.size() == 1 && !names_an_axis_of_rain(table.above[0]) &&
                                  !names_field(table.above[0], field::year) &&
                                  !names_field(table.above[0], field::date);
            if (table.headers[column].empty() && !is_title && is_known_header(table.above[column]))
                table.headers[column] = table.above[column];
        }
        table.above = spread_rightwards(std::move(table.above));
    }
    if (!data_lines.empty())
        log.warn({table.file, data_lines.front()},
                 tr_n("{} line of values lies above the header on line {}, and is left out",
                      "{} lines of values lie above the header on line {}, and are left out", data_lines.size(),
                      data_lines.size(), place.line));
}

bool absorb_second_header(const Views& cells, Names& headers) {
    const auto is_width = [](std::string_view cell) {
        return cell.size() > 1 && cell.find_first_not_of("0123456789") == cell.size() - 1 &&
               std::string_view("sdn").find(cell.back()) != std::string_view::npos;
    };
    if (cells.size() > 2 && std::ranges::all_of(cells, is_width)) return true;
    Names lower;
    for (const std::string_view cell : cells) lower.push_back(unquoted(cell));
    const auto is_amount = [](const std::string& cell) { return is_value(cell) || parse_duration(cell); };
    const auto gives_unit = [](const std::string& cell) { return is_bracketed(cell) || is_unit(cell); };
    // A node may be called `m` or `h`, in a row whose length is typed `500 m`.
    const auto has_amount = [](const std::string& cell) {
        return is_unit(split_unit(cell).unit) && starts_with_digit(cell) && !cell.starts_with("1/10");
    };
    if (std::ranges::none_of(lower, gives_unit) || std::ranges::any_of(lower, is_amount) ||
        std::ranges::any_of(lower, has_amount))
        return absorb_names(lower, headers);
    for (std::size_t i = 0; i < std::min(lower.size(), headers.size()); ++i) {
        const std::string unit = is_bracketed(lower[i]) ? lower[i] : "(" + lower[i] + ")";
        if (!lower[i].empty() && lower[i] != "-" && lower[i] != headers[i] && !headers[i].ends_with(unit))
            headers[i] += " " + unit;
    }
    return true;
}

} // namespace gradex::formats
