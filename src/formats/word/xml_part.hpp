#pragma once

#include "formats/zip.hpp"

#include <pugixml.hpp>

namespace gradex::formats {

[[noreturn]] void refuse_template(const Location& where);

/// One part of a Word file, open for changes.
class XmlPart {
public:
    /// A part that is absent or not XML is an InputError.
    XmlPart(Parts& parts, const std::string& name, const Location& where);

    [[nodiscard]] pugi::xml_node root() const { return tree_.document_element(); }
    /// Puts it back among the parts.
    void save();

private:
    std::string* text_ = nullptr;
    pugi::xml_document tree_;
};

void set_attribute(pugi::xml_node element, const char* name, const std::string& value);
/// The elements with a name, at any depth.
[[nodiscard]] std::vector<pugi::xml_node> all_named(pugi::xml_node root, std::string_view name);

} // namespace gradex::formats
