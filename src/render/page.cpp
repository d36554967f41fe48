#include "render/page.hpp"

#include "core/embedded.hpp"
#include "core/task.hpp"
#include "gradex/core/version.hpp"
#include "render/authors_words.hpp"
#include "render/figure/svg.hpp"
#include "render/layout.hpp"

#include <kainjow/mustache.hpp>

namespace gradex::render {
namespace {

using Data = kainjow::mustache::data;

template <class Items, class Make>
Data list_from(const Items& items, const Make& make) {
    Data list(Data::type::list);
    for (const auto& item : items) list.push_back(make(item));
    return list;
}

Data object(std::initializer_list<std::pair<const char*, Data>> members) {
    Data made;
    for (const auto& [name, value] : members) made.set(name, value);
    return made;
}

Data cells_of(const Names& cells, std::size_t text_columns) {
    std::size_t column = 0;
    return list_from(cells, [&](const std::string& cell) {
        const bool numeric = column++ >= text_columns;
        // An interval goes to the next line as a whole.
        const auto [value, limits] =
            numeric ? value_and_limits(cell) : std::pair<std::string_view, std::string_view>(cell, "");
        return object({{"text", printable(value)},
                       {"has_limits", !limits.empty()},
                       {"limits", printable(limits)},
                       {"numeric", numeric}});
    });
}

Data table_data(const TextTable& table, const std::string& caption) {
    const Data rows =
        list_from(table.rows, [&](const Names& row) { return Data("cells", cells_of(row, table.text_columns)); });
    return object({{"caption", caption},
                   {"headers", cells_of(table.headers, table.text_columns)},
                   {"rows", rows},
                   {"wide", layout_of(table, usual_text_width).small_type},
                   {"short", is_short(table)}});
}

/// A card opens on the side of the figure that its spot is not on.
Data card_data(const Card& card, const Drawing& figure) {
    return object({{"left", fmt::format("{:.2f}", 100 * card.at.x / figure.width)},
                   {"top", fmt::format("{:.2f}", 100 * card.at.y / figure.height)},
                   {"side", card.at.x < figure.width / 2 ? "right" : "left"},
                   {"name", card.table.caption},
                   {"table", table_data(card.table, card.table.caption)},
                   {"sketch", card.sketch ? to_svg(*card.sketch) : ""}});
}

/// Gives each block the members that the template reads, and numbers the figures and the tables.
class BlockData {
public:
    BlockData(const Voice& say, std::span<const std::string> svgs) : say_(say), svgs_(svgs) {}

    Data operator()(const Paragraph& paragraph) const {
        constexpr std::array tones{"plain", "answer", "heading", "verbatim"};
        return {tones.at(static_cast<std::size_t>(paragraph.tone)), object({{"text", paragraph.text}})};
    }
    Data operator()(const Bullets& bullets) const {
        return {"bullets", object({{"warning", bullets.warning}, {"items", cells_of(bullets.items, none)}})};
    }
    Data operator()(const TextTable& table) {
        return {"table", table_data(table, fmt::format("{} {}. {}", say_("Table"), ++tables_, table.caption))};
    }
    Data operator()(const Figure& figure) {
        const std::string& svg = svgs_[figures_++];
        return {"figure",
                object({{"svg", svg},
                        {"caption", fmt::format("{} {}. {}", say_("Figure"), figures_, figure.caption)},
                        {"hint", figure.cards.empty() ? "" : say_("Point at a node, or tap it, to see its floods.")},
                        {"cards",
                         list_from(figure.cards, [&](const Card& card) { return card_data(card, figure.drawing); })}})};
    }

private:
    const Voice& say_;
    std::span<const std::string> svgs_;
    std::size_t tables_ = 0;
    std::size_t figures_ = 0;
};

std::string page_template(std::string_view name) {
    return std::string(find_named(embedded_files(), fmt::format("render/templates/{}.html", name))->text);
}

} // namespace

std::string to_page(const Document& document, std::span<const std::string> svgs) {
    const Voice& say = document.say;
    BlockData block_data(say, svgs);
    std::size_t number = 0;
    const Data sections = list_from(document.sections, [&](const Section& section) {
        const std::vector<bool> kept = kept_with_next(section.blocks);
        std::size_t i = 0;
        const Data blocks = list_from(section.blocks, [&](const Block& block) {
            stop_if_cancelled();
            Data data = std::visit(block_data, block);
            const bool follows = i > 0 && kept[i - 1];
            data.set("opens", kept[i] && !follows);
            data.set("closes", follows && !kept[i]);
            ++i;
            return data;
        });
        return object(
            {{"number", std::to_string(++number)}, {"id", section.id}, {"name", section.title}, {"blocks", blocks}});
    });
    const std::optional<formats::Image>& logo = document.presentation.logo;
    const Data cover = list_from(cover_lines(document), [](const auto& line) {
        return object({{"label", line.first}, {"words", printable(line.second)}});
    });
    const Data page =
        object({{"language", say("en")},
                {"title", printable(document.title)},
                {"subtitle", document.subtitle},
                {"has_logo", logo.has_value()},
                {"logo", logo ? formats::data_address(*logo) : ""},
                {"cover", cover},
                {"sections", sections},
                {"has_alert", !document.alert.empty()},
                {"alert", document.alert},
                {"alert_section", std::to_string(index_of(document.sections, "warnings", &Section::id) + 1)},
                {"footer", say("Computed with Gradex {}", version())}});
    std::string layout = page_template("page");
    constexpr std::string_view table_here = "{{>table}}"; // the library would parse a partial anew for each table
    for (std::size_t at = 0; (at = layout.find(table_here)) != std::string::npos;)
        layout.replace(at, table_here.size(), page_template("table"));
    return kainjow::mustache::mustache(layout).render(page);
}

} // namespace gradex::render
