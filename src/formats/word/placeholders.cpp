#include "formats/word/placeholders.hpp"

#include "core/unicode.hpp"

#include <utility>

namespace gradex::formats {
namespace {

struct Placeholder {
    std::string_view name;
    std::string CoverWords::*words;
};

constexpr std::array<Placeholder, 6> placeholders{{{"{{title}}", &CoverWords::title},
                                                   {"{{subtitle}}", &CoverWords::subtitle},
                                                   {"{{client}}", &CoverWords::client},
                                                   {"{{author}}", &CoverWords::author},
                                                   {"{{date}}", &CoverWords::date},
                                                   {"{{reference}}", &CoverWords::reference}}};

std::vector<pugi::xml_node> pieces_of(pugi::xml_node paragraph) {
    std::vector<pugi::xml_node> pieces = all_named(paragraph, "w:t");
    std::erase_if(pieces, [&](pugi::xml_node node) {
        while (node.name() != std::string_view("w:p")) node = node.parent();
        return node != paragraph;
    });
    return pieces;
}

/// The new text takes the look of the first letter that it replaces.
void replace_letters(pugi::xml_node paragraph, std::size_t from, std::size_t to, std::string words) {
    std::size_t start = 0;
    for (const pugi::xml_node piece : pieces_of(paragraph)) {
        std::string text = piece.text().get();
        const std::size_t end = start + text.size();
        if (start < to && from < end) {
            const std::size_t first = std::max(from, start);
            text.replace(first - start, std::min(to, end) - first, std::exchange(words, {}));
            piece.text().set(text.c_str());
            set_attribute(piece, "xml:space", "preserve");
        }
        start = end;
    }
}

/// With only the characters that XML allows.
std::string allowed_in_xml(std::string_view text) {
    pugi::xml_document parsed;
    parsed.load_string(("<t>" + xml_escaped(text) + "</t>").c_str());
    return parsed.first_child().text().get();
}

} // namespace

std::string text_of_paragraph(pugi::xml_node paragraph) {
    std::string text;
    for (const pugi::xml_node piece : pieces_of(paragraph)) text += piece.text().get();
    return text;
}

std::string placeholder_name(std::string_view typed) {
    std::string name = fold(trim(typed));
    std::erase(name, ' ');
    return name;
}

void warn_of_unknown_placeholders(pugi::xml_node root, const Location& where, Log& log) {
    pugi::xml_document trial;
    const Names unknown = fill_placeholders(trial.append_copy(root), {});
    if (!unknown.empty())
        log.warn(where, tr("this template holds {}, which stays as it is: those that are filled in are {}",
                           list_of(unknown), list_of(names_of(placeholders))));
}

Names fill_placeholders(pugi::xml_node root, const CoverWords& words) {
    Names unknown;
    for (const pugi::xml_node paragraph : all_named(root, "w:p")) {
        const std::string text = text_of_paragraph(paragraph);
        // From the end, so that the places of those before stay as they are.
        for (std::size_t from = text.size(); from > 0 && (from = text.rfind("{{", from - 1)) != std::string::npos;) {
            const std::size_t to = text.find("}}", from);
            if (to == std::string::npos) continue;
            const std::string name = placeholder_name(text.substr(from, to + 2 - from));
            if (const Placeholder* known = find_named(placeholders, name))
                replace_letters(paragraph, from, to + 2, allowed_in_xml(words.*known->words));
            else unknown.push_back(shorten(name));
        }
    }
    return unknown;
}

} // namespace gradex::formats
