#include "formats/word/xml_part.hpp"

#include <sstream>

namespace gradex::formats {

void refuse_template(const Location& where) {
    fail(where, tr("this is not a sound Word document or template: open it in Word, and save it as .docx or .dotx, "
                   "with no macro or password, and not as Strict Open XML"));
}

XmlPart::XmlPart(Parts& parts, const std::string& name, const Location& where) {
    const auto part = parts.find(name);
    if (part == parts.end()) refuse_template(where);
    text_ = &part->second;
    if (!tree_.load_buffer(text_->data(), text_->size(),
                           pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_comments))
        refuse_template(where);
}

void XmlPart::save() {
    std::ostringstream text;
    text << R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
         << "\n";
    root().print(text, "", pugi::format_raw, pugi::encoding_utf8);
    *text_ = std::move(text).str();
}

void set_attribute(pugi::xml_node element, const char* name, const std::string& value) {
    (element.attribute(name).empty() ? element.append_attribute(name) : element.attribute(name))
        .set_value(value.c_str());
}

std::vector<pugi::xml_node> all_named(pugi::xml_node root, std::string_view name) {
    std::vector<pugi::xml_node> found;
    static_cast<void>(root.find_node([&](pugi::xml_node node) {
        if (node.name() == name) found.push_back(node);
        return false;
    }));
    return found;
}

} // namespace gradex::formats
