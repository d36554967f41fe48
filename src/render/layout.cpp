#include "render/layout.hpp"

#include <utility>

namespace gradex::render {
namespace {

constexpr double cell_margins = 7.5;
constexpr double usual_size = 8.5;
constexpr double small_size = 7;
/// A name longer than this may be broken, and a sentence gets no more room.
constexpr double longest_word = 11;
constexpr double longest_line = 30;

/// What a column needs, for a type of size one.
struct ColumnNeeds {
    double least = 0;
    /// With no cell on two lines.
    double ample = 0;
};

std::vector<ColumnNeeds> needs_of(const TextTable& table) {
    std::vector<ColumnNeeds> needs(table.headers.size());
    const auto widest_word = [](const std::string& cell, bool bold) {
        const Numbers widths =
            numbers_of(split(cell, ' '), [&](const std::string& word) { return text_width(word, 1, bold); });
        return std::min(known_or(max_of(widths), 0), longest_word);
    };
    for (std::size_t column = 0; column < needs.size(); ++column) {
        auto& [least, ample] = needs[column];
        least = widest_word(table.headers[column], true);
        ample = std::max(least, text_width(table.headers[column], 0.55, true));
        for (const Names& row : table.rows) {
            const auto [value, limits] = value_and_limits(row[column]); // an interval may go under its value
            const double whole_cell = std::min(std::max(text_width(value, 1), text_width(limits, 1)), longest_line);
            least = std::max({least, widest_word(row[column], false), whole_cell / 3.5});
            ample = std::max({ample, least, whole_cell});
        }
    }
    return needs;
}

TextTable columns_of(const TextTable& table, std::size_t first, std::size_t end) {
    const auto part_of = [&](const Names& row) {
        Names part;
        for (std::size_t i = 0; i < end; ++i) {
            if (i < table.text_columns || i >= first) part.push_back(row[i]);
        }
        return part;
    };
    TextTable part{table.caption, part_of(table.headers), table.text_columns, {}};
    std::ranges::transform(table.rows, std::back_inserter(part.rows), part_of);
    return part;
}

double height_of(const Block& block) {
    constexpr double caption = 36;
    if (const auto* table = std::get_if<TextTable>(&block)) return caption + layout_of(*table, usual_text_width).height;
    if (const auto* figure = std::get_if<Figure>(&block))
        return caption + figure->drawing.height * usual_text_width / figure->drawing.width;
    const auto* paragraph = std::get_if<Paragraph>(&block);
    const bool plain = paragraph != nullptr && paragraph->tone == Paragraph::Tone::plain;
    return plain ? 24 + 14 * text_width(paragraph->text, 10) / usual_text_width : infinity;
}

} // namespace

TableLayout layout_of(const TextTable& table, double width) {
    const std::vector<ColumnNeeds> needs = needs_of(table);
    const double least = sum_of(numbers_of(needs, &ColumnNeeds::least));
    const double ample = sum_of(numbers_of(needs, &ColumnNeeds::ample));
    const double room = width - cell_margins * real(needs.size());
    TableLayout layout{.small_type = table.rows.size() >= 30 || usual_size * (least + 0.6 * (ample - least)) > room};
    const double size = layout.small_type ? small_size : usual_size;
    layout.fits = size * least <= room;
    const double share = ample > least ? std::clamp((room / size - least) / (ample - least), 0.0, 1.0) : 0;
    layout.widths = numbers_of(
        needs, [&](const ColumnNeeds& own) { return cell_margins + size * std::lerp(own.least, own.ample, share); });
    const double scale = width / sum_of(layout.widths);
    for (double& own : layout.widths) own *= scale;
    layout.height = 3 * size;
    for (const Names& row : table.rows) {
        double lines = 1;
        for (std::size_t i = 0; i < row.size(); ++i)
            lines = std::max(lines, std::ceil(text_width(row[i], size) / (layout.widths[i] - 6)));
        layout.height += size * (0.45 + 1.2 * lines);
    }
    return layout;
}

void split_wide_tables(Document& document) {
    const auto fits = [](const TextTable& table) { return layout_of(table, usual_text_width).fits; };
    for (Section& section : document.sections) {
        for (Block& block : std::exchange(section.blocks, {})) {
            const auto* table = std::get_if<TextTable>(&block);
            if (table == nullptr || table->text_columns >= table->headers.size() || fits(*table)) {
                section.blocks.push_back(std::move(block));
                continue;
            }
            const std::size_t numbers = table->headers.size() - table->text_columns;
            std::size_t most = 1;
            const auto all_fit = [&](std::size_t count) {
                for (std::size_t first = table->text_columns; first < table->headers.size(); first += count) {
                    if (!fits(columns_of(*table, first, std::min(first + count, table->headers.size())))) return false;
                }
                return true;
            };
            while (most < numbers && all_fit(most + 1)) ++most;
            const std::size_t each = whole(std::ceil(real(numbers) / std::ceil(real(numbers) / real(most))));
            for (std::size_t first = table->text_columns; first < table->headers.size(); first += each) {
                TextTable part = columns_of(*table, first, std::min(first + each, table->headers.size()));
                if (first > table->text_columns) part.caption = document.say("{} (continued)", part.caption);
                section.blocks.emplace_back(std::move(part));
            }
        }
    }
}

std::vector<bool> kept_with_next(std::span<const Block> blocks) {
    constexpr double page_height = 660;
    std::vector<bool> kept(blocks.size());
    for (std::size_t first = 0; first + 1 < blocks.size(); ++first) {
        const bool is_table = std::holds_alternative<TextTable>(blocks[first]);
        if (!is_table && !std::holds_alternative<Figure>(blocks[first])) continue;
        double height = height_of(blocks[first]);
        std::size_t last = first + 1;
        for (; last + 1 < blocks.size() && std::holds_alternative<Paragraph>(blocks[last]); ++last)
            height += height_of(blocks[last]);
        const bool pair =
            is_table ? std::holds_alternative<Figure>(blocks[last]) : std::holds_alternative<TextTable>(blocks[last]);
        if (!pair || height + height_of(blocks[last]) > page_height) continue;
        for (; first < last; ++first) kept[first] = true;
    }
    return kept;
}

bool is_short(const TextTable& table) { return layout_of(table, usual_text_width).height < 330; }

std::pair<std::string_view, std::string_view> value_and_limits(std::string_view cell) {
    const std::size_t limits = cell.ends_with(']') ? std::min(cell.rfind('['), cell.size()) : cell.size();
    return {cell.substr(0, limits), cell.substr(limits)};
}

} // namespace gradex::render
