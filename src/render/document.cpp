#include "render/document.hpp"

#include "core/task.hpp"

namespace gradex::render {

std::string Voice::fixed(double value, int decimals) const {
    if (!std::isfinite(value)) return "–";
    std::string text = fmt::format("{:.{}f}", std::abs(value), decimals);
    if (value < 0 && text.find_first_not_of("0.") != std::string::npos) text.insert(text.begin(), '-');
    if (language_ == Language::french) std::ranges::replace(text, '.', ',');
    return text;
}

std::string Voice::number(double value, int digits) const {
    if (!std::isfinite(value) || value == 0) return fixed(value, 0);
    const int exponent = static_cast<int>(std::floor(std::log10(std::abs(value))));
    if (exponent < -5 || exponent > 9) return (*this)("{:.1e}", value);
    return fixed(value, std::max(0, digits - 1 - exponent));
}

std::string Voice::with_limits(double value, double lower, double upper) const {
    return known(value + lower + upper)
               ? fmt::format("{} [{}\u00A0–\u00A0{}]", number(value), number(lower), number(upper))
               : number(value);
}

std::string Voice::years(double period) const {
    // Under two, a fraction agrees like zero: plural in English, and singular in French.
    const std::size_t like = period == 1 ? 1 : (period < 2 ? 0 : 2);
    return counted("{:.8g} year", "{:.8g} years", like, period);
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

void Document::figure(std::string_view name, std::string caption, std::string svg) {
    stop_if_cancelled();
    sections.back().blocks.emplace_back(Figure{figure_names_.of(name), std::move(caption), std::move(svg)});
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
