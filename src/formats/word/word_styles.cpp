#include "formats/word/word_styles.hpp"

namespace gradex::formats {
namespace {

/// Copies our lists after the template's own, and gives what was added to their numbers.
int add_lists(pugi::xml_node numbering, pugi::xml_node ours) {
    constexpr int most = 1'000'000;
    int shift = 0;
    for (const pugi::xml_node list : numbering.children())
        shift = std::clamp(std::max(list.attribute("w:numId").as_int(), list.attribute("w:abstractNumId").as_int()),
                           shift, most);
    const auto renumber = [&](pugi::xml_attribute number) { number.set_value(number.as_int() + shift); };
    // All the definitions come before all the lists, and this element after both.
    numbering.remove_child("w:numIdMacAtCleanup");
    const pugi::xml_node first_list = numbering.child("w:num");
    for (const pugi::xml_node definition : ours.children("w:abstractNum")) {
        const pugi::xml_node copy = first_list.empty() ? numbering.append_copy(definition)
                                                       : numbering.insert_copy_before(definition, first_list);
        renumber(copy.attribute("w:abstractNumId"));
    }
    for (const pugi::xml_node list : ours.children("w:num")) {
        const pugi::xml_node copy = numbering.append_copy(list);
        renumber(copy.attribute("w:numId"));
        renumber(copy.child("w:abstractNumId").attribute("w:val"));
    }
    return shift;
}

} // namespace

Names complete_styles(pugi::xml_node styles, pugi::xml_node numbering, pugi::xml_node our_styles,
                      pugi::xml_node our_numbering) {
    const int shift = add_lists(numbering, our_numbering);
    const auto name_of = [](pugi::xml_node style) { return fold(style.child("w:name").attribute("w:val").value()); };
    std::map<std::string, std::string> id_there;
    std::vector<pugi::xml_node> added;
    Names ids;
    for (const pugi::xml_node ours : our_styles.children("w:style")) {
        pugi::xml_node style =
            styles.find_child([&](pugi::xml_node theirs) { return name_of(theirs) == name_of(ours); });
        if (style.empty()) {
            std::string id = ours.attribute("w:styleId").value();
            while (!styles.find_child_by_attribute("w:styleId", id.c_str()).empty()) id += "0";
            style = added.emplace_back(styles.append_copy(ours));
            set_attribute(style, "w:styleId", id);
        }
        ids.push_back(id_there[ours.attribute("w:styleId").value()] = style.attribute("w:styleId").value());
    }
    for (const pugi::xml_node style : added) {
        for (const pugi::xml_node link : {style.child("w:basedOn"), style.child("w:next")})
            link.attribute("w:val").set_value(id_there[link.attribute("w:val").value()].c_str());
        pugi::xml_attribute list = style.first_element_by_path("w:pPr/w:numPr/w:numId").attribute("w:val");
        list.set_value(list.as_int() + shift);
    }
    return ids;
}

} // namespace gradex::formats
