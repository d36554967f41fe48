#include "render/authors_words.hpp"

namespace gradex::render {
namespace {

/// As in "2. The rain" or "2) The rain".
bool is_numbered(std::string_view line) {
    const std::size_t digits = line.find_first_not_of("0123456789");
    return digits >= 1 && digits <= 2 && (line.substr(digits, 2) == ". " || line.substr(digits, 2) == ") ");
}

} // namespace

std::vector<Block> blocks_of(std::string_view text) {
    const Names lines = split(trim(text), '\n');
    const bool has_blank_lines = std::ranges::any_of(lines, [](const std::string& line) { return trim(line).empty(); });
    std::vector<Block> blocks;
    std::string* open = nullptr;
    for (const std::string& typed : lines) {
        const std::string line = printable(trim(typed));
        if (line.empty()) {
            open = nullptr;
        } else if (line.starts_with("- ")) {
            if (blocks.empty() || !std::holds_alternative<Bullets>(blocks.back())) blocks.emplace_back(Bullets());
            open = &std::get<Bullets>(blocks.back()).items.emplace_back(line.substr(2));
        } else if (open == nullptr || is_numbered(line)) {
            open = &std::get<Paragraph>(blocks.emplace_back(Paragraph{line})).text;
        } else {
            *open += " " + line;
        }
        if (!has_blank_lines && !line.empty() && std::string_view(".!?").find(line.back()) != std::string_view::npos)
            open = nullptr;
    }
    return blocks;
}

void warn_of_homeless_texts(const Document& document, Log& log) {
    const Names always{"introduction", "conclusion", "warnings", "files"};
    for (const formats::AuthorsText& own : document.presentation.texts) {
        if (index_of(always, own.section) == none && index_of(document.sections, own.section, &Section::id) == none)
            log.warn(own.where, tr("this text is left out, since the report has no section `{}`: it has {}",
                                   own.section, list_of(ids_of(document.sections), 20)));
    }
}

void add_authors_texts(Document& document) {
    std::vector<Section>& sections = document.sections;
    for (const formats::AuthorsText& own : document.presentation.texts) {
        const std::vector<Block> blocks = blocks_of(own.text);
        if (own.section == "introduction")
            sections.insert(sections.begin(), Section{own.section, document.say("Purpose of the study"), blocks});
        else if (own.section == "conclusion")
            sections.insert(std::ranges::find_if(sections, &Section::appendix),
                            Section{own.section, document.say("Conclusion"), blocks});
        else if (const auto section = std::ranges::find(sections, own.section, &Section::id); section != sections.end())
            section->blocks.insert(section->blocks.begin(), blocks.begin(), blocks.end());
    }
}

std::vector<std::pair<std::string, std::string>> cover_lines(const Document& document) {
    const Voice& say = document.say;
    const formats::Presentation& given = document.presentation;
    std::vector<std::pair<std::string, std::string>> lines;
    lines.emplace_back(say("Client:"), given.client);
    lines.emplace_back(say("Author:"), given.author);
    lines.emplace_back(say("Date:"), given.date);
    lines.emplace_back(say("Reference:"), given.reference);
    std::erase_if(lines, [](const auto& line) { return line.second.empty(); });
    return lines;
}

} // namespace gradex::render
