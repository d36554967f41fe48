#include "render/page.hpp"

#include "core/embedded.hpp"
#include "core/task.hpp"
#include "gradex/core/version.hpp"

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
        // An interval goes to the next line as a whole.
        const std::size_t limits = cell.ends_with(']') ? std::min(cell.rfind('['), cell.size()) : cell.size();
        return object({{"text", printable(cell.substr(0, limits))},
                       {"has_limits", limits < cell.size()},
                       {"limits", printable(cell.substr(limits))},
                       {"numeric", column++ >= text_columns}});
    });
}

/// Gives each block the members that the template reads, and numbers the figures and the tables.
class BlockData {
public:
    explicit BlockData(const Voice& say) : say_(say) {}

    Data operator()(const Paragraph& paragraph) const {
        constexpr std::array tones{"plain", "answer", "heading", "verbatim"};
        return {tones.at(static_cast<std::size_t>(paragraph.tone)), object({{"text", paragraph.text}})};
    }
    Data operator()(const Bullets& bullets) const {
        return {"bullets", object({{"warning", bullets.warning}, {"items", cells_of(bullets.items, none)}})};
    }
    Data operator()(const TextTable& table) {
        const Data rows =
            list_from(table.rows, [&](const Names& row) { return Data("cells", cells_of(row, table.text_columns)); });
        return {"table", object({{"caption", say_("Table {}. {}", ++tables_, table.caption)},
                                 {"headers", cells_of(table.headers, table.text_columns)},
                                 {"rows", rows},
                                 {"wide", table.headers.size() > 8},
                                 {"short", table.rows.size() < 20}})};
    }
    Data operator()(const Figure& figure) {
        return {"figure",
                object({{"svg", figure.svg}, {"caption", say_("Figure {}. {}", ++figures_, figure.caption)}})};
    }

private:
    const Voice& say_;
    std::size_t tables_ = 0;
    std::size_t figures_ = 0;
};

/// A table with more columns than a page has room for goes on in another, which repeats the text columns.
std::vector<Block> fitted(const std::vector<Block>& blocks) {
    constexpr std::size_t most_columns = 14;
    std::vector<Block> result;
    for (const Block& block : blocks) {
        const auto* table = std::get_if<TextTable>(&block);
        if (table == nullptr || table->headers.size() <= most_columns) {
            result.push_back(block);
            continue;
        }
        const std::size_t room = most_columns - table->text_columns;
        for (std::size_t first = table->text_columns; first < table->headers.size(); first += room) {
            const auto part_of = [&](const Names& row) {
                Names part;
                for (std::size_t i = 0; i < row.size(); ++i) {
                    if (i < table->text_columns || (i >= first && i < first + room)) part.push_back(row[i]);
                }
                return part;
            };
            TextTable part{table->caption, part_of(table->headers), table->text_columns, {}};
            std::ranges::transform(table->rows, std::back_inserter(part.rows), part_of);
            result.emplace_back(std::move(part));
        }
    }
    return result;
}

Names remark_lines(const std::vector<Remark>& remarks, Language language) {
    Names lines;
    for (const auto& [where, text] : remarks)
        lines.push_back(to_string(
            {Location{std::filesystem::path(where.file).filename().string(), where.line}, text.in(language)}));
    return lines;
}

} // namespace

void add_audit_trail(Document& document, const Log& log, const Provenance& provenance) {
    const Voice& say = document.say;
    document.section(say("Assumptions and warnings"));
    if (!log.failed.all().empty()) {
        document.paragraph(say("Results that could not be computed"), Paragraph::Tone::heading);
        std::vector<Remark> failures;
        for (const Remark& fault : log.failed.all()) failures.push_back(fault);
        document.bullets(remark_lines(failures, say.language()), true);
    }
    document.paragraph(say("Warnings"), Paragraph::Tone::heading);
    if (log.warnings().empty()) document.paragraph(say("None."));
    else document.bullets(remark_lines(log.warnings(), say.language()), true);
    if (!log.notes().empty()) {
        document.paragraph(say("Assumptions, and how the inputs were read"), Paragraph::Tone::heading);
        document.bullets(remark_lines(log.notes(), say.language()));
    }

    constexpr std::size_t most_files = 40;
    document.section(say("Files and settings"));
    TextTable files{say("Input files; run.json holds the whole hash of each"), {say("File"), "SHA-256"}, 2, {}};
    for (const auto& [path, hash] : provenance.inputs) {
        if (provenance.inputs.size() <= most_files || files.rows.size() < most_files / 3)
            files.rows.push_back({path, hash.substr(0, 16)});
    }
    if (files.rows.size() < provenance.inputs.size())
        files.rows.push_back({say("and {} more", provenance.inputs.size() - files.rows.size()), ""});
    document.show(std::move(files));
    document.paragraph(say("Settings, with their defaults"), Paragraph::Tone::heading);
    document.paragraph(provenance.settings, Paragraph::Tone::verbatim);
}

std::string to_page(const Document& document, const Log& log) {
    const Voice& say = document.say;
    Task task("page", tr("Writing the report"), real(document.sections.size() + 1));
    BlockData block_data(say);
    std::size_t number = 0;
    const Data sections = list_from(document.sections, [&](const Section& section) {
        const Data blocks = list_from(fitted(section.blocks), [&](const Block& block) {
            stop_if_cancelled();
            return std::visit(block_data, block);
        });
        task.advance();
        return object({{"number", std::to_string(++number)}, {"name", section.title}, {"blocks", blocks}});
    });
    const std::size_t failed = log.failed.all().size();
    const std::size_t concerns = log.warnings().size() + failed;
    const std::string alert =
        failed == 0 ? say("Warnings to read before these results are used: {}.", concerns)
                    : say.counted("Warnings to read before these results are used: {}, with {} result missing.",
                                  "Warnings to read before these results are used: {}, with {} results missing.",
                                  failed, concerns, failed);
    const Data page = object({{"language", say("en")},
                              {"title", printable(document.title)},
                              {"subtitle", document.subtitle},
                              {"sections", sections},
                              {"has_alert", concerns > 0},
                              {"alert", alert},
                              {"alert_section", std::to_string(number - 1)},
                              {"footer", say("Computed with Gradex {}", version())}});
    kainjow::mustache::mustache layout{std::string(find_named(embedded_files(), "render/templates/page.html")->text)};
    std::string html = layout.render(page);
    task.finish();
    return html;
}

} // namespace gradex::render
